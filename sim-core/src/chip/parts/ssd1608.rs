//! Solomon Systech SSD1608, which Good Display documents as the IL3820.

use super::ssd1680;
use crate::base::time::Nanos;
use crate::chip::command::Commands;
use crate::chip::datasheet::Place::Own;
use crate::chip::solomon::lut::{BorderFormat, FrameRate, Layout, LineTimes};
use crate::chip::solomon::timing::PowerOn;
use crate::chip::solomon::voltage::Voltages;
use crate::chip::solomon::{Addressing, Banks, Otp, Sleep, Variant, commands, first_generation, op};
use crate::chip::{BusLimits, Chip, Command, Datasheet, Family};

pub static CHIP: Chip = Chip {
    name: "SSD1608",
    datasheet: DATASHEET,
    sources: 240,
    gates: 320,
    bus: BUS,
    family: Family::Solomon(VARIANT),
    commands: Commands::new(&[commands::COMMON, first_generation::COMMANDS, COMMANDS]),
};

const DATASHEET: Datasheet = Datasheet {
    title: "Solomon Systech SSD1608, rev 1.1",
    part: "SSD1608",
    serial_interface: Own("sections 6.1.4 and 6.1.5"),
    ac_timing: Own("section 12.2.3"),
    ram: Own("section 6.2"),
    waveform_table: Own("sections 6.7 and 6.8"),
    otp: Own("section 6.9"),
    ..ssd1680::DATASHEET
};

/// The datasheet gives no time for reads or between selects. We take the write clock, and set no limit.
pub(super) const BUS: BusLimits = BusLimits {
    write_hz: 4_000_000,
    read_hz: 4_000_000,
    select_setup: Nanos(120),
    select_hold: Nanos(60),
    select_high: Nanos::ZERO,
    clock_half: Nanos(100),
    data_setup: Nanos(50),
    data_hold: Nanos(15),
    ..ssd1680::BUS
};

pub(super) const VARIANT: Variant = Variant {
    addressing: Addressing { x_in_pixels: false, x_bits: 5, y_bits: 9 },
    // Inferred: GxEPD2 writes each picture again after its refresh, and clears twice.
    banks: Banks::Exchanged,
    source_mode: false,
    table: Layout::Phases,
    frame_rate: FrameRate::Lines(LineTimes {
        micros: &[30, 34, 38, 40, 44, 46, 52, 56, 62, 68, 78, 88, 104, 125, 156, 208],
        listed: 0x0..=0xF,
    }),
    border: BorderFormat::OneBit,
    voltages: Voltages::Nibbles,
    otp: Otp {
        registers: &[op::WRITE_LUT, op::SOURCE_VOLTAGE],
        spare_bytes: 1,
        sets: 7,
        default_set: true,
        mode_bits: false,
    },
    power_on: PowerOn::DurationBits,
    // GxEPD2 allows a partial refresh after deep sleep.
    sleep: Sleep { two_modes: false, loss_is_disputed: true },
    pin_resets_registers: true,
    ..ssd1680::VARIANT
};

const COMMANDS: &[Command] = &[
    commands::driver_output(&[0x3F, 0x01, 0x00]),
    first_generation::soft_start(&[0xCF, 0xCE, 0x8D]),
    commands::ram_x(&[0x00, 0x1D]),
    commands::ram_y(&[0x00, 0x00, 0x3F, 0x01]),
];
