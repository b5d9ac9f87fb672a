//! UltraChip UC8151D.

use super::uc8151c;
use crate::chip::command::Commands;
use crate::chip::datasheet::Place::{Borrowed, Own};
use crate::chip::ultrachip::groups::VcomOptions;
use crate::chip::ultrachip::voltage::Voltages;
use crate::chip::ultrachip::{RevisionByte, Variant, commands, op};
use crate::chip::{BusLimits, Chip, Command, Datasheet, Family};

pub static CHIP: Chip = Chip {
    name: "UC8151D",
    datasheet: DATASHEET,
    sources: 160,
    gates: 296,
    bus: BUS,
    family: Family::UltraChip(VARIANT),
    commands: Commands::new(&[commands::COMMON, commands::PARTIAL_MODE, commands::SINCE_UC8151D, COMMANDS]),
};

const DATASHEET: Datasheet = Datasheet {
    title: "UltraChip UC8151d, rev 0.6",
    part: "UC8151d",
    waveform_table: Borrowed { part: "UC8151c", section: "commands 20h to 24h" },
    otp: Own("Temperature Range and commands A0h to A2h"),
    ..uc8151c::DATASHEET
};

pub(super) const BUS: BusLimits = BusLimits { reset_is_stated: true, ..uc8151c::BUS };

const VARIANT: Variant = Variant {
    vcom_options: VcomOptions::Absent,
    kw_groups: 6,
    voltages: Voltages { lowest_vdh_mv: 6_400, vgh_v: &[20, 19, 18, 17], ..uc8151c::VOLTAGES },
    revision: &[RevisionByte::Table(1), RevisionByte::Chip(0x0D)],
    ..uc8151c::VARIANT
};

const COMMANDS: &[Command] = &[
    // The table sizes are from drivers; the datasheet leaves out commands 20h to 24h.
    commands::lut(op::LUTC, 60),
    commands::lut(op::LUTWW, 36),
    commands::lut(op::LUTBW, 60),
    commands::lut(op::LUTWB, 36),
    commands::lut(op::LUTBB, 36),
    commands::resolution(&[0; 3]),
    commands::window(&[0x00, 0x07, 0x00, 0x00, 0x00, 0x00, 0x01]),
];
