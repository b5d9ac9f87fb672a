//! The rule `capture-undersampled`.

use super::prelude::*;

pub const PAGE: Page = Page {
    name: "capture-undersampled",
    severity: Severity::Note,
    why: "With so few samples in a clock cycle, set-up and hold times cannot be measured, and bits may be missed.",
    fix: "sample at four times the SPI clock or more, or slow the clock for the capture",
    source: Source::other("docs/captures.md"),
    fires: "panel GDEY0213B74\nundersampled\ncmd 11 03",
    near_miss: "panel GDEY0213B74\ncmd 11 03",
    excuses: &[],
};

#[derive(Clone, Default)]
pub struct Watcher;

impl Watch for Watcher {
    fn see(&mut self, sight: &Sight<'_>, _: &Run<'_>) -> Option<Problem> {
        let Sight::Undersampled = sight else { return None };
        let message = "the capture is sampled too slowly to judge bus timing";
        Some(Problem::new(message, "only limits that are broken beyond doubt are reported"))
    }
}
