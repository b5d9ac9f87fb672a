//! Sleeps that a driver takes in real time, which a panel in virtual time does not see.

use crate::base::time::Nanos;
use crate::hal::board::Board;
use crate::hal::slot::Slot;
use crate::rules::{Finding, Rule};
use std::time::Instant;

/// A shorter gap between two calls is never taken for a sleep.
const SHORTEST_SLEEP: Nanos = Nanos::millis(1);
/// A gap this long is taken for one even if the chip needed longer.
const CLEAR_SLEEP: Nanos = Nanos::millis(50);
/// A finding is put down to a sleep if it follows within this much virtual time.
const SOON_AFTER: Nanos = Nanos::millis(1);
/// A finding tells of its first occurrence, so the first sleeps are the ones to keep.
const MOST_KEPT: usize = 1000;

/// The rules that a driver breaks by not waiting.
const HASTY: [Rule; 5] = [
    Rule::CommandWhileBusy,
    Rule::SleepWhileBusy,
    Rule::CommandWhilePowering,
    Rule::RefreshInterrupted,
    Rule::ResetTooShort,
];

const HINT: &str = "Real time passed on the host just before this, but no virtual time did. If the driver sleeps \
                    by itself, let the panel follow its clock: build with `wall_clock()` for `std::thread::sleep` \
                    or `tokio_clock()` for tokio, or turn on the `embassy-time` feature and use `block_on`";

#[derive(Default)]
pub struct MissedSleeps {
    pub reset_is_low: bool,
    /// When the last call returned, if it left the chip in need of time.
    left_at: Option<Instant>,
    /// The virtual time of each.
    times: Vec<Nanos>,
}

impl MissedSleeps {
    /// Adds the remedy to a finding that a missed sleep may have caused.
    pub fn explain(&self, finding: &mut Finding) {
        // Scripts and sketches have no such location, and their sleeps are virtual.
        let is_hasty_rust = HASTY.contains(&finding.rule()) && finding.location().is_some();
        let time = Nanos::from(finding.time());
        if is_hasty_rust && self.times.iter().any(|&sleep| (sleep..sleep + SOON_AFTER).contains(&time)) {
            finding.add_help(HINT);
        }
    }
}

impl Slot {
    fn notice_sleep(&mut self, now: Nanos) {
        let Some(left_at) = self.missed_sleeps.left_at.take() else { return };
        let away = Nanos::from(left_at.elapsed());
        if away < SHORTEST_SLEEP || self.missed_sleeps.times.len() == MOST_KEPT {
            return;
        }
        let needed = self.simulator.release_time() - now;
        if away >= needed.min(CLEAR_SLEEP) {
            self.missed_sleeps.times.push(now);
        }
    }
}

impl Board {
    /// At the start of a call.
    pub fn notice_sleeps(&mut self) {
        for slot in &mut self.slots {
            slot.notice_sleep(self.now);
        }
    }

    /// At the end of a delay or a look at BUSY: a chip that needs no more time has missed no sleep.
    #[inline]
    pub fn forget_needless_sleeps(&mut self) {
        for slot in &mut self.slots {
            if !slot.simulator.is_working() && !slot.missed_sleeps.reset_is_low {
                slot.missed_sleeps.left_at = None;
            }
        }
    }

    /// At the end of any other call.
    pub fn watch_for_sleeps(&mut self) {
        // Reading the host's clock panics where there is none.
        if self.clock.is_some() || cfg!(target_os = "unknown") {
            return;
        }
        for slot in &mut self.slots {
            if slot.simulator.is_working() || slot.missed_sleeps.reset_is_low {
                slot.missed_sleeps.left_at = Some(Instant::now());
            }
        }
    }
}
