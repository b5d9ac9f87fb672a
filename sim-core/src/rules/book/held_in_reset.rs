//! The rule `held-in-reset`.

use super::prelude::*;
use crate::base::time::Nanos;

pub const PAGE: Page = Page {
    name: "held-in-reset",
    severity: Severity::Warning,
    why: "A low reset pin ends deep sleep and keeps the chip from hearing anything. Firmware often leaves \
          it so by mistake, when it releases its pins before sleeping, and the battery then drains.",
    fix: "keep the reset pin high except for a pulse of a few milliseconds, with a pull-up if the \
          processor lets go of it",
    source: Source::datasheet(Section::Pins).and("the 1 s is our choice"),
    fires: "panel GDEY0213B74\ncmd 10 01\nrst low\ndelay 2s",
    near_miss: "panel GDEY0213B74\ncmd 10 01\nrst low\ndelay 200ms\nrst high\ndelay 2s",
    excuses: &[],
};

/// The figure is our choice: a pulse needs a few milliseconds.
const LONGEST: Nanos = Nanos::secs(1);

#[derive(Clone, Default)]
pub struct Watcher;

impl Watch for Watcher {
    fn see(&mut self, sight: &Sight<'_>, run: &Run<'_>) -> Option<Problem> {
        let (fell, length) = match *sight {
            Sight::ResetPulse { fell, length } => (fell, length),
            Sight::RunEnded(ending) => (ending.reset_fell?, run.cause.time - ending.reset_fell?.time),
            _ => return None,
        };
        if length <= LONGEST {
            return None;
        }
        let effect =
            "the chip hears nothing meanwhile, and is not in deep sleep, so it may draw more current";
        let problem = Problem::new(format!("the reset pin was held low for {length}"), effect);
        Some(problem.weighing(length.as_secs()).at(fell))
    }
}
