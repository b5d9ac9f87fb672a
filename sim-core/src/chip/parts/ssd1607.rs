//! Solomon Systech SSD1607, which Good Display documents as the IL3829: an SSD1608 with less RAM.

use super::ssd1608;
use crate::chip::command::Commands;
use crate::chip::datasheet::Place::Own;
use crate::chip::solomon::{Variant, commands, first_generation};
use crate::chip::{Chip, Command, Datasheet, Family};

pub static CHIP: Chip = Chip {
    name: "SSD1607",
    datasheet: DATASHEET,
    sources: 200,
    gates: 300,
    bus: ssd1608::BUS,
    family: Family::Solomon(VARIANT),
    commands: Commands::new(&[commands::COMMON, first_generation::COMMANDS, COMMANDS]),
};

const DATASHEET: Datasheet = Datasheet {
    title: "Solomon Systech SSD1607, rev 0.20",
    part: "SSD1607",
    pins: Own("section 6"),
    serial_interface: Own("sections 7.1.4 and 7.1.5"),
    ac_timing: Own("section 13.2.3"),
    dc_limits: Own("section 12"),
    command_table: Own("section 8"),
    ram: Own("section 7.2"),
    ram_addressing: Own("sections 9.3 to 9.6"),
    waveform_table: Own("sections 7.7 and 7.8"),
    otp: Own("section 7.9"),
    operation_flow: Own("section 10.1"),
};

const VARIANT: Variant = ssd1608::VARIANT;

const COMMANDS: &[Command] = &[
    commands::driver_output(&[0x2B, 0x01, 0x00]),
    first_generation::soft_start(&[0x87, 0x86, 0x85]),
    commands::ram_x(&[0x00, 0x18]),
    commands::ram_y(&[0x00, 0x00, 0x2B, 0x01]),
];
