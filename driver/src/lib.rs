//! A `no_std` driver for SPI e-paper panels with Solomon SSD16xx or UltraChip UC8xxx controllers.
//!
//! **It has been tested against a simulator and the datasheets, and has not yet been run on hardware.**
//!
//! Draw on a [`Frame`] with embedded-graphics, and hand it to a [`Display`] or an [`AsyncDisplay`]:
//!
//! ```
//! use embedded_graphics::{pixelcolor::BinaryColor, prelude::*, primitives::{Circle, PrimitiveStyle}};
//! use embedded_hal::{delay::DelayNs, digital::{InputPin, OutputPin}, spi::SpiDevice};
//! use epdsim_driver::{Display, Error, Full, Wiring, panels::Gdey0213b74};
//!
//! fn dot(
//!     spi: impl SpiDevice,
//!     dc: impl OutputPin,
//!     rst: impl OutputPin,
//!     busy: impl InputPin,
//!     delay: impl DelayNs,
//! ) -> Result<(), Error> {
//!     let mut frame = Gdey0213b74::frame();
//!     let style = PrimitiveStyle::with_fill(BinaryColor::On);
//!     let Ok(()) = Circle::new(Point::new(11, 75), 100).into_styled(style).draw(&mut frame);
//!
//!     let mut display = Display::new(Gdey0213b74, Wiring { spi, dc, rst, busy, delay });
//!     display.refresh(Full, &frame)?;
//!     display.sleep()?;
//!     Ok(())
//! }
//! ```
//!
//! | To | See |
//! |---|---|
//! | find a panel and its modes | [`panels`] |
//! | refresh without a flash | [`Partial`], [`Window`], [`Config::full_after`] |
//! | do without a frame buffer | [`Paged`] |
//! | work while the ink moves | [`Display::start`] |
//! | save a pin | [`ThreeWire`], [`NoBusy`] |
//! | serve many panels with one program | [`Supports`], [`Spec`] |
//! | add a panel or a waveform | [`Panel`], [`Waveform`] |
//! | print what any driver sends on a real board | [`trace`] |
#![no_std]

mod chip;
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
mod paged;
mod panel;
pub mod panels;
mod picture;
mod spec;
pub mod trace;
mod waveform;
mod wiring;

pub use chip::Chip;
pub use color::{Color, TriColor};
pub use config::Config;
pub use controller::Status;
pub use display::{AsyncDisplay, Display, SleepError, Sleeping};
pub use error::{Error, Pin};
pub use frame::Frame;
pub use geometry::Rotation;
pub use mode::{Fast, Full, Grey, Mode, Partial};
pub use paged::Paged;
pub use panel::{Panel, Supports};
pub use picture::{Picture, Window};
pub use spec::{Ink, Spec};
pub use waveform::{Command, Waveform};
pub use wiring::{AsyncWires, NoBusy, ThreeWire, Wires, Wiring};
