//! The rule `clock-off`.

use super::prelude::*;

pub const PAGE: Page = Page {
    name: "clock-off",
    severity: Severity::Warning,
    why: "Programming the chip's permanent memory (OTP) needs its internal clock. Measuring the common \
          electrode's voltage (VCOM) and checking the supplies also need the analog block, which makes the \
          high voltage. We assume that these commands do nothing otherwise.",
    fix: "send 22h 80h (clock) or 22h C0h (clock and analog), then 20h, and wait for BUSY",
    source: Source::datasheet(Section::CommandTable).and("the outcome is assumed"),
    fires: "panel GDEY0213B74\ncmd 2A",
    near_miss: "panel GDEY0213B74\ncmd 22 80\ncmd 20\nwait\ncmd 2A",
    excuses: &[Excuse::LateStart],
};

#[derive(Clone, Default)]
pub struct Watcher;

impl Watch for Watcher {
    fn see(&mut self, sight: &Sight<'_>, run: &Run<'_>) -> Option<Problem> {
        let Sight::Chip(Observation::ClockOff { needs_analog }) = sight else { return None };
        let needs = if *needs_analog { "clock and the analog block" } else { "clock" };
        let message = format!("{} needs the {needs} on", run.command_label());
        Some(Problem::new(message, "it had no effect").keyed(run.cause.opcode?))
    }
}
