//! The async traits, for any executor.
//!
//! A delay or wait first yields, and then moves the clock only if no other one is due sooner. So
//! `select` on a wait and a time-out, or `join` on two panels, ends as it would on hardware.
//!
//! The methods return futures without being `async fn`, which cannot tell its caller.

use super::board::{Board, Port};
use super::{Busy, Delay, Error, Spi, SpiBus, Word, caller};
use crate::base::time::Nanos;
use crate::bus::Level;
use crate::bus::Origin;
use embedded_hal_async::delay::DelayNs;
use embedded_hal_async::digital::Wait;
use embedded_hal_async::spi::{self, Operation, SpiDevice};
use std::future::poll_fn;
use std::task::Poll;

/// Polls in which the clock stands still, after which an earlier future is taken to be abandoned.
const STALLED_POLLS: u32 = 1000;

#[derive(Clone, Copy)]
enum Goal {
    Time(Nanos),
    /// A panel, and a level of its BUSY pin.
    Level(usize, Level),
}

/// The futures that are waiting, by number.
#[derive(Default)]
pub(super) struct Timers {
    waiting: Vec<(u64, Goal)>,
    issued: u64,
}

impl Board {
    /// When a goal will be reached. A level that cannot come is due when the patience runs out.
    fn due(&mut self, goal: Goal, since: Nanos, origin: Origin) -> Nanos {
        match goal {
            Goal::Time(time) => time,
            Goal::Level(slot, level) => self.on(slot, origin, |slot| match slot.simulator.busy_input() {
                input if input == level => slot.simulator.now(),
                _ if slot.simulator.busy_will_change() => slot.next_change(),
                _ => since + slot.watch.patience,
            }),
        }
    }

    fn is_first(&mut self, id: u64, goal: Goal, since: Nanos, origin: Origin) -> bool {
        let others: Vec<_> =
            self.timers.waiting.iter().filter(|timer| timer.0 != id).map(|timer| timer.1).collect();
        let Some(soonest) = others.into_iter().map(|other| self.due(other, self.now, origin)).min() else {
            return true;
        };
        self.due(goal, since, origin) <= soonest.max(self.now)
    }
}

/// A place among the waiting futures, given up when dropped.
struct Timer<'a>(&'a Port, u64);

impl Drop for Timer<'_> {
    fn drop(&mut self) {
        self.0.with(|board, _| board.timers.waiting.retain(|timer| timer.0 != self.1));
    }
}

impl Port {
    async fn reach(&self, goal: Goal, origin: Origin) {
        let (timer, since) = self.with(|board, _| {
            board.timers.issued += 1;
            board.timers.waiting.push((board.timers.issued, goal));
            (Timer(self, board.timers.issued), board.now)
        });
        let (mut polls, mut stalled_at) = (0, since);
        poll_fn(|cx| {
            let go = self.with(|board, _| {
                polls =
                    if std::mem::replace(&mut stalled_at, board.now) == board.now { polls + 1 } else { 2 };
                polls > STALLED_POLLS || (polls > 1 && board.is_first(timer.1, goal, since, origin))
            });
            if go {
                return Poll::Ready(());
            }
            cx.waker().wake_by_ref();
            Poll::Pending
        })
        .await;
        self.with(|board, _| match goal {
            Goal::Time(time) => board.delay(time - board.now, origin),
            Goal::Level(slot, level) => board.on(slot, origin, |slot| slot.wait_for(level, origin)),
        });
    }

    async fn sleep(&self, time: Nanos, origin: Origin) {
        self.reach(Goal::Time(self.with(|board, _| board.now) + time), origin).await;
    }

    /// Waits for each level in turn; none stands for the one that the pin does not have.
    async fn wait_for(&self, levels: &[Option<Level>], origin: Origin) -> Result<(), Error> {
        self.with(|board, slot| board.slots[slot].faults.call(Error::Pin))?;
        for level in levels {
            let present = self.with(|board, slot| {
                board.flush();
                board.on(slot, origin, |slot| slot.simulator.busy_input())
            });
            if *level != Some(present) {
                self.reach(Goal::Level(self.slot, !present), origin).await;
            }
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
    ($($method:ident $levels:expr;)*) => {
        impl Wait for Busy {$(
            #[track_caller]
            fn $method(&mut self) -> impl Future<Output = Result<(), Error>> {
                self.0.wait_for(&$levels, caller())
            }
        )*}
    };
}

waits! {
    wait_for_high [Some(Level::High)];
    wait_for_low [Some(Level::Low)];
    wait_for_rising_edge [Some(Level::Low), Some(Level::High)];
    wait_for_falling_edge [Some(Level::High), Some(Level::Low)];
    wait_for_any_edge [None];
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
