//! Waveform tables in the layouts of Solomon's chips.

use crate::Command;
use crate::chip::solomon::{END_OPTION, GATE_VOLTAGE, SOURCE_VOLTAGES, WRITE_LUT, WRITE_VCOM};

/// A waveform table. Groups that are left out at the end are zero.
///
/// Each of the five rows has a byte for each group, with the levels of its four phases.
pub(crate) struct Table {
    pub(crate) lut0: &'static [u8],
    pub(crate) lut1: &'static [u8],
    pub(crate) lut2: &'static [u8],
    pub(crate) lut3: &'static [u8],
    pub(crate) vcom: &'static [u8],
    pub(crate) groups: &'static [Group],
}

/// The timing of four phases.
pub(crate) struct Group {
    /// The length of phases A, B, C and D.
    pub(crate) frames: [u8; 4],
    /// How often the group plays again.
    pub(crate) repeats: u8,
}

impl Group {
    pub(crate) const EMPTY: Self = Self { frames: [0; 4], repeats: 0 };
}

/// The frame rate of every group of an SSD1680 table, as most vendors set it.
pub(crate) const RATES_50_HZ: [u8; 6] = [0x22; 6];

const ROWS: usize = 5;

impl Table {
    pub(crate) const fn for_ssd1675a(&self) -> [u8; 70] {
        self.for_ssd1675(7)
    }

    pub(crate) const fn for_ssd1675b(&self) -> [u8; 100] {
        self.for_ssd1675(10)
    }

    const fn for_ssd1675<const N: usize>(&self, groups: usize) -> [u8; N] {
        let mut table = self.levels(groups);
        let mut index = 0;
        while index < self.groups.len() {
            let Group { frames: [a, b, c, d], repeats } = self.groups[index];
            let timing = [a, b, c, d, repeats];
            put(&mut table, ROWS * groups + index * timing.len(), &timing);
            index += 1;
        }
        table
    }

    /// `rates` has the frame rates of two groups in each byte.
    pub(crate) const fn for_ssd1680(&self, rates: [u8; 6]) -> [u8; 153] {
        const GROUPS: usize = 12;
        const TIMING_BYTES: usize = 7;
        /// This chip can also repeat A with B, and C with D. No table here does.
        const PAIR_REPEATS: u8 = 0;

        let mut table = self.levels(GROUPS);
        let mut index = 0;
        while index < self.groups.len() {
            let Group { frames: [a, b, c, d], repeats } = self.groups[index];
            let timing = [a, b, PAIR_REPEATS, c, d, PAIR_REPEATS, repeats];
            put(&mut table, ROWS * GROUPS + index * TIMING_BYTES, &timing);
            index += 1;
        }
        put(&mut table, (ROWS + TIMING_BYTES) * GROUPS, &rates);
        table
    }

    /// A table that holds only the rows, with which every layout begins.
    const fn levels<const N: usize>(&self, groups: usize) -> [u8; N] {
        let rows = [self.lut0, self.lut1, self.lut2, self.lut3, self.vcom];
        let mut table = [0; N];
        let mut row = 0;
        while row < ROWS {
            put(&mut table, row * groups, rows[row]);
            row += 1;
        }
        table
    }
}

const fn put(table: &mut [u8], start: usize, bytes: &[u8]) {
    let (_, tail) = table.split_at_mut(start);
    let (place, _) = tail.split_at_mut(bytes.len());
    place.copy_from_slice(bytes);
}

/// An SSD1680 table, and the registers that vendors set differently for each.
pub(crate) struct Ssd1680Waveform {
    pub(crate) table: [u8; 153],
    /// The codes of VSH1, VSH2 and VSL.
    pub(crate) source_voltages: [u8; 3],
    pub(crate) vcom: u8,
}

impl Ssd1680Waveform {
    pub(crate) const fn commands(&'static self) -> [Command; 5] {
        const END_NORMALLY: &[u8] = &[0x22];
        const VGH_20_V: &[u8] = &[0x17];
        [
            (WRITE_LUT, &self.table),
            (END_OPTION, END_NORMALLY),
            (GATE_VOLTAGE, VGH_20_V),
            (SOURCE_VOLTAGES, &self.source_voltages),
            (WRITE_VCOM, core::slice::from_ref(&self.vcom)),
        ]
    }
}
