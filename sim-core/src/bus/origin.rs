//! Where and when an event came from.

use super::{Site, SourceLine};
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
    /// A call in a script or a sketch.
    Program(&'static Site),
}

impl Origin {
    /// A place in a script or a sketch. This takes a lock and a search, so keep the result for reuse.
    pub fn program(user: SourceLine<'_>, driver: Option<SourceLine<'_>>) -> Self {
        Site::intern(user, driver).map_or(Self::Unknown, Self::Program)
    }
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
