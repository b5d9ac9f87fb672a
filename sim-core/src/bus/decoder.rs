//! Follows the four pins of the bus.

use super::pace::{Edges, Pacer, RateMeter};
use super::phase::{PhaseJudge, SKEW};
use super::timing::Stopwatch;
use super::{Shifter, Sink, Word};
use crate::base::time::Nanos;
use crate::bus::{Bus, Event, Glitch, Interval, Wiring};

/// With fewer samples than this in a clock cycle, timing cannot be judged.
const SAMPLES_TO_JUDGE: u64 = 4;

/// With fewer than this, whole pulses may be missed.
const SAMPLES_TO_COUNT: u64 = 3;

/// The levels of the bus; `true` is high.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Pins {
    /// The clock.
    pub sck: bool,
    /// Data.
    pub sda: bool,
    /// Chip select, which is active low.
    pub cs: bool,
    /// Data or command; ignored on a 3-wire bus.
    pub dc: bool,
}

/// Turns changes of the pins into events that keep the simulator's clock in step with theirs.
/// It does not pass chip select on: words sent while that is high simply become time.
#[derive(Clone, Debug)]
pub struct PinDecoder {
    resolution: Nanos,
    pins: Pins,
    shifter: Shifter,
    pacer: Pacer,
    meter: RateMeter,
    watch: Stopwatch,
    phase: PhaseJudge,
    edges: Edges,
    /// D/C at the word's first bit, and whether a later bit saw otherwise.
    dc_first: bool,
    dc_moved: bool,
    /// The clock was low when the last transfer ended.
    idles_low: bool,
    undersampled: bool,
    /// Pulses may have been missed, so that bad framing is no evidence against the host.
    miscounting: bool,
}

impl PinDecoder {
    /// Starts at time zero with every pin low. `bus` is what the simulator has; `resolution` is the
    /// time between samples, or zero where times are exact.
    pub fn new(bus: Bus, resolution: Nanos) -> Self {
        Self {
            resolution,
            pins: Pins::default(),
            shifter: Shifter::new(bus.wiring),
            pacer: Pacer::new(Nanos::ZERO, bus),
            meter: RateMeter::default(),
            watch: Stopwatch::new(resolution),
            phase: PhaseJudge::new(resolution),
            edges: Edges::default(),
            dc_first: false,
            dc_moved: false,
            idles_low: false,
            undersampled: false,
            miscounting: false,
        }
    }

    /// Sets the pins without taking that for edges.
    pub fn start_from(&mut self, pins: Pins) {
        self.pins = pins;
    }

    /// How many bits of an unfinished word have arrived.
    pub fn bits_in_word(&self) -> u8 {
        self.shifter.bits_in_word()
    }

    /// Hands over the words that are held back.
    pub fn flush(&mut self, sink: Sink<'_>) {
        self.pacer.flush(sink);
    }

    /// Flushes, and emits the delay that brings the simulator up to `at`.
    pub fn catch_up(&mut self, at: Nanos, sink: Sink<'_>) {
        self.pacer.catch_up(at, sink);
    }

    /// Says that other events have brought the simulator to `now`, with this bus. Flush first.
    pub fn set_clock(&mut self, now: Nanos, bus: Bus) {
        if bus != self.pacer.bus() {
            self.meter = RateMeter::default();
        }
        if bus.wiring != self.pacer.bus().wiring {
            self.shifter = Shifter::new(bus.wiring);
        }
        self.pacer = Pacer::new(now, bus);
    }

    /// Says that nothing was recorded from `at` on. A word that is under way is lost, and no interval is
    /// measured across the gap. Give the levels at its end with [`start_from`](Self::start_from).
    pub fn gap(&mut self, at: Nanos, sink: Sink<'_>) {
        self.catch_up(at, sink);
        self.pacer.event(Event::Gap, sink);
        self.shifter = Shifter::new(self.pacer.bus().wiring);
        self.watch.forget_edges();
    }

    /// Ends a capture at `at`. A word that is under way is no fault of the host's.
    pub fn finish(mut self, at: Nanos, sink: Sink<'_>) {
        if self.phase.unanimous() {
            self.glitch(Glitch::DataOnEdge, sink);
        }
        self.catch_up(at, sink);
    }

