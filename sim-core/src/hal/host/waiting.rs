//! Waiting on a pin, by polling it or by sleeping until it moves, and ending a wait that cannot end.

use super::pinout::Signal;
use super::{HostBoard, PinNumber, Stop};
use crate::base::time::Nanos;
use crate::bus::{Event, Origin};

/// So many looks at a pin that cannot change are a wait. A program that merely looks does fewer.
const WAIT_POLLS: u64 = 16;
/// A wait is given up after this many polls, and no sooner than the patience.
const ENDLESS_POLLS: u64 = 200;
const PATIENCE: Nanos = Nanos::secs(600);
/// When the run's time is up, a wait that has lasted this long is judged too.
const LAST_PATIENCE: Nanos = Nanos::secs(5);

/// Looks at a pin that cannot change.
#[derive(Clone, Copy)]
struct Futile {
    polls: u64,
    since: Nanos,
    origin: Origin,
}

impl Futile {
    fn count(wait: &mut Option<Self>, now: Nanos, origin: Origin) -> Self {
        let wait = wait.get_or_insert(Self { polls: 0, since: now, origin });
        wait.polls += 1;
        *wait
    }

    fn has_lasted(&self, polls: u64, time: Nanos, now: Nanos) -> bool {
        self.polls >= polls && now - self.since >= time
    }
}

/// What the program has polled since it last sent the panel something.
#[derive(Default)]
pub(super) struct Polling {
    busy: Option<Futile>,
    loose: Option<Futile>,
    /// The last look at BUSY found the chip working.
    saw_work: bool,
    saw_clock: bool,
    has_looked: bool,
    /// Where BUSY was read, if that happened just once and showed the chip busy.
    only_look: Option<Origin>,
    /// An input that reaches nothing, and was read while the panel was busy. It is never forgotten.
    pub mistaken_for_busy: Option<PinNumber>,
}

impl Polling {
    pub fn saw_progress(&mut self) {
        *self = Self { mistaken_for_busy: self.mistaken_for_busy, ..Self::default() };
    }

    pub fn saw_clock(&mut self) {
        self.saw_clock = true;
    }
}

impl HostBoard {
    /// When a pin will next change if the program does nothing.
    pub fn next_change(&self, pin: PinNumber) -> Option<Nanos> {
        self.busy_release().filter(|_| self.is_busy_pin(pin))
    }

    /// The program sleeps until a pin changes or the time-out passes. Tells whether it changed.
    pub fn wait_for_change(
        &mut self,
        pin: PinNumber,
        timeout: Option<Nanos>,
        origin: Origin,
    ) -> Result<bool, Stop> {
        self.check_running()?;
        self.pins[pin].was_read = true;
        self.polling.only_look = None;
        let before = self.level(pin);
        let deadline = timeout.map_or(Nanos::NEVER, |timeout| self.now() + timeout);
        if let Some(change) = self.next_change(pin).filter(|&change| change <= deadline) {
            self.delay(change - self.now(), origin)?;
            self.note_release(origin);
            if self.level(pin) != before {
                return Ok(true);
            }
        }
        if !self.is_busy_pin(pin) {
            self.poll_loose(pin, origin)?;
        } else if self.busy_release().is_none() && (timeout.is_none() || self.panel.is_busy()) {
            self.report_stuck(origin);
        }
        if timeout.is_some() {
            return self.delay(deadline - self.now(), origin).map(|()| false);
        }
        let stop = match () {
            () if self.is_busy_pin(pin) => Stop::BusyStuck,
            () if self.busy_is_elsewhere() => Stop::Miswired,
            () => Stop::Waiting(pin),
        };
        Err(self.stop_for(stop))
    }

