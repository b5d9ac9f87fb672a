//! A cycle-aware simulator and virtual panel for SPI e-paper controllers.

mod error;
mod event;
mod time;

pub mod internal;

pub use error::{Error, Result};
