//! UltraChip UC8171.

use super::{uc8151c, uc8151d};
use crate::chip::command::Commands;
use crate::chip::datasheet::Place::Own;
use crate::chip::ultrachip::groups::VcomOptions;
use crate::chip::ultrachip::rate::Pll;
use crate::chip::ultrachip::voltage::Voltages;
use crate::chip::ultrachip::{AfterRefresh, Cdi, LutOptions, RevisionByte, Variant, commands};
use crate::chip::{BusLimits, Chip, Command, Datasheet, Family};

pub static CHIP: Chip = Chip {
    name: "UC8171",
    datasheet: DATASHEET,
    sources: 240,
    gates: 512,
    bus: BUS,
    family: Family::UltraChip(VARIANT),
    commands: Commands::new(&[
        commands::COMMON,
        commands::PARTIAL_MODE,
        commands::SINCE_UC8151D,
        commands::SINCE_UC8171,
        COMMANDS,
    ]),
};

pub(super) const DATASHEET: Datasheet = Datasheet {
    title: "UltraChip UC8171c, rev 0.8",
    part: "UC8171c",
    waveform_table: Own("commands 20h to 25h"),
    otp: Own("OTP Address Mapping and Temperature Range"),
    ..uc8151c::DATASHEET
};

const BUS: BusLimits = BusLimits { read_hz: 2_857_143, ..uc8151d::BUS };

pub(super) const VARIANT: Variant = Variant {
    vertical_bits: 10,
    resolutions: [(240, 512); 4],
    vcom_options: VcomOptions::Absent,
    lut_options: LutOptions::Ten,
    cdi: Cdi::TwoBytes,
    has_sdend: true,
    after_refresh: AfterRefresh::CopyIfAsked,
    pll: Pll::Listed(&[10, 20, 30, 40, 50, 60, 70, 80, 90, 100, 110, 120, 130, 140, 150, 200]),
    voltages: VOLTAGES,
    otp_len: 6144,
    revision: &[RevisionByte::Table(1), RevisionByte::Chip(0x0C)],
    ..uc8151c::VARIANT
};

pub(super) const VOLTAGES: Voltages = Voltages {
    last_source_code: 0x3F,
    vgh_v: &[9, 10, 11, 12, 17, 18, 19, 20],
    vcom_hv_bit: Some(3),
    internal_supplies: 0x07,
    highest_gate_code: 0x07,
    ..uc8151c::VOLTAGES
};

const COMMANDS: &[Command] = &[
    commands::frame_rate(&[0x04]),
    commands::resolution(&[0xF0, 0x02, 0x00]),
    commands::window(&[0x00, 0xEF, 0x00, 0x00, 0x01, 0xFF, 0x01]),
];
