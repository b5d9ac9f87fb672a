//! Plays a table: from level codes and frame counts to voltages and times.

use super::{Group, Phase, Table, Waveform, level};
use crate::base::time::Nanos;

/// Phases past this many drive nothing, though BUSY still lasts for them. Published tables have a
/// few hundred; the registers allow three million.
pub const MAX_PHASES: usize = 16_384;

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

/// What is left of one phase of one row. The default is a row that has finished.
#[derive(Clone, Copy, Default)]
struct Step {
    group: usize,
    level: u8,
    frames_left: u8,
}

impl Step {
    fn is_running(&self) -> bool {
        self.frames_left > 0
    }
}

/// The phases of one row, in the order they play.
fn steps(groups: &[Group]) -> impl Iterator<Item = Step> + '_ {
    let used = groups.iter().enumerate().filter(|(_, group)| group.total_frames() > 0);
    let steps = used.flat_map(|(n, group)| {
        let step = move |phase: usize| Step {
            group: n,
            level: group.levels[phase],
            frames_left: group.frames[phase],
        };
        group.phases().map(step)
    });
    steps.fuse()
}

/// The first [`MAX_PHASES`] of a table. Each row keeps its own time, so a phase ends when any row's step does.
fn phases(table: &Table, supplies: &impl Fn(usize) -> Supplies, border: Border) -> Vec<Phase> {
    let mut coming: Vec<_> = table.rows.iter().map(|groups| steps(groups)).collect();
    let mut rows = vec![Step::default(); table.rows.len()];
    let mut phases = Vec::new();
    while phases.len() < MAX_PHASES {
        for (step, coming) in rows.iter_mut().zip(&mut coming) {
            if !step.is_running() {
                *step = coming.next().unwrap_or_default();
            }
        }
        let running = rows.iter().filter(|step| step.is_running());
        let Some(frames) = running.map(|step| step.frames_left).min() else { break };
        phases.push(phase(&rows, frames, supplies, border));
        for step in &mut rows {
            step.frames_left = step.frames_left.saturating_sub(frames);
        }
    }
    phases
}

/// The voltages while each row is at the given step.
fn phase(rows: &[Step], frames: u8, supplies: &impl Fn(usize) -> Supplies, border: Border) -> Phase {
    // The group is VCOM's or, once that has finished, that of the last source row still running.
    let leader = rows.iter().take(Table::VCOM + 1).rfind(|step| step.is_running());
    let group = leader.map_or(0, |step| step.group);
    let Supplies { frame, source_mv, vcom_mv } = supplies(group);
    let level_of = |row: usize| rows.get(row).map_or(level::GROUND, |step| step.level);
    let border_level = match border {
        Border::Row(row) => Some(level_of(row)),
        Border::RowWithoutColour(row) => Some(level_of(row)).filter(|&level| level != level::COLOUR),
        Border::Fixed(level) => Some(level),
        Border::Idle => None,
    };
    Phase {
        group: group as u8,
        frames: frames.into(),
        frame,
        source_mv: std::array::from_fn(|row| source_mv[usize::from(level_of(row))]),
        vcom_mv: vcom_mv[usize::from(level_of(Table::VCOM))],
        border_mv: border_level.map(|level| source_mv[usize::from(level)]),
    }
}

/// How long the longest row lasts, however many phases it has.
fn whole_duration(table: &Table, supplies: &impl Fn(usize) -> Supplies) -> Nanos {
    let row_duration = |groups: &Vec<Group>| {
        let durations = groups.iter().enumerate().map(|(n, group)| supplies(n).frame * group.total_frames());
        durations.fold(Nanos::ZERO, |sum, duration| sum + duration)
    };
    table.rows.iter().map(row_duration).max().unwrap_or_default()
}

impl Waveform {
    /// Plays every row to the end of the longest; a finished row rests at ground.
    pub(crate) fn play(
        table: &Table,
        supplies: impl Fn(usize) -> Supplies,
        border: Border,
        tail: Tail,
    ) -> Self {
        let mut waveform = Self { phases: phases(table, &supplies, border) };
        let Some(&last) = waveform.phases.last() else { return waveform };
        let rest = Phase { source_mv: [0; 4], vcom_mv: Some(0), border_mv: None, ..last };
        if waveform.phases.len() == MAX_PHASES {
            let unplayed = whole_duration(table, &supplies) - waveform.duration();
            waveform.phases.push(Phase { frames: 1, frame: unplayed, ..rest });
        }
        if tail.frames > 0 {
            let source_mv = if tail.holds_level { last.source_mv } else { rest.source_mv };
            waveform.phases.push(Phase { frames: tail.frames, source_mv, ..rest });
        }
        waveform
    }
}
