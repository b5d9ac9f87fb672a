//! The rule `refresh-too-often`.

use super::prelude::*;
use crate::rules::shared::advice;

pub const PAGE: Page = Page {
    name: "refresh-too-often",
    severity: Severity::Warning,
    why: "Some panels are only guaranteed their rated life with a rest between refreshes, typically 180 s.",
    fix: "refresh less often",
    source: Source::other("the panel's datasheet, notes to the optical characteristics"),
    fires: "panel GDEW0371W7\ncmd 00 1F\ncmd 13 FF*15360\ncmd 17 A5\nwait\ndelay 10s\ncmd 17 A5",
    near_miss: "panel GDEW0371W7\ncmd 00 1F\ncmd 13 FF*15360\ncmd 17 A5\nwait\ndelay 180s\ncmd 17 A5",
    excuses: &[],
};

#[derive(Clone, Default)]
pub struct Watcher;

impl Watch for Watcher {
    fn see(&mut self, sight: &Sight<'_>, run: &Run<'_>) -> Option<Problem> {
        let &Sight::Rested(rest) = sight else { return None };
        let least_s = run.profile.min_interval_s;
        if rest.as_secs() >= least_s {
            return None;
        }
        let rated = advice::is_rated(run.profile);
        let message =
            format!("a refresh began {rest} after the last; the panel {rated} for one in {least_s} s");
        let problem = Problem::new(message, "it ran as normal, but the panel's life is not guaranteed");
        let problem = problem.help(format!("leave at least {least_s} s between refreshes"));
        Some(problem.weighing(-rest.as_secs()).pointing(run.ledger.last_refresh, "the refresh before it"))
    }
}
