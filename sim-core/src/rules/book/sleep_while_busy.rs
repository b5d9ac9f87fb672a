//! The rule `sleep-while-busy`.

use super::prelude::*;
use crate::controller::{Loss, Stake};
use crate::rules::shared::lost;

pub const PAGE: Page = Page {
    name: "sleep-while-busy",
    severity: Severity::Warning,
    why: "The picture is right, but the power-off or sleep command is dropped like any other, so the chip \
          stays awake and drains the battery.",
    fix: "wait for BUSY to be released, then power off and sleep",
    source: Source::datasheet(Section::Pins)
        .and("hardware reports, of Solomon chips only, show that the bytes are dropped"),
    fires: "panel GDEY0213B74\ncmd 24 FF*6512\ncmd 22 F7\ncmd 20\ncmd 10 01",
    near_miss: "panel GDEY0213B74\ncmd 24 FF*6512\ncmd 22 F7\ncmd 20\nwait\ncmd 10 01",
    excuses: &[],
};

#[derive(Clone, Default)]
pub struct Watcher;

impl Watch for Watcher {
    fn see(&mut self, sight: &Sight<'_>, run: &Run<'_>) -> Option<Problem> {
        let Sight::Chip(Observation::Ended { sent, loss }) = sight else { return None };
        let Some(Loss::Busy { pulse, stake: Stake::PowerDown }) = loss else { return None };
        let mut problem = lost::during(run.chip, sent, pulse);
        problem.effect += ", so the chip does not power down";
        Some(problem.blaming(run.ledger.inverted_wait, "this wait ended at once"))
    }
}
