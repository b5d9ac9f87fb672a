//! A cycle-aware simulator and virtual panel for SPI e-paper controllers.

mod bus;
#[cfg(feature = "capture")]
mod capture;
mod error;
mod event;
mod input;
mod output;
mod text;
mod time;
mod trace;
mod vcd;

pub mod internal;

pub use error::{Error, Result};
