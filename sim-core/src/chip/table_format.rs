//! What a chip's waveform table can hold, for code that edits, designs or prints one.

use super::{Chip, Family, Registers, solomon, ultrachip};
use crate::film::waveform::Table;
use std::ops::RangeInclusive;

/// The values that the fields of a [`Group`](crate::film::waveform::Group) can take on one chip.
#[derive(Clone, Debug)]
pub struct TableFormat {
    /// All rows play with the timing of the first.
    pub shared_timing: bool,
    /// The longest phase.
    pub max_frames: u8,
    /// How many times a group can play.
    pub passes: RangeInclusive<u16>,
    /// The most extra plays of a pair of phases; 0 if the chip cannot repeat one.
    pub max_pair_repeats: u8,
    pub(super) source_levels: [&'static str; 4],
    pub(super) vcom_levels: [&'static str; 4],
}

impl TableFormat {
    /// The datasheet's names for the four levels of a row.
    pub fn level_names(&self, row: usize) -> [&'static str; 4] {
        if row == Table::VCOM { self.vcom_levels } else { self.source_levels }
    }
}

/// A run of bytes in a table register that belong together.
pub(crate) struct TablePart {
    pub len: usize,
    pub holds: String,
}

/// What a row is to leave on the glass.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum RowTarget {
    Black,
    White,
    Colour,
    Keep,
}

impl Chip {
    /// What its table can hold.
    pub fn table_format(&self) -> TableFormat {
        match &self.family {
            Family::Solomon(variant) => solomon::lut::format(variant),
            Family::UltraChip(variant) => ultrachip::groups::format(variant),
        }
    }
}

impl Registers {
    /// What makers have each row do in a full refresh. The last is VCOM, which rests.
    pub(crate) fn full_refresh_targets(&self, three_colour: bool) -> [RowTarget; 5] {
        use RowTarget::{Black, Colour, Keep, White};
        match (&self.chip().family, three_colour) {
            // Drivers clear or bypass RAM 26h, as if the red row were idle.
            (Family::Solomon(_), false) if self.has_three_rows() => [Black, White, Keep, Keep, Keep],
            (Family::Solomon(_), false) => [Black, White, Black, White, Keep],
            (Family::Solomon(_), true) => [Black, White, Colour, Colour, Keep],
            (Family::UltraChip(_), false) => [White, White, Black, Black, Keep],
            (Family::UltraChip(_), true) => [White, Colour, White, Black, Keep],
        }
    }
}
