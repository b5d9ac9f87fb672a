//! The controllers, as data. To add a chip of a known family, add it here and mark its commands.

mod command;
mod registers;
mod role;
pub(crate) mod solomon;
pub(crate) mod ultrachip;

pub(crate) use command::bit;
pub use command::{Basis, Command, Takes, hex, volts};
pub use registers::Registers;
pub use role::Role;

use crate::base::time::Nanos;
use crate::bus::{Interval, Level};
use command::Index;
use std::sync::OnceLock;

/// Which chips a command table row belongs to: one bit each.
mod set {
    pub const SSD1680: u16 = 1;
    pub const SSD1681: u16 = 1 << 1;
    pub const SSD1675B: u16 = 1 << 2;
    pub const SSD1675A: u16 = 1 << 3;
    pub const UC8151C: u16 = 1 << 4;
    pub const UC8151D: u16 = 1 << 5;
    pub const UC8176: u16 = 1 << 6;
    pub const UC8171: u16 = 1 << 7;
    pub const ALL: u16 = u16::MAX;
}

/// A family of chips that share a state machine, with what sets one of them apart.
#[derive(Debug)]
pub enum Family {
    /// Solomon Systech SSD16xx.
    Solomon(solomon::Variant),
    /// UltraChip UC81xx.
    UltraChip(ultrachip::Variant),
}

/// Limits from a datasheet's AC characteristics.
#[derive(Debug)]
pub struct BusLimits {
    /// The fastest clock for writes.
    pub write_hz: u32,
    /// The fastest clock for reads.
    pub read_hz: u32,
    /// The shortest reset pulse.
    pub reset: Nanos,
    /// Whether the datasheet states that pulse; otherwise it is our assumption.
    pub reset_is_stated: bool,
    select_ns: [u64; 3],
    clock_half_ns: u64,
    data_ns: [u64; 2],
}

impl BusLimits {
    /// The least that `interval` may last in a write.
    pub fn least(&self, interval: Interval) -> Nanos {
        Nanos(match interval {
            Interval::SelectSetup => self.select_ns[0],
            Interval::SelectHold => self.select_ns[1],
            Interval::SelectHigh => self.select_ns[2],
            Interval::ClockHigh | Interval::ClockLow => self.clock_half_ns,
            Interval::DataSetup => self.data_ns[0],
            Interval::DataHold => self.data_ns[1],
        })
    }
}

/// SSD1680 datasheet, section 12.1. No Solomon datasheet gives a reset pulse width.
const SOLOMON_BUS: BusLimits = BusLimits {
    write_hz: 20_000_000,
    read_hz: 2_500_000,
    reset: Nanos::micros(10),
    reset_is_stated: false,
    select_ns: [60, 65, 100],
    clock_half_ns: 25,
    data_ns: [10, 40],
};
const SSD1675_BUS: BusLimits = BusLimits { select_ns: [20, 20, 100], ..SOLOMON_BUS };

/// UC8151D datasheet, AC characteristics. Its feature list claims 20 MHz, but the table says 100 ns.
const ULTRACHIP_BUS: BusLimits = BusLimits {
    write_hz: 10_000_000,
    read_hz: 6_666_667,
    reset: Nanos::micros(50),
    reset_is_stated: true,
    select_ns: [60, 65, 40],
    clock_half_ns: 35,
    data_ns: [30, 30],
};
const OLDER_ULTRACHIP_BUS: BusLimits = BusLimits { reset_is_stated: false, ..ULTRACHIP_BUS };

/// One controller.
pub struct Chip {
    /// Its part number.
    pub name: &'static str,
    /// The title and revision of its datasheet.
    pub datasheet: &'static str,
    /// Source outputs: pixels in a RAM line.
    pub sources: u16,
    /// Gate outputs: lines of RAM.
    pub gates: u16,
    /// Its bus timing.
    pub bus: BusLimits,
    /// Its family.
    pub family: Family,
    bit: u16,
    index: OnceLock<Index>,
}

