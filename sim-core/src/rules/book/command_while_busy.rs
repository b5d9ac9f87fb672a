//! The rule `command-while-busy`.

use super::prelude::*;
use crate::controller::{BusyPulse, Loss, Stake, Transfer};
use crate::rules::shared::lost::{self, Streak};

pub const PAGE: Page = Page {
    name: "command-while-busy",
    severity: Severity::Error,
    why: "While the chip works it signals so on its BUSY pin, and it does not keep commands for later. A \
          Solomon chip drops every command while BUSY is high, even during the few milliseconds of a \
          software reset. An UltraChip drops them during a refresh and for 1 ms after a reset. The set-up or \
          the picture that follows is then incomplete. If the lost commands would have changed nothing, such \
          as a second refresh of the same picture, the finding is only a warning.",
    fix: "wait for BUSY to be released before the next command",
    source: Source::datasheet(Section::Pins)
        .and("hardware reports, of Solomon chips only, show that the bytes are dropped"),
    fires: "panel GDEY0213B74\ncmd 12\ndelay 1ms\ncmd 11 01",
    near_miss: "panel GDEY0213B74\ncmd 12\nwait\ncmd 11 01",
    excuses: &[],
};

/// Losses to the reset pin have another remedy, so they make a finding of their own.
const IN_RESET: u16 = 1;

#[derive(Clone, Default)]
pub struct Watcher {
    streak: Streak,
}

impl Watch for Watcher {
    fn see(&mut self, sight: &Sight<'_>, run: &Run<'_>) -> Option<Problem> {
        let Sight::Chip(Observation::Ended { sent, loss: Some(loss) }) = sight else {
            return self.streak.end(sight);
        };
        let problem = match loss {
            Loss::InReset { .. } => {
                let message = format!("{} was sent while the reset pin was low", run.command_label());
                let help = "raise the reset pin, then wait for BUSY, before the first command";
                lost::problem(sent, message).keyed(IN_RESET).help(help)
            }
            Loss::Busy { pulse, stake } if *stake != Stake::PowerDown => lost_to_busy(sent, pulse, run),
            _ => return None,
        };
        self.streak.lose(problem, loss.stake())
    }
}

fn lost_to_busy(sent: &Transfer, pulse: &BusyPulse, run: &Run<'_>) -> Problem {
    let problem = lost::during(run.chip, sent, pulse);
    let busy = run.chip.busy_level();
    let idle = !busy;
    if run.ledger.inverted_wait.is_some() {
        return problem
            .blaming(
                run.ledger.inverted_wait,
                format!("this wait ended at once, since {busy} is the busy level"),
            )
            .help(format!("invert the wait: BUSY is {busy} while this chip works, so wait for {idle}"));
    }
    let lasts = pulse.release - pulse.started_by.time;
    let help = format!("wait for BUSY to go {idle} first; with no BUSY wire, delay for well over {lasts}");
    problem.help_if((pulse.release > sent.end).then_some(help))
}
