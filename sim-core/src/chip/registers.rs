//! A chip's register file, and the waveform that it describes.

use super::{Chip, Family};
use super::{solomon, ultrachip};
use crate::film::waveform::{Table, Waveform};

/// The bytes last stored for each command.
#[derive(Clone, Debug, PartialEq)]
pub struct Registers {
    chip: &'static Chip,
    bytes: Vec<u8>,
}

impl Registers {
    /// The datasheet's reset values.
    pub fn new(chip: &'static Chip) -> Self {
        Self { chip, bytes: chip.index().reset_values.clone() }
    }

    /// The chip they belong to.
    pub fn chip(&self) -> &'static Chip {
        self.chip
    }

    /// A register's bytes; none if the chip stores nothing for this opcode.
    pub fn get(&self, opcode: u8) -> &[u8] {
        &self.bytes[self.chip.index().place(opcode)]
    }

    /// A register's bytes, to change.
    pub fn get_mut(&mut self, opcode: u8) -> &mut [u8] {
        &mut self.bytes[self.chip.index().place(opcode)]
    }

    /// One byte of a register, or zero if this chip lacks it.
    pub fn byte(&self, opcode: u8, index: usize) -> u8 {
        self.get(opcode).get(index).copied().unwrap_or(0)
    }

    /// Writes as the bus does: surplus bytes are dropped, and missing ones keep their value.
    pub fn set(&mut self, opcode: u8, bytes: &[u8]) {
        self.get_mut(opcode).iter_mut().zip(bytes).for_each(|(stored, byte)| *stored = *byte);
    }

    /// A register in words and units.
    pub fn describe(&self, opcode: u8) -> String {
        let command = self.chip.command(opcode);
        command.map_or_else(String::new, |command| command.describe(self.chip, self.get(opcode)))
    }

    /// The waveform table, with every group that the chip can hold, played or not.
    pub fn table(&self) -> Table {
        match &self.chip.family {
            Family::Solomon(variant) => solomon::lut::read(variant, self),
            Family::UltraChip(_) => ultrachip::lut::read(self),
        }
    }

    /// Stores a table in the chip's layout. What the chip has no room or field for is left out.
    pub fn set_table(&mut self, table: &Table) {
        match &self.chip.family {
            Family::Solomon(variant) => solomon::lut::write(variant, self, table),
            Family::UltraChip(_) => ultrachip::lut::write(self, table),
        }
    }

    /// Sets the whole table to the nearest frame rate that the chip has.
    pub fn set_frame_rate(&mut self, hz: f64) {
        match &self.chip.family {
            Family::Solomon(variant) => solomon::lut::set_frame_rate(variant, self, hz),
            Family::UltraChip(variant) => ultrachip::lut::set_frame_rate(variant, self, hz),
        }
    }

    /// The table as it would play with these voltages and this frame rate.
    pub fn waveform(&self) -> Waveform {
        match &self.chip.family {
            Family::Solomon(variant) => solomon::lut::waveform(variant, self),
            Family::UltraChip(variant) => ultrachip::lut::waveform(variant, self),
        }
    }

    /// The datasheet's name for each of the four source rows.
    pub fn row_names(&self) -> [&'static str; 4] {
        match &self.chip.family {
            Family::Solomon(_) => ["LUT0", "LUT1", "LUT2", "LUT3"],
            Family::UltraChip(_) => ultrachip::lut::row_names(self),
        }
    }
}
