//! UltraChip UC8171.

use super::{uc8151c, uc8151d};
use crate::chip::command::Commands;
use crate::chip::datasheet::Place::Own;
use crate::chip::ultrachip::{Cdi, LutOptions, Pll, Variant, commands, op};
use crate::chip::{BusLimits, Chip, Command, Datasheet, Family};

pub static CHIP: Chip = Chip {
    name: "UC8171",
    datasheet: DATASHEET,
    sources: 240,
    gates: 512,
    bus: BUS,
    family: Family::UltraChip(VARIANT),
    commands: Commands::new(&[commands::COMMON, commands::SINCE_UC8151D, commands::SINCE_UC8171, COMMANDS]),
};

const DATASHEET: Datasheet = Datasheet {
    title: "UltraChip UC8171c, rev 0.8",
    part: "UC8171c",
    waveform_table: Own("commands 20h to 25h"),
    otp: Own("OTP Address Mapping and Temperature Range"),
    ..uc8151c::DATASHEET
};

const BUS: BusLimits = BusLimits { read_hz: 2_857_143, ..uc8151d::BUS };

const VARIANT: Variant = Variant {
    vertical_bits: 10,
    resolutions: [(240, 512); 4],
    cdi: Cdi::TwoBytes,
    pll: Pll::Listed(&[10, 20, 30, 40, 50, 60, 70, 80, 90, 100, 110, 120, 130, 140, 150, 200]),
    lut_options: LutOptions::TenGroups,
    last_source_code: 0x3F,
    vgh_v: &[9, 10, 11, 12, 17, 18, 19, 20],
    vcom_hv_bit: 3,
    internal_supplies: 0x07,
    highest_gate_code: 0x07,
    otp_len: 6144,
    revision: 0x0C,
    ..uc8151c::VARIANT
};

const COMMANDS: &[Command] = &[
    commands::lut(op::LUTC, 60),
    commands::lut(op::LUTWW, 42),
    commands::lut(op::LUTBW, 60),
    commands::lut(op::LUTWB, 60),
    commands::lut(op::LUTBB, 60),
    commands::lut(op::LUTBD, 42),
    commands::frame_rate(&[0x04]),
    commands::resolution(&[0xF0, 0x02, 0x00]),
    commands::window(&[0x00, 0xEF, 0x00, 0x00, 0x01, 0xFF, 0x01]),
];
