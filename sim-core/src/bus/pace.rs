//! Keeps the simulator's clock in step with the real one.
//!
//! The simulator charges each word its clock cycles and knows of other time only through delays.
//! [`Pacer`] supplies those delays, and [`RateMeter`] the clock rate.

use std::ops::RangeInclusive;

use super::{Sink, Word};
use crate::base::time::Nanos;
use crate::base::units::HZ;
use crate::bus::{Bus, Event};

/// How far the simulator may be behind when a command ends. Commands start BUSY or are lost to it,
/// so their time matters.
const COMMAND_SLACK: Nanos = Nanos::micros(1);

/// The same for data. The gaps between bytes are gathered up to this, and passed as one delay.
const DATA_SLACK: Nanos = Nanos::millis(1);

/// The most data held back.
const MAX_HELD: usize = 4096;

/// Turns words that end at known times into words and delays.
#[derive(Clone, Debug)]
pub struct Pacer {
    bus: Bus,
    word_time: Nanos,
    /// The simulator's time once it has been given `held`.
    clock: Nanos,
    held: Vec<u8>,
}

impl Pacer {
    /// For a simulator that is at `clock`, with this bus.
    pub fn new(clock: Nanos, bus: Bus) -> Self {
        Self { bus, word_time: bus.word_time(), clock, held: Vec::new() }
    }

    /// The bus as the simulator has it.
    pub fn bus(&self) -> Bus {
        self.bus
    }

    /// How far past `end` the simulator would be after one more word.
    pub(super) fn lead(&self, end: Nanos) -> Nanos {
        self.clock + self.word_time - end
    }

    /// Changes the clock rate.
    pub fn set_hz(&mut self, hz: u32, sink: Sink<'_>) {
        if hz != self.bus.hz {
            self.bus.hz = hz;
            self.word_time = self.bus.word_time();
            self.event(Event::Bus(self.bus), sink);
        }
    }

    /// A word that really ended at `end`.
    pub fn word(&mut self, word: Word, end: Nanos, sink: Sink<'_>) {
        let start = end - self.word_time;
        let slack = if matches!(word, Word::Data(_)) { DATA_SLACK } else { COMMAND_SLACK };
        if start - self.clock >= slack {
            self.catch_up(start, sink);
        }
        self.clock += self.word_time;
        match word {
            Word::Command(command) => self.event(Event::Command(command), sink),
            Word::Data(byte) => self.held.push(byte),
        }
        if self.held.len() == MAX_HELD {
            self.flush(sink);
        }
    }

    /// An event that takes no time, after the words so far.
    pub fn event(&mut self, event: Event<'_>, sink: Sink<'_>) {
        self.flush(sink);
        sink(event);
    }

    /// Hands over the data that is held back.
    pub fn flush(&mut self, sink: Sink<'_>) {
        if !self.held.is_empty() {
            sink(Event::Data(&self.held));
            self.held.clear();
        }
    }

    /// Flushes, and brings the simulator up to `at` unless it is there already.
    pub fn catch_up(&mut self, at: Nanos, sink: Sink<'_>) {
        self.flush(sink);
        if at > self.clock {
            sink(Event::Delay(at - self.clock));
            self.clock = at;
        }
    }
}

/// The rising clock edges of one word.
#[derive(Clone, Copy, Debug, Default)]
pub struct Edges {
    first: Nanos,
    pub last: Nanos,
    cycles: u64,
    pub shortest: Nanos,
    longest: Nanos,
}

impl Edges {
    pub fn starting(at: Nanos) -> Self {
        Self { first: at, last: at, cycles: 0, shortest: Nanos::NEVER, longest: Nanos::ZERO }
    }

    pub fn add(&mut self, at: Nanos) {
        let period = at - self.last;
        self.shortest = self.shortest.min(period);
        self.longest = self.longest.max(period);
        self.last = at;
        self.cycles += 1;
    }

    /// Whether the periods differ by more than `allowed` and the rounding of times to nanoseconds.
    pub fn wobble(&self, allowed: Nanos) -> bool {
        self.longest - self.shortest > allowed + Nanos(2)
    }

    /// The least and the most that the clock rate can have been. An even clock is timed over the
    /// whole word, and an uneven one, as from software, by its fastest cycle.
    fn bounds(&self, resolution: Nanos) -> RangeInclusive<u32> {
        let span = self.last - self.first;
        let (cycles, span) = if !self.wobble(resolution) { (self.cycles, span) } else { (1, self.shortest) };
        let mean = rate(self.cycles, self.last - self.first + resolution);
        rate(cycles, span + resolution).max(mean)..=rate(cycles, span - resolution)
    }
}

/// Cycles a second, rounded down.
pub fn rate(cycles: u64, span: Nanos) -> u32 {
    let hz = cycles.saturating_mul(Nanos::secs(1).0) / span.0.max(1);
    hz.clamp((*HZ.start()).into(), (*HZ.end()).into()) as u32
}

/// Rounds down to four significant figures.
fn tidy(hz: u32) -> u32 {
    let step = 10_u32.pow(hz.ilog10().saturating_sub(3));
    hz / step * step
}

/// Chooses a clock rate that the edges prove was reached, and changes it seldom.
#[derive(Clone, Debug, Default)]
pub struct RateMeter {
    /// The rate in force came from edges, not from a default.
    measured: bool,
    /// The first edge of the words that have put the simulator ahead, and the cycles since then.
    burst_start: Nanos,
    burst_cycles: u64,
    /// How far ahead the simulator was when the rate was last refined.
    lead: Nanos,
    /// The last edge of the word before.
    last: Nanos,
}

impl RateMeter {
    /// The rate for a word that is about to be given to `pacer`.
    pub fn measure(&mut self, edges: &Edges, word: Word, resolution: Nanos, pacer: &Pacer) -> u32 {
        let (least, most) = edges.bounds(resolution).into_inner();
        let hz = pacer.bus.hz;
        let lead = pacer.lead(edges.last);
        // A faster clock is followed closely from one command to the next, but not within data.
        let margin = if matches!(word, Word::Data(_)) { hz / 4 } else { hz / 100 };
        let changed = !self.measured || hz > most || least > hz + margin;
        let paused = edges.first - self.last > pacer.word_time;
        self.measured = true;
        self.last = edges.last;
        if changed || paused || lead == Nanos::ZERO {
            self.burst_start = edges.first;
            self.burst_cycles = edges.cycles;
            self.lead = lead;
            return if changed { tidy(least) } else { hz };
        }
        // One word gives a cautious rate, at which back-to-back words would take too long. The
        // whole burst gives a closer one.
        self.burst_cycles += edges.cycles + 1;
        if (lead - self.lead) * 2 < pacer.word_time {
            return hz;
        }
        self.lead = lead;
        let closer = rate(self.burst_cycles, edges.last - self.burst_start + resolution).min(most);
        if (Bus { hz: closer, ..pacer.bus }).word_time() < pacer.word_time { closer } else { hz }
    }
}
