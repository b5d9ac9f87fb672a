//! One occurrence of a rule, in words.

use crate::bus::Cause;
use crate::film::Pixels;

/// What a rule says about one thing that it saw.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Problem {
    /// Problems of one rule fold into one finding if this is equal.
    pub key: u16,
    pub message: String,
    pub effect: String,
    pub help: Option<String>,
    /// What a repeat adds to the finding.
    pub detail: Option<String>,
    pub pixels: Option<Pixels>,
    /// Where it is laid, if not at the event that the rule was shown.
    pub cause: Option<Cause>,
    /// How many occurrences it stands for.
    pub count: u64,
}

impl Problem {
    /// What the host did, and what the chip did about it.
    pub fn new(message: impl Into<String>, effect: impl Into<String>) -> Self {
        Self { message: message.into(), effect: effect.into(), ..Self::repeat() }
    }

    /// Counts a repeat of a rule that has fired, without the cost of wording it.
    pub fn repeat() -> Self {
        Self { count: 1, ..Self::default() }
    }

    /// Keeps it apart from problems with another key.
    pub fn keyed(self, key: impl Into<u16>) -> Self {
        Self { key: key.into(), ..self }
    }

    /// Advice that fits better than the rule's own, or than any given before.
    pub fn help(self, help: impl Into<String>) -> Self {
        Self { help: Some(help.into()), ..self }
    }

    /// [`Self::help`], if there is any.
    pub fn help_if(self, help: Option<impl Into<String>>) -> Self {
        match help {
            Some(help) => self.help(help),
            None => self,
        }
    }

    pub fn detail(self, detail: String) -> Self {
        Self { detail: Some(detail), ..self }
    }

    pub fn pixels(self, pixels: Pixels) -> Self {
        Self { pixels: Some(pixels), ..self }
    }

    pub fn at(self, cause: Cause) -> Self {
        Self { cause: Some(cause), ..self }
    }

    pub fn times(self, count: u64) -> Self {
        Self { count, ..self }
    }
}
