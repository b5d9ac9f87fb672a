//! One occurrence of a rule, in words.

use super::related::Related;
use crate::base::time::Nanos;
use crate::bus::Cause;
use crate::film::Pixels;

/// The most related places that a finding has.
const MOST_RELATED: usize = 4;

/// What a rule says about one thing that it saw.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Problem {
    /// Problems of one rule fold into one finding if this is equal.
    pub key: u16,
    pub message: String,
    pub effect: String,
    pub help: Option<String>,
    /// The likeliest cause first.
    pub related: Vec<Related>,
    /// The clauses of the effect which say that a command was not sent. What follows from it repeats them.
    pub omissions: Vec<String>,
    /// How it, and any others that it stands for, are listed when they are repeats.
    pub details: Vec<Detail>,
    pub pixels: Option<Pixels>,
    /// Where it is laid, if not at the event that the rule was shown.
    pub cause: Option<Cause>,
    /// How many occurrences it stands for.
    pub count: u64,
    /// How bad it is beside its repeats, in any unit. The finding tells of the worst.
    pub weight: f64,
    /// It is at most a warning, whatever its rule.
    pub is_mild: bool,
}

/// One of several lost commands.
#[derive(Clone, Debug, PartialEq)]
pub struct Detail {
    pub time: Nanos,
    pub text: String,
}

impl Problem {
    /// What the host did, and what the chip did about it.
    pub fn new(message: impl Into<String>, effect: impl Into<String>) -> Self {
        Self { message: message.into(), effect: effect.into(), ..Self::repeat() }
    }

    /// Counts a repeat of a rule that has fired, without the cost of wording it.
    pub fn repeat() -> Self {
        Self { count: 1, weight: f64::NEG_INFINITY, ..Self::default() }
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

    /// Adds a clause to the effect.
    pub fn also(mut self, clause: &str) -> Self {
        if !self.effect.contains(clause) {
            self.effect += "; ";
            self.effect += clause;
        }
        self
    }

    /// Adds related places after those that it has. Any that is a mistake in itself goes before the rest.
    pub fn related(mut self, places: impl IntoIterator<Item = Related>) -> Self {
        for place in places {
            if !self.related.iter().any(|known| known.cause == place.cause) {
                self.related.push(place);
            }
        }
        self.related.sort_by_key(|place| !place.is_mistake);
        self.related.truncate(MOST_RELATED);
        self
    }

    /// The pixels that it is about. The more there are, the worse it is.
    pub fn pixels(self, pixels: Pixels) -> Self {
        Self { weight: pixels.count as f64, pixels: Some(pixels), ..self }
    }

    pub fn weighing(self, weight: f64) -> Self {
        Self { weight, ..self }
    }

    /// Makes it at most a warning, if real hardware may well show the right picture.
    pub fn mild_if(self, is_mild: bool) -> Self {
        Self { is_mild, ..self }
    }

    pub fn at(self, cause: Cause) -> Self {
        Self { cause: Some(cause), ..self }
    }

    pub fn times(self, count: u64) -> Self {
        Self { count, ..self }
    }
}
