//! The async traits, for any executor.
//!
//! The methods return futures without being `async fn`, which cannot tell its caller.

use super::board::Port;
use super::time::waiter::Wanted;
use super::{Busy, Delay, Error, Spi, SpiBus, Word, caller};
use crate::base::time::Nanos;
use crate::bus::{Level, Origin};
use embedded_hal_async::delay::DelayNs;
use embedded_hal_async::digital::Wait;
use embedded_hal_async::spi::{self, Operation, SpiDevice};

/// A delay or a wait begins when it is first polled, as those of a real HAL do.
impl Port {
    async fn sleep(&self, time: Nanos, origin: Origin) {
        self.begin_delay(time, origin).await;
    }

    async fn wait_for(&self, wanted: Wanted, origin: Origin) -> Result<(), Error> {
        self.with(|board, slot| board.slots[slot].faults.call(Error::Pin))?;
        if let Some(waiter) = self.begin_wait(wanted, origin) {
            waiter.await;
        }
        Ok(())
    }
}

impl DelayNs for Delay {
    #[track_caller]
    fn delay_ns(&mut self, ns: u32) -> impl Future<Output = ()> {
        self.0.sleep(Nanos(ns.into()), caller())
    }

    #[track_caller]
    fn delay_us(&mut self, us: u32) -> impl Future<Output = ()> {
        self.0.sleep(Nanos::micros(us.into()), caller())
    }

    #[track_caller]
    fn delay_ms(&mut self, ms: u32) -> impl Future<Output = ()> {
        self.0.sleep(Nanos::millis(ms.into()), caller())
    }
}

macro_rules! waits {
    ($($method:ident $wanted:expr;)*) => {
        impl Wait for Busy {$(
            #[track_caller]
            fn $method(&mut self) -> impl Future<Output = Result<(), Error>> {
                self.0.wait_for($wanted, caller())
            }
        )*}
    };
}

waits! {
    wait_for_high Wanted::Level(Level::High);
    wait_for_low Wanted::Level(Level::Low);
    wait_for_rising_edge Wanted::EdgeTo(Level::High);
    wait_for_falling_edge Wanted::EdgeTo(Level::Low);
    wait_for_any_edge Wanted::AnyEdge;
}

macro_rules! transfers {
    ($($method:ident($($words:ident: $type:ty),*) $operation:ident;)*) => {$(
        #[track_caller]
        fn $method(&mut self, $($words: $type),*) -> impl Future<Output = Result<(), Error>> {
            let origin = caller();
            async move { self.run_one(Operation::$operation($($words),*), origin) }
        }
    )*};
}

macro_rules! all_transfers {
    () => {
        transfers! {
            read(words: &mut [W]) Read;
            write(words: &[W]) Write;
            transfer(read: &mut [W], write: &[W]) Transfer;
            transfer_in_place(words: &mut [W]) TransferInPlace;
        }
    };
}

impl<W: Word> SpiDevice<W> for Spi<W> {
    #[track_caller]
    fn transaction(
        &mut self,
        operations: &mut [Operation<'_, W>],
    ) -> impl Future<Output = Result<(), Error>> {
        let origin = caller();
        async move { self.run(operations, origin) }
    }

    all_transfers!();
}

impl<W: Word> spi::SpiBus<W> for SpiBus<W> {
    all_transfers!();

    async fn flush(&mut self) -> Result<(), Error> {
        self.drain()
    }
}
