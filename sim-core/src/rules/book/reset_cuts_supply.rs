//! The rule `reset-cuts-supply`.

use super::prelude::*;

pub const PAGE: Page = Page {
    name: "reset-cuts-supply",
    severity: Severity::Warning,
    why: "Some breakout boards switch the panel's supply from the reset pin, so a long pulse is a power \
          cut. A panel file says so with `reset_cuts_supply_ms` under `[board]`. The examples need such a \
          file: they use one for the GDEY0213B74 with a limit of 3 ms.",
    fix: "shorten the reset pulse",
    source: Source::other("the panel file; owners of such boards report it"),
    fires: "panel board.toml\nrst low\ndelay 10ms\nrst high",
    near_miss: "panel board.toml\nrst low\ndelay 2ms\nrst high",
    excuses: &[],
};

#[derive(Clone, Default)]
pub struct Watcher;

impl Watch for Watcher {
    fn see(&mut self, sight: &Sight<'_>, run: &Run<'_>) -> Option<Problem> {
        let &Sight::ResetCutSupply(length) = sight else { return None };
        let limit = run.profile.reset_cuts_supply;
        let message =
            format!("the reset pin was low for {length}, and this board cuts the supply after {limit}");
        let problem = Problem::new(message, "the chip lost its RAM and its settings, as in a power cut");
        Some(problem.help(format!("keep the pulse well under {limit}")).weighing(length.as_secs()))
    }
}
