//! The table of the first generation (SSD1608, figure 6-11).
//!
//! Byte n holds the levels of phase n for all four rows, row 0 in its lowest bits. Then come the
//! lengths, a nibble a phase, the low one first. The model takes the phases four at a time, as
//! groups that play once. There is no row for VCOM.

use super::group_at;
use crate::chip::{TableFormat, TablePart};
use crate::film::waveform::{Group, Table};

const PHASES: usize = 20;
const GROUPS: usize = PHASES / 4;
const SOURCE_ROWS: usize = 4;
const MAX_FRAMES: u8 = 15;

pub const FORMAT: TableFormat = TableFormat {
    shared_timing: true,
    max_frames: MAX_FRAMES,
    passes: 1..=1,
    max_pair_repeats: 0,
    source_levels: ["VSS", "VSH", "VSL", "none"],
    vcom_levels: ["DC"; 4],
};

#[derive(Clone, Copy, Default)]
struct Phase {
    /// The byte that holds the level of each row.
    levels: u8,
    frames: u8,
}

pub fn parts() -> Vec<TablePart> {
    let levels = |n| TablePart { len: 4, holds: format!("levels of phases {} to {}", 4 * n, 4 * n + 3) };
    let mut parts: Vec<_> = (0..GROUPS).map(levels).collect();
    parts.push(TablePart { len: PHASES / 2, holds: "frames of each phase, low nibble first".into() });
    parts
}

pub fn read(bytes: &[u8]) -> Table {
    let frames = |phase: usize| bytes[PHASES + phase / 2] >> (4 * (phase % 2)) & MAX_FRAMES;
    let group = |row: usize, n: usize| Group {
        levels: std::array::from_fn(|phase| bytes[4 * n + phase] >> (2 * row) & 0b11),
        frames: std::array::from_fn(|phase| frames(4 * n + phase)),
        passes: 1,
        ..Group::default()
    };
    let row = |row: usize| (0..GROUPS).map(|n| group(row, n)).collect();
    let mut rows: Vec<Vec<Group>> = (0..SOURCE_ROWS).map(row).collect();
    rows.push(Vec::new());
    Table { rows }
}

/// The phases that play group `n`. One that repeats, or has a phase too long for a nibble, is written out.
fn unrolled(table: &Table, n: usize) -> Vec<Phase> {
    let timing = group_at(table, 0, n);
    let levels = |phase: usize| {
        let level = |row: usize| (group_at(table, row, n).levels[phase] & 0b11) << (2 * row);
        (0..SOURCE_ROWS).map(level).sum()
    };
    let plays_once = timing.passes == 1 && timing.pair_repeats == [0, 0];
    if plays_once && timing.frames.iter().all(|&frames| frames <= MAX_FRAMES) {
        return (0..4).map(|phase| Phase { levels: levels(phase), frames: timing.frames[phase] }).collect();
    }
    let mut phases = Vec::new();
    for phase in timing.phases().take(PHASES) {
        let mut frames_left = timing.frames[phase];
        while frames_left > 0 {
            let frames = frames_left.min(MAX_FRAMES);
            phases.push(Phase { levels: levels(phase), frames });
            frames_left -= frames;
        }
    }
    phases
}

pub fn write(bytes: &mut [u8], table: &Table) {
    bytes.fill(0);
    let groups = table.rows.first().map_or(0, Vec::len);
    let phases = (0..groups).flat_map(|n| unrolled(table, n));
    for (n, phase) in phases.take(PHASES).enumerate() {
        bytes[n] = phase.levels;
        bytes[PHASES + n / 2] |= phase.frames << (4 * (n % 2));
    }
}
