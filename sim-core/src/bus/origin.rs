//! Where and when an event came from.

use crate::base::time::Nanos;
use std::panic::Location;

/// Where an event came from.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Origin {
    /// A capture, or nowhere in particular.
    #[default]
    Unknown,
    /// A line of a text file.
    Line(u64),
    /// A call in a live driver.
    Caller(&'static Location<'static>),
}

impl From<Option<u64>> for Origin {
    fn from(line: Option<u64>) -> Self {
        line.map_or(Self::Unknown, Self::Line)
    }
}

/// The event that a problem is laid at.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Cause {
    pub time: Nanos,
    pub origin: Origin,
    pub opcode: Option<u8>,
}
