//! Writes a trace of what any embedded-hal 1.0 driver sends to a real panel, for `epdsim check` to read.
//!
//! A [`Tracer`] wraps each of the board's parts, blocking or async. The driver gets the wrapped parts, which pass
//! every call on. It need not be this crate's driver.
//!
//! ```
//! use core::fmt::Write;
//! use embedded_hal::{delay::DelayNs, digital::{InputPin, OutputPin, PinState}, spi::SpiDevice};
//! use epdsim_driver::{Display, Error, Full, Wiring, panels::Gdey0213b74, trace::Tracer};
//!
//! fn wipe(
//!     serial: impl Write,
//!     spi: impl SpiDevice,
//!     dc: impl OutputPin,
//!     rst: impl OutputPin,
//!     busy: impl InputPin,
//!     delay: impl DelayNs,
//! ) -> Result<(), Error> {
//!     let tracer = Tracer::new(serial, "GDEY0213B74", 4_000_000);
//!     let wiring = Wiring {
//!         spi: tracer.spi(spi),
//!         dc: tracer.dc(dc),
//!         rst: tracer.rst(rst),
//!         busy: tracer.busy(busy, PinState::High),
//!         delay: tracer.delay(delay),
//!     };
//!     let mut display = Display::new(Gdey0213b74, wiring);
//!     display.refresh(Full, &Gdey0213b74::frame())?;
//!     display.sleep()?;
//!     Ok(())
//! }
//! ```
//!
//! The tracer has no clock. Time in the trace is the delays that the driver asked for, its waits for BUSY, and the
//! bytes at the bus's rate. It traces 4-wire SPI only.

mod line;
mod log;
mod pins;
mod spi;

use core::cell::RefCell;
use core::fmt::{self, Write};
use core::time::Duration;

use embedded_hal::digital::PinState;

use self::log::Log;
use self::pins::Role;
pub use self::pins::{TracedBusy, TracedDelay, TracedPin};
pub use self::spi::TracedSpi;

/// Turns the calls on a panel's parts into lines of a text trace, and writes them to `W`.
///
/// Each line is written whole in one `write_str`, with its line feed, so other prints can come between lines.
/// The last line is held back, because more bytes may join it: call [`flush`](Self::flush) or drop the tracer when
/// the driver is done.
///
/// The wrapped parts borrow the tracer and are not `Send`.
pub struct Tracer<W: Write> {
    log: RefCell<Log<W>>,
}

impl<W: Write> Tracer<W> {
    /// Starts a trace for the panel of this name, on a bus that is clocked at `spi_hz`.
    pub fn new(out: W, panel: &str, spi_hz: u32) -> Self {
        Self { log: RefCell::new(Log::new(out, panel, spi_hz)) }
    }

    /// Wraps an `SpiDevice` or an `SpiBus` of bytes.
    pub fn spi<T>(&self, spi: T) -> TracedSpi<'_, T, W> {
        TracedSpi { inner: spi, tracer: self }
    }

    /// Wraps the D/C pin, which tells commands from data.
    pub fn dc<T>(&self, pin: T) -> TracedPin<'_, T, W> {
        TracedPin { inner: pin, role: Role::DataCommand, tracer: self }
    }

    /// Wraps the reset pin.
    pub fn rst<T>(&self, pin: T) -> TracedPin<'_, T, W> {
        TracedPin { inner: pin, role: Role::Reset, tracer: self }
    }

    /// Wraps the chip select pin, for a driver that moves it by itself beside an `SpiBus`.
    pub fn cs<T>(&self, pin: T) -> TracedPin<'_, T, W> {
        TracedPin { inner: pin, role: Role::ChipSelect, tracer: self }
    }

    /// Wraps the BUSY pin, which is at `busy_level` while the chip is busy.
    ///
    /// That is high on Solomon's SSD16xx chips and the IL38xx, and low on UltraChip's UC8xxx and the IL03xx.
    pub fn busy<T>(&self, pin: T, busy_level: PinState) -> TracedBusy<'_, T, W> {
        TracedBusy { inner: pin, busy_level, tracer: self }
    }

    /// Wraps a `DelayNs`.
    pub fn delay<T>(&self, delay: T) -> TracedDelay<'_, T, W> {
        TracedDelay { inner: delay, tracer: self }
    }

    /// Adds time that passed without the wrapped delay, such as the pause between two pictures.
    pub fn note_pause(&self, time: Duration) {
        let ns = u64::try_from(time.as_nanos()).unwrap_or(u64::MAX);
        self.note(|log| log.pause(ns));
    }

    /// Writes what is held back.
    ///
    /// # Errors
    /// If any write has failed. The trace ends there, since one with a hole in it would mislead. The driver never
    /// sees such an error.
    pub fn flush(&self) -> fmt::Result {
        self.log.try_borrow_mut().map_or(Err(fmt::Error), |mut log| log.flush())
    }

    /// The log is in use only if the writer itself calls a wrapped part. That is not the driver's doing.
    fn note(&self, event: impl FnOnce(&mut Log<W>)) {
        if let Ok(mut log) = self.log.try_borrow_mut() {
            event(&mut log);
        }
    }
}

impl<W: Write> Drop for Tracer<W> {
    fn drop(&mut self) {
        // Only `flush` has a caller to tell of an error.
        let _ = self.flush();
    }
}

impl<W: Write> fmt::Debug for Tracer<W> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Tracer").finish_non_exhaustive()
    }
}