    /// The pins are at these levels from `at` on. Pins that move together are taken in the order
    /// that a working host would move them.
    pub fn change(&mut self, at: Nanos, pins: Pins, sink: Sink<'_>) {
        let old = std::mem::replace(&mut self.pins, pins);
        if old.cs && !pins.cs {
            self.lap(Interval::SelectHigh, self.watch.deselected, at, sink);
            self.watch.selected = Some(at);
        }
        let selected = !pins.cs || (!old.cs && self.bits_in_word() > 0);
        if old.sda != pins.sda {
            if selected {
                self.data_moved(at, old, sink);
            }
            self.watch.data_moved = Some(at);
        }
        if selected && !old.sck && pins.sck {
            self.clock_rose(at, old, sink);
        } else if !(old.cs && pins.cs) && old.sck && !pins.sck {
            self.lap(Interval::ClockHigh, self.watch.rose, at, sink);
            self.watch.fell = Some(at);
        }
        if !old.cs && pins.cs {
            self.deselect(at, sink);
        }
    }

    fn lap(&mut self, interval: Interval, from: Option<Nanos>, to: Nanos, sink: Sink<'_>) {
        self.watch.lap(interval, from, to, &mut self.pacer, sink);
    }

    fn glitch(&mut self, glitch: Glitch, sink: Sink<'_>) {
        if !self.miscounting {
            self.pacer.event(Event::Glitch(glitch), sink);
        }
    }

    /// Whether `span` is fewer than so many samples. The half allows for rounded times.
    fn under_samples(&self, span: Nanos, samples: u64) -> bool {
        span * 2 < self.resolution * (2 * samples - 1)
    }

    fn data_moved(&mut self, at: Nanos, old: Pins, sink: Sink<'_>) {
        self.lap(Interval::DataHold, self.watch.rose, at, sink);
        let is_inside_word = self.bits_in_word() > 0;
        let Some(rose) = self.watch.rose.filter(|_| is_inside_word) else { return };
        let on_edge = match (old.sck, self.pins.sck) {
            (_, false) => return self.phase.legal(),
            // After a low half of one sample, this may as well belong to the falling edge.
            (false, true) => self.watch.fell.is_some_and(|fell| !self.under_samples(at - fell, 2)),
            // Software in mode 1 moves data well after the edge. So may software that works, but
            // that leaves the clock high when it is done.
            (true, true) => at - rose <= SKEW + self.resolution || self.idles_low,
        };
        if on_edge {
            self.phase.on_edge();
        }
    }

    fn clock_rose(&mut self, at: Nanos, old: Pins, sink: Sink<'_>) {
        if self.watch.rose.is_none() {
            self.lap(Interval::SelectSetup, self.watch.selected, at, sink);
        }
        self.lap(Interval::ClockLow, self.watch.fell, at, sink);
        self.lap(Interval::DataSetup, self.watch.data_moved, at, sink);
        self.watch.rose = Some(at);

        let bits = self.bits_in_word();
        let wiring = self.pacer.bus().wiring;
        // D/C that moves in the sample of the last edge is taken to have followed it.
        let dc = if bits + 1 == wiring.word_bits() { old.dc } else { self.pins.dc };
        if bits == 0 {
            self.edges = Edges::starting(at);
            self.dc_first = dc;
            self.dc_moved = false;
        } else {
            self.edges.add(at);
            self.dc_moved |= dc != self.dc_first && wiring == Wiring::FourWire;
        }
        if let Some(word) = self.shifter.push(self.pins.sda, dc) {
            self.word(word, sink);
        }
    }

    fn word(&mut self, word: Word, sink: Sink<'_>) {
        self.judge_sampling(sink);
        let hz = self.meter.measure(&self.edges, word, self.resolution, &self.pacer);
        self.pacer.set_hz(hz, sink);
        self.pacer.word(word, self.edges.last, sink);
        if self.dc_moved {
            self.glitch(Glitch::DcMoved, sink);
        }
        if self.phase.verdict(word) {
            self.glitch(Glitch::DataOnEdge, sink);
        }
    }

    fn judge_sampling(&mut self, sink: Sink<'_>) {
        // A missed pulse shows as a longer period, so a clock that is seen as even has lost none.
        self.miscounting |=
            self.under_samples(self.edges.shortest, SAMPLES_TO_COUNT) && self.edges.wobble(Nanos::ZERO);
        if !self.undersampled && self.under_samples(self.edges.shortest, SAMPLES_TO_JUDGE) {
            self.undersampled = true;
            self.pacer.event(Event::Undersampled, sink);
        }
    }

    fn deselect(&mut self, at: Nanos, sink: Sink<'_>) {
        if self.watch.rose.is_some() {
            self.lap(Interval::SelectHold, self.watch.rose.max(self.watch.fell), at, sink);
            self.idles_low = !self.pins.sck;
        }
        self.watch.deselected = Some(at);
        self.watch.rose = None;
        self.watch.fell = None;
        if let Some(cut) = self.shifter.deselect() {
            self.judge_sampling(sink);
            self.catch_up(at, sink);
            self.glitch(cut, sink);
        }
    }
}
