//! The rule `sleep-not-entered`.

use super::prelude::*;

pub const PAGE: Page = Page {
    name: "sleep-not-entered",
    severity: Severity::Warning,
    why: "The sleep command needs its parameter: 01h or 03h on Solomon chips, A5h on UltraChip chips. With any \
          other, or none, the chip stays awake and draws ten to twenty times the current.",
    fix: "send 10h 01h (Solomon) or 07h A5h (UltraChip)",
    source: Source::command(Role::Sleep),
    fires: "panel GDEY0213B74\ncmd 10 00",
    near_miss: "panel GDEY0213B74\ncmd 10 01",
    excuses: &[Excuse::EarlyEnd],
};

#[derive(Clone, Default)]
pub struct Watcher;

impl Watch for Watcher {
    fn see(&mut self, sight: &Sight<'_>, run: &Run<'_>) -> Option<Problem> {
        let Sight::Chip(Observation::StayedAwake { parameter }) = sight else { return None };
        let got = match parameter {
            Some(byte) => format!("the parameter {byte:02X}h"),
            None => "no parameter".into(),
        };
        let help = if run.chip.has(Role::PowerOff) {
            "send 07h with the check code A5h"
        } else {
            "send 10h 01h to keep RAM, or 10h 03h to lose it"
        };
        Some(Problem::new(format!("the deep sleep command got {got}"), "the chip stayed awake").help(help))
    }
}
