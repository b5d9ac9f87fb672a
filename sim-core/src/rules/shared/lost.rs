//! Wording for a command that the chip did not hear.

use crate::base::english::counted;
use crate::chip::{Chip, hex};
use crate::controller::{Activity, BusyPulse, Transfer};
use crate::rules::problem::Problem;

/// The most data bytes that are spelt out.
const SPELT_OUT: u64 = 4;

pub struct LostWords {
    /// The command's opcode and name.
    pub label: String,
    pub effect: String,
    /// How it is listed when it is not the first to be lost.
    detail: String,
}

impl LostWords {
    pub fn new(chip: &Chip, lost: &Transfer) -> Self {
        let opcode = lost.opcode.unwrap_or_default();
        let effect = match lost.count {
            0 => "it was dropped".into(),
            1..=SPELT_OUT => format!("it was dropped with its data, {}", hex(&lost.bytes)),
            count => format!("it was dropped with its {}", counted(count, "byte")),
        };
        let detail = match lost.count {
            0..=SPELT_OUT => format!("{opcode:02X}h"),
            count => format!("{opcode:02X}h with {count} bytes"),
        };
        Self { label: chip.label(opcode), effect, detail }
    }

    pub fn problem(&self, message: String) -> Problem {
        Problem::new(message, self.effect.clone()).detail(self.detail.clone())
    }
}

/// Says that a command was sent during a BUSY pulse.
pub fn during(chip: &Chip, lost: &Transfer, pulse: &BusyPulse) -> String {
    let work = match pulse.activity {
        Some(Activity::Refresh) => "a refresh".into(),
        Some(Activity::Reset) => "a reset".into(),
        Some(Activity::Command(opcode)) => chip.label(opcode),
        Some(Activity::Powering) | None => "a BUSY pulse".into(),
    };
    let sent = format!("{} was sent during {work}", chip.label(lost.opcode.unwrap_or_default()));
    if pulse.release > lost.end {
        format!("{sent} that still had {} to run", pulse.release - lost.start)
    } else {
        sent
    }
}
