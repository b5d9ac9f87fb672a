//! Words on the bus: their cost in time, and their way to the controller.

use super::Simulator;
use crate::bus::Level;
use crate::bus::{Cause, Origin};
use crate::chip::Role;
use crate::controller::Controller;
use crate::rules::{Sight, Words};

/// Whether the rules have been shown the clock rate. Each rate is shown once, at its first word.
#[derive(Clone, Copy, Default)]
pub(super) struct RateJudged {
    writing: bool,
    reading: bool,
}

impl Simulator {
    pub(super) fn command(&mut self, opcode: u8, origin: Origin) {
        let start = self.now;
        self.pass(self.bus.word_time());
        let cause = Cause { time: start, origin, opcode: Some(opcode) };
        if self.panel.profile().chip.opcode(Role::Status) != Some(opcode) {
            self.count_words(cause).commands += 1;
        }
        if !self.selected {
            return;
        }
        // The rules see each command with the registers and RAM as it left them.
        self.drive(Controller::close);
        self.judge_rate(false, cause);
        if !std::mem::replace(&mut self.supply_judged, true) {
            self.show(cause, Sight::Supply { volts: self.supply_v });
        }
        self.assume_wake_up(cause);
        let busy = self.captured_busy();
        self.act(|controller, cx| controller.command(opcode, start, origin, busy, cx));
    }

    pub(super) fn data(&mut self, mut bytes: &[u8], origin: Origin) {
        let word_time = self.bus.word_time();
        self.count_words(Cause { time: self.now, origin, opcode: None }).data += bytes.len() as u64;
        while !bytes.is_empty() {
            let single = self.selected && self.controller.wants_single_words();
            let (words, rest) = bytes.split_at(if single { 1 } else { bytes.len() });
            let start = self.now;
            self.pass(word_time * words.len() as u64);
            if self.selected {
                self.judge_rate(
                    single && self.controller.reply().is_some(),
                    Cause { time: start, origin, opcode: None },
                );
                if single {
                    self.act(|controller, cx| controller.data(words, start, origin, cx));
                } else {
                    self.drive(|controller, cx| controller.data(words, start, origin, cx));
                }
            }
            bytes = rest;
        }
    }

    /// A chip that is not answering takes the idle data line for zeros.
    pub(super) fn read(&mut self, count: u32, expected: &[u8], origin: Origin) {
        let mut told = false;
        for (index, &recorded) in expected.iter().enumerate() {
            let reply = self.reply().unwrap_or_default();
            if reply != recorded && !std::mem::replace(&mut told, true) {
                let cause = Cause { time: self.now, origin, opcode: None };
                self.show(cause, Sight::ReplyDiffers { index, recorded, model: reply });
            }
            self.data(&[0], origin);
        }
        const ZEROS: [u8; 4096] = [0; 4096];
        for done in (expected.len()..count as usize).step_by(ZEROS.len()) {
            self.data(&ZEROS[..ZEROS.len().min(count as usize - done)], origin);
        }
    }

    pub(super) fn select(&mut self, level: Level) {
        self.selected = level == Level::Low;
        if !self.selected {
            self.controller.deselect();
        }
    }

    /// The count that a word sent now belongs to.
    fn count_words(&mut self, cause: Cause) -> &mut Words {
        self.words.first.get_or_insert(cause);
        if !self.selected {
            &mut self.words.unselected
        } else if self.reset_fell.is_some() {
            &mut self.words.in_reset
        } else {
            &mut self.words.delivered
        }
    }

    fn judge_rate(&mut self, reading: bool, cause: Cause) {
        let judged = if reading { &mut self.rate_judged.reading } else { &mut self.rate_judged.writing };
        if !std::mem::replace(judged, true) {
            self.show(cause, Sight::ClockRate { hz: self.bus.hz, reading });
        }
    }
}
