//! Commands that the chip does not hear: why each was lost, and what hung on it.

use super::Controller;
use super::machine::Context;
use super::observation::{BusyPulse, Loss, Stake};
use super::shadow::Shadow;
use super::transfer::{Fate, Transfer};

impl Controller {
    /// Prepares to tell of a command that is being lost. `streak` is whether the last was lost in the same way.
    pub(super) fn begin_loss(&mut self, opcode: u8, streak: bool, cx: &Context<'_>) {
        let started_by = self.core.started_by;
        match self.transfer.fate {
            Fate::Busy if self.pulse.is_none_or(|pulse| pulse.started_by != started_by) => {
                self.shadow = None;
                let (settled, release) = self.run_ahead(cx);
                self.pulse = Some(BusyPulse { started_by, activity: self.core.activity, release });
                self.shadow = Some(Box::new(Shadow::new(settled, self.core.activity)));
            }
            Fate::Busy => {}
            Fate::Asleep if streak => {}
            Fate::Asleep => {
                self.shadow = None;
                self.shadow = Some(Box::new(Shadow::new(self.clone(), None)));
            }
            _ => self.shadow = None,
        }
        if let Some(shadow) = &mut self.shadow {
            shadow.command(opcode, cx);
        }
    }

    /// Why a command that has just ended was lost, if it was.
    pub(super) fn loss(&mut self, sent: &Transfer) -> Option<Loss> {
        let opcode = sent.opcode.filter(|_| sent.fate != Fate::Obeyed)?;
        // BUSY takes nothing from a command that the chip would have ignored anyway.
        if sent.fate == Fate::Busy && self.core.chip().command(opcode).is_none() {
            return None;
        }
        let stake = self.stake(opcode, sent);
        Some(match sent.fate {
            Fate::Asleep => {
                Loss::Asleep { by: self.slept_by, since: self.core.asleep.unwrap_or_default(), stake }
            }
            Fate::Unpowered => Loss::Unpowered { stake },
            Fate::InReset => Loss::InReset { stake },
            Fate::Busy | Fate::Obeyed => Loss::Busy { pulse: self.pulse.unwrap_or_default(), stake },
        })
    }

    fn stake(&mut self, opcode: u8, sent: &Transfer) -> Stake {
        if self.machine.stake(sent) == Stake::PowerDown {
            // The copy has powered down or changed its update sequence, and can tell no more.
            self.shadow = None;
            // A chip that is deaf for any other reason has its high voltage off already.
            return if sent.fate == Fate::Busy { Stake::PowerDown } else { Stake::Nothing };
        }
        if self.shadow.as_mut().is_some_and(|shadow| shadow.is_unchanged(opcode)) {
            return Stake::Nothing;
        }
        // Once one command has made a difference, what the next would have done is a guess.
        self.shadow = None;
        Stake::Picture
    }
}
