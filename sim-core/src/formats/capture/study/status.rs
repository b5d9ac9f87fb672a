//! Finds BUSY and reset among channels whose names do not tell.

use std::ops::Range;

use super::guess::Reading;
use super::survey::{Framing, Ticks};
use crate::base::time::Nanos;
use crate::bus::Word;
use crate::formats::capture::changes::{Change, Mask, each};

/// Commands that start a BUSY pulse: UltraChip's power off and power on, which Solomon chips lack,
/// UltraChip's refresh, and Solomon's software reset and master activation.
const POWER_COMMANDS: [u8; 2] = [0x02, 0x04];
const SLOW_COMMANDS: [u8; 4] = [0x02, 0x04, 0x12, 0x20];

/// Deep sleep, in each family. Only a reset ends it.
const SLEEP_COMMANDS: [u8; 2] = [0x07, 0x10];

// These figures are our own.
/// BUSY answers a slow command within this time.
const ANSWER_TIME: Nanos = Nanos::millis(1);
/// No BUSY pulse of note is shorter than this.
const MIN_BUSY: Nanos = Nanos::micros(500);
/// A host starts the clock within this time of lowering a select.
const SELECT_LEAD: Nanos = Nanos::micros(100);
/// A host raises a select within this time of stopping the clock.
const SELECT_LAG: Nanos = Nanos::millis(1);

/// The commands of a capture, each with the time at which it ended.
struct Commands(Vec<(Nanos, u8)>);

impl Commands {
    fn of(framing: &Framing<'_>, bus: &Reading) -> Self {
        let timed = framing.words().filter_map(|word| match framing.decode(word, bus.sda, bus.dc) {
            Word::Command(command) => Some((word.last()?.at, command)),
            Word::Data(_) => None,
        });
        Self(timed.collect())
    }

    fn before(&self, at: Nanos) -> Option<(Nanos, u8)> {
        self.0[..self.0.partition_point(|(end, _)| *end <= at)].last().copied()
    }

    /// Whether a pulse comes before the first command, or after deep sleep.
    fn would_wake(&self, pulse: &Range<Nanos>) -> bool {
        self.before(pulse.start).is_none_or(|(_, command)| SLEEP_COMMANDS.contains(&command))
    }

    /// The slow command that a pulse could be the chip's answer to.
    fn answered_by(&self, pulse: &Range<Nanos>) -> Option<u8> {
        let (end, command) =
            self.before(pulse.start).filter(|(_, command)| SLOW_COMMANDS.contains(command))?;
        (pulse.start - end <= ANSWER_TIME && pulse.end - pulse.start >= MIN_BUSY).then_some(command)
    }
}

/// The times for which a channel holds a level, from its first edge on, and whether that level is high.
fn pulses(changes: &[Change], channel: Mask) -> Vec<(Range<Nanos>, bool)> {
    let edges = changes.windows(2).filter(|pair| (pair[0].levels ^ pair[1].levels) & channel != 0);
    let edges: Vec<Change> = edges.map(|pair| pair[1]).collect();
    let ends = edges.iter().skip(1).map(|edge| edge.at).chain([Nanos::NEVER]);
    edges.iter().zip(ends).map(|(edge, end)| (edge.at..end, edge.levels & channel != 0)).collect()
}

/// The channels that behave as BUSY, and those that behave as reset.
#[derive(Default)]
pub struct Alike {
    pub busy: Mask,
    pub reset: Mask,
}

/// Judges each of the `free` channels.
pub fn find(changes: &[Change], framing: &Framing<'_>, bus: &Reading, free: Mask) -> Alike {
    let mut alike = Alike::default();
    if free == 0 {
        return alike;
    }
    let commands = Commands::of(framing, bus);
    let high_for_words = framing.words().fold(Mask::MAX, |high, word| high & word[0].levels);

    for channel in each(free).filter(|channel| !selects_another(changes, bus, *channel)) {
        let pulses = pulses(changes, channel);
        let answers = pulses.iter().filter_map(|(pulse, _)| commands.answered_by(pulse)).count();
        let wakes = pulses.iter().any(|(pulse, _)| commands.would_wake(pulse));
        // Resets and sleep move BUSY too, so not every pulse need be an answer.
        if answers > 0 && answers * 8 >= pulses.len() {
            alike.busy |= channel;
        } else if high_for_words & channel != 0 && wakes && !commands.0.is_empty() {
            alike.reset |= channel;
        }
    }
    alike
}

