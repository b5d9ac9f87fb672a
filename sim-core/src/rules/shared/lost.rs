//! Commands that the chip did not hear. Those lost in a row are judged together, by the worst of them.

use crate::base::english::counted;
use crate::chip::{Chip, hex};
use crate::controller::{Activity, BusyPulse, Observation, Stake, Transfer};
use crate::rules::problem::{Detail, Problem};
use crate::rules::sight::Sight;

/// The most data bytes that are spelt out.
const SPELT_OUT: u64 = 4;
/// The most harmless losses in a row that are listed.
const LISTED: usize = 9;
/// Added to a problem's key, it keeps harmless losses in a finding of their own.
const HARMLESS: u16 = 0x100;

/// Says that a command was lost in the way that `message` tells.
pub fn problem(lost: &Transfer, message: String) -> Problem {
    let opcode = lost.opcode.unwrap_or_default();
    let effect = match lost.count {
        0 => "it was dropped".into(),
        1..=SPELT_OUT => format!("it was dropped with its data, {}", hex(&lost.bytes)),
        count => format!("it was dropped with its {}", counted(count, "byte")),
    };
    let text = match lost.count {
        0..=SPELT_OUT => format!("{opcode:02X}h"),
        count => format!("{opcode:02X}h with {count} bytes"),
    };
    Problem {
        details: vec![Detail { time: lost.start, text }],
        ..Problem::new(message, effect).at(lost.cause())
    }
}

/// Says that a command was sent during a BUSY pulse.
pub fn during(chip: &Chip, lost: &Transfer, pulse: &BusyPulse) -> Problem {
    let work = match pulse.activity {
        Some(Activity::Refresh) => "a refresh".into(),
        Some(Activity::Reset) => "a reset".into(),
        Some(Activity::Command(opcode)) => chip.label(opcode),
        Some(Activity::Powering) | None => "a BUSY pulse".into(),
    };
    let mut message = format!("{} was sent during {work}", chip.label(lost.opcode.unwrap_or_default()));
    if pulse.release > lost.end {
        message += &format!(" that still had {} to run", pulse.release - lost.start);
    }
    problem(lost, message).pointing(Some(pulse.started_by), "BUSY began here")
}

/// Losses that would have changed nothing. They wait here, since the next loss may be one that matters, and the
/// place to mend is then the first of them.
#[derive(Clone, Default)]
pub struct Streak(Option<Problem>);

impl Streak {
    /// Takes a loss, and gives what is to be reported now.
    pub fn lose(&mut self, mut loss: Problem, stake: Stake) -> Option<Problem> {
        if let Some(mut first) = self.0.take() {
            first.count += loss.count;
            if first.details.len() < LISTED {
                first.details.append(&mut loss.details);
            }
            loss = first;
        }
        if stake == Stake::Nothing {
            self.0 = Some(loss);
            return None;
        }
        Some(loss)
    }

    /// Gives the harmless losses, once the chip hears again or the run ends.
    pub fn end(&mut self, sight: &Sight<'_>) -> Option<Problem> {
        let has_ended = matches!(sight, Sight::Chip(Observation::Began { busy: false }) | Sight::RunEnded(_));
        let harmless = self.0.take_if(|_| has_ended)?;
        let key = harmless.key + HARMLESS;
        Some(
            harmless.also("no harm came of it, since it would have changed nothing").keyed(key).mild_if(true),
        )
    }
}