const fn chip(
    (name, bit): (&'static str, u16),
    datasheet: &'static str,
    (sources, gates): (u16, u16),
    bus: BusLimits,
    family: Family,
) -> Chip {
    Chip { name, datasheet, sources, gates, bus, family, bit, index: OnceLock::new() }
}

/// Every chip that is modelled.
pub static CHIPS: [Chip; 8] = [
    chip(
        ("SSD1680", set::SSD1680),
        "Solomon Systech SSD1680, rev 0.14",
        (176, 296),
        SOLOMON_BUS,
        Family::Solomon(solomon::Variant::SSD1680),
    ),
    chip(
        ("SSD1681", set::SSD1681),
        "Solomon Systech SSD1681, rev 0.13",
        (200, 200),
        SOLOMON_BUS,
        Family::Solomon(solomon::Variant::SSD1681),
    ),
    chip(
        ("SSD1675B", set::SSD1675B),
        "Solomon Systech SSD1675B, rev 1.4",
        (160, 296),
        SSD1675_BUS,
        Family::Solomon(solomon::Variant::SSD1675B),
    ),
    chip(
        ("SSD1675A", set::SSD1675A),
        "Good Display IL3897 (the SSD1675A)",
        (160, 296),
        SSD1675_BUS,
        Family::Solomon(solomon::Variant::SSD1675A),
    ),
    chip(
        ("UC8151D", set::UC8151D),
        "UltraChip UC8151d, rev 0.6",
        (160, 296),
        ULTRACHIP_BUS,
        Family::UltraChip(ultrachip::Variant::UC8151D),
    ),
    chip(
        ("UC8151C", set::UC8151C),
        "UltraChip UC8151c, rev 0.1",
        (160, 296),
        OLDER_ULTRACHIP_BUS,
        Family::UltraChip(ultrachip::Variant::UC8151C),
    ),
    chip(
        ("UC8176", set::UC8176),
        "UltraChip UC8176c, rev 0.1",
        (400, 300),
        OLDER_ULTRACHIP_BUS,
        Family::UltraChip(ultrachip::Variant::UC8176),
    ),
    chip(
        ("UC8171", set::UC8171),
        "UltraChip UC8171c, rev 0.8",
        (240, 512),
        BusLimits { read_hz: 2_857_143, ..ULTRACHIP_BUS },
        Family::UltraChip(ultrachip::Variant::UC8171),
    ),
];

impl Chip {
    /// The chip with this name, in any letter case.
    pub fn named(name: &str) -> Option<&'static Self> {
        CHIPS.iter().find(|chip| chip.name.eq_ignore_ascii_case(name))
    }

    /// Whether it is a Solomon Systech part.
    pub fn is_solomon(&self) -> bool {
        matches!(self.family, Family::Solomon(_))
    }

    /// The level of the BUSY pin while the chip is busy.
    pub fn busy_level(&self) -> Level {
        Level::from(self.is_solomon())
    }

    /// Its commands, by opcode.
    pub fn commands(&self) -> impl Iterator<Item = &'static Command> + use<> {
        let table = if self.is_solomon() { solomon::COMMANDS } else { ultrachip::COMMANDS };
        let bit = self.bit;
        table.iter().filter(move |command| command.chips & bit != 0)
    }

    /// The command with this opcode, if the chip has one.
    pub fn command(&self, opcode: u8) -> Option<&'static Command> {
        self.index().command(opcode)
    }

    /// An opcode with its name, as in `24h (Write RAM, black/white)`.
    pub fn label(&self, opcode: u8) -> String {
        match self.command(opcode) {
            Some(command) => format!("{opcode:02X}h ({})", command.name),
            None => format!("{opcode:02X}h"),
        }
    }

    /// The registers that make up a waveform: its table first, then its voltages and frame rate.
    pub fn waveform_registers(&self) -> Vec<u8> {
        use ultrachip::op::{LUTBD, LUTC, PLL, PWR, VDCS};
        match &self.family {
            Family::Solomon(variant) => variant.set_registers.to_vec(),
            Family::UltraChip(_) => {
                (LUTC..=LUTBD).chain([PLL, PWR, VDCS]).filter(|&op| self.command(op).is_some()).collect()
            }
        }
    }

    /// From the length of a Solomon chip's table alone, to its length with the registers that follow it.
    pub fn table_lengths(&self) -> std::ops::RangeInclusive<usize> {
        let len = |opcode| self.command(opcode).map_or(0, Command::stored_len);
        let lengths: Vec<_> = self.waveform_registers().into_iter().map(len).collect();
        lengths[0]..=lengths.iter().sum()
    }

    /// The names of the two RAM planes.
    pub fn plane_names(&self) -> [&'static str; 2] {
        if self.is_solomon() { ["RAM 24h", "RAM 26h"] } else { ["DTM1 (10h)", "DTM2 (13h)"] }
    }

    fn index(&self) -> &Index {
        self.index.get_or_init(|| Index::new(self.commands()))
    }
}

impl std::fmt::Debug for Chip {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str(self.name)
    }
}

impl PartialEq for Chip {
    fn eq(&self, other: &Self) -> bool {
        self.bit == other.bit
    }
}