    pub(super) fn poll_busy(&mut self, origin: Origin) -> Result<(), Stop> {
        let step = self.spin.step();
        let to_release = self.busy_release().map_or(Nanos::NEVER, |release| release - self.now());
        self.pass(step.min(to_release).max(Nanos(1)), origin)?;
        let is_working = self.busy_release().is_some();
        let was_working = std::mem::replace(&mut self.polling.saw_work, is_working);
        let is_first = !std::mem::replace(&mut self.polling.has_looked, true);
        self.polling.only_look = (is_first && is_working).then_some(origin);
        if is_working {
            return Ok(());
        }
        if was_working {
            self.spin.end();
            self.note_release(origin);
            return Ok(());
        }
        let now = self.now();
        let wait = Futile::count(&mut self.polling.busy, now, origin);
        // A driver with a time-out of its own carries on, but its user wants the diagnosis too.
        if wait.polls == WAIT_POLLS && self.panel.is_busy() {
            self.report_stuck(origin);
        }
        if wait.has_lasted(ENDLESS_POLLS, PATIENCE, now) && !self.is_between_updates() {
            return Err(self.give_up(origin));
        }
        Ok(())
    }

    /// The program goes on to send something. After one look that showed the chip busy, that is a wait loop which
    /// has its levels inverted.
    pub(super) fn end_polling(&mut self) {
        if let Some(looked) = self.polling.only_look {
            self.with_slot(looked, |slot| slot.wait_ends_at_once(looked));
        }
        self.polling.saw_progress();
        self.spin.end();
    }

    /// A look at an input that reaches nothing.
    pub(super) fn poll_loose(&mut self, pin: PinNumber, origin: Origin) -> Result<(), Stop> {
        if self.busy_release().is_some() {
            self.polling.mistaken_for_busy.get_or_insert(pin);
        }
        self.idle(origin)?;
        let now = self.now();
        let wait = Futile::count(&mut self.polling.loose, now, origin);
        if wait.has_lasted(ENDLESS_POLLS, PATIENCE, now) && self.busy_is_elsewhere() {
            return Err(self.stop_for(Stop::Miswired));
        }
        Ok(())
    }

    /// The run's time is up: was the program hanging?
    pub(super) fn judge_last_wait(&mut self) -> Option<Stop> {
        let now = self.now();
        let is_long = |wait: &Futile| wait.has_lasted(WAIT_POLLS, LAST_PATIENCE, now);
        let has_refreshed = self.has_refreshed();
        if let Some(wait) = self.polling.busy.filter(is_long).filter(|_| !has_refreshed) {
            return Some(self.give_up(wait.origin));
        }
        (self.polling.loose.as_ref().is_some_and(is_long) && self.busy_is_elsewhere())
            .then_some(Stop::Miswired)
    }

    /// A program that has refreshed, and now watches both the clock and an idle BUSY, is not stuck.
    fn is_between_updates(&self) -> bool {
        self.polling.saw_clock && self.has_refreshed() && !self.panel.is_busy()
    }

    /// The program has got nowhere, and has shown no interest in the pin that BUSY is on.
    fn busy_is_elsewhere(&self) -> bool {
        !self.uses_busy_pin() && !self.has_refreshed()
    }

    pub(super) fn uses_busy_pin(&self) -> bool {
        let state = self.wiring.map.get(Signal::Busy).map(|pin| &self.pins[pin]);
        state.is_some_and(|state| !state.is_output() && (state.is_set_up() || state.was_read))
    }

    fn has_refreshed(&self) -> bool {
        self.panel.inspect(|simulator| simulator.refresh_count() > 0)
    }

    /// Whether the program would read BUSY on this pin.
    pub fn is_busy_pin(&self, pin: PinNumber) -> bool {
        self.wiring.map.get(Signal::Busy) == Some(pin) && !self.pins[pin].is_output()
    }

    /// When BUSY will next change if the program does nothing.
    pub fn busy_release(&self) -> Option<Nanos> {
        self.panel.inspect(|simulator| simulator.busy_will_change().then(|| simulator.release_time()))
    }

    /// Records the time just passed as a wait, so that the recording works at another temperature.
    fn note_release(&mut self, origin: Origin) {
        self.with_slot(origin, |slot| {
            slot.note_wait(origin);
        });
    }

    fn report_stuck(&mut self, origin: Origin) {
        self.with_slot(origin, |slot| slot.feed(Event::Wait(Some(!slot.simulator.busy_input())), origin));
    }

    fn give_up(&mut self, origin: Origin) -> Stop {
        // A BUSY that shows busy was reported when the wait began.
        if !self.panel.is_busy() {
            self.report_stuck(origin);
        }
        self.stop_for(Stop::BusyStuck)
    }
}
