//! The simulator's log, sorted into one list for each lane of the timeline.

use super::wire_faults::WireFault;
use epdsim::internal::base::Nanos;
use epdsim::internal::bus::Level;
use epdsim::internal::chip::Registers;
use epdsim::internal::controller::Transfer;
use epdsim::internal::film::TableSource;
use epdsim::internal::simulator::Entry;
use epdsim::{Power, RefreshKind};
use std::ops::Range;

/// A refresh without its pixels, which are too many to keep.
#[derive(Clone, Debug)]
pub struct Refresh {
    /// The BUSY pulse that holds it.
    pub pulse: Range<Nanos>,
    /// The part of the pulse in which the waveform plays.
    pub play: Range<Nanos>,
    pub kind: RefreshKind,
    pub source: TableSource,
    pub registers: Registers,
    pub energy_mj: f64,
    pub interrupted: bool,
}

/// Each change of a value, in order.
pub type Changes<T> = Vec<(Nanos, T)>;

#[derive(Clone, Debug)]
pub struct Index {
    pub commands: Vec<Transfer>,
    pub refreshes: Vec<Refresh>,
    pub busy: Changes<bool>,
    /// BUSY as an analyser saw it; empty unless it did.
    pub captured_busy: Changes<bool>,
    pub power: Changes<Power>,
    pub reset: Changes<Level>,
    /// Chip select, where the run records it.
    pub select: Changes<Level>,
    pub wire_faults: Vec<WireFault>,
}

/// How long the lists were.
#[derive(Clone, Copy, Debug)]
pub struct Mark {
    commands: usize,
    refreshes: usize,
    busy: usize,
    power: usize,
}

impl Default for Index {
    fn default() -> Self {
        Self {
            commands: Vec::new(),
            refreshes: Vec::new(),
            busy: vec![(Nanos::ZERO, false)],
            captured_busy: Vec::new(),
            power: vec![(Nanos::ZERO, Power::default())],
            reset: vec![(Nanos::ZERO, Level::High)],
            select: vec![(Nanos::ZERO, Level::Low)],
            wire_faults: Vec::new(),
        }
    }
}

impl Index {
    pub fn add(&mut self, entry: Entry) {
        match (entry, self.refreshes.last_mut()) {
            (Entry::Command(transfer), _) => self.commands.push(transfer),
            (Entry::Busy(time, busy), _) => self.busy.push((time, busy)),
            (Entry::Power(time, power), _) => self.power.push((time, power)),
            (Entry::Reset(time, level, _), _) => self.reset.push((time, level)),
            (Entry::Play(played, _), _) => self.refreshes.push(Refresh {
                pulse: played.play.start..played.end,
                play: played.play.start..played.end,
                kind: played.play.kind(),
                source: played.play.source.clone(),
                registers: (*played.registers).clone(),
                energy_mj: 0.0,
                interrupted: false,
            }),
            (Entry::Interrupted(time), Some(last)) => (last.play.end, last.interrupted) = (time, true),
            (Entry::Refresh(refresh), Some(last)) => {
                last.pulse = refresh.start().into()..(refresh.start() + refresh.busy()).into();
                last.play.end = last.play.end.min(last.pulse.end);
                last.energy_mj = refresh.energy_mj();
            }
            (Entry::Interrupted(_) | Entry::Refresh(_), None) => {}
        }
    }

    pub fn mark(&self) -> Mark {
        Mark {
            commands: self.commands.len(),
            refreshes: self.refreshes.len(),
            busy: self.busy.len(),
            power: self.power.len(),
        }
    }

    /// Forgets the end of the run that was foreseen after `mark`.
    pub fn rewind(&mut self, Mark { commands, refreshes, busy, power }: Mark) {
        self.commands.truncate(commands);
        self.refreshes.truncate(refreshes);
        self.busy.truncate(busy);
        self.power.truncate(power);
    }

    /// The refresh that is running at `time`, or else the last one, or else the first.
    pub fn refresh_at(&self, time: Nanos) -> Option<usize> {
        let begun = self.refreshes.partition_point(|refresh| refresh.pulse.start <= time);
        (!self.refreshes.is_empty()).then(|| begun.saturating_sub(1))
    }

    pub fn power_at(&self, time: Nanos) -> Power {
        self.power[self.power.partition_point(|change| change.0 <= time) - 1].1
    }

    /// The command whose words are on the bus at `time`.
    pub fn command_during(&self, time: Nanos) -> Option<usize> {
        let last = self.commands.partition_point(|command| command.start <= time).checked_sub(1)?;
        (time < self.commands[last].end).then_some(last)
    }

    /// The command that is being sent at `time`, or else the last one.
    pub fn command_at(&self, time: Nanos) -> Option<usize> {
        self.commands.partition_point(|command| command.start < time).checked_sub(1)
    }
}

/// The stretch for which change number `n` holds, in a run that ends at `end`.
pub fn held<T>(changes: &[(Nanos, T)], n: usize, end: Nanos) -> Range<Nanos> {
    changes[n].0..changes.get(n + 1).map_or(end, |next| next.0)
}

/// The items of an ordered list that show in `range`. After each one, `resume` says from what time
/// on another could be told apart from it, so the work does not grow with the length of the list.
pub fn visible(
    count: usize,
    span: impl Fn(usize) -> Range<Nanos>,
    range: Range<Nanos>,
    resume: impl Fn(Nanos) -> Nanos,
) -> Vec<usize> {
    let first_reaching = |mut low: usize, time: Nanos| {
        let mut high = count;
        while low < high {
            let middle = low.midpoint(high);
            if span(middle).end < time { low = middle + 1 } else { high = middle }
        }
        low
    };
    let first = Some(first_reaching(0, range.start));
    std::iter::successors(first, |&n| (n < count).then(|| first_reaching(n + 1, resume(span(n).end))))
        .take_while(|&n| n < count && span(n).start <= range.end)
        .collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_crowd_is_thinned_and_a_long_item_behind_it_is_kept() {
        let span = |n: usize| Nanos(n as u64)..Nanos(if n == 999 { 5000 } else { n as u64 + 1 });
        let shown = visible(1000, span, Nanos(500)..Nanos(9000), |end| end + Nanos(200));
        assert_eq!(shown, [499, 699, 899, 999]);
    }
}
