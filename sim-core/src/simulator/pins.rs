//! The pins beside the bus: waits on BUSY, the reset pin and the supply.

use super::{Entry, Simulator};
use crate::base::time::Nanos;
use crate::bus::{Cause, Level};
use crate::controller::Controller;
use crate::rules::{Interrupter, Sight, Stuck};

impl Simulator {
    pub(super) fn wait(&mut self, wanted: Level, cause: Cause) {
        let is_busy_level = wanted == self.panel.profile().chip.busy_level();
        if !is_busy_level {
            self.show(cause, Sight::WaitedForRelease);
        } else if self.busy_input() == wanted && self.is_working() {
            self.show(cause, Sight::WaitedForBusyLevel);
        }
        while self.busy_input() != wanted && self.busy_will_change() {
            self.pass(self.controller.due() - self.now);
        }
        if self.busy_input() != wanted {
            let why = match self.controller.deafness() {
                _ if self.busy_stuck.is_some() => Stuck::Wire,
                Some(fate) => Stuck::Deaf(fate),
                None => Stuck::Idle,
            };
            self.show(cause, Sight::WaitNeverEnds { wanted, why });
        }
    }

    pub(super) fn reset(&mut self, level: Level, cause: Cause) {
        self.captured.lacks_reset = false;
        match (level, self.reset_fell) {
            (Level::Low, None) => {
                self.interrupt(Interrupter::Reset, cause);
                self.reset_fell = Some(cause);
            }
            (Level::High, Some(fell)) => {
                self.end_reset_pulse(fell, cause);
                self.reset_fell = None;
            }
            _ => return,
        }
        self.history.log(|| Entry::Reset(self.now, level, cause.origin));
        self.drive(Controller::close);
        self.act(|controller, cx| controller.set_reset(level == Level::Low, cause.origin, cx));
    }

    /// A deaf chip cannot tell when in the pulse its board cut the supply, so the cut is made at the end.
    fn end_reset_pulse(&mut self, fell: Cause, rose: Cause) {
        let length = self.now - fell.time;
        self.show(rose, Sight::ResetPulse { fell, length });
        let cuts_after = self.panel.profile().reset_cuts_supply;
        if cuts_after != Nanos::ZERO && length >= cuts_after && self.controller.is_supplied() {
            self.show(fell, Sight::ResetCutSupply(length));
            self.power(false, fell);
            self.power(true, rose);
        }
    }

    pub(super) fn power(&mut self, on: bool, cause: Cause) {
        if on != self.controller.is_supplied() {
            self.interrupt(Interrupter::PowerLoss, cause);
            self.drive(Controller::close);
            self.act(|controller, cx| controller.set_supply(on, cause.origin, cx));
        }
    }
}
