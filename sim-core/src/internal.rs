//! What the `epdsim` command and the window are built from. Not part of the stable API: anything
//! here may change in any release, so those packages pin this one's exact version.

pub use crate::error::{nearest, printable};
pub use crate::event::{Bus, Event, Glitch, Header, Interval, Level, Wiring};
pub use crate::time::Nanos;
