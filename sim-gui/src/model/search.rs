//! Searching the command log, a slice at a time so that a long one never holds up a frame.

use super::session::Version;
use epdsim::internal::chip::{Chip, hex};
use epdsim::internal::controller::{Fate, Transfer};

/// How many commands are put into words in one frame.
const SLICE: usize = 2000;

/// Why the chip did not hear a command.
pub fn loss(fate: Fate) -> Option<&'static str> {
    match fate {
        Fate::Obeyed => None,
        Fate::Busy => Some("lost to BUSY"),
        Fate::InReset => Some("lost in reset"),
        Fate::Asleep => Some("lost in sleep"),
        Fate::Unpowered => Some("lost with no supply"),
    }
}

/// As in `24h`.
pub fn opcode(command: &Transfer) -> String {
    command.opcode.map_or("--".into(), |opcode| format!("{opcode:02X}h"))
}

#[derive(Default)]
pub struct Search {
    terms: Vec<String>,
    hits: Vec<usize>,
    searched: usize,
    /// The run and the revision of it that were searched.
    of: Version,
}

impl Search {
    /// The numbers of the commands that hold every word of the query; none for an empty query.
    pub fn hits(&self) -> Option<&[usize]> {
        (!self.terms.is_empty()).then_some(&self.hits)
    }

    /// Searches on, and tells whether there is more to do.
    pub fn advance(&mut self, query: &str, commands: &[Transfer], chip: &'static Chip, of: Version) -> bool {
        let term =
            |word: &str| word.strip_prefix("0x").map_or(word.into(), |digits| format!("{digits:0>2}h"));
        let terms: Vec<String> = query.to_lowercase().split_whitespace().map(term).collect();
        if terms != self.terms || of.run != self.of.run {
            *self = Self { terms, of, ..Self::default() };
        } else if std::mem::replace(&mut self.of, of) != of {
            // The last command may have had more data since.
            self.searched = self.searched.saturating_sub(1);
            self.hits.truncate(self.hits.partition_point(|&hit| hit < self.searched));
        }
        if self.terms.is_empty() {
            return false;
        }
        for (n, command) in commands.iter().enumerate().skip(self.searched).take(SLICE) {
            let (name, fields, lost) = (command.name(chip), command.describe(chip), loss(command.fate));
            let bytes = hex(&command.bytes[..command.bytes.len().min(16)]);
            let text = format!("{} {name} {fields} {} {bytes}", opcode(command), lost.unwrap_or_default());
            let text = text.to_lowercase();
            if self.terms.iter().all(|term| text.contains(term)) {
                self.hits.push(n);
            }
            self.searched = n + 1;
        }
        self.searched < commands.len()
    }
}
