//! Works out the clock, data, select, D/C and wiring from the traffic.
//!
//! Every pairing of a clock with a select is read as a bus. A reading is possible if its transfers
//! hold whole words, and it is better the more it looks like a display's traffic: many different
//! commands, each followed by data. The thresholds are our own choice.

use std::collections::BTreeSet;

use super::status;
use super::survey::{Framing, Tally, Tick, Ticks};
use crate::bus::{Wiring, Word};
use crate::formats::capture::changes::{Change, Mask};
use crate::formats::capture::names::Choice;
use crate::formats::source::channels::{PerSignal, Signal};

/// The share of transfers that must hold whole words. It leaves room for the faults that the user
/// is looking for.
const GOOD_FIT: f64 = 0.75;

/// The fewest rising edges on a channel that is to be guessed as the clock.
const MIN_TICKS: usize = 16;

/// How many of the busiest channels are tried as the clock, and as each other signal.
const CLOCKS_TRIED: usize = 4;
const OTHERS_TRIED: usize = 8;

/// The most commands in a row that count as a display's.
const MAX_COMMAND_RUN: usize = 4;

/// The fewest different commands that count as framed by a select.
const MIN_FRAMED: usize = 3;

/// One way to read the capture as a bus. A mask of zero is a signal that was not captured.
#[derive(Clone, Copy, Debug)]
pub struct Reading {
    pub sck: Mask,
    /// More than one channel, if the traffic cannot tell them apart.
    pub sda: Mask,
    pub cs: Mask,
    pub dc: Mask,
    pub wiring: Wiring,
    /// Bits at the start that belong to a word which began before the capture.
    pub skipped: usize,
    /// How many different commands are followed by data.
    variety: usize,
    transfers: usize,
}

impl Reading {
    /// The channels of its four signals.
    pub fn map(&self) -> PerSignal<Mask> {
        let mut map = PerSignal::default();
        map[Signal::Sck] = self.sck;
        map[Signal::Sda] = self.sda;
        map[Signal::Cs] = self.cs;
        map[Signal::Dc] = self.dc;
        map
    }

    /// Doing without a select needs twice the evidence, since any select also passes for a D/C.
    fn score(&self) -> usize {
        self.variety * if self.cs == 0 { 1 } else { 2 }
    }

    /// Whether it has a select that pulses for each of a display's commands.
    fn is_framed(&self) -> bool {
        self.cs != 0 && (MIN_FRAMED..=self.transfers).contains(&self.variety)
    }
}

/// Why no reading was chosen.
pub enum Doubt {
    /// Nothing looks like an SPI bus.
    NoBus,
    /// The signal could be on any of these channels; the reading is the best with one of them.
    Either { signal: Signal, channels: Mask, best: Reading },
}

pub struct Guesser<'a> {
    pub changes: &'a [Change],
    pub edges: &'a Tally,
    pub choices: &'a PerSignal<Choice>,
    /// The wiring that the user gave, and the one that the file names.
    pub forced: Option<Wiring>,
    pub stated: Option<Wiring>,
}

