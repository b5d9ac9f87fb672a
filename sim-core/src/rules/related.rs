//! A place that had a hand in a finding.

use crate::bus::{Cause, Origin};
use std::fmt;
use std::panic::Location;
use std::time::Duration;

/// An earlier or later event that helps to explain a [`Finding`](super::Finding), such as the command that set a
/// register. It prints as one line.
#[derive(Clone, Debug, PartialEq)]
pub struct Related {
    pub(super) cause: Cause,
    message: String,
    /// The event is a mistake in itself, and so the likeliest cause.
    pub(super) is_mistake: bool,
}

impl Related {
    pub(super) fn new(cause: Cause, message: impl Into<String>) -> Self {
        Self { cause, message: message.into(), is_mistake: false }
    }

    pub(super) fn mistaken(self) -> Self {
        Self { is_mistake: true, ..self }
    }

    /// What happened there.
    pub fn message(&self) -> &str {
        &self.message
    }

    /// When, in virtual time from the start of the run.
    pub fn time(&self) -> Duration {
        self.cause.time.into()
    }

    /// The opcode of the command, if it was a command.
    pub fn command(&self) -> Option<u8> {
        self.cause.opcode
    }

    /// Its line, if the run came from a text trace.
    pub fn line(&self) -> Option<u64> {
        if let Origin::Line(line) = self.cause.origin { Some(line) } else { None }
    }

    /// The code that called the bus or pin.
    pub fn location(&self) -> Option<&'static Location<'static>> {
        if let Origin::Caller(location) = self.cause.origin { Some(location) } else { None }
    }

    /// Where the event came from.
    #[doc(hidden)]
    pub fn origin(&self) -> Origin {
        self.cause.origin
    }
}

impl fmt::Display for Related {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} ({})", self.message, Place(self.cause))
    }
}

/// Prints where and when, as in `line 9, at 12 ms`.
pub(super) struct Place(pub Cause);

impl fmt::Display for Place {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.0.origin {
            Origin::Caller(location) => write!(f, "{location}, ")?,
            Origin::Program(site) => write!(f, "{site}, ")?,
            Origin::Line(line) => write!(f, "line {line}, ")?,
            Origin::Unknown => {}
        }
        write!(f, "at {}", self.0.time)
    }
}
