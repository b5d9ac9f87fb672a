//! What a lost command would have done. A copy of the chip, idle and awake, is given it.

use super::machine::{Activity, Context};
use super::ram::{Plane, RamCursor};
use super::{Controller, Origin};
use crate::base::time::Nanos;
use crate::chip::{Registers, Role, Takes};

/// The copy, with what it held before the command in progress.
#[derive(Clone)]
pub(super) struct Shadow {
    chip: Controller,
    /// The work that made the real chip deaf. Asking for the same again changes nothing.
    running: Option<Activity>,
    registers: Registers,
    cursor: RamCursor,
    ram: Option<[Plane; 2]>,
}

impl Shadow {
    pub fn new(mut chip: Controller, running: Option<Activity>) -> Self {
        chip.core.asleep = None;
        chip.open = false;
        Self { registers: chip.registers().clone(), cursor: chip.cursor(), ram: None, running, chip }
    }

    pub fn command(&mut self, opcode: u8, cx: &Context<'_>) {
        let takes = self.chip.core.chip().command(opcode).map(|command| command.takes);
        self.ram = matches!(takes, Some(Takes::Ram(_))).then(|| self.chip.ram().clone());
        let mut cx = Context { out: &mut Vec::new(), ..*cx };
        self.chip.command(opcode, cx.now, Origin::Unknown, None, &mut cx);
    }

    pub fn data(&mut self, mut bytes: &[u8], cx: &Context<'_>) {
        let mut cx = Context { out: &mut Vec::new(), ..*cx };
        while !bytes.is_empty() {
            let (words, rest) = bytes.split_at(if self.chip.wants_single_words() { 1 } else { bytes.len() });
            self.chip.data(words, cx.now, Origin::Unknown, &mut cx);
            bytes = rest;
        }
    }

    /// Whether the command that has just ended left the copy as it found it.
    pub fn is_unchanged(&mut self, opcode: u8) -> bool {
        let chip = self.chip.core.chip();
        let started = self.chip.activity();
        // The same work again is dropped, so that the copy hears the next command too.
        self.chip.core.steps.clear();
        self.chip.core.due = Nanos::NEVER;
        if started.is_some() {
            return started == self.running;
        }
        // The partial mode is held where the comparison below cannot see it.
        let switches_mode = matches!(chip.role(opcode), Some(Role::PartialIn | Role::PartialOut));
        let same_ram = self.ram.take().is_none_or(|before| before == *self.chip.ram());
        !switches_mode
            && same_ram
            && !self.chip.is_asleep()
            && *self.chip.registers() == self.registers
            && self.chip.cursor() == self.cursor
    }
}
