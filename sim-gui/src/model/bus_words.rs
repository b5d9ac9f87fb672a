//! The words on the bus in a stretch of a run, for drawing their bits.

use super::run::Run;
use epdsim::internal::base::Nanos;
use epdsim::internal::bus::{Bus, Event};
use std::ops::Range;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct BusWord {
    pub start: Nanos,
    pub bus: Bus,
    pub is_data: bool,
    /// None for a read whose reply was not recorded.
    pub byte: Option<u8>,
}

/// One clock cycle of a word.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Cycle {
    pub start: Nanos,
    /// When the clock rises, and the chip takes the bit.
    pub rise: Nanos,
    pub end: Nanos,
    /// The data line; none in a read whose reply was not recorded.
    pub bit: Option<bool>,
    /// It is the extra bit of a 3-wire word, which comes first and stands for the D/C pin.
    pub is_dc: bool,
}

impl BusWord {
    pub fn end(self) -> Nanos {
        self.start + self.bus.word_time()
    }

    pub fn cycles(self) -> impl Iterator<Item = Cycle> {
        let count = u64::from(self.bus.wiring.word_bits());
        let edge = move |half: u64| self.start + Nanos(self.bus.word_time().0 * half / (2 * count));
        (0..count).map(move |n| {
            let place = count - 1 - n;
            let is_dc = place == u64::from(u8::BITS);
            let bit = if is_dc { Some(self.is_data) } else { self.byte.map(|byte| byte >> place & 1 == 1) };
            Cycle { start: edge(2 * n), rise: edge(2 * n + 1), end: edge(2 * n + 2), bit, is_dc }
        })
    }
}

/// The bus in force at `time`.
pub fn bus_at(run: &Run, time: Nanos) -> Bus {
    run.bus_of(run.ends.partition_point(|&end| end <= time))
}

/// The words that overlap `range`, in order.
pub fn words(run: &Run, range: Range<Nanos>) -> impl Iterator<Item = BusWord> {
    let first = run.ends.partition_point(|&end| end <= range.start);
    let events = (first..run.ends.len()).take_while(move |&n| run.start_of(n) < range.end);
    let all = events.filter_map(|n| Some((n, run.recording.get(n)?.0))).flat_map(move |(n, event)| {
        let (start, bus) = (run.start_of(n), run.bus_of(n));
        let count = match event {
            Event::Command(_) => 1,
            Event::Data(bytes) => bytes.len(),
            Event::Read { count, .. } => count as usize,
            _ => 0,
        };
        let skipped = ((range.start - start).0 / bus.word_time().0.max(1)) as usize;
        (skipped..count).map(move |word| {
            let (is_data, byte) = match event {
                Event::Command(opcode) => (false, Some(opcode)),
                Event::Data(bytes) | Event::Read { expected: bytes, .. } => (true, bytes.get(word).copied()),
                _ => (true, None),
            };
            BusWord { start: start + bus.word_time() * word as u64, bus, is_data, byte }
        })
    });
    all.take_while(move |word| word.start < range.end)
}
