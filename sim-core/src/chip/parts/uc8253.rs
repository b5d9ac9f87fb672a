//! UltraChip UC8253: the commands of the UC8151D, with seven-byte groups and planes that swap.

use super::{uc8151c, uc8151d};
use crate::base::time::Nanos;
use crate::chip::command::Commands;
use crate::chip::datasheet::Place::Own;
use crate::chip::ultrachip::RevisionByte::{self, Reserved, Table};
use crate::chip::ultrachip::groups::{GroupLayout, VcomOptions};
use crate::chip::ultrachip::rate::Pll;
use crate::chip::ultrachip::voltage::{Vdhr, Voltages};
use crate::chip::ultrachip::{AfterRefresh, LutOptions, Variant, commands};
use crate::chip::{BusLimits, Chip, Command, Datasheet, Family};

pub static CHIP: Chip = Chip {
    name: "UC8253",
    datasheet: DATASHEET,
    sources: 240,
    gates: 480,
    bus: BUS,
    family: Family::UltraChip(VARIANT),
    commands: Commands::new(&[
        commands::COMMON,
        commands::PARTIAL_MODE,
        commands::SINCE_UC8151D,
        commands::SINCE_UC8276,
        COMMANDS,
    ]),
};

pub(super) const DATASHEET: Datasheet = Datasheet {
    title: "UltraChip UC8253c, rev 0.6",
    part: "UC8253c",
    otp: Own("OTP Address Mapping and Temperature Range"),
    ..uc8151c::DATASHEET
};

/// The feature list claims 20 MHz, but the table says 170 ns, at a supply of 2.3 V.
const BUS: BusLimits =
    BusLimits { write_hz: 5_882_353, read_hz: 2_857_143, clock_half: Nanos(85), ..uc8151d::BUS };

const RATES_HZ: &[u8] = &[
    5, 10, 15, 20, 25, 30, 35, 40, 45, 50, 55, 60, 65, 70, 75, 80, 85, 90, 95, 100, 105, 110, 115, 120, 130,
    140, 150, 160, 170, 180, 190, 200,
];

pub(super) const VARIANT: Variant = Variant {
    resolutions: [(120, 240), (160, 320), (200, 400), (240, 480)],
    group_layout: GroupLayout::SevenBytes,
    vcom_options: VcomOptions::Absent,
    kw_groups: 6,
    lut_options: LutOptions::Eight,
    // No datasheet says so. It was reported to Zephyr (pull request 116478), and Waveshare confirmed it.
    after_refresh: AfterRefresh::Swap,
    pll: Pll::Listed(RATES_HZ),
    voltages: Voltages {
        lowest_vdh_mv: 2_400,
        last_source_code: 0x3F,
        vdhr: Vdhr::FineIfBit7,
        vgh_v: &[20, 19, 18, 17, 16, 15, 14, 13, 12, 11, 10],
        vcom_hv_bit: None,
        internal_supplies: 0x03,
        highest_gate_code: 0x10,
        vcom_step_mv: 100,
        last_vcom_code: 0x7E,
    },
    soft_reset: Nanos::micros(50),
    otp_len: 8192,
    revision: &[Reserved, RevisionByte::Chip(0x09), Table(0x17), Table(0x18), Table(0x19)],
    ..uc8151c::VARIANT
};

const COMMANDS: &[Command] = &[
    commands::long_panel_setting(&[0x0F, 0x8D]),
    commands::REFRESH.reported("In black/white mode the planes then swap, until the next refresh or reset."),
    commands::resolution(&[0; 3]),
    commands::revision(VARIANT.revision),
    commands::window(&[0x00, 0x07, 0x00, 0x00, 0x00, 0x00, 0x01]),
];
