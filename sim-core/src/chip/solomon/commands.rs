//! Rows of the command table that chips share. Each chip lists those that it has.

use super::{fields as f, op};
use crate::chip::command::Command;
use crate::chip::command::Takes::{self, Nothing, Parameters, Ram, Reply, Setting, Table, Unmodelled};

pub(super) const fn row(opcode: u8, name: &'static str, takes: Takes) -> Command {
    Command::new(opcode, name, takes)
}

pub(super) const STORED: &str = "Stored; no effect on the ink.";
const WRITE_RAM: &str =
    "Each plane has its own counter, which wraps in the window. Bytes past RAM are dropped.";
const FILL: &str = "Fills all of RAM from address 0, whatever the window, in 1 ms.";
const PROGRAM: &str = "Needs the clock. Sets OTP bits for good, in 100 ms.";
const WINDOW: &str = "Does not move the counter.";
const COUNTER: &str = "Also obeyed while a 20h only loads a table.";

pub const fn driver_output(reset: &'static [u8]) -> Command {
    row(op::DRIVER_OUTPUT, "Driver output control", Setting(reset))
        .fields(f::driver_output)
        .assumed("Lines past MUX keep their picture. TB and SM are read literally when MUX is reduced.")
}

pub const fn gate_voltage(reset: &'static [u8]) -> Command {
    row(op::GATE_VOLTAGE, "Gate driving voltage", Setting(reset)).fields(f::gate_voltage).stated(STORED)
}

pub const fn temperature(reset: &'static [u8]) -> Command {
    row(op::TEMPERATURE, "Write temperature register", Setting(reset))
        .fields(f::temperature)
        .stated("Chooses the OTP waveform unless the update reads the sensor.")
}

pub const fn read_temperature(len: usize) -> Command {
    row(op::READ_TEMPERATURE, "Read temperature register", Reply(Some(len))).fields(f::temperature)
}

pub const fn update_control_1(reset: &'static [u8]) -> Command {
    row(op::UPDATE_CONTROL_1, "Display update control 1", Setting(reset)).fields(f::update_control_1).reported(
        "Bypass and inversion act on the scan, not on RAM. B7, where it exists, moves RAM 8 sources along.",
    )
}

pub const fn read_options(len: usize) -> Command {
    row(op::READ_OPTIONS, "OTP register read for display option", Reply(Some(len))).fields(f::bytes)
}

pub const fn write_lut(len: usize) -> Command {
    row(op::WRITE_LUT, "Write LUT register", Table(len))
        .fields(f::lut)
        .assumed("Surplus bytes are dropped; missing ones keep their value.")
}

pub const fn display_option(reset: &'static [u8]) -> Command {
    row(op::DISPLAY_OPTION, "Write register for display option", Setting(reset))
        .fields(f::display_option)
        .reported("Ping-pong swaps the two planes after a mode 2 update.")
}

pub const fn dummy_lines(reset: &'static [u8]) -> Command {
    row(op::DUMMY_LINES, "Set dummy line period", Setting(reset))
        .fields(f::dummy_lines)
        .stated("A frame is the gate lines and these.")
}

pub const fn line_width(reset: &'static [u8]) -> Command {
    row(op::LINE_WIDTH, "Set gate line width", Setting(reset)).fields(f::line_width)
}

pub const fn read_ram_option(reset: &'static [u8]) -> Command {
    row(op::READ_RAM_OPTION, "Read RAM option", Setting(reset)).fields(f::read_ram_option)
}

pub const fn ram_x(reset: &'static [u8]) -> Command {
    row(op::RAM_X, "Set RAM X start and end", Setting(reset)).fields(f::ram_x).assumed(WINDOW)
}

pub const fn ram_y(reset: &'static [u8]) -> Command {
    row(op::RAM_Y, "Set RAM Y start and end", Setting(reset)).fields(f::ram_y).assumed(WINDOW)
}

pub const fn counter_x(reset: &'static [u8]) -> Command {
    row(op::COUNTER_X, "Set RAM X counter", Parameters(reset)).fields(f::counter_x).reported(COUNTER)
}

pub const fn nop(opcode: u8) -> Command {
    row(opcode, "No operation", Nothing).assumed("Ends the command before it; harmless while BUSY.")
}

pub const GATE_START: Command =
    row(op::GATE_START, "Gate scan start position", Setting(&[0; 2])).fields(f::gate_start);
