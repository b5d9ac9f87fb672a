//! A cycle-aware simulator and virtual panel for SPI e-paper controllers.

mod bus;
mod error;
mod event;
mod input;
mod output;
mod text;
mod time;
mod trace;

pub mod internal;

pub use error::{Error, Result};
