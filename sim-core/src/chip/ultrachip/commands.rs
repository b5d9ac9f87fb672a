//! Rows of the command table that chips share. Each chip lists those that it has.

use super::RevisionByte;
use super::fields as f;
use super::op::*;
use crate::chip::command::Command;
use crate::chip::command::Takes::{self, Nothing, Parameters, Ram, Reply, Setting, Table};

const fn row(opcode: u8, name: &'static str, takes: Takes) -> Command {
    Command::new(opcode, name, takes)
}

pub const fn lut(opcode: u8, len: usize) -> Command {
    let name = match opcode {
        LUTC => "LUTC, VCOM table",
        LUTWW => "LUTWW, white to white",
        LUTBW => "LUTBW or LUTR, black to white or red",
        LUTWB => "LUTWB or LUTW, white to black or white",
        LUTBB => "LUTBB or LUTB, black to black or black",
        _ => "LUTBD, border table",
    };
    row(opcode, name, Table(len))
        .fields(if opcode == LUTC { f::vcom_table } else { f::source_table })
        .assumed("Any length is taken. Each table keeps its own place, and the longest sets BUSY.")
}

pub const fn resolution(reset: &'static [u8]) -> Command {
    row(TRES, "TRES, resolution", Setting(reset))
        .fields(f::resolution)
        .reported("Overrides RES of PSR unless it is zero.")
}

pub const fn start(reset: &'static [u8]) -> Command {
    row(GSST, "GSST, gate and source start", Setting(reset)).fields(f::start)
}

pub const fn window(reset: &'static [u8]) -> Command {
    row(PTL, "PTL, partial window", Setting(reset))
        .fields(f::window)
        .assumed("Outside it, sources rest at 0 V while VCOM plays. Data for a reversed window is dropped.")
}

pub const STORED: &str = "Stored; no effect on the ink.";
const WRITE_RAM: &str = "Starts at the first byte of the frame or window; surplus bytes are dropped.";

pub const fn frame_rate(reset: &'static [u8]) -> Command {
    row(PLL, "PLL, frame rate", Setting(reset)).fields(f::frame_rate)
}

pub const fn power(reset: &'static [u8]) -> Command {
    row(PWR, "PWR, power setting", Setting(reset))
        .optional(1)
        .fields(f::power)
        .assumed("Sets the drive of the ink. External supplies are taken to be absent. VDHR may be left out.")
}

pub const fn soft_start(reset: &'static [u8]) -> Command {
    row(BTST, "BTST, booster soft start", Setting(reset)).fields(f::soft_start).stated(STORED)
}

pub const fn revision(reply: &[RevisionByte]) -> Command {
    row(REV, "REV, revision", Reply(Some(reply.len()))).fields(f::revision)
}

/// PSR on chips whose datasheet lists its second byte.
pub const fn long_panel_setting(reset: &'static [u8]) -> Command {
    row(PSR, "PSR, panel setting", Setting(reset)).optional(1).fields(f::long_panel_setting).assumed(
        "A soft reset is BUSY for 50 µs. The second byte may be left out, and has no effect on the ink.",
    )
}

pub const REFRESH: Command = row(DRF, "DRF, display refresh", Nothing);
pub const READ_OTP: Command = row(ROTP, "ROTP, read OTP", Reply(None));
pub const POWER_SAVING: Command =
    row(PWS, "PWS, power saving", Setting(&[0x00])).fields(f::power_saving).stated(STORED);

/// What every chip has.
#[rustfmt::skip]
pub const COMMON: &[Command] = &[
    row(PSR, "PSR, panel setting", Setting(&[0x0F, 0x0D])).optional(1).fields(f::panel_setting)
        .reported("A second byte, which drivers send but no datasheet lists, is accepted."),
    power(&[0x03, 0x00, 0x26, 0x26, 0x03]),
    row(POF, "POF, power off", Nothing).reported("Two frames, and those of PFS; no time if already off."),
    row(PFS, "PFS, power-off sequence", Setting(&[0x00])).fields(f::power_off_sequence),
    row(PON, "PON, power on", Nothing).reported("The panel's measured time. Commands are obeyed meanwhile; a refresh waits."),
    row(PMES, "PMES, power on measure", Nothing).assumed("BUSY for 1 ms."),
    soft_start(&[0x17; 3]),
    row(DSLP, "DSLP, deep sleep", Parameters(&[0x00])).fields(f::deep_sleep)
        .assumed("Loses RAM and registers. BUSY_N stays high."),
    row(DTM1, "DTM1, old or black/white data", Ram(0)).assumed(WRITE_RAM),
    row(DSP, "DSP, data stop", Reply(Some(1))).fields(f::data_stop)
        .assumed("Refreshes if both planes are complete, and clears both flags. A DRF straight after is the same request."),
    REFRESH.reported("In black/white mode NEW is then copied to OLD, within the window."),
    row(DTM2, "DTM2, new or red data", Ram(1)).assumed(WRITE_RAM),
    row(PLL, "PLL, frame rate", Setting(&[0x3C])).fields(f::frame_rate)
        .assumed("200 M / 7 N Hz; 50 Hz if either is zero. An OTP refresh leaves its own rate in force."),
    row(TSC, "TSC, read temperature", Reply(Some(2))).fields(f::temperature).assumed("BUSY for 1 ms."),
    row(TSE, "TSE, sensor selection", Setting(&[0x00])).fields(f::sensor).reported("Either sensor reads the ambient."),
    row(TSW, "TSW, write external sensor", Parameters(&[0; 3])).fields(f::sensor_write).assumed("No I2C device is modelled."),
    row(TSR, "TSR, read external sensor", Reply(Some(2))).fields(f::temperature).assumed("Gives the temperature."),
    row(CDI, "CDI, VCOM and data interval", Setting(&[0xD7])).fields(f::data_interval),
    row(LPD, "LPD, low power detection", Reply(Some(1))).fields(f::low_power).assumed("BUSY for 1 ms."),
    row(TCON, "TCON, gate and source gaps", Setting(&[0x22])).fields(f::gaps).stated(STORED),
    row(FLG, "FLG, status", Reply(Some(1))).fields(f::status).reported("13h when idle and off, 15h when on."),
    row(AMV, "AMV, measure VCOM", Parameters(&[0x10])).fields(f::measure_vcom)
        .assumed("BUSY for the chosen time; then VV holds the panel file's `vcom_v`."),
    row(VV, "VV, read VCOM", Reply(Some(1))).fields(f::vcom),
    row(VDCS, "VDCS, VCOM DC level", Setting(&[0x00])).fields(f::vcom)
        .assumed("Taken to cancel the panel's own offset, whatever its value."),
    row(APG, "APG, burn OTP", Nothing).assumed("Clears bits for good, in 100 ms. They can be read back, but change no waveform."),
    READ_OTP.assumed("One dummy byte, then FFh wherever this run has not programmed."),
    row(CCSET, "CCSET, cascade setting", Setting(&[0x00])).fields(f::cascade).stated("TSFIX makes TSSET choose the OTP waveform."),
    row(TSSET, "TSSET, forced temperature", Setting(&[0x00])).fields(f::whole_degrees).assumed("Signed whole degrees."),
];

