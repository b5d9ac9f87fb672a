//! The rule `command-while-busy`.

use super::prelude::*;
use crate::controller::{Loss, Stake};
use crate::rules::shared::lost::{self, LostWords};

pub const PAGE: Page = Page {
    name: "command-while-busy",
    severity: Severity::Error,
    why: "A busy chip queues nothing. A Solomon chip drops every command while BUSY is high, even during \
          the few milliseconds of a software reset. An UltraChip drops them during a refresh and for 1 ms after \
          a reset. The set-up or the picture that follows is then incomplete.",
    fix: "wait for BUSY to be released before the next command",
    references: [
        "SSD1680 datasheet, section 5 (BUSY pin); that the bytes are dropped is from hardware reports",
        "UC8151d datasheet, Power Management (BUSY_N signal)",
    ],
    fires: "panel GDEY0213B74\ncmd 12\ndelay 1ms\ncmd 11 03",
    near_miss: "panel GDEY0213B74\ncmd 12\nwait\ncmd 11 03",
    excuses: &[],
};

/// Losses to the reset pin have another remedy, so they make a finding of their own.
const IN_RESET: u16 = 1;

#[derive(Clone, Default)]
pub struct Watcher;

impl Watch for Watcher {
    fn see(&mut self, sight: &Sight<'_>, run: &Run<'_>) -> Option<Problem> {
        let Sight::Chip(Observation::Ended { sent, loss: Some(loss) }) = sight else { return None };
        let words = LostWords::new(run.chip, sent);
        match loss {
            Loss::InReset => {
                let problem = words.problem(format!("{} was sent while the reset pin was low", words.label));
                Some(
                    problem
                        .keyed(IN_RESET)
                        .help("raise the reset pin, then wait for BUSY, before the first command"),
                )
            }
            Loss::Busy { pulse, stake: Stake::Picture } => {
                let idle = !run.chip.busy_level();
                let lasts = pulse.release - pulse.started_by.time;
                let help = format!(
                    "wait for BUSY to go {idle} first; with no BUSY wire, delay for well over {lasts}"
                );
                let problem = words.problem(lost::during(run.chip, sent, pulse));
                Some(problem.help_if((pulse.release > sent.end).then_some(help)))
            }
            _ => None,
        }
    }
}
