//! The embedded-hal parts of a [`VirtualPanel`](crate::VirtualPanel).
//!
//! Every part is owned, `Send` and `'static`, and implements the blocking and the async traits of
//! embedded-hal 1.0. With the `embedded-hal-02` feature they implement those of 0.2 as well.
//!
//! A wait for a BUSY level that can never come panics with a diagnosis, since drivers treat a pin
//! error as "still busy" and would hang the test.

mod asynch;
mod bit_bang;
mod board;
pub(crate) mod builder;
mod burst;
mod compare;
pub(crate) mod fault;
pub(crate) mod host;
#[cfg(feature = "embedded-hal-02")]
mod legacy;
pub(crate) mod outcome;
pub(crate) mod panel;
mod pins;
mod poll;
mod replay;
mod shifting;
pub(crate) mod slot;
mod spi;
mod surroundings;
mod time;
mod vcd;

pub use pins::{Busy, DataPin, Delay, Pin};
pub use spi::{Spi, SpiBus, Word};

/// The error of a part. Only an injected [`Fault`](crate::Fault) causes one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Error {
    /// From [`Fault::SpiError`](crate::Fault::SpiError).
    Spi,
    /// From [`Fault::PinError`](crate::Fault::PinError).
    Pin,
}

impl std::fmt::Display for Error {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str(if *self == Self::Spi { "injected SPI error" } else { "injected pin error" })
    }
}

impl std::error::Error for Error {}

impl embedded_hal::spi::Error for Error {
    fn kind(&self) -> embedded_hal::spi::ErrorKind {
        embedded_hal::spi::ErrorKind::Other
    }
}

impl embedded_hal::digital::Error for Error {
    fn kind(&self) -> embedded_hal::digital::ErrorKind {
        embedded_hal::digital::ErrorKind::Other
    }
}

/// The code that called a part.
#[track_caller]
fn caller() -> crate::bus::Origin {
    crate::bus::Origin::Caller(std::panic::Location::caller())
}
