//! The rule `sleep-with-power-on`.

use super::prelude::*;
use crate::rules::shared::advice;

pub const PAGE: Page = Page {
    name: "sleep-with-power-on",
    severity: Severity::Warning,
    why: "The booster is the circuit that makes the high voltage for the ink. The datasheets switch it off \
          before deep sleep, so that its voltages fall in order. Going straight to sleep can leave charge on \
          the glass.",
    fix: "switch the high voltage off, wait for BUSY, then sleep",
    source: Source::datasheet(Section::OperationFlow),
    fires: "panel GDEW029T5D\ncmd 04\nwait\ncmd 07 A5",
    near_miss: "panel GDEW029T5D\ncmd 04\nwait\ncmd 02\nwait\ncmd 07 A5",
    excuses: &[],
};

#[derive(Clone, Default)]
pub struct Watcher;

impl Watch for Watcher {
    fn see(&mut self, sight: &Sight<'_>, run: &Run<'_>) -> Option<Problem> {
        let Sight::Chip(Observation::SleptWithHighVoltage) = sight else { return None };
        let message = "deep sleep began with the booster still running";
        let help = format!("{}, and wait for BUSY, before sleeping", advice::power_off(run.chip));
        let problem = Problem::new(message, "the chip slept without its power-off sequence").help(help);
        Some(problem.suspecting(run, run.opcodes(&[Role::PowerOff])).set_by(run, &[Role::UpdateSequence]))
    }
}
