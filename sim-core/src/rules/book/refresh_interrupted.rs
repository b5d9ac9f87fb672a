//! The rule `refresh-interrupted`.

use super::prelude::*;
use crate::base::time::Nanos;
use crate::rules::Interrupter;

pub const PAGE: Page = Page {
    name: "refresh-interrupted",
    severity: Severity::Error,
    why: "The ink stops where it is, usually part-way through one of the flashes of a full refresh. The \
          picture is grey or inverted, and the electric charge that the rest of the refresh would have taken \
          out stays in the glass.",
    fix: "wait for BUSY before a reset or power-off; after an interruption, do a full refresh",
    source: Source::command(Role::Refresh),
    fires: "panel GDEY0213B74\ncmd 24 FF*6512\ncmd 22 F7\ncmd 20\ndelay 1s\nrst low",
    near_miss: "panel GDEY0213B74\ncmd 24 FF*6512\ncmd 22 F7\ncmd 20\nwait\nrst low",
    excuses: &[],
};

#[derive(Clone, Default)]
pub struct Watcher;

impl Watch for Watcher {
    fn see(&mut self, sight: &Sight<'_>, run: &Run<'_>) -> Option<Problem> {
        let &Sight::Interrupted { by, played, left } = sight else { return None };
        let by = match by {
            Interrupter::Reset => "a reset",
            Interrupter::PowerLoss => "a power loss",
        };
        let effect = match played {
            Nanos::ZERO => "the waveform never began, so the glass keeps its old picture".into(),
            _ => format!("the ink stays where it was {played} into the waveform"),
        };
        let problem = Problem::new(format!("{by} cut a refresh that still had {left} to run"), effect);
        Some(
            problem
                .blaming(run.ledger.inverted_wait, "this wait ended at once")
                .set_by(run, &[Role::Refresh]),
        )
    }
}
