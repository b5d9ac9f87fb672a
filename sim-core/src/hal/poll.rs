//! Polling BUSY: a bare spin skips to the edge, and a wait that cannot end is stopped.

use super::slot::{Slot, Tapped};
use crate::base::time::Nanos;
use crate::bus::{Event, Level, Origin};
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

/// How far a spin skips at a time if it also reads a clock, which may hold its time-out.
const TIMED_SPIN_STEP: Nanos = Nanos::millis(1);
/// How long a level that cannot change may be waited for, unless the builder says,
const PATIENCE: Nanos = Nanos::secs(600);
/// and how long where that takes real time.
const REAL_PATIENCE: Nanos = Nanos::secs(20);

/// Where the host looks to learn whether the chip is busy.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Source {
    Pin,
    StatusRegister,
}

/// How the host polls BUSY.
#[derive(Default)]
pub(super) struct Watch {
    patience: Option<Nanos>,
    /// Time passes by itself, so a spin is left to run.
    pub in_real_time: bool,
    /// Since the last poll, the host has read the thread's clock or let other tasks run.
    pub clock_was_read: bool,
    polls: Polls,
}

/// What the host has done since it last sent a real command.
#[derive(Default)]
struct Polls {
    /// Polls since the last delay.
    bare: u64,
    /// Polls of a level that cannot change, and the time of the first.
    futile: u64,
    futile_since: Nanos,
    /// The last poll found the chip working.
    saw_work: bool,
    has_looked: bool,
    /// Where the pin was read, if that happened just once and showed the chip busy.
    only_look: Option<Origin>,
    reported: bool,
}

impl Watch {
    pub fn new(patience: Option<Nanos>) -> Self {
        Self { patience, ..Self::default() }
    }

    /// How long a level that cannot change may be waited for.
    pub fn patience(&self) -> Nanos {
        if self.in_real_time { self.real_patience() } else { self.patience.unwrap_or(PATIENCE) }
    }

    pub fn real_patience(&self) -> Nanos {
        self.patience.unwrap_or(REAL_PATIENCE)
    }

    pub fn restart(&mut self) {
        self.polls = Polls::default();
    }

    pub fn delayed(&mut self) {
        self.polls.bare = 0;
    }

    /// Whether polls of a level that cannot change have gone on for too long.
    fn has_had_enough(&self, now: Nanos) -> bool {
        let Polls { bare, futile, futile_since, .. } = self.polls;
        let out_of_patience = futile >= PATIENT_POLLING && now - futile_since >= self.patience();
        let may_time_out = self.in_real_time || self.clock_was_read;
        out_of_patience || (!may_time_out && (bare >= ENDLESS_SPIN || futile >= ENDLESS_POLLING))
    }
}

impl Slot {
    /// Asking for the status register is polling too; any other command is progress.
    pub fn see_command(&mut self, opcode: u8, origin: Origin) {
        let chip = self.simulator.panel().profile().chip;
        if chip.opcode(Role::Status) == Some(opcode) {
            self.poll(Source::StatusRegister, origin);
        } else {
            // One look that showed the chip busy, and then a command, is a wait loop that has its levels inverted.
            if let Some(looked) = self.watch.polls.only_look {
                self.wait_ends_at_once(looked);
            }
            self.last_command = self.simulator.now();
            self.watch.restart();
        }
    }

    /// The host has gone on at the sight of the level that BUSY has. That matters if it is the busy one.
    pub fn wait_ends_at_once(&mut self, origin: Origin) {
        if self.simulator.busy_will_change() && self.simulator.busy_input() == self.busy_level() {
            self.feed(Event::Wait(Some(self.busy_level())), origin);
        }
    }

    /// One look at BUSY.
    pub fn poll(&mut self, source: Source, origin: Origin) {
        let will_change = match source {
            Source::Pin => self.simulator.busy_will_change(),
            Source::StatusRegister => self.simulator.is_working(),
        };
        let polls = &mut self.watch.polls;
        let work_has_ended = polls.saw_work && !self.simulator.is_working();
        polls.saw_work = will_change;
        let is_first = !std::mem::replace(&mut polls.has_looked, true);
        polls.only_look = (is_first && will_change && source == Source::Pin).then_some(origin);
        polls.bare += 1;
        let is_spin = polls.bare >= SPIN && !self.watch.in_real_time;
        if work_has_ended {
            self.note_wait(origin);
        } else if !will_change {
            self.poll_in_vain(source, origin);
            if is_spin && self.watch.clock_was_read {
                self.feed(Event::Delay(TIMED_SPIN_STEP), origin);
            }
        } else if is_spin && self.watch.clock_was_read {
            self.step_towards_release(origin);
        } else if is_spin {
            self.skip_to_release(origin);
        }
        self.watch.clock_was_read = false;
    }

    /// One look at a level that cannot change.
    fn poll_in_vain(&mut self, source: Source, origin: Origin) {
        let now = self.simulator.now();
        let level = self.simulator.busy_input();
        let polls = &mut self.watch.polls;
        if polls.futile == 0 {
            polls.futile_since = now;
        }
        polls.futile += 1;
        if self.watch.has_had_enough(now) {
            self.give_up(!level, origin);
        }
        // A driver with its own time-out never gets that far, but its user wants the diagnosis too.
        if source == Source::Pin && level == self.busy_level() && self.watch.polls.futile == SPIN {
            self.report_stuck(!level, origin);
        }
    }

    fn step_towards_release(&mut self, origin: Origin) {
        self.feed(Event::Delay(TIMED_SPIN_STEP), origin);
        if !self.simulator.is_working() {
            self.watch.restart();
            self.note_wait(origin);
        }
    }

    fn skip_to_release(&mut self, origin: Origin) {
        self.watch.restart();
        let next_switch = self.faults.next_switch().map(|switch| switch.at);
        if next_switch.is_none() && self.simulator.busy_will_change() {
            return self.feed(Event::Wait(None), origin);
        }
        let end = self.simulator.release_time().min(next_switch.unwrap_or(Nanos::NEVER));
        self.feed(Event::Delay(end - self.simulator.now()), origin);
    }

    /// Tells the recording that the last delay was really a wait for BUSY.
    pub fn note_wait(&mut self, origin: Origin) {
        if self.simulator.busy_input() == self.busy_level() {
            return;
        }
        let ago = self.simulator.now() - self.simulator.last_release();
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
            self.watch.polls.reported = true;
        }
        if self.simulator.busy_input() != level {
            self.give_up(level, origin);
        }
    }

    fn report_stuck(&mut self, wanted: Level, origin: Origin) {
        if self.faults.next_switch().is_none() && !self.watch.polls.reported {
            self.watch.polls.reported = true;
            self.feed(Event::Wait(Some(wanted)), origin);
        }
    }

    /// Panics with the diagnosis, unless a fault that is still to come may change the level.
    fn give_up(&mut self, wanted: Level, origin: Origin) {
        if let Some(switch) = self.faults.next_switch() {
            self.watch.restart();
            return self.catch_up(switch.at, origin);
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
        let patience = self.watch.patience();
        panic!(
            "epdsim stopped a wait that can never end\n\n{}\n\n\
             If the wait has a time-out, that must be within the panel's `patience` of {patience}, and on a clock \
             that the panel follows: see `tokio_clock()`, `wall_clock()` and the `embassy-time` feature.\n",
            report.join("\n\n")
        );
    }
}
