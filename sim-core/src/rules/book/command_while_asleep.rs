//! The rule `command-while-asleep`.

use super::prelude::*;
use crate::controller::Loss;
use crate::rules::shared::lost::{self, Streak};

pub const PAGE: Page = Page {
    name: "command-while-asleep",
    severity: Severity::Error,
    why: "In deep sleep the chip does not listen to the bus at all. Only the reset pin wakes it; no command \
          does. If the lost commands would have changed nothing, such as a second sleep command, the finding \
          is only a warning.",
    fix: "pulse the reset pin to wake the chip, and set it up again",
    source: Source::command(Role::Sleep),
    fires: "panel GDEY0213B74\ncmd 10 01\ncmd 12",
    near_miss: "panel GDEY0213B74\ncmd 10 01\nrst low\ndelay 10ms\nrst high\ncmd 12",
    excuses: &[],
};

/// Losses for want of a supply have another remedy, so they make a finding of their own.
const NO_SUPPLY: u16 = 1;

#[derive(Clone, Default)]
pub struct Watcher {
    streak: Streak,
}

impl Watch for Watcher {
    fn see(&mut self, sight: &Sight<'_>, run: &Run<'_>) -> Option<Problem> {
        let Sight::Chip(Observation::Ended { sent, loss: Some(loss) }) = sight else {
            return self.streak.end(sight);
        };
        let label = run.command_label();
        let problem = match *loss {
            Loss::Asleep { by, since, .. } => {
                let message = format!("{label} was sent to a chip that has been in deep sleep since {since}");
                lost::problem(sent, message).pointing(Some(by), "this put the chip to sleep")
            }
            Loss::Unpowered { .. } => {
                lost::problem(sent, format!("{label} was sent to a chip with no supply"))
                    .keyed(NO_SUPPLY)
                    .help("switch the supply on, wait 10 ms, and set the chip up again")
            }
            _ => return None,
        };
        self.streak.lose(problem, loss.stake())
    }
}
