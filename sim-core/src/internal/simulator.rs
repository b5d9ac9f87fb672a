//! The simulation and its history.

pub use crate::simulator::{Entry, Fit, Played, Pulse, Simulator};
