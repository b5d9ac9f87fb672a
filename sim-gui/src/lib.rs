//! A window that shows your e-paper driver and drawing code as they run: the ink, the bus, and any mistakes.
//!
//! ```no_run
//! use embedded_graphics::{pixelcolor::BinaryColor, prelude::*, primitives::Rectangle};
//! use embedded_hal::digital::InputPin;
//! use epdsim_driver::{Display, Partial, Wiring, panels::Gdey0213b74};
//! use epdsim_gui::{Key, Window};
//!
//! let mut window = Window::new(epdsim::Panel::GDEY0213B74);
//! let mut button = window.button("More", Key::Enter);
//! window.run(move |panel| {
//!     let (spi, dc, rst, busy, delay) = (panel.spi(), panel.dc(), panel.rst(), panel.busy(), panel.delay());
//!     let mut display = Display::new(Gdey0213b74, Wiring { spi, dc, rst, busy, delay });
//!     let mut frame = Gdey0213b74::frame();
//!     for y in (10..240).step_by(20) {
//!         frame.fill_solid(&Rectangle::new(Point::new(11, y), Size::new(100, 10)), BinaryColor::On)?;
//!         display.refresh(Partial, &frame)?;
//!         while button.is_high()? {}
//!         while button.is_low()? {}
//!     }
//!     Ok(())
//! })?;
//! # Ok::<(), epdsim::Error>(())
//! ```
//!
//! Any driver that takes embedded-hal parts will do. The package's `epdsim-gui` command opens traces and captures.

mod button;
#[doc(hidden)]
mod demos;
#[doc(hidden)]
mod launch;
#[doc(hidden)]
mod model;
mod panics;
mod saved;
#[doc(hidden)]
mod view;
mod window;

pub use button::{Button, Key};
pub use window::Window;

/// What a user's code returns.
type Outcome = Result<(), Box<dyn std::error::Error>>;

/// What the command, the tests and the benchmarks are built from. It may change in any release.
#[doc(hidden)]
pub mod internal {
    pub use crate::demos::{DEMOS, Demo};
    pub use crate::launch::launch;
    pub use crate::model::bus_words::words;
    pub use crate::model::job::Control;
    pub use crate::model::run::Run;
    pub use crate::model::seek::Seeker;
    pub use crate::model::session::Session;
    pub use crate::model::source::{Options, Source, simulate};
    pub use crate::model::write_path::WritePath;
    pub use crate::view::{App, Layer, Tab, image};
}

#[cfg(doctest)]
#[doc = include_str!("../../docs/window.md")]
struct Manual;
