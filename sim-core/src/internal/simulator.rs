//! The simulation and its history.

pub use crate::simulator::{Camera, Comparer, Rerun, Snapshot, differing_pixels};
pub use crate::simulator::{Entry, Fit, Played, Pulse, Simulator};