/// How many of a channel's pulses do what a reset does: wake the chip from sleep, or come before its first
/// command. None if it is low during the traffic, when a reset would stop the chip from hearing it.
pub fn wake_ups(changes: &[Change], framing: &Framing<'_>, bus: &Reading, channel: Mask) -> Option<usize> {
    let commands = Commands::of(framing, bus);
    let low =
        pulses(changes, channel).into_iter().filter(|(pulse, high)| !high && commands.would_wake(pulse));
    framing.words().all(|word| word[0].levels & channel != 0).then(|| low.count())
}

/// How many of a channel's pulses answer a slow command, as those of BUSY do.
pub fn answers(changes: &[Change], framing: &Framing<'_>, bus: &Reading, channel: Mask) -> usize {
    let commands = Commands::of(framing, bus);
    pulses(changes, channel).iter().filter_map(|(pulse, _)| commands.answered_by(pulse)).count()
}

/// Whether what a reading takes for its select is a Solomon chip's BUSY, which is also low for the
/// traffic. A select that is held low from one wait to the next looks much the same, but it follows
/// the clock more closely than BUSY can, and than any of the `rivals` that is BUSY.
pub fn select_is_busy(changes: &[Change], framing: &Framing<'_>, bus: &Reading, rivals: Mask) -> bool {
    let commands = Commands::of(framing, bus);
    if bus.cs == 0 || framing.transfers.len() * 2 >= commands.0.len() {
        return false;
    }
    let high_pulses =
        |channel| pulses(changes, channel).into_iter().filter_map(|(pulse, high)| high.then_some(pulse));
    let answers = |channel| high_pulses(channel).filter_map(|pulse| commands.answered_by(&pulse));
    let is_answering = |channel| answers(channel).count() * 3 >= high_pulses(channel).count().max(1);
    let ticks = Ticks::new(changes, bus.sck).all;
    let ticks_in = |span: Range<Nanos>| {
        ticks.partition_point(|tick| tick.at < span.end) - ticks.partition_point(|tick| tick.at < span.start)
    };
    let time_high = |channel: Mask| {
        let high = changes.windows(2).filter(|pair| pair[0].levels & channel != 0);
        high.map(|pair| (pair[1].at - pair[0].at).0).sum::<u64>()
    };

    let is_quiet =
        high_pulses(bus.cs).all(|pulse| pulse.end - pulse.start >= MIN_BUSY && ticks_in(pulse) <= 1);
    let is_ultrachip = answers(bus.cs).any(|command| POWER_COMMANDS.contains(&command));
    let leads_clock = changes[0].levels & bus.cs != 0
        && pulses(changes, bus.cs)
            .iter()
            .all(|(pulse, high)| *high || ticks_in(pulse.start..pulse.start + SELECT_LEAD) > 0);
    let holds_busy = each(rivals).any(|rival| is_answering(rival) && time_high(rival) < time_high(bus.cs));
    (is_quiet || is_answering(bus.cs)) && !is_ultrachip && !leads_clock && !holds_busy
}

/// Whether the channel is low for most of the clock edges that are not the panel's, and for no others. So is
/// an UltraChip's BUSY if the host turns to another device while it waits, but that does not rise with the clock's end.
fn selects_another(changes: &[Change], bus: &Reading, channel: Mask) -> bool {
    let rises = || changes.windows(2).filter(|pair| !pair[0].levels & pair[1].levels & bus.sck != 0);
    let count = |wanted: Mask| rises().filter(|pair| pair[1].levels & (channel | bus.cs) == wanted).count();
    let follows_clock = || {
        let ticks = Ticks::new(changes, bus.sck).all;
        let last_tick = |end: Nanos| ticks[..ticks.partition_point(|tick| tick.at <= end)].last();
        let low: Vec<_> = pulses(changes, channel).into_iter().filter(|(_, high)| !high).collect();
        let prompt = low.iter().filter(|(pulse, _)| {
            last_tick(pulse.end)
                .is_some_and(|tick| tick.at > pulse.start && pulse.end - tick.at <= SELECT_LAG)
        });
        prompt.count() * 2 >= low.len()
    };
    bus.cs != 0 && count(0) == 0 && count(bus.cs) >= count(bus.cs | channel).max(8) && follows_clock()
}
