//! A waveform table of any chip, and the voltages it plays.

use crate::base::time::Nanos;
use crate::film::ink::{Film, Transfer};

/// The row of pixels whose gates are scanned while their sources rest at 0 V: outside a partial
/// window. Rows 0 to 3 are the table's own.
pub const OUTSIDE: u8 = 4;
/// The row of the border electrode.
pub const BORDER: u8 = 5;
/// The row of pixels whose gates are not scanned. Nothing happens to them.
pub const UNSCANNED: u8 = 6;
/// How many rows a pixel can be in.
pub const ROWS: usize = 7;

/// Phases past this many drive nothing, though BUSY still lasts for them. Published tables have a
/// few hundred; the registers allow three million.
pub const MAX_PHASES: usize = 16_384;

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
    /// Extra plays of the pairs A, B and C, D in each pass (SR; SSD1680 and SSD1681 only).
    pub pair_repeats: [u8; 2],
    /// The frame-rate code (FR; SSD1680 and SSD1681 only).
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
        let phase = |i: usize| u64::from(self.frames[i]) * (u64::from(self.pair_repeats[i / 2]) + 1);
        u64::from(self.passes) * (0..4).map(phase).sum::<u64>()
    }

    /// Its phases in the order they play, as (level, frames).
    fn phases(&self) -> impl Iterator<Item = (u8, u8)> + '_ {
        let pair = move |pair: usize| {
            let used = self.frames[2 * pair..][..2] != [0, 0];
            let plays = if used { usize::from(self.pair_repeats[pair]) + 1 } else { 0 };
            std::iter::repeat_n([2 * pair, 2 * pair + 1], plays).flatten()
        };
        (0..self.passes)
            .flat_map(move |_| pair(0).chain(pair(1)))
            .map(|phase| (self.levels[phase], self.frames[phase]))
            .filter(|&(_, frames)| frames > 0)
    }
}

/// A waveform table: the groups of four source rows, then VCOM, then (UC8171 only) the border.
/// On Solomon chips all rows share the timing of the first.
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

/// What the border electrode follows.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Border {
    /// A row of the table.
    Row(usize),
    /// A row of the table, but VCOM where that row has the colour level.
    RowWithoutColour(usize),
    /// One level throughout.
    Fixed(u8),
    /// It floats or is tied to VCOM, so its ink feels nothing.
    Idle,
}

/// What the registers make of one group's codes.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Supplies {
    pub frame: Nanos,
    pub source_mv: [i32; 4],
    /// The AC part of VCOM for each level; none where it floats.
    pub vcom_mv: [Option<i32>; 4],
}

/// Frames that the chip adds after the table.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Tail {
    pub frames: u32,
    /// The sources keep their last level instead of going to 0 V.
    pub holds_level: bool,
}

/// A stretch of frames in which no voltage changes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Phase {
    /// The group it comes from.
    pub group: u8,
    /// Its length in frames.
    pub frames: u32,
    /// The length of a frame.
    pub frame: Nanos,
    /// The source voltage of each table row.
    pub source_mv: [i32; 4],
    /// The AC part of VCOM; none while it floats.
    pub vcom_mv: Option<i32>,
    /// The border voltage; none while it floats or follows VCOM.
    pub border_mv: Option<i32>,
}

impl Phase {
    /// How long it lasts.
    pub fn duration(&self) -> Nanos {
        self.frame * u64::from(self.frames)
    }

    /// The voltage across the ink of a pixel in `row`.
    pub fn volts(&self, row: u8) -> f64 {
        let electrode_mv = match row {
            0..OUTSIDE => Some(self.source_mv[usize::from(row)]),
            OUTSIDE => Some(0),
            BORDER => self.border_mv,
            _ => None,
        };
        electrode_mv.zip(self.vcom_mv).map_or(0.0, |(electrode, vcom)| f64::from(electrode - vcom) / 1e3)
    }
}

/// A table as it plays.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Waveform {
    /// In order, with the frames that the chip adds at the end.
    pub phases: Vec<Phase>,
}

/// A position in one table row. Rows of an UltraChip table each keep their own.
struct Cursor<I> {
    phases: I,
    group: usize,
    level: u8,
    frames_left: u8,
}

