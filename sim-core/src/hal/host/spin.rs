//! What a call costs when it reaches nothing. Programs spin on BUSY and on the clock, and at a flat
//! microsecond a call, one refresh would be millions of calls.

use crate::base::time::Nanos;

const SHORTEST_STEP: Nanos = Nanos::micros(1);
/// A short spin overshoots its goal by at most this fraction of its length.
const SHORT_SPIN_SHARE: u64 = 64;
/// For its first seconds, a spin sees every value of a millisecond counter.
const MILLISECOND: Nanos = Nanos::millis(1);
/// After that it overshoots by at most this fraction,
const LONG_SPIN_SHARE: u64 = 8192;
/// and still sees every second several times.
const LONGEST_STEP: Nanos = Nanos::millis(250);
/// So many writes to D/C or chip select with no traffic between them are a spin as well.
const FREE_WRITES: u32 = 64;

/// The calls since the program last slept or sent something.
#[derive(Default)]
pub(super) struct Spin {
    length: Nanos,
    free_writes: u32,
}

impl Spin {
    pub fn end(&mut self) {
        *self = Self::default();
    }

    /// What the next call costs.
    pub fn step(&mut self) -> Nanos {
        let longest = Nanos(self.length.0 / LONG_SPIN_SHARE).clamp(MILLISECOND, LONGEST_STEP);
        let step = Nanos(self.length.0 / SHORT_SPIN_SHARE).clamp(SHORTEST_STEP, longest);
        self.length += step;
        step
    }

    /// Whether a write that frames a word costs nothing. Time between words would split a picture
    /// into thousands of events.
    pub fn write_is_free(&mut self) -> bool {
        self.free_writes = self.free_writes.saturating_add(1);
        self.free_writes <= FREE_WRITES
    }
}
