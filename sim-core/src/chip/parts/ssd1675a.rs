//! Solomon Systech SSD1675A, which Good Display documents as the IL3897.

use super::{ssd1675b, ssd1680};
use crate::chip::command::Commands;
use crate::chip::datasheet::Place::Own;
use crate::chip::solomon::{Variant, commands, op};
use crate::chip::{Chip, Command, Datasheet, Family};

pub static CHIP: Chip = Chip {
    name: "SSD1675A",
    datasheet: DATASHEET,
    sources: 160,
    gates: 296,
    bus: ssd1675b::BUS,
    family: Family::Solomon(VARIANT),
    commands: Commands::new(&[commands::COMMON, commands::LINE_TIMING, COMMANDS]),
};

const DATASHEET: Datasheet = Datasheet {
    title: "Good Display IL3897 (the SSD1675A)",
    part: "IL3897",
    ac_timing: Own("section 12.2"),
    ram: Own("section 6.2"),
    otp: Own("sections 6.8 and 6.9"),
    ..ssd1680::DATASHEET
};

/// The ping-pong byte is from Waveshare's driver; the extra frame fits GxEPD2's measurements.
const VARIANT: Variant = Variant {
    groups: 7,
    set_registers: &[op::WRITE_LUT, op::GATE_VOLTAGE, op::SOURCE_VOLTAGE, op::DUMMY_LINES, op::LINE_WIDTH],
    otp_sets: 25,
    mode_bits: false,
    ping_pong_byte: 4,
    tail_frames: 1,
    hv_not_ready: true,
    ..ssd1675b::VARIANT
};

const COMMANDS: &[Command] = &[
    commands::driver_output(&[0x27, 0x01, 0x00]),
    commands::GATE_START,
    commands::update_control_1(&[0x00]),
    commands::read_options(8),
    commands::write_lut(70),
    commands::display_option(&[0; 7]),
    commands::ram_x(&[0x00, 0x13]),
    commands::ram_y(&[0x00, 0x00, 0x27, 0x01]),
];
