//! Solomon Systech SSD1619A: an SSD1675A for glass of up to 400 x 300.

use super::{ssd1675a, ssd1675b};
use crate::chip::command::Commands;
use crate::chip::solomon::voltage::{Scales, USUAL, Voltages};
use crate::chip::solomon::{Cell, Otp, Variant, commands};
use crate::chip::{Chip, Command, Datasheet, Family};

pub static CHIP: Chip = Chip {
    name: "SSD1619A",
    datasheet: DATASHEET,
    sources: 400,
    gates: 300,
    bus: ssd1675b::BUS,
    family: Family::Solomon(VARIANT),
    commands: Commands::new(&[
        commands::COMMON,
        commands::SINCE_SSD1675A,
        commands::SINCE_SSD1619A,
        commands::LINE_TIMING,
        COMMANDS,
    ]),
};

const DATASHEET: Datasheet =
    Datasheet { title: "Solomon Systech SSD1619A, rev 0.10", part: "SSD1619A", ..ssd1675a::DATASHEET };

/// Ping-pong and the frame after the table are assumed to be the SSD1675A's.
const VARIANT: Variant = Variant {
    large_cells: [Cell::square(256), WHOLE, WHOLE],
    voltages: Voltages::Bytes(SCALES),
    otp: Otp { mode_bits: true, ..ssd1675a::OTP },
    ..ssd1675a::VARIANT
};

const WHOLE: Cell = Cell { height: 300, width: 400 };

/// The table of VGH ends at 17h, but its reset value is 19h, so we let that pass.
const SCALES: Scales =
    Scales { high_vsh: USUAL.high_vsh, vsl: USUAL.vsl.codes(0x1A, 0x3A), ..ssd1675a::SCALES };

const COMMANDS: &[Command] = &[
    commands::driver_output(&[0x2B, 0x01, 0x00]),
    commands::gate_voltage(&[0x19]),
    commands::GATE_START,
    commands::HV_READY_AT_ONCE,
    commands::update_control_1(&[0x00]),
    commands::read_options(8),
    commands::write_lut(70),
    commands::display_option(&[0; 7]).assumed("Ping-pong is taken to be where the SSD1675A has it."),
    commands::dummy_lines(&[0x2C]),
    commands::ram_x(&[0x00, 0x31]),
    commands::ram_y(&[0x00, 0x00, 0x2B, 0x01]),
];
