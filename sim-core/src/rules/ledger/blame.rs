//! The ledger in words: the related places of a finding.

use super::{Heard, Ledger, Miss, Missed, Record};
use crate::base::english::counted;
use crate::chip::{Chip, Takes, hex};
use crate::controller::Loss;
use crate::rules::related::Related;

/// The longest register whose bytes are quoted.
const QUOTED_BYTES: usize = 10;

impl Missed {
    /// As in "44h was lost to BUSY".
    pub fn words(&self) -> String {
        let opcode = self.cause.opcode.unwrap_or_default();
        let how = match self.how {
            Miss::Lost(Loss::Busy { .. }) => "lost to BUSY".into(),
            Miss::Lost(Loss::Asleep { .. }) => "lost to deep sleep".into(),
            Miss::Lost(Loss::InReset { .. }) => "lost while the reset pin was low".into(),
            Miss::Lost(Loss::Unpowered { .. }) => "lost while the supply was off".into(),
            Miss::SentAsData { after: Some(after) } => {
                format!("sent as data, so the chip took it for more of {after:02X}h")
            }
            Miss::SentAsData { after: None } => "sent as data, so the chip ignored it".into(),
        };
        format!("{opcode:02X}h was {how}")
    }

    pub fn related(&self) -> Related {
        Related::new(self.cause, self.words()).mistaken()
    }
}

impl Heard {
    fn related(&self, chip: &'static Chip, opcode: u8) -> Option<Related> {
        let command = chip.command(opcode)?;
        let label = chip.label(opcode);
        let wanted = command.stored_len() as u64;
        let message = match command.takes {
            Takes::Setting(_) | Takes::Parameters(_)
                if self.count < wanted && !command.accepts(self.count) =>
            {
                let shifts = if self.count > 0 { "; a missing parameter shifts the rest" } else { "" };
                let message =
                    format!("{label} got only {} of its {}{shifts}", self.count, counted(wanted, "byte"));
                return Some(Related::new(self.cause, message).mistaken());
            }
            Takes::Setting(_) | Takes::Parameters(_) => match command.describe(chip, &self.register) {
                fields if !fields.is_empty() => format!("{opcode:02X}h was set here: {fields}"),
                _ if self.register.len() <= QUOTED_BYTES => {
                    format!("{label} was set to {} here", hex(&self.register))
                }
                _ => format!("{label} was set here"),
            },
            Takes::Table(_) | Takes::Ram(_) => {
                format!("{label} last got data here: {}", counted(self.count, "byte"))
            }
            Takes::Nothing | Takes::Reply(_) | Takes::Unmodelled => format!("{label} was last sent here"),
        };
        Some(Related::new(self.cause, message))
    }
}

impl Record {
    fn related(&self, chip: &'static Chip) -> Option<Related> {
        if let Some(missed) = self.last_missed() {
            return Some(missed.related());
        }
        match self.undone_by {
            Some(reset) => Some(Related::new(reset, format!("this reset undid {}", chip.label(self.opcode)))),
            None => self.heard.as_ref()?.related(chip, self.opcode),
        }
    }
}

impl Ledger {
    /// The place that decided what an opcode's register holds. None if it was never sent.
    pub fn related(&self, chip: &'static Chip, opcode: u8) -> Option<Related> {
        self.record(opcode)?.related(chip)
    }
}
