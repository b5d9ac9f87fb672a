//! The wrapped bus.
//!
//! Bytes are noted before they are sent, because a transfer in place overwrites them.

use core::fmt::Write;

use embedded_hal::spi::{self, ErrorType, Operation};
use embedded_hal_async::spi as async_spi;

use super::Tracer;

/// An `SpiDevice` or an `SpiBus` from [`Tracer::spi`].
#[derive(Debug)]
pub struct TracedSpi<'a, T, W: Write> {
    pub(super) inner: T,
    pub(super) tracer: &'a Tracer<W>,
}

impl<W: Write> Tracer<W> {
    fn note_operations(&self, operations: &[Operation<'_, u8>]) {
        for operation in operations {
            match operation {
                Operation::Read(words) => self.note_transfer(&[], words.len()),
                Operation::Write(words) => self.note_transfer(words, 0),
                Operation::Transfer(read, write) => self.note_transfer(write, read.len()),
                Operation::TransferInPlace(words) => self.note_transfer(words, 0),
                Operation::DelayNs(ns) => self.note(|log| log.pause(u64::from(*ns))),
            }
        }
    }

    /// The panel has one data line, so a byte that is written and read at once counts as written.
    fn note_transfer(&self, written: &[u8], bytes_read: usize) {
        self.note(|log| {
            log.write(written);
            log.read(bytes_read.saturating_sub(written.len()));
        });
    }

    fn note_outcome<E>(&self, outcome: Result<(), E>) -> Result<(), E> {
        outcome.inspect_err(|_| self.note(|log| log.transfer_failed()))
    }
}

impl<T: ErrorType, W: Write> ErrorType for TracedSpi<'_, T, W> {
    type Error = T::Error;
}

impl<T: spi::SpiDevice, W: Write> spi::SpiDevice for TracedSpi<'_, T, W> {
    fn transaction(&mut self, operations: &mut [Operation<'_, u8>]) -> Result<(), T::Error> {
        self.tracer.note_operations(operations);
        self.tracer.note_outcome(self.inner.transaction(operations))
    }
}

impl<T: async_spi::SpiDevice, W: Write> async_spi::SpiDevice for TracedSpi<'_, T, W> {
    async fn transaction(&mut self, operations: &mut [Operation<'_, u8>]) -> Result<(), T::Error> {
        self.tracer.note_operations(operations);
        self.tracer.note_outcome(self.inner.transaction(operations).await)
    }
}

/// Writes the methods of `SpiBus` once for both flavours.
macro_rules! bus_methods {
    ($($async:ident, $await:ident)?) => {
        $($async)? fn read(&mut self, words: &mut [u8]) -> Result<(), T::Error> {
            self.tracer.note_transfer(&[], words.len());
            self.tracer.note_outcome(self.inner.read(words)$(.$await)?)
        }

        $($async)? fn write(&mut self, words: &[u8]) -> Result<(), T::Error> {
            self.tracer.note_transfer(words, 0);
            self.tracer.note_outcome(self.inner.write(words)$(.$await)?)
        }

        $($async)? fn transfer(&mut self, read: &mut [u8], write: &[u8]) -> Result<(), T::Error> {
            self.tracer.note_transfer(write, read.len());
            self.tracer.note_outcome(self.inner.transfer(read, write)$(.$await)?)
        }

        $($async)? fn transfer_in_place(&mut self, words: &mut [u8]) -> Result<(), T::Error> {
            self.tracer.note_transfer(words, 0);
            self.tracer.note_outcome(self.inner.transfer_in_place(words)$(.$await)?)
        }

        $($async)? fn flush(&mut self) -> Result<(), T::Error> {
            self.tracer.note_outcome(self.inner.flush()$(.$await)?)
        }
    };
}

impl<T: spi::SpiBus, W: Write> spi::SpiBus for TracedSpi<'_, T, W> {
    bus_methods!();
}

impl<T: async_spi::SpiBus, W: Write> async_spi::SpiBus for TracedSpi<'_, T, W> {
    bus_methods!(async, await);
}
