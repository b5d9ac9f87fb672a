//! UltraChip UC8176: a UC8151C for glass of up to 400 x 300.

use super::uc8151c;
use crate::chip::command::Commands;
use crate::chip::datasheet::Place::{Borrowed, Own};
use crate::chip::ultrachip::{Variant, commands};
use crate::chip::{Chip, Command, Datasheet, Family};

pub static CHIP: Chip = Chip {
    name: "UC8176",
    datasheet: DATASHEET,
    sources: 400,
    gates: 300,
    bus: uc8151c::BUS,
    family: Family::UltraChip(VARIANT),
    commands: Commands::new(&[commands::COMMON, commands::PARTIAL_MODE, commands::BEFORE_UC8151D, COMMANDS]),
};

const DATASHEET: Datasheet = Datasheet {
    title: "UltraChip UC8176c, rev 0.1",
    part: "UC8176c",
    waveform_table: Borrowed { part: "UC8151c", section: "commands 20h to 24h" },
    otp: Own("Temperature Range and commands A0h to A2h"),
    ..uc8151c::DATASHEET
};

pub(super) const VARIANT: Variant = Variant {
    horizontal_bytes: 2,
    resolutions: [(400, 300), (320, 300), (320, 240), (200, 300)],
    reads_during_refresh: true,
    ..uc8151c::VARIANT
};

const COMMANDS: &[Command] = &[
    commands::resolution(&[0; 4]),
    commands::start(&[0; 4]),
    commands::window(&[0x00, 0x00, 0x00, 0x07, 0x00, 0x00, 0x00, 0x00, 0x01]),
    commands::POWER_SAVING,
];
