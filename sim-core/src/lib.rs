//! A cycle-aware simulator and virtual panel for SPI e-paper controllers.
//!
//! Give a driver the [parts](hal) of a [`VirtualPanel`], as you would a board's. The panel decodes
//! its commands, plays its waveform into a model of the ink, and keeps BUSY for as long as the chip
//! would, in virtual time. Then look at the [`Frame`] on the glass, and at any [`Finding`].
//!
//! ```
//! use embedded_hal::{digital::{InputPin, OutputPin}, spi::SpiDevice};
//! use epdsim::{Panel, Rule, VirtualPanel};
//!
//! let panel = VirtualPanel::new(Panel::GDEY0213B74);
//! let (mut spi, mut dc, mut busy) = (panel.spi(), panel.dc(), panel.busy());
//! dc.set_low()?;
//! spi.write(&[0x20])?; // a refresh, with nothing drawn
//! while busy.is_high()? {}
//!
//! assert_eq!(panel.findings()[0].rule(), Rule::UninitialisedRam);
//! assert!(panel.frame().count(epdsim::Shade::Black) > 0); // the noise in RAM is on the glass
//! # Ok::<(), epdsim::hal::Error>(())
//! ```
//!
//! | To | See |
//! |---|---|
//! | Choose or describe a panel | [`Panel`] |
//! | Change the wiring, temperature or rules | [`Builder`] |
//! | Play a trace or a capture | [`VirtualPanel::replay`] |
//! | Find why two runs differ | [`VirtualPanel::compare`] |
//! | Compare with a stored picture | [`Golden`] |
//! | Run async code in virtual time | [`VirtualPanel::block_on`] |
//! | Test error paths | [`Fault`] |
//! | Put a driver through standard scenarios | [`kit`] |
//!
//! The `embedded-hal-02` feature gives the parts the traits of embedded-hal 0.2. With `capture`,
//! [`Builder::replay`] reads logic-analyser captures. With `serde`, a [`Finding`] and a
//! [`Refresh`] serialise with the keys of the JSON report. `animation` serves the `epdsim` command and the window.
//!
//! The `embassy-time` feature runs embassy's timers in virtual time, and the `tokio` feature lets a panel
//! follow a tokio runtime's clock.
//!
//! Nothing here has been run against real glass. Built-in waveforms are stand-ins, and the ink model
//! is fitted to other people's photographs of two panels.

mod base;
mod bus;
mod chip;
mod controller;
mod film;
mod formats;
mod panel;
mod rules;
mod simulator;

pub mod hal;
#[doc(hidden)]
pub mod internal;
pub mod kit;

pub use base::error::{Error, Result};
pub use film::frame::{Frame, Golden};
pub use film::ink::{Ink, Shade};
pub use film::play::RefreshKind;
pub use hal::builder::Builder;
pub use hal::fault::Fault;
pub use hal::outcome::Plane;
pub use hal::panel::VirtualPanel;
pub use panel::Panel;
pub use rules::{Finding, Related, Rule, Severity};
pub use simulator::{Aspect, Comparison, Difference, Power, Refresh};
