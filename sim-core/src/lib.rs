//! A cycle-aware simulator and virtual panel for SPI e-paper controllers.

#[cfg(feature = "animation")]
mod animation;
mod array;
mod bus;
#[cfg(feature = "capture")]
mod capture;
mod controller;
mod error;
mod event;
mod fit;
mod frame;
mod glass;
mod ink;
mod input;
mod output;
mod panel;
mod play;
mod recording;
mod rules;
mod simulator;
mod text;
mod time;
mod trace;
mod vcd;
mod waveform;
mod words;

pub mod hal;
#[doc(hidden)]
pub mod internal;
pub mod kit;

pub use error::{Error, Result};
pub use frame::{Frame, Golden};
pub use hal::builder::Builder;
pub use hal::fault::Fault;
pub use hal::panel::{Plane, VirtualPanel};
pub use ink::{Ink, Shade};
pub use panel::Panel;
pub use play::RefreshKind;
pub use rules::{Finding, Rule, Severity};
pub use simulator::{Power, Refresh};
