//! What the datasheets say, with no state: commands, fields, table layouts and voltages.
//!
//! Each chip is one file in `parts`. What the chips of one maker share is in `solomon` and
//! `ultrachip`. Other code asks a [`Chip`] what it can do, never which one it is.

mod bus_limits;
mod command;
mod datasheet;
mod parts;
mod registers;
mod role;
pub(crate) mod solomon;
mod table_format;
mod travel;
pub(crate) mod ultrachip;

pub use bus_limits::BusLimits;
pub use command::{Basis, Command, Takes, hex, volts};
pub(crate) use command::{Unlisted, bit};
pub use datasheet::{Datasheet, Section};
pub use registers::Registers;
pub use role::Role;
pub use table_format::TableFormat;
pub(crate) use table_format::{RowTarget, TablePart};

use crate::bus::Level;
use command::{Commands, Index};
use std::ops::RangeInclusive;

/// A family of chips that share a state machine, with what sets one of them apart.
#[derive(Debug)]
pub enum Family {
    /// Solomon Systech SSD16xx.
    Solomon(solomon::Variant),
    /// UltraChip UC81xx and UC82xx, and the IL91874.
    UltraChip(ultrachip::Variant),
}

/// One controller.
pub struct Chip {
    /// Its part number.
    pub name: &'static str,
    /// Its datasheet.
    pub datasheet: Datasheet,
    /// Source outputs: pixels in a RAM line.
    pub sources: u16,
    /// Gate outputs: lines of RAM.
    pub gates: u16,
    /// Its bus timing.
    pub bus: BusLimits,
    /// Its family.
    pub family: Family,
    commands: Commands,
}

impl Chip {
    /// Every chip that is modelled.
    pub fn all() -> impl Iterator<Item = &'static Self> + Clone {
        parts::CHIPS.iter().copied()
    }

    /// The first in the list, which holds the place of a chip that has yet to be named.
    pub(crate) fn first() -> &'static Self {
        parts::CHIPS[0]
    }

    /// The chip with this name, in any letter case.
    pub fn named(name: &str) -> Option<&'static Self> {
        Self::all().find(|chip| chip.name.eq_ignore_ascii_case(name))
    }

    /// The maker after whom its family is named.
    pub fn maker(&self) -> &'static str {
        match self.family {
            Family::Solomon(_) => "Solomon Systech",
            Family::UltraChip(_) => "UltraChip",
        }
    }

    /// The level of the BUSY pin while the chip is busy.
    pub fn busy_level(&self) -> Level {
        match self.family {
            Family::Solomon(_) => Level::High,
            Family::UltraChip(_) => Level::Low,
        }
    }

    /// Its commands, by opcode.
    pub fn commands(&self) -> impl Iterator<Item = &'static Command> + '_ {
        (0..=u8::MAX).filter_map(|opcode| self.command(opcode))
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
            Family::Solomon(variant) => variant.otp.registers.to_vec(),
            Family::UltraChip(_) => {
                (LUTC..=LUTBD).chain([PLL, PWR, VDCS]).filter(|&op| self.command(op).is_some()).collect()
            }
        }
    }

    /// For a chip with a [`Role::WholeTable`]: from the length of its table alone, to its length
    /// with all that follows it in a waveform set.
    pub fn table_lengths(&self) -> RangeInclusive<usize> {
        let len = |opcode| self.command(opcode).map_or(0, Command::stored_len);
        let lengths: Vec<_> = self.waveform_registers().into_iter().map(len).collect();
        let spare = self.solomon().map_or(0, |variant| variant.otp.spare_bytes);
        lengths[0]..=lengths.iter().sum::<usize>() + spare
    }

    /// How many waveforms its OTP holds, if the model lays them out as the chip does.
    pub(crate) fn otp_sets(&self) -> Option<usize> {
        match &self.family {
            Family::Solomon(variant) => Some(variant.otp.ranged_sets()),
            Family::UltraChip(_) => None,
        }
    }

    /// Whether each waveform in its OTP belongs to display mode 1 or 2.
    pub(crate) fn has_display_modes(&self) -> bool {
        matches!(&self.family, Family::Solomon(variant) if variant.otp.mode_bits)
    }

    /// Whether a bit (N2OCP) decides if a refresh copies the new picture to the old plane.
    pub fn has_copy_bit(&self) -> bool {
        matches!(&self.family, Family::UltraChip(variant) if variant.after_refresh == ultrachip::AfterRefresh::CopyIfAsked)
    }

    /// Whether its two RAM commands exchange planes after a black and white refresh, while the scan does not.
    pub fn swaps_planes(&self) -> bool {
        matches!(&self.family, Family::UltraChip(variant) if variant.after_refresh == ultrachip::AfterRefresh::Swap)
    }

    /// The bytes in one group of a table, on chips with a command for each row.
    pub(crate) fn group_bytes(&self) -> Option<usize> {
        match &self.family {
            Family::Solomon(_) => None,
            Family::UltraChip(variant) => Some(variant.group_layout.bytes()),
        }
    }

    /// How many gate lines the bytes of a [`Role::GateScan`] command ask for, if they are complete.
    pub(crate) fn gates_asked(&self, bytes: &[u8]) -> Option<u16> {
        match (&self.family, bytes) {
            (Family::Solomon(variant), [_, _, _]) => Some(variant.addressing.y(bytes) + 1),
            _ => None,
        }
    }

    /// The names of the two RAM planes.
    pub fn plane_names(&self) -> [&'static str; 2] {
        match self.family {
            Family::Solomon(_) if self.exchanges_banks() => ["RAM 24h", "the old bank"],
            Family::Solomon(_) => ["RAM 24h", "RAM 26h"],
            Family::UltraChip(_) => ["DTM1 (10h)", "DTM2 (13h)"],
        }
    }

    /// Lines of RAM: one for each gate, and on some chips a few more.
    pub fn ram_lines(&self) -> u16 {
        self.gates + self.solomon().map_or(0, |variant| variant.extra_lines)
    }

    /// How many pixels one step of its X addresses is.
    pub fn pixels_per_x_address(&self) -> u16 {
        if self.solomon().is_some_and(|variant| !variant.addressing.x_in_pixels) { 8 } else { 1 }
    }

    /// Whether it has one command for writing RAM, and its two planes change places after every refresh.
    pub fn exchanges_banks(&self) -> bool {
        self.solomon().is_some_and(|variant| variant.banks == solomon::Banks::Exchanged)
    }

    /// Whether it has the sources and gates for glass of this size.
    pub(crate) fn can_drive(&self, width: u32, height: u32) -> bool {
        width <= self.sources.into() && height <= self.gates.into()
    }

    fn solomon(&self) -> Option<&solomon::Variant> {
        match &self.family {
            Family::Solomon(variant) => Some(variant),
            Family::UltraChip(_) => None,
        }
    }

    fn index(&self) -> &Index {
        self.commands.index()
    }
}

impl std::fmt::Debug for Chip {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str(self.name)
    }
}

/// Each chip exists once, as a static.
impl PartialEq for Chip {
    fn eq(&self, other: &Self) -> bool {
        std::ptr::eq(self, other)
    }
}
