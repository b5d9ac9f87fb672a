//! UltraChip UC8151C.

use crate::base::time::Nanos;
use crate::chip::command::Commands;
use crate::chip::datasheet::Place::Own;
use crate::chip::ultrachip::groups::{GroupLayout, VcomOptions};
use crate::chip::ultrachip::rate::Pll;
use crate::chip::ultrachip::voltage::{Vdhr, Voltages};
use crate::chip::ultrachip::{AfterRefresh, Cdi, LutOptions, RevisionByte, Sensor, Variant, commands};
use crate::chip::{BusLimits, Chip, Command, Datasheet, Family};

pub static CHIP: Chip = Chip {
    name: "UC8151C",
    datasheet: DATASHEET,
    sources: 160,
    gates: 296,
    bus: BUS,
    family: Family::UltraChip(VARIANT),
    commands: Commands::new(&[commands::COMMON, commands::PARTIAL_MODE, commands::BEFORE_UC8151D, COMMANDS]),
};

pub(super) const DATASHEET: Datasheet = Datasheet {
    title: "UltraChip UC8151c, rev 0.1",
    part: "UC8151c",
    pins: Own("Pin Description"),
    serial_interface: Own("Host Interfaces"),
    ac_timing: Own("AC Characteristics"),
    dc_limits: Own("DC Characteristics"),
    command_table: Own("Command Table"),
    ram: Own("commands DTM1 (10h), DTM2 (13h) and CDI (50h)"),
    ram_addressing: Own("commands TRES (61h) and PTL (90h)"),
    waveform_table: Own("commands 20h to 24h"),
    otp: Own("commands A0h to A2h"),
    operation_flow: Own("Power Management"),
};

/// The feature list claims 20 MHz, but the table says 100 ns. The reset pulse is the UC8151D's.
pub(super) const BUS: BusLimits = BusLimits {
    write_hz: 10_000_000,
    read_hz: 6_666_667,
    reset: Nanos::micros(50),
    reset_is_stated: false,
    select_setup: Nanos(60),
    select_hold: Nanos(65),
    select_high: Nanos(40),
    clock_half: Nanos(35),
    data_setup: Nanos(30),
    data_hold: Nanos(30),
};

pub(super) const VARIANT: Variant = Variant {
    horizontal_bytes: 1,
    horizontal_bits: 9,
    vertical_bits: 9,
    resolutions: [(96, 230), (96, 252), (128, 296), (160, 296)],
    group_layout: GroupLayout::SixBytes,
    vcom_options: VcomOptions::AfterGroups,
    kw_groups: 7,
    lut_options: LutOptions::Six,
    cdi: Cdi::OneByte,
    has_sdend: false,
    can_ignore_old: true,
    // No datasheet says so. Drivers rely on it, and whether the chip copies or swaps is disputed.
    after_refresh: AfterRefresh::Copy,
    pll: Pll::Ratio,
    voltages: VOLTAGES,
    power_off_in_frames: true,
    soft_reset: Nanos::ZERO,
    sensor: Sensor { offset_has_sign_bit: false, needs_power: false },
    reads_during_refresh: false,
    otp_len: 4096,
    otp_dummy_bytes: 1,
    revision: &[RevisionByte::Table(1)],
};

pub(super) const VOLTAGES: Voltages = Voltages {
    lowest_vdh_mv: 2_400,
    last_source_code: 0x2B,
    vdhr: Vdhr::Plain,
    vgh_v: &[16, 15, 14, 13],
    vcom_hv_bit: Some(2),
    internal_supplies: 0x03,
    highest_gate_code: 0x00,
    vcom_step_mv: 50,
    last_vcom_code: 0x3A,
};

const COMMANDS: &[Command] =
    &[commands::resolution(&[0; 3]), commands::window(&[0x00, 0x07, 0x00, 0x00, 0x00, 0x00, 0x01])];
