//! The clock outside the simulation that a board follows, if it follows one.

use crate::base::time::Nanos;
use crate::hal::board::Board;
use std::future::poll_fn;
use std::pin::Pin;
use std::sync::mpsc::{RecvTimeoutError, channel};
use std::sync::{Arc, Mutex, PoisonError};
use std::task::{Poll, Waker};
use std::time::{Duration, Instant};

/// Ends once some time has passed on a [`Clock`].
pub type Alarm = Pin<Box<dyn Future<Output = ()> + Send + Sync>>;

/// A clock whose time is added to the board's. What the bus and blocking delays cost comes on top, so
/// a sleep on this clock is never cut short on the board's.
pub trait Clock: Send {
    /// The time since the last lap.
    fn lap(&mut self) -> Duration;

    /// Whether it runs by itself, as against being paused.
    fn is_running(&self) -> bool;

    /// None if the clock cannot wake this thread's task.
    fn alarm(&self, after: Duration) -> Option<Alarm>;
}

impl Board {
    /// Adds the time that has passed outside since the last call.
    pub fn follow_clock(&mut self) {
        let Some(clock) = &mut self.clock else { return };
        let away = Nanos::from(clock.lap());
        self.now += away;
        self.in_real_time = clock.is_running();
        for slot in &mut self.slots {
            slot.watch.in_real_time = self.in_real_time;
            if away > Nanos::ZERO {
                slot.watch.delayed();
            }
        }
    }

    /// Leaves out the time that this call took to simulate, which hardware would not have spent.
    pub fn discount_call(&mut self) {
        let counts = std::mem::take(&mut self.call_takes_real_time);
        if let Some(clock) = &mut self.clock
            && !counts
        {
            clock.lap();
        }
    }
}

/// The host's own time.
pub struct WallClock {
    last_lap: Instant,
}

impl WallClock {
    pub fn start() -> Box<dyn Clock> {
        Box::new(Self { last_lap: Instant::now() })
    }
}

impl Clock for WallClock {
    fn lap(&mut self) -> Duration {
        let start = std::mem::replace(&mut self.last_lap, Instant::now());
        self.last_lap - start
    }

    fn is_running(&self) -> bool {
        true
    }

    /// The executor is unknown, so a thread does the waking. It ends when the alarm is dropped.
    fn alarm(&self, after: Duration) -> Option<Alarm> {
        let start = Instant::now();
        let waker = Arc::new(Mutex::new(Waker::noop().clone()));
        let (keep_alive, dropped) = channel::<()>();
        let to_wake = waker.clone();
        let ring = move || {
            if dropped.recv_timeout(after) == Err(RecvTimeoutError::Timeout) {
                let waker = to_wake.lock().unwrap_or_else(PoisonError::into_inner).clone();
                waker.wake();
            }
        };
        std::thread::Builder::new().name("epdsim alarm".into()).spawn(ring).ok()?;
        Some(Box::pin(poll_fn(move |cx| {
            let _owned_by_the_alarm = &keep_alive;
            waker.lock().unwrap_or_else(PoisonError::into_inner).clone_from(cx.waker());
            if start.elapsed() >= after { Poll::Ready(()) } else { Poll::Pending }
        })))
    }
}