impl Guesser<'_> {
    pub fn best(&self) -> Result<Reading, Doubt> {
        let mut readings = Vec::new();
        for sck in self.candidates(Signal::Sck, 0, CLOCKS_TRIED) {
            let ticks = Ticks::new(self.changes, sck);
            if sck != 0 && (ticks.all.len() >= MIN_TICKS || self.choice(Signal::Sck).is_settled()) {
                let selects = self.candidates(Signal::Cs, sck, OTHERS_TRIED);
                readings.extend(selects.into_iter().filter_map(|cs| self.read(&ticks, sck, cs)));
            }
        }
        // Noise can pass for commands and data: what a select would clock in, or another device's bytes read
        // as 9-bit words. Both give way to a bus whose select frames its commands.
        let framed = || readings.iter().filter(|reading| reading.is_framed());
        let clocks = framed().fold(0, |clocks, reading| clocks | reading.sck);
        let selects = framed().fold(0, |selects, reading| selects | reading.cs);
        let noisy = |r: &Reading| if r.wiring == Wiring::ThreeWire { selects | clocks } else { selects };
        readings.retain(|r| r.is_framed() || r.sck & noisy(r) == 0);
        let best = *readings.iter().rev().max_by_key(|r| (r.score(), r.transfers)).ok_or(Doubt::NoBus)?;
        for other in readings.iter().filter(|other| other.score() * 2 >= best.score()) {
            if other.sck != best.sck {
                return Err(Doubt::Either { signal: Signal::Sck, channels: best.sck | other.sck, best });
            }
            if self.select_other_traffic(best.sck, best.cs, other.cs) {
                return Err(Doubt::Either { signal: Signal::Cs, channels: best.cs | other.cs, best });
            }
        }
        if best.sda.count_ones() > 1 {
            return Err(Doubt::Either { signal: Signal::Sda, channels: best.sda, best });
        }
        Ok(best)
    }

    fn choice(&self, signal: Signal) -> Choice {
        self.choices[signal]
    }

    /// The channels to try for a signal, with zero last if it may be missing.
    fn candidates(&self, signal: Signal, taken: Mask, most: usize) -> Vec<Mask> {
        let mut channels = self.edges.ranked(self.choice(signal).mask() & !taken);
        channels.truncate(most);
        if channels.is_empty() || matches!(self.choice(signal), Choice::Open(_)) {
            channels.push(0);
        }
        channels
    }

    /// Whether two selects are low for different clock edges, as those of two devices are.
    fn select_other_traffic(&self, sck: Mask, a: Mask, b: Mask) -> bool {
        let rises = || self.changes.windows(2).filter(|pair| !pair[0].levels & pair[1].levels & sck != 0);
        let selected = |cs: Mask| rises().filter(|pair| pair[1].levels & cs == 0).count();
        a != b && selected(a | b) * 2 < selected(a).min(selected(b))
    }

    fn read(&self, ticks: &Ticks, sck: Mask, cs: Mask) -> Option<Reading> {
        let settled = |signal| self.choice(signal).is_settled();
        let named_dc = if settled(Signal::Dc) { self.choice(Signal::Dc).mask() } else { 0 };
        let frame = |wiring| Framing::new(ticks, cs, named_dc, wiring);
        let eight = frame(Wiring::FourWire);
        let nine = frame(Wiring::ThreeWire);
        // What the user or the names have settled stands, however faulty its traffic.
        let trusted = settled(Signal::Sck) && (settled(Signal::Cs) || cs == 0);
        if !trusted && (eight.transfers.is_empty() || eight.fit().max(nine.fit()) < GOOD_FIT) {
            return None;
        }
        let plainly_nine = nine.fit() >= GOOD_FIT && eight.fit() < GOOD_FIT;
        let data = self.data(if plainly_nine { &nine } else { &eight }, sck, cs)?;
        let sda = self.edges.ranked(data)[0];

        let dc = if settled(Signal::Dc) { named_dc } else { self.dc(ticks, sck | data, cs, sda) };
        let dc_moves = self.edges.get(dc) > 0;
        let starts_with_command = nine.words().next().is_some_and(|word| word[0].levels & sda == 0);
        let tie_is_nine = self.stated.map_or(dc == 0 && starts_with_command, |w| w == Wiring::ThreeWire);
        let fits_nine = nine.fit() >= GOOD_FIT
            && (nine.fit() > eight.fit() || (nine.fit() == eight.fit() && tie_is_nine));
        let four_wire = || if dc == named_dc { eight } else { Framing::new(ticks, cs, dc, Wiring::FourWire) };
        let framing = match self.forced {
            Some(Wiring::FourWire) => four_wire(),
            Some(Wiring::ThreeWire) if fits_nine => nine,
            Some(Wiring::ThreeWire) => Framing::packed(ticks, cs, sda).unwrap_or(nine),
            None if plainly_nine || (fits_nine && !dc_moves) => nine,
            None if dc_moves => four_wire(),
            None => Framing::packed(ticks, cs, sda).unwrap_or_else(four_wire),
        };
        let dc = if framing.wiring == Wiring::ThreeWire { 0 } else { dc };
        let variety = variety(&framing, sda, dc);
        let evident = variety > 0 || if cs == 0 { framing.marks > 1 } else { framing.closed > 1 };
        let Framing { wiring, skipped, closed, .. } = framing;
        let reading = Reading { sck, sda, cs, dc, wiring, skipped, variety, transfers: closed };
        let rivals = self.choice(Signal::Cs).mask() & !(sck | data | cs | dc);
        let is_busy =
            || !settled(Signal::Cs) && status::select_is_busy(self.changes, &framing, &reading, rivals);
        (trusted || (evident && !is_busy())).then_some(Reading { sda: data, ..reading })
    }

    /// The channels that may be data: those that often move inside words, and at most once a cycle.
    fn data(&self, framing: &Framing<'_>, sck: Mask, cs: Mask) -> Option<Mask> {
        let choice = self.choice(Signal::Sda);
        if choice.is_settled() {
            return Some(choice.mask()).filter(|mask| *mask != 0);
        }
        let inside = framing.moves_inside_words();
        let mut ranked = inside.ranked(choice.mask() & !(sck | cs));
        ranked.retain(|&sda| inside.get(sda) > 0 && self.edges.get(sda) * 4 <= self.edges.get(sck) * 3);
        let top = *ranked.first()?;
        // A picture that is nearly blank moves the data line in few words, so a rival needs few.
        let rivals = ranked.iter().filter(|&&sda| inside.get(sda) >= (inside.get(top) / 100).max(4));
        Some(rivals.fold(top, |all, sda| all | sda))
    }

    /// The channel that makes the best D/C: it holds still inside words, and marks commands.
    fn dc(&self, ticks: &Ticks, taken: Mask, cs: Mask, sda: Mask) -> Mask {
        let merit = |dc: Mask| {
            let framing = Framing::new(ticks, cs, dc, Wiring::FourWire);
            let inside =
                framing.words().filter(|word| word[1..].iter().any(|tick| tick.moved & dc != 0)).count();
            let steady = inside as f64 <= (1.0 - GOOD_FIT) * self.edges.get(dc) as f64;
            (if steady { variety(&framing, sda, dc) } else { 0 }, dc)
        };
        let candidates =
            self.candidates(Signal::Dc, taken | cs, OTHERS_TRIED).into_iter().filter(|dc| *dc != 0);
        candidates
            .map(merit)
            .rev()
            .max_by_key(|(merit, _)| *merit)
            .filter(|(merit, _)| *merit > 0)
            .map_or(0, |(_, dc)| dc)
    }
}

/// How many different commands are followed by data.
fn variety(framing: &Framing<'_>, sda: Mask, dc: Mask) -> usize {
    // A host lowers D/C for the very next word. If that was not selected, this is not its select.
    let lowered = |word: &[Tick]| dc == 0 || word[0].moved & dc != 0;
    let mut commands = BTreeSet::<u8>::new();
    let mut run = Vec::new();
    let mut first = true;
    for word in framing.words() {
        match framing.decode(word, sda, dc) {
            Word::Command(command) if !run.is_empty() || first || lowered(word) => run.push(command),
            Word::Command(_) => {}
            Word::Data(_) if run.is_empty() => {}
            Word::Data(_) => {
                commands.extend(run.last().filter(|_| run.len() <= MAX_COMMAND_RUN));
                run.clear();
            }
        }
        first = false;
    }
    commands.len()
}
