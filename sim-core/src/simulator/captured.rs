//! What a capture changes: its BUSY line overrules the model's, and it may miss a reset or the end of a command.

use super::Simulator;
use crate::base::time::Nanos;
use crate::bus::Cause;
use crate::controller::Controller;
use crate::rules::Sight;

/// How long a real chip may take to assert BUSY, and how far an analyser's edge may lie from ours.
const LAG: Nanos = Nanos::millis(1);
/// The least time in which a host is assumed to have reset a sleeping chip.
const WAKE_UP: Nanos = Nanos::millis(1);
/// A capture that stops sooner than this after a word may have cut its command short.
const WORD_GAP: Nanos = Nanos::millis(1);
/// The most pulses that are listed.
const MAX_PULSES: usize = 10_000;

/// A captured BUSY pulse beside the model's.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Pulse {
    /// When it began.
    pub start: Nanos,
    /// The command that caused it.
    pub opcode: Option<u8>,
    /// Its length in the capture.
    pub measured: Nanos,
    /// Its length in the model.
    pub model: Nanos,
}

#[derive(Clone, Default)]
pub(super) struct Captured {
    is_capture: bool,
    /// The line's state, once it has been seen.
    busy: Option<bool>,
    since: Nanos,
    pub pulses: Vec<Pulse>,
    /// The run is a capture, and has shown no level of the reset line.
    pub lacks_reset: bool,
    /// The command being closed may have had more bytes after the capture stopped.
    pub ended_early: bool,
    /// No command has come since a gap.
    in_gap: bool,
    /// The capture stopped inside its last command.
    pub is_cut: bool,
}

impl Captured {
    pub fn new(is_capture: bool) -> Self {
        Self { is_capture, lacks_reset: is_capture, ..Self::default() }
    }
}

impl Simulator {
    /// With no reset channel, a command to a sleeping chip is taken to follow a reset pulse, if there was time
    /// for one and BUSY does not say otherwise.
    pub(super) fn assume_wake_up(&mut self, cause: Cause) {
        let Some(since) = self.controller.asleep_since().filter(|_| self.captured.lacks_reset) else {
            return;
        };
        if cause.time - since >= WAKE_UP && self.captured.busy != Some(true) {
            self.act(Controller::wake);
            self.show(cause, Sight::ResetAssumed);
        }
    }

    /// Traffic has been lost, and with it perhaps the reset that woke a sleeping chip.
    pub(super) fn gap(&mut self, cause: Cause) {
        self.captured.in_gap = true;
        self.show(cause, Sight::Gap);
    }

    /// Before a command: ends the one that a gap may have cut, while that is still excused.
    pub(super) fn end_gap(&mut self, cause: Cause) {
        if std::mem::take(&mut self.captured.in_gap) {
            self.drive(Controller::close);
            if self.controller.asleep_since().is_some() {
                self.act(Controller::wake);
            }
            self.show(cause, Sight::CommandAfterGap);
        }
    }

    pub(super) fn see_busy(&mut self, busy: bool) {
        let was = self.captured.busy.replace(busy);
        if busy && was != Some(true) {
            self.captured.since = self.now;
        } else if !busy && was == Some(true) {
            self.end_pulse(self.now - self.captured.since);
        }
    }

    /// Whether the chip is busy, if a capture can tell. Work that the real chip has done is finished first.
    pub(super) fn captured_busy(&mut self) -> Option<bool> {
        let busy = self.captured.busy?;
        if !busy && self.controller.activity().is_some() {
            if self.now - self.history.pulse_start < LAG {
                return None;
            }
            self.captured.since = self.history.pulse_start;
            self.end_pulse(Nanos::ZERO);
        }
        Some(busy)
    }

    /// Judges the last command, but not for bytes that may have come after a capture stopped.
    pub(super) fn close_last_command(&mut self) {
        let is_recent = |since| self.now - since < WORD_GAP;
        let is_cut = self.controller.wants_data_since().is_some_and(is_recent);
        self.captured.ended_early = self.captured.is_capture && is_cut;
        self.captured.is_cut = self.captured.ended_early;
        self.drive(Controller::close);
        self.captured.ended_early = false;
    }

    /// A capture that ends with BUSY idle long after a command shows that the pulse never came.
    pub(super) fn finish_capture(&mut self) {
        self.captured_busy();
    }

    fn end_pulse(&mut self, measured: Nanos) {
        let start = self.history.pulse_start;
        let cause = self.controller.started_by();
        let working = self.controller.activity().is_some();
        let model_end = if working { self.release_time() } else { self.history.released };
        // Pulses from sleep, from reset, or from before the capture have no command to compare with.
        let is_ours =
            cause.opcode.is_some() && (working || self.history.released + LAG > self.captured.since);
        if is_ours && start + LAG > self.captured.since {
            let pulse = Pulse { start, opcode: cause.opcode, measured, model: model_end - start };
            self.show(cause, Sight::CapturedPulse { measured, model: pulse.model });
            if self.captured.pulses.len() < MAX_PULSES {
                self.captured.pulses.push(pulse);
            }
        }
        while self.controller.activity().is_some() {
            self.act(Controller::step);
        }
        if let Some(played) = &mut self.played {
            played.end = played.end.min(self.now);
        }
        if is_ours {
            self.history.extend_pulse(self.now);
        }
    }
}
