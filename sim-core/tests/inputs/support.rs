//! What the tests share: a host that moves pins, and a record of the events that come out.

use epdsim::internal::base::Nanos;
use epdsim::internal::bus::{Bus, Event, Glitch, Interval, Level, Pins, Wiring, Word};
use epdsim::internal::formats::{Input, InputOptions};
use proptest::test_runner::{Config, RngSeed};

/// Seeded, and leaving no files behind.
pub fn config(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(7), failure_persistence: None, ..Config::default() }
}

/// Options with this `--channels`.
pub fn options(channels: &str) -> InputOptions {
    InputOptions { channels: channels.parse().unwrap(), ..InputOptions::default() }
}

/// Why a file cannot be read.
pub fn refusal(bytes: impl Into<Vec<u8>>) -> String {
    Record::read(bytes).unwrap_err().to_string()
}

/// Events sorted by kind, with the clock that a simulator would keep.
#[derive(Debug, Default)]
pub struct Record {
    pub bus: Bus,
    pub now: Nanos,
    pub words: Vec<Word>,
    /// When each word ended.
    pub ends: Vec<Nanos>,
    /// The clock rate of each word.
    pub rates: Vec<u32>,
    pub glitches: Vec<Glitch>,
    pub timings: Vec<(Interval, Nanos)>,
    pub resets: Vec<(Nanos, Level)>,
    pub busy: Vec<(Nanos, Level)>,
    pub undersampled: usize,
    /// How many delays and changes of rate there were.
    pub pacing: usize,
    pub notes: Vec<String>,
}

impl Record {
    pub fn of(input: Input) -> epdsim::Result<Self> {
        let mut record = Self { bus: input.header().bus, notes: input.notes().to_vec(), ..Self::default() };
        input.play(&mut |event, _| {
            record.add(event);
            Ok(())
        })?;
        Ok(record)
    }

    pub fn read(bytes: impl Into<Vec<u8>>) -> epdsim::Result<Self> {
        Self::of(Input::from_bytes("in", bytes.into(), &InputOptions::default())?)
    }

    pub fn add(&mut self, event: Event<'_>) {
        self.pacing += usize::from(matches!(event, Event::Bus(_) | Event::Delay(_)));
        match event {
            Event::Bus(bus) => self.bus = bus,
            Event::Command(command) => self.word(Word::Command(command)),
            Event::Data(bytes) => bytes.iter().for_each(|&byte| self.word(Word::Data(byte))),
            Event::Delay(span) => self.now += span,
            Event::Glitch(glitch) => self.glitches.push(glitch),
            Event::Timing(interval, span) => self.timings.push((interval, span)),
            Event::Reset(level) => self.resets.push((self.now, level)),
            Event::Busy(level) => self.busy.push((self.now, level)),
            Event::Undersampled => self.undersampled += 1,
            _ => {}
        }
    }

    fn word(&mut self, word: Word) {
        self.now += self.bus.word_time();
        self.words.push(word);
        self.ends.push(self.now);
        self.rates.push(self.bus.hz);
    }
}

/// Every wire of a board.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Wires {
    pub pins: Pins,
    pub rst: bool,
    pub busy: bool,
    /// The select of another device on the bus.
    pub other_cs: bool,
}

/// A hardware SPI master. Times are in nanoseconds.
#[derive(Clone, Debug)]
pub struct Host {
    pub wiring: Wiring,
    pub mode: u8,
    /// Half a clock cycle.
    pub half: u64,
    pub now: u64,
    pub wires: Wires,
    pub changes: Vec<(u64, Wires)>,
    /// The last rising edge of each word.
    pub ends: Vec<u64>,
}

impl Host {
    pub fn new(wiring: Wiring, mode: u8, half: u64) -> Self {
        let wires = Wires {
            pins: Pins { sck: mode >= 2, sda: false, cs: true, dc: false },
            rst: true,
            busy: false,
            other_cs: true,
        };
        Self { wiring, mode, half, now: 10 * half, wires, changes: vec![(0, wires)], ends: Vec::new() }
    }

    /// Moves wires, and then waits.
    pub fn set(&mut self, wait: u64, change: impl FnOnce(&mut Wires)) {
        change(&mut self.wires);
        self.changes.pop_if(|(at, _)| *at == self.now);
        self.changes.push((self.now, self.wires));
        self.now += wait;
    }

    pub fn reset(&mut self, length: u64) {
        self.set(length, |wires| wires.rst = false);
        self.set(length, |wires| wires.rst = true);
    }

    pub fn busy_pulse(&mut self, length: u64) {
        self.set(length, |wires| wires.busy = true);
        self.set(self.half, |wires| wires.busy = false);
    }

    pub fn select(&mut self, selected: bool) {
        self.now += self.half;
        self.set(2 * self.half, |wires| wires.pins.cs = !selected);
    }

    pub fn bits(&mut self, value: u16, count: u8) {
        let (idle, late) = (self.mode >= 2, self.mode % 2 == 1);
        for bit in (0..count).rev() {
            self.set(self.half, |w| (w.pins.sck, w.pins.sda) = (idle != late, value >> bit & 1 == 1));
            self.set(self.half, |w| w.pins.sck = idle == late);
        }
        self.set(0, |wires| wires.pins.sck = idle);
    }

    pub fn word(&mut self, word: Word) {
        let (Word::Command(byte) | Word::Data(byte)) = word;
        let dc = matches!(word, Word::Data(_));
        self.wires.pins.dc = dc && self.wiring == Wiring::FourWire;
        self.bits(u16::from(dc) << 8 | u16::from(byte), self.wiring.word_bits());
        self.ends.push(self.now - self.half);
    }

    /// Words under one chip select.
    pub fn transfer(&mut self, words: &[Word]) {
        self.select(true);
        words.iter().for_each(|&word| self.word(word));
        self.select(false);
    }

    /// The changes as an analyser sees them, by sample number.
    pub fn sampled(&self, hz: u64) -> Vec<(u64, Wires)> {
        let mut samples: Vec<(u64, Wires)> = Vec::new();
        for &(at, wires) in &self.changes {
            let sample = (u128::from(at) * u128::from(hz)).div_ceil(1_000_000_000) as u64;
            samples.pop_if(|(last, _)| *last == sample);
            samples.push((sample, wires));
        }
        samples
    }
}

/// A command and data in which every bit moves.
pub fn command_with_data(command: u8, length: usize) -> Vec<Word> {
    let data = (0..length).map(|index| Word::Data((index * 37 + 0x5A) as u8));
    std::iter::once(Word::Command(command)).chain(data).collect()
}
