//! The table whose rows each have their own timing (SSD1683, figures 6-6 and 6-7).
//!
//! A group is seven bytes: RP, phases A to D, SRAB and SRCD. Counts are literal: RP = 0 skips the
//! group, and SR = 0 its pair of phases.

use super::{SOURCE_LEVELS, group_at};
use crate::chip::solomon::{bits, op};
use crate::chip::{Registers, TableFormat, TablePart, bit};
use crate::film::waveform::{Group, Table};

const GROUP_LEN: usize = 7;
/// Places in a group.
const PASSES: usize = 0;
const FIRST_PHASE: usize = 1;
const FIRST_PAIR_PLAYS: usize = 5;
/// A phase has its level in the top two bits, and its frames in the rest.
const LEVEL_SHIFT: u8 = 6;
const MAX_FRAMES: u8 = 63;
/// The place of the one FR code. Two bytes of XON follow it.
const RATE: usize = 224;

pub const FORMAT: TableFormat = TableFormat {
    shared_timing: false,
    max_frames: MAX_FRAMES,
    passes: 0..=255,
    max_pair_repeats: u8::MAX - 1,
    source_levels: SOURCE_LEVELS,
    vcom_levels: ["DC", "VSH1", "VSL", "float"],
};

/// Bit 3 of 22h chooses between two readings of the same bytes.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Mode {
    ThreeColour,
    BlackWhite,
}

impl Mode {
    pub fn of(registers: &Registers) -> Self {
        let sequence = registers.byte(op::UPDATE_CONTROL_2, 0);
        if bit(sequence, bits::sequence::MODE_2) { Self::BlackWhite } else { Self::ThreeColour }
    }

    fn groups(self) -> usize {
        match self {
            Self::ThreeColour => 8,
            Self::BlackWhite => 6,
        }
    }

    /// The rows in the order of the register.
    fn rows(self) -> &'static [usize] {
        match self {
            Self::ThreeColour => &[Table::VCOM, 2, 1, 0],
            Self::BlackWhite => &[Table::VCOM, 3, 2, 1, 0],
        }
    }

    pub fn row_names(self) -> [&'static str; 4] {
        match self {
            Self::ThreeColour => ["LUTB", "LUTW", "LUTR", "unused"],
            Self::BlackWhite => ["LUTBB", "LUTWB", "LUTBW", "LUTWW"],
        }
    }

    /// Three-colour mode lists no row for two set bits. We assume red, as makers have it on other chips.
    pub fn row_for(self, number: u8) -> u8 {
        const RED: u8 = 2;
        if self == Self::ThreeColour { number.min(RED) } else { number }
    }
}

pub fn parts(mode: Mode) -> Vec<TablePart> {
    let mut parts = Vec::new();
    for &row in mode.rows() {
        let name = mode.row_names().get(row).copied().unwrap_or("LUTC");
        for group in 0..mode.groups() {
            parts.push(TablePart { len: GROUP_LEN, holds: format!("{name} group {group}") });
        }
    }
    let unused = RATE - GROUP_LEN * parts.len();
    if unused > 0 {
        parts.push(TablePart { len: unused, holds: "unused in black/white mode".into() });
    }
    parts.push(TablePart { len: 1, holds: "frame rate".into() });
    parts.push(TablePart { len: 2, holds: "gate scan selection".into() });
    parts
}

/// A pair that is skipped reads as one of no frames.
fn read_group(bytes: &[u8], rate: u8) -> Group {
    let phase = |n: usize| bytes[FIRST_PHASE + n];
    let plays = |pair: usize| bytes[FIRST_PAIR_PLAYS + pair];
    Group {
        levels: std::array::from_fn(|n| phase(n) >> LEVEL_SHIFT),
        frames: std::array::from_fn(|n| if plays(n / 2) == 0 { 0 } else { phase(n) & MAX_FRAMES }),
        passes: bytes[PASSES].into(),
        pair_repeats: std::array::from_fn(|pair| plays(pair).saturating_sub(1)),
        rate,
    }
}

fn write_group(bytes: &mut [u8], group: Group) {
    bytes[PASSES] = group.passes.min(u8::MAX.into()) as u8;
    for n in 0..4 {
        bytes[FIRST_PHASE + n] = group.levels[n] << LEVEL_SHIFT | group.frames[n].min(MAX_FRAMES);
    }
    for (pair, repeats) in group.pair_repeats.into_iter().enumerate() {
        let is_unused = repeats == 0 && group.frames[2 * pair..][..2] == [0, 0];
        bytes[FIRST_PAIR_PLAYS + pair] = if is_unused { 0 } else { repeats.saturating_add(1) };
    }
}

/// Whether some phase has frames, but a count of 0 for its group or its pair.
pub fn skips_by_count(bytes: &[u8]) -> bool {
    bytes[..RATE].chunks(GROUP_LEN).any(|group| {
        let is_skipped = |n: usize| group[PASSES] == 0 || group[FIRST_PAIR_PLAYS + n / 2] == 0;
        (0..4).any(|n| group[FIRST_PHASE + n] & MAX_FRAMES > 0 && is_skipped(n))
    })
}

pub fn read(mode: Mode, bytes: &[u8]) -> Table {
    let rate = bytes[RATE] & 0xF;
    let mut rows = vec![Vec::new(); Table::VCOM + 1];
    for (&row, bytes) in mode.rows().iter().zip(bytes.chunks(GROUP_LEN * mode.groups())) {
        rows[row] = bytes.chunks(GROUP_LEN).map(|group| read_group(group, rate)).collect();
    }
    Table { rows }
}

pub fn write(mode: Mode, bytes: &mut [u8], table: &Table) {
    if table.rows.is_empty() {
        bytes[..RATE].fill(0);
    }
    bytes[RATE] = group_at(table, 0, 0).rate & 0xF;
    for (&row, bytes) in mode.rows().iter().zip(bytes.chunks_mut(GROUP_LEN * mode.groups())) {
        for (n, bytes) in bytes.chunks_mut(GROUP_LEN).enumerate() {
            let group = group_at(table, row, n);
            // There are several ways to spell an empty pair, so a group that has not changed keeps its bytes.
            if read_group(bytes, group.rate) != group {
                write_group(bytes, group);
            }
        }
    }
}
