//! The table whose rows share their timing (figure 6-6 of the SSD1680's and SSD1675B's datasheets).
//!
//! First come the levels of each row, a byte a group; then the timing of each group; then, on some
//! chips, an FR nibble a group. Counts start from zero: RP = 0 plays a group once.

use super::{ROW_NAMES, SOURCE_LEVELS, group_at};
use crate::chip::{TableFormat, TablePart};
use crate::film::waveform::{Group, Table};

/// Four source rows and VCOM.
const ROWS: usize = 5;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Shared {
    pub groups: usize,
    /// Each pair of phases has a repeat count (SR), and the table ends in a bit a pair (XON).
    pub pair_repeats: bool,
    /// Each group has an FR code.
    pub rates: bool,
}

/// Where a group's timing lies in the register.
struct Places {
    frames: [usize; 4],
    pair_repeats: Option<[usize; 2]>,
    passes: usize,
    rate: Option<Nibble>,
}

struct Nibble {
    at: usize,
    shift: u8,
}

impl Shared {
    fn timing_len(self) -> usize {
        if self.pair_repeats { 7 } else { 5 }
    }

    fn places(self, group: usize) -> Places {
        let timings = ROWS * self.groups;
        let at = timings + self.timing_len() * group;
        let rates = timings + self.timing_len() * self.groups;
        let shift = if group.is_multiple_of(2) { 4 } else { 0 };
        let rate = self.rates.then_some(Nibble { at: rates + group / 2, shift });
        if self.pair_repeats {
            let pair_repeats = Some([at + 2, at + 5]);
            Places { frames: [at, at + 1, at + 3, at + 4], pair_repeats, passes: at + 6, rate }
        } else {
            Places { frames: [at, at + 1, at + 2, at + 3], pair_repeats: None, passes: at + 4, rate }
        }
    }

    pub(super) fn format(self) -> TableFormat {
        TableFormat {
            shared_timing: true,
            max_frames: u8::MAX,
            passes: 1..=256,
            max_pair_repeats: if self.pair_repeats { u8::MAX } else { 0 },
            source_levels: SOURCE_LEVELS,
            vcom_levels: ["DC", "VSH1", "VSL", "VSH2"],
        }
    }

    pub(super) fn parts(self) -> Vec<TablePart> {
        let mut parts = Vec::new();
        for name in ROW_NAMES.into_iter().chain(["VCOM"]) {
            parts.push(TablePart { len: self.groups, holds: format!("{name} levels") });
        }
        for group in 0..self.groups {
            parts.push(TablePart { len: self.timing_len(), holds: format!("group {group} timing") });
        }
        if self.rates {
            parts.push(TablePart { len: self.groups / 2, holds: "frame rates".into() });
        }
        if self.pair_repeats {
            parts.push(TablePart { len: self.groups / 4, holds: "gate scan selection".into() });
        }
        parts
    }

    pub(super) fn read(self, bytes: &[u8]) -> Table {
        let group = |row: usize, n: usize| {
            let places = self.places(n);
            Group {
                levels: Group::unpack(bytes[row * self.groups + n]),
                frames: places.frames.map(|at| bytes[at]),
                passes: u16::from(bytes[places.passes]) + 1,
                pair_repeats: places.pair_repeats.map_or([0; 2], |places| places.map(|at| bytes[at])),
                rate: places.rate.map_or(0, |Nibble { at, shift }| bytes[at] >> shift & 0xF),
            }
        };
        let row = |row: usize| (0..self.groups).map(|n| group(row, n)).collect();
        Table { rows: (0..ROWS).map(row).collect() }
    }

    pub(super) fn write(self, bytes: &mut [u8], table: &Table) {
        for n in 0..self.groups {
            for row in 0..ROWS {
                bytes[row * self.groups + n] = group_at(table, row, n).packed();
            }
            let timing = group_at(table, 0, n);
            let places = self.places(n);
            for (at, frames) in places.frames.into_iter().zip(timing.frames) {
                bytes[at] = frames;
            }
            for (at, repeats) in places.pair_repeats.into_iter().flatten().zip(timing.pair_repeats) {
                bytes[at] = repeats;
            }
            bytes[places.passes] = (timing.passes.clamp(1, 256) - 1) as u8;
            if let Some(Nibble { at, shift }) = places.rate {
                bytes[at] &= !(0xF << shift);
                bytes[at] |= (timing.rate & 0xF) << shift;
            }
        }
    }
}
