//! A driver for SPI e-paper panels.
#![no_std]

mod color;
mod config;
mod controller;
mod display;
mod engine;
mod error;
mod frame;
mod geometry;
mod link;
mod mode;
pub mod panels;
mod picture;
mod spec;
mod wiring;

pub use color::{Color, TriColor};
pub use config::Config;
pub use controller::Status;
pub use display::{AsyncDisplay, Display, SleepError, Sleeping};
pub use error::{Error, Pin};
pub use frame::Frame;
pub use geometry::Rotation;
pub use mode::{Fast, Full, Grey, Mode, Partial, Supports};
pub use picture::{Paged, Picture, Window};
pub use spec::{Chip, Command, Ink, Panel, Spec, Waveform};
pub use wiring::{AsyncWires, NoBusy, ThreeWire, Wires, Wiring};
