//! The rule `command-while-asleep`.

use super::prelude::*;
use crate::controller::Loss;
use crate::rules::shared::lost::LostWords;

pub const PAGE: Page = Page {
    name: "command-while-asleep",
    severity: Severity::Error,
    why: "In deep sleep the serial interface is dead. Only the reset pin wakes the chip; no command does.",
    fix: "pulse the reset pin to wake the chip, and set it up again",
    references: ["SSD1680 datasheet, section 7, command 10h", "UC8151d datasheet, Deep Sleep Mode"],
    fires: "panel GDEY0213B74\ncmd 10 01\ncmd 12",
    near_miss: "panel GDEY0213B74\ncmd 10 01\nrst low\ndelay 10ms\nrst high\ncmd 12",
    excuses: &[],
};

/// Losses for want of a supply have another remedy, so they make a finding of their own.
const NO_SUPPLY: u16 = 1;

#[derive(Clone, Default)]
pub struct Watcher;

impl Watch for Watcher {
    fn see(&mut self, sight: &Sight<'_>, run: &Run<'_>) -> Option<Problem> {
        let Sight::Chip(Observation::Ended { sent, loss: Some(loss) }) = sight else { return None };
        let words = LostWords::new(run.chip, sent);
        let label = &words.label;
        match loss {
            Loss::Asleep { since } => Some(
                words
                    .problem(format!("{label} was sent to a chip that has been in deep sleep since {since}")),
            ),
            Loss::Unpowered => {
                let problem = words.problem(format!("{label} was sent to a chip with no supply"));
                Some(
                    problem
                        .keyed(NO_SUPPLY)
                        .help("switch the supply on, wait 10 ms, and set the chip up again"),
                )
            }
            _ => None,
        }
    }
}
