//! A chip's register file, and the waveform that it describes.

use super::{Chip, Family, RowTarget, TablePart};
use super::{solomon, ultrachip};
use crate::film::ink::{Ink, Shade};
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
            Family::UltraChip(variant) => ultrachip::lut::read(variant, self),
        }
    }

    /// Stores a table in the chip's layout. What the chip has no room or field for is left out.
    pub fn set_table(&mut self, table: &Table) {
        match &self.chip.family {
            Family::Solomon(variant) => solomon::lut::write(variant, self, table),
            Family::UltraChip(variant) => ultrachip::lut::write(variant, self, table),
        }
    }

    /// Sets the whole table to the nearest frame rate that the chip has.
    pub fn set_frame_rate(&mut self, hz: f64) {
        match &self.chip.family {
            Family::Solomon(variant) => solomon::lut::set_frame_rate(variant, self, hz),
            Family::UltraChip(variant) => {
                self.set(ultrachip::op::PLL, variant.pll.nearest_code(hz).as_slice())
            }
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
            Family::Solomon(variant) => solomon::lut::row_names(variant, self),
            Family::UltraChip(_) => ultrachip::rows::names(self),
        }
    }

    /// Whether a pixel can take this source row in the present mode.
    pub fn uses_row(&self, row: u8) -> bool {
        match &self.chip.family {
            Family::Solomon(variant) => solomon::lut::row_for(variant, self, row) == row,
            Family::UltraChip(_) => ultrachip::rows::is_used(self, row),
        }
    }

    /// The shade that the datasheet gives to the pixels of each source row, on glass with this ink. A row
    /// that is for a colour which the glass lacks has none.
    pub fn row_shades(&self, ink: Ink) -> [Option<Shade>; 4] {
        self.row_targets(ink.has_colour()).map(|target| match (target, ink) {
            (RowTarget::Black, _) => Some(Shade::Black),
            (RowTarget::White, _) => Some(Shade::White),
            (RowTarget::Colour, Ink::Red) => Some(Shade::Red),
            (RowTarget::Colour, Ink::Yellow) => Some(Shade::Yellow),
            (RowTarget::Colour, Ink::BlackWhite) => None,
            (RowTarget::Keep, _) => None,
        })
    }

    /// What each source row is meant to do. `colour` says whether the second plane is for colour, on a chip that
    /// has no setting for that.
    pub(crate) fn row_targets(&self, colour: bool) -> [RowTarget; 4] {
        let colour = match &self.chip.family {
            Family::Solomon(_) => colour,
            Family::UltraChip(_) => !ultrachip::rows::is_black_white(self),
        };
        let [targets @ .., _vcom] = self.full_refresh_targets(colour);
        targets
    }

    /// Whether a source row of the table is kept in this register.
    pub(crate) fn holds_row(&self, opcode: u8, row: u8) -> bool {
        let mut changed = self.clone();
        changed.get_mut(opcode).iter_mut().for_each(|byte| *byte = !*byte);
        changed.table().rows[usize::from(row)] != self.table().rows[usize::from(row)]
    }

    /// The RAM plane that holds the black and white of the new picture.
    pub fn picture_plane(&self) -> usize {
        match &self.chip.family {
            Family::Solomon(_) => 0,
            Family::UltraChip(_) => usize::from(ultrachip::rows::is_black_white(self)),
        }
    }

    /// The parts of a table register, in order.
    pub(crate) fn table_parts(&self, opcode: u8) -> Vec<TablePart> {
        match &self.chip.family {
            Family::Solomon(variant) => solomon::lut::parts(variant, self),
            Family::UltraChip(variant) => ultrachip::groups::parts(variant, opcode, self.get(opcode).len()),
        }
    }

    /// Sets what a host would before it plays its own table on glass of this height and ink.
    pub(crate) fn suit_glass(&mut self, height: u16, three_colour: bool) {
        match &self.chip.family {
            Family::Solomon(_) => {
                self.set(solomon::op::DRIVER_OUTPUT, &(height - 1).to_le_bytes());
                self.set_display_mode(!three_colour);
            }
            Family::UltraChip(_) => self.set(ultrachip::op::PSR, &[if three_colour { 0x2F } else { 0x3F }]),
        }
    }

    /// Whether the even gates are scanned before the odd ones.
    pub(crate) fn interlaces_gates(&self) -> bool {
        use solomon::bits::scan;
        self.chip.solomon().is_some()
            && super::bit(self.byte(solomon::op::DRIVER_OUTPUT, scan::BYTE), scan::SM)
    }

    /// Whether the table is read as rows for black, white and red, whatever the glass.
    pub(crate) fn has_three_rows(&self) -> bool {
        self.chip.solomon().is_some_and(|variant| solomon::lut::has_three_rows(variant, self))
    }

    /// Whether the table has a group with frames in it that a count of 0 keeps from playing.
    pub(crate) fn skips_by_count(&self) -> bool {
        self.chip.solomon().is_some_and(|variant| solomon::lut::skips_by_count(variant, self))
    }

    /// Chooses display mode 1 or 2, on chips that lay their table out by it.
    pub(crate) fn set_display_mode(&mut self, mode_2: bool) {
        use solomon::bits::sequence::MODE_2;
        if self.chip.solomon().is_some_and(solomon::lut::depends_on_mode) {
            let sequence = &mut self.get_mut(solomon::op::UPDATE_CONTROL_2)[0];
            *sequence = *sequence & !(1 << MODE_2) | u8::from(mode_2) << MODE_2;
        }
    }

    /// Sets the voltages and options that go with a stand-in waveform.
    pub(crate) fn set_stand_in_drive(&mut self, vcom_v: f64) {
        match &self.chip.family {
            Family::Solomon(_) => {
                self.set(solomon::op::END_OPTION, &[solomon::lut::END_NORMAL]);
                self.set(solomon::op::VCOM, &[solomon::voltage::vcom_code(vcom_v)]);
            }
            Family::UltraChip(variant) => {
                // A VDHR that balances the white pulse before it, at the 11 V most of these chips reach.
                self.set(ultrachip::op::PWR, &variant.voltages.full_drive(4_400));
                self.set(ultrachip::op::VDCS, &[variant.voltages.vcom_code(vcom_v)]);
            }
        }
    }
}