/// What switches the window of PTL on and off.
pub const PARTIAL_MODE: &[Command] = &[
    row(PTIN, "PTIN, partial in", Nothing).reported("The window governs both writes and refreshes."),
    row(PTOUT, "PTOUT, partial out", Nothing),
];

/// What only the chips of 2014 and 2015 have.
#[rustfmt::skip]
pub const BEFORE_UC8151D: &[Command] = &[
    lut(LUTC, 44),
    lut(LUTWW, 42),
    lut(LUTBW, 42),
    lut(LUTWB, 42),
    lut(LUTBB, 42),
    row(REV, "REV, revision", Reply(Some(1))).fields(f::revision),
    row(PGM, "PGM, program mode", Parameters(&[0x00])).stated("With A5h, DTM1 takes OTP data until a reset."),
];

/// What the UC8151D added or changed.
#[rustfmt::skip]
pub const SINCE_UC8151D: &[Command] = &[
    row(AUTO, "AUTO, auto sequence", Parameters(&[0x00])).fields(f::auto),
    row(LUTOPT, "LUTOPT, table options", Setting(&[0; 2])).fields(f::lut_options).assumed(STORED),
    row(PBC, "PBC, panel break check", Reply(Some(1))).fields(f::panel_break)
        .stated("Passes unless the panel file says `cracked`."),
    start(&[0; 3]),
    row(REV, "REV, revision", Reply(Some(2))).fields(f::revision),
    row(PGM, "PGM, program mode", Nothing).stated("DTM1 takes OTP data until a reset."),
    row(LVSEL, "LVSEL, low power level", Setting(&[0x03])).fields(f::low_power_level),
    POWER_SAVING,
];

/// What the UC8171 added or changed.
#[rustfmt::skip]
pub const SINCE_UC8171: &[Command] = &[
    REFRESH.stated("NEW is then copied to OLD only if N2OCP is set and OLD is not ignored."),
    lut(LUTC, 60),
    lut(LUTWW, 42),
    lut(LUTBW, 60),
    lut(LUTWB, 60),
    lut(LUTBB, 60),
    lut(LUTBD, 42),
    row(KWOPT, "KWOPT, black/white table option", Setting(&[0; 3])).fields(f::kw_options)
        .stated("In three-colour mode, can play only the chosen groups."),
    row(CDI, "CDI, VCOM and data interval", Setting(&[0x31, 0x07])).fields(f::data_interval),
    row(EVS, "EVS, end voltage", Setting(&[0x02])).fields(f::end_voltage).assumed(STORED),
];

/// What the UC8276 and UC8253 added to the UC8151D, or changed.
#[rustfmt::skip]
pub const SINCE_UC8276: &[Command] = &[
    power(&[0x03, 0x10, 0x3F, 0x3F, 0x0D]),
    lut(LUTC, 56),
    lut(LUTWW, 42),
    lut(LUTBW, 56),
    lut(LUTWB, 56),
    lut(LUTBB, 56),
    row(LUTOPT, "LUTOPT, table options", Setting(&[0x00, 0x00, 0x00, 0xFF, 0x00])).fields(f::lut_options)
        .assumed("In three-colour mode, can play only the chosen groups. EOPT, ESO and XON are only stored."),
    frame_rate(&[0x09]),
    row(CRC, "CRC, checksum of OTP", Reply(Some(2))).fields(f::checksum)
        .assumed("FFh FFh, since what a real panel has in OTP is not known."),
];
