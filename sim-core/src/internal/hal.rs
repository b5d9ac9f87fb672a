//! The traffic of a live driver, and the board that other languages run on.

pub use crate::hal::host::{HostBoard, PinMap, PinMode, PinNumber, Pinout, SpiSettings, Stop};
pub use crate::hal::slot::Tapped;
