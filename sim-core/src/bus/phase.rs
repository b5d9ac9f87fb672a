//! Tells SPI modes 1 and 2, where data moves on the rising clock edge, from modes 0 and 3.
//!
//! One change in the same sample as the edge proves nothing: it may have come a legal set-up time
//! before. But an analyser's clock is not locked to the host's, so legal changes sometimes show in
//! an earlier sample, and changes made by the edge never do. The figures here are our own choice.

use super::Word;
use crate::base::time::Nanos;

/// A host's data output follows its clock edge within this time.
pub const SKEW: Nanos = Nanos(10);

/// The fewest changes in a row on the edge that count as a habit.
const MIN_STREAK: u64 = 4;

/// The fewest changes that settle it for a whole capture in which none was legal.
const MIN_UNANIMOUS: u64 = 8;

/// Weighs the changes of the data line inside words.
#[derive(Clone, Debug)]
pub struct PhaseJudge {
    needed: u64,
    streak: u64,
    seen_legal: bool,
    /// The fault has been reported since the last command.
    reported: bool,
}

impl PhaseJudge {
    pub fn new(resolution: Nanos) -> Self {
        // Data that is set up for 15 ns shares the edge's sample with a chance of 1 - 15 / resolution.
        // As many times in a row as the resolution has nanoseconds is then rarer than e^-15.
        Self { needed: resolution.0.max(MIN_STREAK), streak: 0, seen_legal: false, reported: false }
    }

    /// Data moved while the clock was low.
    pub fn legal(&mut self) {
        self.streak = 0;
        self.seen_legal = true;
    }

    /// Data moved with the rising edge.
    pub fn on_edge(&mut self) {
        self.streak += 1;
    }

    /// Whether to report the fault after this word: at most once for a command and its data.
    pub fn verdict(&mut self, word: Word) -> bool {
        if matches!(word, Word::Command(_)) {
            self.reported = false;
        }
        let is_due = self.streak >= self.needed && !self.reported;
        self.reported |= is_due;
        is_due
    }

    /// Whether a capture that was too short for a streak shows the fault all the same.
    pub fn unanimous(&self) -> bool {
        !self.seen_legal && (MIN_UNANIMOUS..self.needed).contains(&self.streak)
    }
}
