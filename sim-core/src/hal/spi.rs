//! The SPI parts.

use super::board::{InFlight, Port};
use super::burst::{Burst, SHORT_WRITE};
use super::slot::Slot;
use super::{Error, caller};
use crate::base::time::Nanos;
use crate::bus::{Event, Origin, Wiring};
use embedded_hal::spi::{self, ErrorType, Operation, SpiDevice};
use std::marker::PhantomData;
use std::sync::{Arc, OnceLock};

/// What an SPI part carries: `u8`, or `u16` for the 9-bit words of a 3-wire bus.
pub trait Word: sealed::Word {}

impl Word for u8 {}
impl Word for u16 {}

mod sealed {
    pub trait Word: Copy + Into<u16> + 'static {
        const BITS: u8;
        fn from_bits(bits: u16) -> Self;
        fn as_bytes(words: &[Self]) -> Option<&[u8]>;
    }

    impl Word for u8 {
        const BITS: u8 = 8;
        fn from_bits(bits: u16) -> Self {
            bits as u8
        }
        fn as_bytes(words: &[Self]) -> Option<&[u8]> {
            Some(words)
        }
    }

    impl Word for u16 {
        const BITS: u8 = 9;
        fn from_bits(bits: u16) -> Self {
            bits
        }
        fn as_bytes(_: &[Self]) -> Option<&[u8]> {
            None
        }
    }
}

/// An `SpiDevice`: each transaction selects the panel by itself.
#[derive(Debug)]
pub struct Spi<W = u8>(Port, ShortWrites<W>);

/// What a device keeps of its own.
#[derive(Debug)]
struct ShortWrites<W> {
    /// Made when the first short write shows that it may be needed.
    burst: OnceLock<Arc<Burst>>,
    word: PhantomData<W>,
}

/// An `SpiBus`, heard by every panel on the board whose chip select is low.
#[derive(Debug)]
pub struct SpiBus<W = u8>(pub(super) Port, pub(super) PhantomData<W>);

impl Slot {
    fn operate<W: Word>(&mut self, operation: &mut Operation<'_, W>, origin: Origin) {
        // A 3-wire read is clocked with ones, since its first bit must say "data".
        let filler = if self.bus.wiring == Wiring::ThreeWire { u16::MAX } else { 0 };
        match operation {
            Operation::Write(words) => match W::as_bytes(words) {
                Some(bytes) => self.write_bytes(bytes, origin),
                None => {
                    for &word in words.iter() {
                        self.exchange(word.into(), W::BITS, origin);
                    }
                }
            },
            Operation::Read(words) => {
                for word in words.iter_mut() {
                    *word = W::from_bits(self.exchange(filler, W::BITS, origin));
                }
            }
            Operation::Transfer(read, write) => {
                for n in 0..read.len().max(write.len()) {
                    let sent = write.get(n).map_or(filler, |&word| word.into());
                    let heard = self.exchange(sent, W::BITS, origin);
                    if let Some(word) = read.get_mut(n) {
                        *word = W::from_bits(heard);
                    }
                }
            }
            Operation::TransferInPlace(words) => {
                for word in words.iter_mut() {
                    *word = W::from_bits(self.exchange((*word).into(), W::BITS, origin));
                }
            }
            Operation::DelayNs(ns) => self.feed(Event::Delay(Nanos((*ns).into())), origin),
        }
    }
}

impl<W: Word> Spi<W> {
    pub(super) fn new(port: Port) -> Self {
        Self(port, ShortWrites { burst: OnceLock::new(), word: PhantomData })
    }

    #[inline]
    pub(super) fn run(&self, operations: &mut [Operation<'_, W>], origin: Origin) -> Result<(), Error> {
        if let [Operation::Write(words)] = operations
            && let Some(bytes) = W::as_bytes(words)
            && self.1.burst.get().is_some_and(|burst| burst.takes(origin, bytes))
        {
            return Ok(());
        }
        self.run_on_board(operations, origin)
    }

    /// A device's words are all out when its call returns.
    #[cfg(feature = "embedded-hal-02")]
    pub(super) fn drain(&self) -> Result<(), Error> {
        Ok(())
    }

    fn run_on_board(&self, operations: &mut [Operation<'_, W>], origin: Origin) -> Result<(), Error> {
        let is_short_write = matches!(operations, [Operation::Write(words)] if words.len() <= SHORT_WRITE);
        self.0.with(|board, slot| {
            board.on(slot, origin, |slot| {
                slot.faults.call(Error::Spi)?;
                slot.begin_words(slot.bus.hz, origin);
                operations.iter_mut().for_each(|operation| slot.operate(operation, origin));
                slot.deselect(origin);
                Ok(())
            })?;
            if is_short_write {
                board.begin_burst(self.1.burst.get_or_init(Burst::new), slot, origin);
            }
            Ok(())
        })
    }

    #[inline]
    pub(super) fn run_one(&self, operation: Operation<'_, W>, origin: Origin) -> Result<(), Error> {
        self.run(&mut [operation], origin)
    }
}

impl<W: Word> SpiBus<W> {
    pub(super) fn run_one(&self, mut operation: Operation<'_, W>, origin: Origin) -> Result<(), Error> {
        self.0.with(|board, slot| {
            board.slots[slot].faults.call(Error::Spi)?;
            board.flush();
            let hz = board.slots[slot].bus.hz;
            if let Operation::Write([done @ .., last]) = operation
                && board.returns_early
            {
                board.in_flight = Some(InFlight { value: (*last).into(), bits: W::BITS, hz, origin });
                operation = Operation::Write(done);
            }
            let words = match &operation {
                Operation::Write(words) => words.len(),
                Operation::Read(words) | Operation::TransferInPlace(words) => words.len(),
                Operation::Transfer(read, write) => read.len().max(write.len()),
                Operation::DelayNs(_) => 0,
            };
            board.broadcast(hz, words as u64 * u64::from(W::BITS), origin, |slot| {
                slot.operate(&mut operation, origin)
            });
            Ok(())
        })
    }

    pub(super) fn drain(&self) -> Result<(), Error> {
        self.0.with(|board, _| board.flush());
        Ok(())
    }
}

impl<W> ErrorType for Spi<W> {
    type Error = Error;
}

impl<W> ErrorType for SpiBus<W> {
    type Error = Error;
}

/// The methods that a device and a bus share. The trait's own defaults would hide the caller.
macro_rules! transfers {
    () => {
        #[track_caller]
        fn read(&mut self, words: &mut [W]) -> Result<(), Error> {
            self.run_one(Operation::Read(words), caller())
        }

        #[track_caller]
        #[inline]
        fn write(&mut self, words: &[W]) -> Result<(), Error> {
            self.run_one(Operation::Write(words), caller())
        }

        #[track_caller]
        fn transfer(&mut self, read: &mut [W], write: &[W]) -> Result<(), Error> {
            self.run_one(Operation::Transfer(read, write), caller())
        }

        #[track_caller]
        fn transfer_in_place(&mut self, words: &mut [W]) -> Result<(), Error> {
            self.run_one(Operation::TransferInPlace(words), caller())
        }
    };
}

impl<W: Word> SpiDevice<W> for Spi<W> {
    #[track_caller]
    fn transaction(&mut self, operations: &mut [Operation<'_, W>]) -> Result<(), Error> {
        self.run(operations, caller())
    }

    transfers!();
}

impl<W: Word> spi::SpiBus<W> for SpiBus<W> {
    transfers!();

    fn flush(&mut self) -> Result<(), Error> {
        self.drain()
    }
}
