//! The rule `reset-too-short`.

use super::prelude::*;

pub const PAGE: Page = Page {
    name: "reset-too-short",
    severity: Severity::Warning,
    why: "The UC8151D and UC8171 need the pin low for 50 µs. The other datasheets give no figure: we assume the same \
          for the other UltraChip chips, and 10 µs for Solomon chips.",
    fix: "hold the reset pin low for a millisecond or more",
    source: Source::datasheet(Section::Pins).and("where it gives no width, the limit is our assumption"),
    fires: "panel GDEW029T5D\nrst low\ndelay 49us\nrst high",
    near_miss: "panel GDEW029T5D\nrst low\ndelay 50us\nrst high",
    excuses: &[],
};

#[derive(Clone, Default)]
pub struct Watcher;

impl Watch for Watcher {
    fn see(&mut self, sight: &Sight<'_>, run: &Run<'_>) -> Option<Problem> {
        let &Sight::ResetPulse { fell, length } = sight else { return None };
        let limits = &run.chip.bus;
        if length >= limits.reset {
            return None;
        }
        let needs = if limits.reset_is_stated { "needs" } else { "is assumed to need" };
        let message =
            format!("the reset pin was low for {length}; the {} {needs} {}", run.chip.name, limits.reset);
        let problem = Problem::new(message, "the model reset anyway; a real chip may not");
        Some(problem.weighing(-length.as_secs()).pointing(Some(fell), "it fell here"))
    }
}
