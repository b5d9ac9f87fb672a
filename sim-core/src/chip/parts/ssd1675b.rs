//! Solomon Systech SSD1675B.

use super::ssd1680;
use crate::base::time::Nanos;
use crate::chip::command::Commands;
use crate::chip::datasheet::Place::Own;
use crate::chip::solomon::{Variant, commands, op};
use crate::chip::{BusLimits, Chip, Command, Datasheet, Family};

pub static CHIP: Chip = Chip {
    name: "SSD1675B",
    datasheet: DATASHEET,
    sources: 160,
    gates: 296,
    bus: BUS,
    family: Family::Solomon(VARIANT),
    commands: Commands::new(&[commands::COMMON, commands::SINCE_SSD1675B, commands::LINE_TIMING, COMMANDS]),
};

const DATASHEET: Datasheet = Datasheet {
    title: "Solomon Systech SSD1675B, rev 1.4",
    part: "SSD1675B",
    ac_timing: Own("section 12.1.1"),
    ..ssd1680::DATASHEET
};

pub(super) const BUS: BusLimits =
    BusLimits { select_setup: Nanos(20), select_hold: Nanos(20), ..ssd1680::BUS };

pub(super) const VARIANT: Variant = Variant {
    groups: 10,
    rate_in_table: false,
    set_registers: &[
        op::WRITE_LUT,
        op::GATE_VOLTAGE,
        op::SOURCE_VOLTAGE,
        op::VCOM,
        op::DUMMY_LINES,
        op::LINE_WIDTH,
    ],
    source_mode: false,
    ..ssd1680::VARIANT
};

const COMMANDS: &[Command] = &[
    commands::driver_output(&[0x27, 0x01, 0x00]),
    commands::GATE_START,
    commands::update_control_1(&[0x00]),
    commands::write_lut(100),
    commands::ram_x(&[0x00, 0x13]),
    commands::ram_y(&[0x00, 0x00, 0x27, 0x01]),
];
