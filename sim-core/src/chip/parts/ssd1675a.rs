//! Solomon Systech SSD1675A, which Good Display documents as the IL3897.

use super::{ssd1675b, ssd1680};
use crate::chip::command::Commands;
use crate::chip::datasheet::Place::Own;
use crate::chip::solomon::lut::{Layout, Shared};
use crate::chip::solomon::voltage::{Scales, USUAL, Voltages};
use crate::chip::solomon::{Banks, Otp, Variant, commands, op};
use crate::chip::{Chip, Command, Datasheet, Family};

pub static CHIP: Chip = Chip {
    name: "SSD1675A",
    datasheet: DATASHEET,
    sources: 160,
    gates: 296,
    bus: ssd1675b::BUS,
    family: Family::Solomon(VARIANT),
    commands: Commands::new(&[commands::COMMON, commands::SINCE_SSD1675A, commands::LINE_TIMING, COMMANDS]),
};

pub(super) const DATASHEET: Datasheet = Datasheet {
    title: "Good Display IL3897 (the SSD1675A)",
    part: "IL3897",
    ac_timing: Own("section 12.2"),
    ram: Own("section 6.2"),
    otp: Own("sections 6.8 and 6.9"),
    ..ssd1680::DATASHEET
};

pub(super) const VARIANT: Variant = Variant {
    // From Waveshare's driver; the datasheet calls the byte reserved.
    banks: Banks::Addressed { ping_pong_byte: 4 },
    table: Layout::Shared(Shared { groups: 7, pair_repeats: false, rates: false }),
    // The extra frame fits GxEPD2's measurements.
    tail_frames: 1,
    voltages: Voltages::Bytes(SCALES),
    otp: OTP,
    hv_not_ready: true,
    ..ssd1675b::VARIANT
};

pub(super) const SCALES: Scales = Scales {
    vgh: USUAL.vgh.codes(0x03, 0x19),
    vgh_has_zero: false,
    high_vsh: USUAL.high_vsh.codes(0x23, 0x50),
    vsl: USUAL.vsl.codes(0x1A, 0x3E),
    ..USUAL
};

pub(super) const OTP: Otp = Otp {
    registers: &[op::WRITE_LUT, op::GATE_VOLTAGE, op::SOURCE_VOLTAGE, op::DUMMY_LINES, op::LINE_WIDTH],
    sets: 25,
    mode_bits: false,
    ..ssd1680::OTP
};

const COMMANDS: &[Command] = &[
    commands::driver_output(&[0x27, 0x01, 0x00]),
    commands::gate_voltage(&[0x19]),
    commands::GATE_START,
    commands::update_control_1(&[0x00]),
    commands::read_options(8),
    commands::write_lut(70),
    commands::display_option(&[0; 7]),
    commands::ram_x(&[0x00, 0x13]),
    commands::ram_y(&[0x00, 0x00, 0x27, 0x01]),
];
