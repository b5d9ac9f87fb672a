//! Events to edges, in SPI mode 0.
//!
//! Every word is drawn in exactly the time that the simulator charges for it. That leaves none for
//! chip select between words, so it stays low through a burst and rises when the bus is idle.

use std::collections::VecDeque;
use std::io::Write;

use super::CREATOR;
use crate::base::error::{Error, Result};
use crate::base::time::Nanos;
use crate::base::units::exact_rate;
use crate::bus::{Bus, Event, Level, Wiring};

/// Chip select falls this long before a burst and rises this long after it, and stays high for at
/// least as long. It is the largest such minimum in the Solomon datasheets (tCSHIGH, for reads).
const SELECT_MARGIN: Nanos = Nanos(250);

/// Data is held this long after the rising edge where the period allows, and set up this long before
/// the next (SSD1680 datasheet, "Serial Peripheral Interface" timing: tSIHLD and tSISU).
const DATA_HOLD: Nanos = Nanos(40);
const DATA_SETUP: Nanos = Nanos(10);

/// Viewers keep a sample for each time step, so this coarser one is used where it draws the clock exactly.
const COARSE_STEP: Nanos = Nanos(10);

#[derive(Clone, Copy, PartialEq, Eq)]
enum Wire {
    Sck,
    Sda,
    Cs,
    Dc,
    Rst,
    Busy,
}

/// How a wire is declared.
struct Declaration {
    name: &'static str,
    identifier: u8,
    starts_high: bool,
}

/// In the order of [`Wire`].
const WIRES: [Declaration; 6] = [
    Declaration { name: "SCK", identifier: b'k', starts_high: false },
    Declaration { name: "SDA", identifier: b'd', starts_high: false },
    Declaration { name: "CS", identifier: b'c', starts_high: true },
    Declaration { name: "DC", identifier: b'a', starts_high: false },
    Declaration { name: "RST", identifier: b't', starts_high: true },
    Declaration { name: "BUSY", identifier: b'y', starts_high: false },
];

struct Edge {
    step: u64,
    wire: Wire,
    level: bool,
}

/// A wire as it will be once the queue has been written.
#[derive(Clone, Copy)]
struct Drawn {
    level: bool,
    /// The step of its last edge.
    moved: Option<u64>,
}

/// Writes a run as a value change dump, in flat memory.
pub struct VcdWriter<W: Write> {
    out: W,
    bus: Bus,
    step: Nanos,
    wires: usize,
    /// Edges that a later event could still precede, in order, timed in steps.
    queue: VecDeque<Edge>,
    drawn: [Drawn; WIRES.len()],
    /// The step last written; none until the starting levels have been.
    written: Option<u64>,
    /// Where the last word ended, while chip select is still low after it.
    burst_end: Option<Nanos>,
    deselected: bool,
}

impl<W: Write> VcdWriter<W> {
    /// Writes the definitions.
    pub fn new(mut out: W, bus: Bus, with_busy: bool) -> Result<Self> {
        let coarse_hz = Nanos::secs(1).0 / COARSE_STEP.0;
        let coarse = coarse_hz.is_multiple_of(bus.hz.into()) && bus.bits_time(1) >= DATA_HOLD * 2;
        let step = if coarse { COARSE_STEP } else { Nanos(1) };
        let wires = WIRES.len() - usize::from(!with_busy);
        writeln!(out, "$version {CREATOR} {} $end", bus.wiring.name())?;
        writeln!(out, "$timescale {} ns $end\n$scope module panel $end", step.0)?;
        for Declaration { name, identifier, .. } in &WIRES[..wires] {
            writeln!(out, "$var wire 1 {} {name} $end", char::from(*identifier))?;
        }
        writeln!(out, "$upscope $end\n$enddefinitions $end")?;
        let drawn = WIRES.map(|wire| Drawn { level: wire.starts_high, moved: None });
        Ok(Self {
            out,
            bus,
            step,
            wires,
            queue: VecDeque::new(),
            drawn,
            written: None,
            burst_end: None,
            deselected: false,
        })
    }

    /// Draws an event that starts at `start`. A read is drawn with its `expected` reply, or as zeros.
    pub fn event(&mut self, start: Nanos, event: Event<'_>) -> Result<()> {
        // Chip select rising would end a read before its reply.
        if !matches!(event, Event::Read { .. })
            && self.burst_end.is_some_and(|end| start - end >= SELECT_MARGIN * 3)
        {
            self.end_burst();
        }
        match event {
            Event::Bus(bus) => self.bus = bus,
            Event::Command(command) => self.words(start, false, [command])?,
            Event::Data(bytes) => self.words(start, true, bytes.iter().copied())?,
            Event::Read { count, expected } => {
                self.words(
                    start,
                    true,
                    expected.iter().copied().chain(std::iter::repeat(0)).take(count as usize),
                )?;
            }
            Event::Reset(level) => self.edge(start, Wire::Rst, level == Level::High),
            Event::Select(level) => self.deselected = level == Level::High,
            Event::Busy(level) => self.busy(start, level)?,
            _ => {}
        }
        self.write_before(start - SELECT_MARGIN * 2)
    }