impl Waveform {
    /// Plays every row to the end of the longest; a finished row rests at ground.
    pub(crate) fn play(
        table: &Table,
        supplies: impl Fn(usize) -> Supplies,
        border: Border,
        tail: Tail,
    ) -> Self {
        let mut cursors: Vec<_> = (table.rows.iter())
            .map(|groups| {
                let used = groups.iter().enumerate().filter(|(_, group)| group.total_frames() > 0);
                let phases =
                    used.flat_map(|(n, group)| group.phases().map(move |(level, frames)| (n, level, frames)));
                Cursor { phases: phases.fuse(), group: 0, level: level::GROUND, frames_left: 0 }
            })
            .collect();
        let mut phases = Vec::new();
        while phases.len() < MAX_PHASES {
            for cursor in cursors.iter_mut().filter(|cursor| cursor.frames_left == 0) {
                (cursor.group, cursor.level, cursor.frames_left) = cursor.phases.next().unwrap_or_default();
            }
            let running = cursors.iter().filter(|cursor| cursor.frames_left > 0);
            let Some(frames) = running.map(|cursor| cursor.frames_left).min() else { break };
            let group =
                cursors.iter().rev().skip(cursors.len() - 1 - Table::VCOM).find(|c| c.frames_left > 0);
            let group = group.map_or(0, |cursor| cursor.group);
            let Supplies { frame, source_mv, vcom_mv } = supplies(group);
            let level_of = |row: usize| cursors.get(row).map_or(level::GROUND, |cursor| cursor.level);
            let border_level = match border {
                Border::Row(row) => Some(level_of(row)),
                Border::RowWithoutColour(row) => Some(level_of(row)).filter(|&level| level != level::COLOUR),
                Border::Fixed(level) => Some(level),
                Border::Idle => None,
            };
            phases.push(Phase {
                group: group as u8,
                frames: frames.into(),
                frame,
                source_mv: [0, 1, 2, 3].map(|row| source_mv[usize::from(level_of(row))]),
                vcom_mv: vcom_mv[usize::from(level_of(Table::VCOM))],
                border_mv: border_level.map(|level| source_mv[usize::from(level)]),
            });
            for cursor in &mut cursors {
                cursor.frames_left = cursor.frames_left.saturating_sub(frames);
            }
        }
        let mut waveform = Self { phases };
        let row_time = |groups: &Vec<Group>| {
            let times = groups.iter().enumerate().map(|(n, group)| supplies(n).frame * group.total_frames());
            times.fold(Nanos::ZERO, |sum, time| sum + time)
        };
        let cut_short = waveform.phases.len() == MAX_PHASES;
        let Some(&last) = waveform.phases.last() else { return waveform };
        let rest = Phase { source_mv: [0; 4], vcom_mv: Some(0), border_mv: None, ..last };
        if cut_short {
            let whole = table.rows.iter().map(row_time).max().unwrap_or_default();
            waveform.phases.push(Phase { frames: 1, frame: whole - waveform.duration(), ..rest });
        }
        if tail.frames > 0 {
            let source_mv = if tail.holds_level { last.source_mv } else { rest.source_mv };
            waveform.phases.push(Phase { frames: tail.frames, source_mv, ..rest });
        }
        waveform
    }

    /// How long it plays.
    pub fn duration(&self) -> Nanos {
        self.phases.iter().fold(Nanos::ZERO, |sum, phase| sum + phase.duration())
    }

    /// Whether any table row puts a voltage across the ink.
    pub fn drives(&self) -> bool {
        self.phases.iter().any(|phase| (0..OUTSIDE).any(|row| phase.volts(row) != 0.0))
    }

    /// A row as runs of constant voltage across the ink.
    pub fn runs(&self, row: u8) -> impl Iterator<Item = (f64, Nanos)> + '_ {
        self.phases.chunk_by(move |a, b| a.volts(row) == b.volts(row)).map(move |run| {
            (run[0].volts(row), run.iter().fold(Nanos::ZERO, |sum, phase| sum + phase.duration()))
        })
    }

    /// What the first `elapsed` of a row does to a pixel.
    pub fn transfer(&self, row: u8, film: Film, elapsed: Nanos) -> Transfer {
        let mut transfer = Transfer::new(film);
        let mut left = if row == UNSCANNED { Nanos::ZERO } else { elapsed };
        for (volts, duration) in self.runs(row) {
            if left == Nanos::ZERO {
                break;
            }
            transfer.drive(volts, duration.min(left).as_secs());
            left = left - duration;
        }
        transfer
    }

    /// [`Self::transfer`] for every row.
    pub fn transfers(&self, film: Film, elapsed: Nanos) -> [Transfer; ROWS] {
        std::array::from_fn(|row| self.transfer(row as u8, film, elapsed))
    }
}
