//! Where a step forwards or backwards lands.

use super::bus_words::{BusWord, words};
use super::index::Refresh;
use super::run::Run;
use epdsim::internal::base::Nanos;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Unit {
    /// A word on the bus, whether command or data.
    Byte,
    Command,
    Frame,
    Phase,
    Refresh,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Direction {
    Back,
    Forward,
}

/// The nearest end of a `unit` in that direction, or else that end of the run.
pub fn step(run: &Run, from: Nanos, unit: Unit, direction: Direction) -> Nanos {
    let refreshes = &run.index.refreshes;
    let landing = match unit {
        Unit::Byte => word_end(run, from, direction),
        Unit::Command => nearest(&run.index.commands, |command| command.end, from, direction),
        Unit::Refresh => nearest(refreshes, |refresh| refresh.pulse.end, from, direction),
        Unit::Frame | Unit::Phase => {
            let refresh = match direction {
                Direction::Forward => refreshes.get(refreshes.partition_point(|r| r.play.end <= from)),
                Direction::Back => refreshes[..refreshes.partition_point(|r| r.play.start < from)].last(),
            };
            refresh.and_then(|refresh| nearest(&edges(refresh, unit, from), |&edge| edge, from, direction))
        }
    };
    landing.unwrap_or(if direction == Direction::Forward { run.end } else { Nanos::ZERO })
}

fn word_end(run: &Run, from: Nanos, direction: Direction) -> Option<Nanos> {
    if direction == Direction::Forward {
        return words(run, from..Nanos::NEVER).next().map(BusWord::end);
    }
    let begun = run.ends.partition_point(|&end| end < from) + 1;
    (0..begun.min(run.ends.len())).rev().find_map(|event| {
        // The word that is wanted is one of the last two that began before `from`.
        let until = run.ends[event].min(from);
        let since = run.start_of(event).max(until - run.bus_of(event).word_time() * 2);
        words(run, since..until).map(BusWord::end).filter(|&end| end < from).last()
    })
}

fn nearest<T>(items: &[T], time: impl Fn(&T) -> Nanos, from: Nanos, direction: Direction) -> Option<Nanos> {
    match direction {
        Direction::Forward => items.get(items.partition_point(|item| time(item) <= from)),
        Direction::Back => items[..items.partition_point(|item| time(item) < from)].last(),
    }
    .map(time)
}

/// The edges of a refresh's phases in order and, for frames, those of the frames round `near`.
fn edges(refresh: &Refresh, unit: Unit, near: Nanos) -> Vec<Nanos> {
    let mut start = refresh.play.start;
    let mut edges = vec![start];
    for phase in refresh.registers.waveform().phases {
        let end = start + phase.duration();
        if unit == Unit::Frame && (start..=end).contains(&near) {
            let frame = (near - start).0 / phase.frame.0.max(1);
            edges.extend((frame.saturating_sub(1)..=frame + 1).map(|n| (start + phase.frame * n).min(end)));
        }
        edges.push(end);
        start = end;
    }
    edges.into_iter().map(|edge| edge.min(refresh.play.end)).collect()
}