    /// Draws BUSY. Calls come in time order, each before the event whose span holds its instant.
    pub fn busy(&mut self, at: Nanos, level: Level) -> Result<()> {
        if self.wires > Wire::Busy as usize {
            self.edge(at, Wire::Busy, level == Level::High);
        }
        Ok(())
    }

    /// Ends the dump at `end`, and returns the destination, flushed.
    pub fn finish(mut self, end: Nanos) -> Result<W> {
        if end > Nanos::LIMIT {
            return Err(Error::new("the run is past the limit of 100 years"));
        }
        self.end_burst();
        self.write_before(Nanos::NEVER)?;
        // A viewer shows no edge that falls on the very last step.
        writeln!(self.out, "#{}", self.steps(end).max(self.written.unwrap_or(0) + 1))?;
        self.out.flush()?;
        Ok(self.out)
    }

    fn steps(&self, at: Nanos) -> u64 {
        at.0 / self.step.0
    }

    fn end_burst(&mut self) {
        if let Some(end) = self.burst_end.take() {
            self.edge(end + SELECT_MARGIN, Wire::Cs, true);
        }
    }

    fn words(&mut self, mut start: Nanos, dc: bool, bytes: impl IntoIterator<Item = u8>) -> Result<()> {
        // The panel does not hear them, and there is no time to frame them legally.
        if self.deselected {
            return Ok(());
        }
        let bits = u64::from(self.bus.wiring.word_bits());
        let word_time = self.bus.word_time();
        let period = Nanos(word_time.0 / bits);
        if period < self.step * 2 {
            let rate = exact_rate(self.bus.hz.into());
            return Err(Error::new(format!(
                "a clock of {rate} is too fast to draw in time steps of {}",
                self.step
            )));
        }
        // Data moves on the falling edge, unless a fast clock needs it held for longer.
        let late = DATA_HOLD.min(period - DATA_SETUP) - Nanos(period.0 / 2);
        for byte in bytes {
            self.edge(start - SELECT_MARGIN, Wire::Cs, false);
            self.edge(start + late, Wire::Dc, dc && self.bus.wiring == Wiring::FourWire);
            let word = u64::from(dc) << 8 | u64::from(byte);
            let after_halves = |halves: u64| start + Nanos(word_time.0 * halves / (2 * bits));
            for bit in 0..bits {
                self.edge(after_halves(2 * bit) + late, Wire::Sda, word >> (bits - 1 - bit) & 1 == 1);
                self.edge(after_halves(2 * bit + 1), Wire::Sck, true);
                self.edge(after_halves(2 * bit + 2), Wire::Sck, false);
            }
            self.write_before(start)?;
            start += word_time;
            self.burst_end = Some(start);
        }
        Ok(())
    }

    fn edge(&mut self, at: Nanos, wire: Wire, level: bool) {
        let drawn = self.drawn[wire as usize];
        if level != drawn.level {
            // A pulse of no length is drawn one step long.
            let earliest = drawn.moved.map_or(0, |last| last + 1).max(self.written.unwrap_or(0));
            let step = self.steps(at).max(earliest);
            self.drawn[wire as usize] = Drawn { level, moved: Some(step) };
            let place = self.queue.partition_point(|edge| edge.step <= step);
            self.queue.insert(place, Edge { step, wire, level });
        }
    }

    fn write_before(&mut self, horizon: Nanos) -> Result<()> {
        let horizon = self.steps(horizon);
        if self.written.is_none() && horizon > 0 {
            let mut levels = WIRES.map(|wire| wire.starts_high);
            while let Some(Edge { wire, level, .. }) = self.queue.pop_front_if(|edge| edge.step == 0) {
                levels[wire as usize] = level;
            }
            self.out.write_all(b"#0\n")?;
            (0..self.wires).try_for_each(|wire| self.write_level(wire, levels[wire]))?;
            self.written = Some(0);
        }
        while let Some(Edge { step, wire, level }) = self.queue.pop_front_if(|edge| edge.step < horizon) {
            if self.written.replace(step) != Some(step) {
                writeln!(self.out, "#{step}")?;
            }
            self.write_level(wire as usize, level)?;
        }
        Ok(())
    }

    fn write_level(&mut self, wire: usize, level: bool) -> Result<()> {
        Ok(self.out.write_all(&[b'0' + u8::from(level), WIRES[wire].identifier, b'\n'])?)
    }
}
