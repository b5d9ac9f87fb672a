//! A waveform table of any chip, as its registers hold it.

/// The two-bit level codes, which agree in both families.
pub mod level {
    /// VSS, or VCOM at its DC level.
    pub const GROUND: u8 = 0;
    /// VSH1 or VDH: towards black.
    pub const HIGH: u8 = 1;
    /// VSL or VDL: towards white.
    pub const LOW: u8 = 2;
    /// VSH2 or VDHR: brings up red or yellow.
    pub const COLOUR: u8 = 3;
}

/// Four phases, A to D, of one table row.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Group {
    /// The [`level`] of each phase.
    pub levels: [u8; 4],
    /// The length of each phase in frames; 0 skips it.
    pub frames: [u8; 4],
    /// How many times the group plays.
    pub passes: u16,
    /// Extra plays of the pairs A, B and C, D in each pass (SR), on chips that have them.
    pub pair_repeats: [u8; 2],
    /// The frame-rate code (FR), on chips that keep one in the table.
    pub rate: u8,
}

impl Group {
    /// The levels in a table byte, phase A in the top two bits.
    pub fn unpack(byte: u8) -> [u8; 4] {
        [6, 4, 2, 0].map(|shift| byte >> shift & 3)
    }

    /// The levels as a table byte.
    pub fn packed(&self) -> u8 {
        self.levels.iter().fold(0, |byte, level| byte << 2 | level & 3)
    }

    /// Frames in all its passes.
    pub fn total_frames(&self) -> u64 {
        let frames_of = |phase: usize| u64::from(self.frames[phase]) * self.plays_of_pair(phase / 2) as u64;
        u64::from(self.passes) * (0..4).map(frames_of).sum::<u64>()
    }

    /// How often A and B (pair 0), or C and D (pair 1), play in one pass.
    fn plays_of_pair(&self, pair: usize) -> usize {
        let is_empty = self.frames[2 * pair] == 0 && self.frames[2 * pair + 1] == 0;
        if is_empty { 0 } else { usize::from(self.pair_repeats[pair]) + 1 }
    }

    /// Its phases in the order they play, without the empty ones. A is 0 and D is 3.
    pub(crate) fn phases(&self) -> impl Iterator<Item = usize> + '_ {
        let pair = move |n: usize| std::iter::repeat_n([2 * n, 2 * n + 1], self.plays_of_pair(n)).flatten();
        let one_pass = move |_| pair(0).chain(pair(1));
        (0..self.passes).flat_map(one_pass).filter(|&phase| self.frames[phase] > 0)
    }
}

/// A waveform table: the groups of four source rows, then VCOM, then (UC8171 only) the border.
/// On most Solomon chips all rows share the timing of the first. A row that a chip lacks is empty.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Table {
    /// The groups of each row.
    pub rows: Vec<Vec<Group>>,
}

impl Table {
    /// The index of the VCOM row.
    pub const VCOM: usize = 4;
    /// The index of the border row.
    pub const BORDER: usize = 5;
}