pub const HV_READY_AT_ONCE: Command =
    row(op::HV_READY, "HV ready detection", Nothing).assumed("Ready, in 1 ms, if the analog block is on.");
pub const VCOM_CONTROL: Command =
    row(op::VCOM_CONTROL, "VCOM control", Setting(&[0x04, 0x63])).fields(f::bytes).stated(STORED);
pub const END_OPTION: Command = row(op::END_OPTION, "End option", Setting(&[0x02]))
    .fields(f::end_option)
    .reported("22h adds 40 ms after the table, at any frame rate. Other values add nothing.");

/// What every chip has.
#[rustfmt::skip]
pub const COMMON: &[Command] = &[
    row(op::ENTRY_MODE, "Data entry mode", Setting(&[0x03])).fields(f::entry_mode)
        .reported("Counting X down also reverses the bits of each byte."),
    row(op::SOFT_RESET, "Software reset", Nothing).assumed("Takes 4 ms, keeps RAM and clears the table."),
    temperature(&[0x7F, 0xF0]),
    read_temperature(2),
    row(op::SENSOR_COMMAND, "Write command to external sensor", Parameters(&[0; 3])).fields(f::sensor_command)
        .assumed("BUSY for 1 ms after the third byte; no I2C device is modelled."),
    row(op::MASTER_ACTIVATION, "Master activation", Nothing)
        .reported("Runs the steps of 22h from bit 7 down. Commands sent while BUSY are lost."),
    row(op::UPDATE_CONTROL_2, "Display update control 2", Setting(&[0xFF])).fields(f::update_control_2)
        .reported("Decoded bit by bit, so unlisted values work."),
    row(op::VCOM_SENSE, "VCOM sense", Nothing).assumed("BUSY for the time in 29h; then 2Ch holds the panel file's `vcom_v`."),
    row(op::PROGRAM_VCOM, "Program VCOM OTP", Nothing).assumed(PROGRAM),
    row(op::PROGRAM_WS_OTP, "Program waveform OTP", Nothing)
        .assumed("Needs the clock. Burns the start of RAM 24h into OTP, in 100 ms."),
    row(op::PROGRAM_SELECTION, "Program OTP selection", Nothing).assumed(PROGRAM),
    counter_x(&[0x00]),
    row(op::COUNTER_Y, "Set RAM Y counter", Parameters(&[0x00, 0x00])).fields(f::counter_y).reported(COUNTER),
];

/// What every chip after the first generation has.
#[rustfmt::skip]
pub const SINCE_SSD1675A: &[Command] = &[
    gate_voltage(&[0x00]),
    row(op::SOURCE_VOLTAGE, "Source driving voltage", Setting(&[0x41, 0xA8, 0x32])).fields(f::source_voltage)
        .assumed("Sets the drive of the ink. A code off the table gives the nearest listed voltage."),
    row(op::SOFT_START, "Booster soft start", Setting(&[0x8B, 0x9C, 0x96, 0x0F])).fields(f::soft_start)
        .reported("Switching the analog block on takes the three phases and 1 ms."),
    DEEP_SLEEP.assumed("BUSY stays high until a reset pulse. Mode 2 loses RAM, and we assume the registers too."),
    row(op::HV_READY, "HV ready detection", Parameters(&[0x00])).fields(f::hv_ready)
        .assumed("Ready after one cool-down if the analog block is on; otherwise never."),
    row(op::VCI_DETECT, "VCI detection", Parameters(&[0x04])).fields(f::vci_detect)
        .assumed("Compares the supply with the level, in 1 ms."),
    row(op::WRITE_BW, "Write RAM, black/white", Ram(0)).assumed(WRITE_RAM),
    row(op::WRITE_RED, "Write RAM, red", Ram(1)).assumed(WRITE_RAM),
    row(op::READ_RAM, "Read RAM", Reply(None)).reported("One dummy byte, then data; the counter advances."),
    row(op::VCOM_SENSE_DURATION, "VCOM sense duration", Setting(&[0x49])).fields(f::vcom_sense_duration),
    row(op::VCOM, "Write VCOM register", Setting(&[0x00])).fields(f::vcom)
        .assumed("Taken to cancel the panel's own offset, whatever its value."),
    row(op::STATUS, "Status bit read", Reply(Some(1))).fields(f::status).assumed("Answers while BUSY too."),
    row(op::LOAD_WS_OTP, "Load waveform OTP", Nothing)
        .assumed("Needs the clock. Copies OTP to the start of RAM 24h, in 1 ms."),
    row(op::READ_LUT, "Read LUT register", Reply(None)).assumed(
        "Not in the datasheet. Reported on chips with tables of 70, 100 and 153 bytes: from byte 0, with no dummy byte.",
    ),
    row(op::BORDER, "Border waveform control", Setting(&[0xC0])).fields(f::border),
    read_ram_option(&[0x00]),
    row(op::FILL_RED, "Auto write red RAM", Parameters(&[0x00])).fields(f::fill).assumed(FILL),
    row(op::FILL_BW, "Auto write black/white RAM", Parameters(&[0x00])).fields(f::fill).assumed(FILL),
    nop(op::NOP),
];

