//! Polling BUSY: a bare spin skips to the edge, and a wait that cannot end is stopped.

use super::slot::{Slot, Tapped};
use crate::base::time::Nanos;
use crate::bus::Origin;
use crate::bus::{Event, Level};
use crate::chip::Role;
use crate::rules::{Policy, Rule};

/// Polls with no delay between them that make a spin. A program that merely looks does fewer.
const SPIN: u64 = 16;
/// A level that cannot change is given up on after this many polls with no delay between,
const ENDLESS_SPIN: u64 = 1_000_000;
/// or this many with delays, however short,
const ENDLESS_POLLING: u64 = 10_000_000;
/// or this many once the patience has run out.
const PATIENT_POLLING: u64 = 200;

/// What the host has done since it last sent a real command.
pub(super) struct Watch {
    /// Virtual time for which a level that cannot change may be polled.
    pub patience: Nanos,
    /// Polls since the last delay.
    bare: u64,
    /// Polls of a level that cannot change, and the time of the first.
    futile: u64,
    futile_since: Nanos,
    /// The last poll found the chip working.
    saw_work: bool,
    reported: bool,
}

impl Watch {
    pub fn new(patience: Nanos) -> Self {
        Self { patience, bare: 0, futile: 0, futile_since: Nanos::ZERO, saw_work: false, reported: false }
    }

    pub fn restart(&mut self) {
        *self = Self::new(self.patience);
    }

    pub fn delayed(&mut self) {
        self.bare = 0;
    }
}

impl Slot {
    /// Asking for the status register is polling too; any other command is progress.
    pub fn see_command(&mut self, opcode: u8, origin: Origin) {
        let chip = self.simulator.panel().profile().chip;
        if chip.opcode(Role::Status) == Some(opcode) {
            self.poll(false, origin);
        } else {
            self.watch.restart();
        }
    }

    /// One look at BUSY, on its pin or in the status register.
    pub fn poll(&mut self, on_pin: bool, origin: Origin) {
        let will_change =
            if on_pin { self.simulator.busy_will_change() } else { self.simulator.is_working() };
        let (now, watch) = (self.simulator.now(), &mut self.watch);
        watch.bare += 1;
        if std::mem::replace(&mut watch.saw_work, will_change) && !self.simulator.is_working() {
            return self.note_wait(now - self.simulator.last_release(), origin);
        }
        if will_change {
            if watch.bare >= SPIN {
                self.skip_to_release(origin);
            }
            return;
        }
        if watch.futile == 0 {
            watch.futile_since = now;
        }
        watch.futile += 1;
        let out_of_patience = watch.futile >= PATIENT_POLLING && now - watch.futile_since >= watch.patience;
        let level = self.simulator.busy_input();
        if watch.bare >= ENDLESS_SPIN || watch.futile >= ENDLESS_POLLING || out_of_patience {
            self.give_up(!level, origin);
        }
        // A driver with its own time-out never gets that far, but its user wants the diagnosis too.
        let shows_busy = level == self.simulator.panel().profile().chip.busy_level();
        if on_pin && shows_busy && self.watch.futile == SPIN {
            self.report_stuck(!level, origin);
        }
    }

    fn skip_to_release(&mut self, origin: Origin) {
        self.watch.restart();
        let event = match self.faults.next_switch() {
            None if self.simulator.busy_will_change() => Event::Wait(None),
            switch => {
                let end = self.simulator.release_time().min(switch.map_or(Nanos::NEVER, |switch| switch.0));
                Event::Delay(end - self.simulator.now())
            }
        };
        self.feed(event, origin);
    }

    pub fn note_wait(&mut self, ago: Nanos, origin: Origin) {
        if self.simulator.busy_input() == self.simulator.panel().profile().chip.busy_level() {
            return;
        }
        if let Some(recording) = &mut self.recording {
            recording.note_wait(ago, origin);
        }
        if let Some(tap) = &mut self.tap {
            tap(Tapped::Waited(ago, origin));
        }
    }

    /// Waits for a level, as `Wait` does.
    pub fn wait_for(&mut self, level: Level, origin: Origin) {
        if self.simulator.busy_input() != level {
            self.watch.restart();
            self.feed(Event::Wait(Some(level)), origin);
            self.watch.reported = true;
        }
        if self.simulator.busy_input() != level {
            self.give_up(level, origin);
        }
    }

    fn report_stuck(&mut self, wanted: Level, origin: Origin) {
        if self.faults.next_switch().is_none() && !std::mem::replace(&mut self.watch.reported, true) {
            self.feed(Event::Wait(Some(wanted)), origin);
        }
    }

    /// Panics with the diagnosis, unless a fault that is still to come may change the level.
    fn give_up(&mut self, wanted: Level, origin: Origin) {
        if let Some((at, _)) = self.faults.next_switch() {
            self.watch.restart();
            return self.catch_up(at, origin);
        }
        self.report_stuck(wanted, origin);
        self.watch.restart();
        let mut end = self.simulator.finished();
        end.policy = Policy::default();
        let findings = end.findings();
        let telling = findings
            .iter()
            .filter(|finding| matches!(finding.rule(), Rule::BusyStuck | Rule::WrongController));
        let report: Vec<_> = telling.map(ToString::to_string).collect();
        panic!("epdsim stopped a wait that can never end\n\n{}\n", report.join("\n\n"));
    }
}
