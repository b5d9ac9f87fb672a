//! The rule `refresh-without-power`.

use super::prelude::*;
use crate::controller::NoHighVoltage;

pub const PAGE: Page = Page {
    name: "refresh-without-power",
    severity: Severity::Error,
    why: "Ink moves only under 11 to 15 V, which a circuit called the booster makes from the supply. While \
          the booster is off, the chip may go through the motions of a refresh, but the glass does not \
          change.",
    fix: "switch the high voltage on before the refresh",
    source: Source::datasheet(Section::OperationFlow).and("the outcome is assumed"),
    fires: "panel GDEW029T5D\ncmd 00 9F\ncmd 13 FF*4736\ncmd 12",
    near_miss: "panel GDEW029T5D\ncmd 00 9F\ncmd 13 FF*4736\ncmd 04\nwait\ncmd 12",
    excuses: &[Excuse::LateStart],
};

#[derive(Clone, Default)]
pub struct Watcher;

impl Watch for Watcher {
    fn see(&mut self, sight: &Sight<'_>, run: &Run<'_>) -> Option<Problem> {
        let Sight::Chip(Observation::RefreshUnpowered(why)) = sight else { return None };
        let help = match why {
    NoHighVoltage::NotInSequence { sequence, mended } => {
        format!("22h is {sequence:02X}h; {mended:02X}h would switch the clock and the analog block on first")
    }
    NoHighVoltage::ExternalSupplies => {
        "the first byte of PWR (01h) selects external supplies; set its two low bits".into()
    }
    NoHighVoltage::BoosterHeldOff => {
        "SHD_N (bit 1 of PSR, 00h) holds the booster off; set it, then send power-on (04h)".into()
    }
    NoHighVoltage::NotSwitchedOn => {
        "send power-on (04h) and wait for BUSY before the refresh; a reset or 02h switches it off again".into()
    }
};
        let problem =
            Problem::new("a refresh was asked for with the high voltage off", "no ink moved").help(help);
        Some(match why {
            NoHighVoltage::NotInSequence { .. } => {
                let problem = problem.also("no earlier 20h has left the analog block on");
                // An earlier 20h may have been meant to switch the analog block on.
                problem.set_by(run, &[Role::UpdateSequence]).suspecting(run, run.opcodes(&[Role::Refresh]))
            }
            NoHighVoltage::ExternalSupplies => problem.set_by(run, &[Role::DriveVoltages]),
            NoHighVoltage::BoosterHeldOff => problem.set_by(run, &[Role::PanelSetting]),
            NoHighVoltage::NotSwitchedOn => not_switched_on(problem, run),
        })
    }
}

/// Finds what has switched the high voltage off, if it was ever on.
fn not_switched_on(problem: Problem, run: &Run<'_>) -> Problem {
    let on = run.set_by(Role::PowerOn).map(|on| on.time);
    let since_on = |role| run.set_by(role).filter(|later| on.is_some_and(|on| later.time > on));
    if let Some(off) = since_on(Role::PowerOff) {
        return problem
            .suspecting(run, run.opcodes(&[Role::PowerOn]))
            .pointing(Some(off), "this switched it off");
    }
    // Bits of the panel setting reset the chip and stop the booster.
    problem
        .pointing(since_on(Role::PanelSetting), "00h, which can stop the booster, came after power-on")
        .needing(run, run.opcodes(&[Role::PowerOn]))
}
