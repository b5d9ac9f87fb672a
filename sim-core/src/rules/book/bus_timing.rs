//! The rule `bus-timing`.

use super::prelude::*;
use crate::bus::Interval;

pub const PAGE: Page = Page {
    name: "bus-timing",
    severity: Severity::Warning,
    why: "Each pin must be steady for some tens of nanoseconds before a clock edge (the set-up time) and \
          after it (the hold time). A fast processor that moves the pins itself, with no delays, can break \
          that.",
    fix: "add a short delay between the two pin changes",
    source: Source::datasheet(Section::AcTiming),
    fires: "panel GDEY0213B74\ntiming data-hold 39ns",
    near_miss: "panel GDEY0213B74\ntiming data-hold 40ns",
    excuses: &[],
};

#[derive(Clone, Default)]
pub struct Watcher;

impl Watch for Watcher {
    fn see(&mut self, sight: &Sight<'_>, run: &Run<'_>) -> Option<Problem> {
        let &Sight::Timing { interval, measured } = sight else { return None };
        let least = run.chip.bus.least(interval);
        if measured >= least {
            return None;
        }
        let what = match interval {
            Interval::SelectSetup => "from chip select falling to the first clock",
            Interval::SelectHold => "from the last clock to chip select rising",
            Interval::SelectHigh => "of chip select high",
            Interval::ClockHigh => "of clock high",
            Interval::ClockLow => "of clock low",
            Interval::DataSetup => "of data set-up before the clock",
            Interval::DataHold => "of data hold after the clock",
        };
        let message = format!("there was only {measured} {what}; the {} needs {least}", run.chip.name);
        let problem = Problem::new(message, "the model took every bit; a real chip may not");
        Some(problem.keyed(interval as u16).weighing(-measured.as_secs()))
    }
}
