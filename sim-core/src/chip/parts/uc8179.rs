//! UltraChip UC8179, also sold as GD7965 and IL0326: a UC8171 for glass of up to 800 x 600.

use super::{uc8151d, uc8171};
use crate::chip::Takes::Setting;
use crate::chip::command::Commands;
use crate::chip::ultrachip::RevisionByte::{self, Product, Table};
use crate::chip::ultrachip::rate::Pll;
use crate::chip::ultrachip::voltage::Voltages;
use crate::chip::ultrachip::{Variant, commands, fields, op};
use crate::chip::{Chip, Command, Datasheet, Family};

pub static CHIP: Chip = Chip {
    name: "UC8179",
    datasheet: DATASHEET,
    sources: 800,
    gates: 600,
    bus: uc8151d::BUS,
    family: Family::UltraChip(VARIANT),
    commands: Commands::new(&[
        commands::COMMON,
        commands::PARTIAL_MODE,
        commands::SINCE_UC8151D,
        commands::SINCE_UC8171,
        COMMANDS,
    ]),
};

const DATASHEET: Datasheet =
    Datasheet { title: "UltraChip UC8179c, rev 0.6", part: "UC8179c", ..uc8171::DATASHEET };

const VARIANT: Variant = Variant {
    horizontal_bytes: 2,
    horizontal_bits: 10,
    resolutions: [(800, 600); 4],
    has_sdend: false,
    pll: Pll::Listed(&[5, 10, 15, 20, 30, 40, 50, 60, 70, 80, 90, 100, 110, 130, 150, 200]),
    voltages: Voltages {
        vcom_hv_bit: None,
        highest_gate_code: 0x17,
        last_vcom_code: 0x4F,
        ..uc8171::VOLTAGES
    },
    otp_dummy_bytes: 0,
    revision: &[
        Product(0xBDD),
        Product(0xBDE),
        Product(0xBDF),
        Table(0xBE0),
        Table(0xBE1),
        Table(0xBE2),
        RevisionByte::Chip(0x0C),
    ],
    ..uc8171::VARIANT
};

const COMMANDS: &[Command] = &[
    commands::power(&[0x07, 0x17, 0x3A, 0x3A, 0x03]),
    commands::soft_start(&[0x17; 4]).optional(1),
    Command::new(op::DUSPI, "DUSPI, dual SPI", Setting(&[0x00]))
        .fields(fields::dual_spi)
        .assumed("Stored; the second data line is not modelled."),
    commands::frame_rate(&[0x06]),
    commands::resolution(&[0x03, 0x20, 0x02, 0x58]),
    commands::start(&[0; 4]),
    commands::revision(VARIANT.revision),
    commands::window(&[0x00, 0x00, 0x03, 0x1F, 0x00, 0x00, 0x02, 0x57, 0x01]),
    commands::READ_OTP.assumed("FFh wherever this run has not programmed, with no dummy byte."),
    Command::new(op::TSBDRY, "TSBDRY, booster temperature boundary", Setting(&[0x00]))
        .fields(fields::whole_degrees)
        .stated(commands::STORED),
];
