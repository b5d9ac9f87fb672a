//! Solomon Systech SSD1681: an SSD1680 for square glass.

use super::ssd1680;
use crate::chip::command::Commands;
use crate::chip::datasheet::Place::Own;
use crate::chip::solomon::{Cell, Variant, commands};
use crate::chip::{Chip, Command, Datasheet, Family};

pub static CHIP: Chip = Chip {
    name: "SSD1681",
    datasheet: DATASHEET,
    sources: 200,
    gates: 200,
    bus: ssd1680::BUS,
    family: Family::Solomon(VARIANT),
    commands: Commands::new(&[
        commands::COMMON,
        commands::SINCE_SSD1675A,
        commands::SINCE_SSD1619A,
        commands::SINCE_SSD1675B,
        COMMANDS,
    ]),
};

const DATASHEET: Datasheet = Datasheet {
    title: "Solomon Systech SSD1681, rev 0.13",
    part: "SSD1681",
    ac_timing: Own("section 11.1"),
    dc_limits: Own("section 10"),
    ram_addressing: Own("section 7, commands 11h, 44h, 45h, 4Eh and 4Fh"),
    operation_flow: Own("section 8.1"),
    ..ssd1680::DATASHEET
};

const VARIANT: Variant =
    Variant { source_mode: false, large_cells: [Cell::square(200); 3], ..ssd1680::VARIANT };

const COMMANDS: &[Command] = &[
    commands::driver_output(&[0xC7, 0x00, 0x00]),
    commands::update_control_1(&[0x00, 0x00]).optional(1),
    commands::VCOM_CONTROL,
    commands::write_lut(153),
    commands::END_OPTION,
    commands::ram_x(&[0x00, 0x18]),
    commands::ram_y(&[0x00, 0x00, 0xC7, 0x00]),
];