pub const DEEP_SLEEP: Command =
    row(op::DEEP_SLEEP, "Deep sleep mode", Parameters(&[0x00])).fields(f::deep_sleep);

/// What the SSD1619A added.
#[rustfmt::skip]
pub const SINCE_SSD1619A: &[Command] = &[
    row(op::SENSOR, "Temperature sensor selection", Setting(&[0x48])).fields(f::sensor)
        .reported("Either sensor reads the ambient."),
    row(op::READ_USER_ID, "User ID read", Reply(Some(10))).fields(f::bytes).reported("Zero until programmed."),
    row(op::CRC, "CRC calculation", Nothing).assumed("CRC-16/CCITT-FALSE of the waveform OTP, in 1 ms."),
    row(op::CRC_STATUS, "CRC status read", Reply(Some(2))).fields(f::bytes),
    row(op::USER_ID, "Write user ID", Setting(&[0; 10])).fields(f::bytes),
    row(op::PROGRAM_MODE, "OTP program mode", Setting(&[0x00])).fields(f::program_mode)
        .assumed("Stored; programming works with either supply."),
];

/// What the SSD1675B added.
#[rustfmt::skip]
pub const SINCE_SSD1675B: &[Command] = &[
    row(op::PROGRAM_INITIAL_CODE, "Program initial code", Nothing).assumed(PROGRAM),
    row(op::INITIAL_CODE, "Write initial code", Setting(&[0; 4])).fields(f::bytes)
        .assumed("Stored and read back; what the bytes mean is not published."),
    row(op::READ_INITIAL_CODE, "Read initial code", Reply(Some(4))).fields(f::bytes),
    read_options(11),
    display_option(&[0; 10]),
];

/// What the SSD1675A, SSD1675B and SSD1619A have, whose frame rate is not in the table.
#[rustfmt::skip]
pub const LINE_TIMING: &[Command] = &[
    dummy_lines(&[0x30]),
    line_width(&[0x0A]).assumed("Line times are fitted to the frame-rate tables; codes 0, 1 and F are extrapolated."),
    row(op::ANALOG_BLOCK, "Set analog block control", Setting(&[0x54])).fields(f::bytes).reported(STORED),
    row(op::DIGITAL_BLOCK, "Set digital block control", Setting(&[0x3B])).fields(f::bytes).reported(STORED),
];

/// The SSD1677's booster and dithering engine.
#[rustfmt::skip]
pub const BOOSTER_LEVELS_AND_DITHERING: &[Command] = &[
    row(op::SOFT_START, "Booster soft start", Setting(&[0xAE, 0xC7, 0xC3, 0xC0, 0x40])).fields(f::booster_level)
        .assumed("Stored. The reset value is not published. Switching the analog block on takes a measured 82 ms."),
    row(op::WRITE_DITHERED, "Write RAM, dithering", Unmodelled)
        .assumed("The format of the data is not published, so nothing is stored."),
    row(op::DITHERING, "Dithering engine start and stop", Parameters(&[0; 4])).fields(f::dithering).assumed("No effect."),
];

/// The SSD1683's cascade bit, and its further ways to program OTP.
#[rustfmt::skip]
pub const CASCADE_AND_PASSWORD: &[Command] = &[
    row(op::PROGRAM_PASSWORD, "Program waveform password", Parameters(&[0x00])).fields(f::bytes)
        .assumed("Needs the clock. BUSY for 100 ms; what the password guards is not published."),
    row(op::PROGRAM_AUTOMATICALLY, "Program automated", Parameters(&[0x00])).fields(f::program_automatically)
        .assumed("Switches power on, runs the programming command that its byte names, and switches power off."),
    update_control_1(&[0x00, 0x00]).optional(1).fields(f::update_control_1_with_cascade)
        .reported("Bypass and inversion act on the scan, not on RAM. No second chip is modelled."),
];
