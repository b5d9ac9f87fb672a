//! What was left out of a log.

use std::sync::atomic::Ordering::Relaxed;
use std::sync::atomic::{AtomicBool, AtomicU64};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use crate::base::english::counted;
use crate::base::text::quoted;

/// The most lines that are named for each [`Doubt`].
const MAX_NAMED: u64 = 10;

/// Why a line of a log needs the user's eye.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Doubt {
    Damaged,
    ShortByte,
    Loss,
    Slip,
    OtherPrefix,
    LateHeader,
}

impl Doubt {
    const ALL: [Self; 6] =
        [Self::Damaged, Self::ShortByte, Self::Loss, Self::Slip, Self::OtherPrefix, Self::LateHeader];

    fn sentence(self) -> &'static str {
        match self {
            Self::Damaged => "is damaged and was left out, so the picture may be wrong",
            Self::ShortByte => "may be damaged, since a digit seems to be missing",
            Self::Loss => "says that the logger lost messages, so the picture may be wrong",
            Self::Slip => "was left out, since it is nearly a line of a trace but not quite",
            Self::OtherPrefix => "was left out, since it is not printed as the trace's other lines are",
            Self::LateHeader => "was left out, since a header line must come before the first event",
        }
    }
}

/// The lines of a log that were passed over. Clones share it, so it can be read while the log plays.
#[derive(Clone, Debug, Default)]
pub struct Skipped(Arc<Shared>);

#[derive(Debug, Default)]
struct Shared {
    is_log: AtomicBool,
    count: AtomicU64,
    named: Mutex<Named>,
}

#[derive(Debug, Default)]
struct Named {
    /// The first line that was skipped, quoted.
    first: String,
    sentences: Vec<String>,
    /// How many lines there have been for each doubt.
    counts: [u64; Doubt::ALL.len()],
}

impl Skipped {
    /// Whether the input is read as a log.
    pub fn is_log(&self) -> bool {
        self.0.is_log.load(Relaxed)
    }

    /// How many lines have held nothing of the trace so far. Blank ones do not count.
    pub fn count(&self) -> u64 {
        self.0.count.load(Relaxed)
    }

    /// What the user should be told, a sentence each. There is nothing unless the input is a log.
    pub fn notes(&self) -> Vec<String> {
        if !self.is_log() {
            return Vec::new();
        }
        let named = self.named();
        let mut notes = vec![match self.count() {
            0 => "read as a log, and skipped 0 lines".into(),
            1 => format!("read as a log, and skipped 1 line that is no part of the trace: {}", named.first),
            count => format!("read as a log, and skipped {count} lines that are no part of the trace"),
        }];
        notes.extend_from_slice(&named.sentences);
        for doubt in Doubt::ALL {
            let more = named.counts[doubt as usize].saturating_sub(MAX_NAMED);
            if more > 0 {
                notes.push(format!("each of {} {}", counted(more, "further line"), doubt.sentence()));
            }
        }
        notes
    }

    fn named(&self) -> MutexGuard<'_, Named> {
        self.0.named.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub(super) fn begin_log(&self) {
        self.0.is_log.store(true, Relaxed);
    }

    pub(super) fn add(&self, text: &str) {
        if self.0.count.fetch_add(1, Relaxed) == 0 {
            self.named().first = quoted(text);
        }
    }

    /// Lowers the count to `most`, and tells whether it was higher.
    pub(super) fn limit_count(&self, most: u64) -> bool {
        self.0.count.fetch_min(most, Relaxed) > most
    }

    pub(super) fn name(&self, line: u64, doubt: Doubt, text: &str) {
        let mut named = self.named();
        named.counts[doubt as usize] += 1;
        if named.counts[doubt as usize] <= MAX_NAMED {
            named.sentences.push(format!("line {line} {}: {}", doubt.sentence(), quoted(text)));
        }
    }
}
