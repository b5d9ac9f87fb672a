//! The time driver behind `embassy_time`, which reads the calling thread's timeline.

use super::timeline;
use crate::base::time::Nanos;
use embassy_time_driver::{Driver, TICK_HZ};
use std::task::Waker;

const NANOS_PER_SECOND: u128 = 1_000_000_000;

struct ThreadClock;

impl Driver for ThreadClock {
    fn now(&self) -> u64 {
        // `block_for`, and with it embassy's blocking `Delay`, only reads the clock in a loop.
        timeline::spin();
        let ticks = u128::from(timeline::now().0) * u128::from(TICK_HZ) / NANOS_PER_SECOND;
        u64::try_from(ticks).unwrap_or(u64::MAX)
    }

    fn schedule_wake(&self, at: u64, waker: &Waker) {
        let nanos = (u128::from(at) * NANOS_PER_SECOND).div_ceil(u128::from(TICK_HZ));
        timeline::wake_at(u64::try_from(nanos).map_or(Nanos::NEVER, Nanos), waker);
    }
}

embassy_time_driver::time_driver_impl!(static DRIVER: ThreadClock = ThreadClock);
