//! The rule `busy-polarity`.

use super::prelude::*;
use crate::base::time::Nanos;
use crate::controller::Loss;

pub const PAGE: Page = Page {
    name: "busy-polarity",
    severity: Severity::Warning,
    why: "Solomon chips hold BUSY high while they work, and UltraChip chips hold it low. A wait with the \
          other family's polarity ends as the work begins, so the next commands come too soon. A long \
          delay after each wait can hide this until a refresh takes longer.",
    fix: "wait for the level at which this chip is idle: low on Solomon chips, high on UltraChip chips",
    source: Source::datasheet(Section::Pins),
    fires: "panel GDEW029T5D\ncmd 04\nwait low\ncmd 00 1F",
    near_miss: "panel GDEW029T5D\ncmd 04\nwait low\nwait high\ncmd 00 1F",
    excuses: &[],
};

#[derive(Clone, Default)]
pub struct Watcher {
    /// The time of the last wait that was reported.
    told: Option<Nanos>,
}

impl Watch for Watcher {
    fn see(&mut self, sight: &Sight<'_>, run: &Run<'_>) -> Option<Problem> {
        let finds_chip_busy = match sight {
            Sight::Chip(Observation::Began { busy }) => *busy && run.role() != Some(Role::Status),
            Sight::Chip(Observation::Ended { loss, .. }) => matches!(loss, Some(Loss::Busy { .. })),
            _ => false,
        };
        let wait = run.ledger.inverted_wait.filter(|wait| finds_chip_busy && wait.time <= run.cause.time)?;
        if self.told.replace(wait.time) == Some(wait.time) {
            return None;
        }
        let busy = run.chip.busy_level();
        let idle = !busy;
        let message = format!(
            "the host waited for BUSY to be {busy}, which is the level while the {} is busy",
            run.chip.name
        );
        let effect = format!("the wait ended at once, and {} found the chip still busy", run.command_label());
        let problem = Problem::new(message, effect)
            .help(format!("invert the polarity: wait for {idle}, not for {busy}"));
        Some(problem.pointing(Some(run.cause), "the chip was still busy here").at(wait))
    }
}
