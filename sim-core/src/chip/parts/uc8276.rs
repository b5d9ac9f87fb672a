//! UltraChip UC8276: a UC8253 for glass of up to 400 x 300.

use super::{uc8151d, uc8176, uc8253};
use crate::chip::command::Commands;
use crate::chip::ultrachip::RevisionByte::{self, Reserved, Table};
use crate::chip::ultrachip::{Variant, commands};
use crate::chip::{BusLimits, Chip, Command, Datasheet, Family};

pub static CHIP: Chip = Chip {
    name: "UC8276",
    datasheet: DATASHEET,
    sources: 400,
    gates: 300,
    bus: BusLimits { read_hz: 2_857_143, ..uc8151d::BUS },
    family: Family::UltraChip(VARIANT),
    commands: Commands::new(&[
        commands::COMMON,
        commands::PARTIAL_MODE,
        commands::SINCE_UC8151D,
        commands::SINCE_UC8276,
        COMMANDS,
    ]),
};

const DATASHEET: Datasheet =
    Datasheet { title: "UltraChip UC8276c, rev 0.6", part: "UC8276c", ..uc8253::DATASHEET };

/// We assume that its planes swap too, because the two datasheets are nearly the same text.
const VARIANT: Variant = Variant {
    horizontal_bytes: 2,
    resolutions: uc8176::VARIANT.resolutions,
    otp_len: 6144,
    revision: &[Reserved, RevisionByte::Chip(0x07), Table(0x1A), Table(0x1B), Table(0x1C)],
    ..uc8253::VARIANT
};

const COMMANDS: &[Command] = &[
    commands::long_panel_setting(&[0x0F, 0x0D]),
    commands::REFRESH.assumed("In black/white mode the planes then swap, as on the UC8253."),
    commands::resolution(&[0; 4]),
    commands::start(&[0; 4]),
    commands::revision(VARIANT.revision),
    commands::window(&[0x00, 0x00, 0x00, 0x07, 0x00, 0x00, 0x00, 0x00, 0x01]),
];
