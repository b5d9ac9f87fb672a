//! What can go wrong.

use core::fmt;

use embedded_hal::spi::ErrorKind;

use crate::Mode;

/// Why a call failed.
///
/// [`Bus`](Self::Bus), [`Pin`](Self::Pin) and [`Timeout`](Self::Timeout) leave the controller in an unknown
/// state, so the next call starts by resetting it. The others are found before anything is sent.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Error {
    /// An SPI transfer failed.
    Bus(#[cfg_attr(feature = "defmt", defmt(Debug2Format))] ErrorKind),
    /// A pin could not be set or read.
    Pin(Pin),
    /// BUSY was not released in time. Check the wire, the supply, and that the right panel was named.
    Timeout {
        /// How long the driver waited.
        waited_ms: u32,
    },
    /// The panel has no waveform for this mode.
    UnsupportedMode(Mode),
    /// The picture's colour type does not suit this panel in this mode.
    UnsupportedColor(Mode),
    /// The controller has no temperature sensor of its own.
    NoSensor,
    /// The picture was made for a panel of another size.
    PictureSize,
    /// The buffer cannot hold a whole [`Frame`](crate::Frame), or one row of a [`Paged`](crate::Paged).
    BufferTooSmall {
        /// The least that will do.
        needed_bytes: usize,
    },
    /// The [`Spec`](crate::Spec) has no pixels, or more rows or columns than its chip can drive.
    PanelSize,
    /// A table in the [`Spec`](crate::Spec) has another chip's length, and so another chip's layout.
    TableLength {
        /// The length of this chip's table.
        expected_bytes: usize,
    },
}

/// One of the control lines beside the SPI bus.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Pin {
    /// Data or command select.
    Dc,
    /// Reset.
    Rst,
    /// Busy.
    Busy,
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Bus(kind) => write!(f, "an SPI transfer failed: {kind}"),
            Self::Pin(Pin::Dc) => f.write_str("the D/C pin could not be set"),
            Self::Pin(Pin::Rst) => f.write_str("the reset pin could not be set"),
            Self::Pin(Pin::Busy) => f.write_str("the BUSY pin could not be read"),
            Self::Timeout { waited_ms } => write!(f, "the controller was still busy after {waited_ms} ms"),
            Self::UnsupportedMode(mode) => write!(f, "the panel has no {mode} refresh"),
            Self::UnsupportedColor(mode) => {
                write!(f, "a {mode} refresh of this panel cannot show the picture's colour type")
            }
            Self::NoSensor => f.write_str("the controller has no temperature sensor"),
            Self::PictureSize => f.write_str("the picture was made for a panel of another size"),
            Self::BufferTooSmall { needed_bytes } => {
                write!(f, "the buffer must hold at least {needed_bytes} bytes")
            }
            Self::PanelSize => f.write_str("the panel is empty, or larger than its chip can drive"),
            Self::TableLength { expected_bytes } => {
                write!(f, "a waveform table for this chip must have {expected_bytes} bytes")
            }
        }
    }
}

impl core::error::Error for Error {}
