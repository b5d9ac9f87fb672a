//! The IL91874, also sold as EK79652. It is much like the UC8176, but has no partial mode:
//! three commands carry a window of their own.

use super::{uc8151c, uc8176};
use crate::base::time::Nanos;
use crate::chip::Takes::{Nothing, Parameters, Ram, Reply, Setting, Unmodelled};
use crate::chip::command::Commands;
use crate::chip::datasheet::Place::Own;
use crate::chip::ultrachip::geometry::OWN_WINDOW_LEN;
use crate::chip::ultrachip::groups::VcomOptions;
use crate::chip::ultrachip::rate::Pll;
use crate::chip::ultrachip::voltage::{Vdhr, Voltages};
use crate::chip::ultrachip::{AfterRefresh, Sensor, Variant, commands, fields, op};
use crate::chip::{BusLimits, Chip, Command, Datasheet, Family};

pub static CHIP: Chip = Chip {
    name: "IL91874",
    datasheet: DATASHEET,
    sources: 320,
    gates: 300,
    bus: BusLimits { select_high: Nanos(150), ..uc8151c::BUS },
    family: Family::UltraChip(VARIANT),
    commands: Commands::new(&[commands::COMMON, commands::BEFORE_UC8151D, COMMANDS]),
};

const DATASHEET: Datasheet = Datasheet {
    title: "Good Display IL91874, version 0.3",
    part: "IL91874",
    pins: Own("section 6.1"),
    serial_interface: Own("section 7"),
    ac_timing: Own("section 10.4"),
    dc_limits: Own("sections 10.2 and 10.3"),
    command_table: Own("section 8.1"),
    ram: Own("sections 8.2.9, 8.2.12 and 8.2.26"),
    ram_addressing: Own("sections 8.2.13 to 8.2.15 and 8.2.29"),
    waveform_table: Own("sections 8.2.16 to 8.2.20"),
    otp: Own("section 9.2"),
    operation_flow: Own("sections 8.3 and 9.1"),
};

const VARIANT: Variant = Variant {
    resolutions: [(320, 300), (300, 200), (296, 160), (296, 128)],
    vcom_options: VcomOptions::BeforeGroups,
    can_ignore_old: false,
    // Inferred: GxEPD2 writes OLD again after every refresh.
    after_refresh: AfterRefresh::Nothing,
    pll: Pll::Trimmed,
    voltages: Voltages { vdhr: Vdhr::NegativeIfBit6, last_vcom_code: 0x4E, ..uc8151c::VOLTAGES },
    power_off_in_frames: false,
    sensor: Sensor { offset_has_sign_bit: true, needs_power: true },
    ..uc8176::VARIANT
};

const fn write_window(opcode: u8, name: &'static str, plane: usize) -> Command {
    Command::new(opcode, name, Ram(plane))
        .after_header(OWN_WINDOW_LEN)
        .fields(fields::own_window)
        .assumed("Its first 8 bytes are a window: X, Y, width and height. Surplus data is dropped.")
}

const COMMANDS: &[Command] = &[
    Command::new(op::PSR, "PSR, panel setting", Setting(&[0x07])).fields(fields::panel_setting),
    Command::new(op::POF, "POF, power off", Nothing)
        .assumed("Two frames, which is near the measured time; no time if already off."),
    Command::new(op::PFS, "PFS, power-off sequence", Setting(&[0x00]))
        .fields(fields::power_off_times)
        .assumed(commands::STORED),
    commands::soft_start(&[0x03, 0x00, 0x26]).fields(fields::long_soft_start),
    commands::REFRESH.assumed("Both planes stay as they are."),
    write_window(op::PDTM1, "PDTM1, old or black/white data for a window", 0),
    write_window(op::PDTM2, "PDTM2, new or red data for a window", 1),
    Command::new(op::PDRF, "PDRF, refresh of a window", Parameters(&[0; OWN_WINDOW_LEN]))
        .or_only(1)
        .fields(fields::window_refresh)
        .reported(
            "Refreshes at its eighth byte. Drivers send one byte alone while setting up, which does nothing.",
        ),
    Command::new(op::PLL, "OSC, frame rate", Setting(&[0x3C]))
        .fields(fields::frame_rate)
        .stated("3Ah is 82 Hz here. Measured refreshes take up to 9% longer."),
    Command::new(op::TSC, "TSC, read temperature", Reply(Some(2)))
        .fields(fields::temperature)
        .assumed("BUSY for 1 ms. It reads zero before PON or PMES."),
    commands::resolution(&[0; 4]),
    Command::new(op::TSGS, "TSGS, source and gate start", Setting(&[0; 4])).fields(fields::start),
    Command::new(op::POWER_TUNING, "Unlisted power setting", Unmodelled)
        .reported("The datasheet leaves it out, but most drivers send it. It does nothing here."),
];
