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

impl BusWord {
    /// The data line in each clock cycle. On a 3-wire bus D/C comes first.
    pub fn bits(self) -> impl Iterator<Item = Option<bool>> {
        (0..self.bus.wiring.word_bits())
            .rev()
            .map(move |n| if n == 8 { Some(self.is_data) } else { self.byte.map(|byte| byte >> n & 1 == 1) })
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
