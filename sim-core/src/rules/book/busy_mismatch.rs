//! The rule `busy-mismatch`.

use super::prelude::*;
use crate::base::time::Nanos;

pub const PAGE: Page = Page {
    name: "busy-mismatch",
    severity: Severity::Warning,
    why: "The real chip was busy for over half as long again as the model, or the reverse. It may be another \
          panel than the one named, a cold one, or one with no high voltage. Makers do not publish their \
          built-in waveforms and ours are made up, so some difference is normal.",
    fix: "check the panel name and the ambient temperature; if there was no pulse at all, check the supply and wiring",
    source: Source::other("docs/captures.md"),
    fires: "panel GDEW029T5D\nbusy high\ncmd 04\nbusy low\ndelay 500ms\nbusy high",
    near_miss: "panel GDEW029T5D\nbusy high\ncmd 04\nbusy low\ndelay 110ms\nbusy high",
    excuses: &[],
};

/// Pulses differ widely if one is this many times the other,
const WIDE_RATIO: f64 = 1.5;
/// and longer by more than this.
const WIDE_GAP: Nanos = Nanos::millis(50);

#[derive(Clone, Default)]
pub struct Watcher;

impl Watch for Watcher {
    fn see(&mut self, sight: &Sight<'_>, _: &Run<'_>) -> Option<Problem> {
        let &Sight::CapturedPulse { measured, model } = sight else { return None };
        let short = measured.min(model);
        let long = measured.max(model);
        if long - short <= WIDE_GAP || long.as_secs() <= WIDE_RATIO * short.as_secs() {
            return None;
        }
        let seen =
            if measured == Nanos::ZERO { "was never asserted".into() } else { format!("lasted {measured}") };
        let message = format!("BUSY {seen} in the capture; the model gives {model}");
        Some(Problem::new(message, "the capture's timing was used").weighing((long - short).as_secs()))
    }
}
