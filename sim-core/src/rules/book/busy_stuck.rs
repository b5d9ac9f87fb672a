//! The rule `busy-stuck`.

use super::prelude::*;
use crate::bus::Level;
use crate::controller::Fate;
use crate::rules::Stuck;

pub const PAGE: Page = Page {
    name: "busy-stuck",
    severity: Severity::Error,
    why: "The driver would hang here. The two families of chips use opposite levels: Solomon chips are busy \
          when the pin is high, and UltraChip chips when it is low. A Solomon chip also holds BUSY high for \
          as long as it is in deep sleep.",
    fix: "wait for the level at which this chip is idle, and give every wait a time-out",
    source: Source::datasheet(Section::Pins),
    fires: "panel GDEY0213B74\ncmd 10 01\nwait",
    near_miss: "panel GDEY0213B74\nwait\ncmd 10 01",
    excuses: &[],
};

#[derive(Clone, Default)]
pub struct Watcher;

impl Watch for Watcher {
    fn see(&mut self, sight: &Sight<'_>, run: &Run<'_>) -> Option<Problem> {
        let &Sight::WaitNeverEnds { wanted, why } = sight else { return None };
        let Explanation { reason, help } = explain(wanted, why, run);
        let message = format!("the host waits for BUSY to go {wanted}, but {reason}");
        let sleep = matches!(why, Stuck::Deaf(Fate::Asleep)).then_some(Role::Sleep);
        Some(Problem::new(message, "the wait would never end").help(help).set_by(run, sleep.as_slice()))
    }
}

struct Explanation {
    reason: String,
    help: String,
}

fn explain(wanted: Level, why: Stuck, run: &Run<'_>) -> Explanation {
    let name = run.chip.name;
    let level = !wanted;
    match why {
        Stuck::Wire => Explanation {
            reason: format!("the BUSY wire is stuck {level}"),
            help: "give every wait a time-out, and check the wiring".into(),
        },
        Stuck::Deaf(Fate::Asleep) if level == run.chip.busy_level() => Explanation {
            reason: format!("the chip is in deep sleep, where it holds BUSY {level}"),
            help: "do not wait after the sleep command; pulse the reset pin before the next wait".into(),
        },
        Stuck::Deaf(Fate::Asleep) => Explanation {
            reason: "the chip is in deep sleep".into(),
            help: "pulse the reset pin to wake it first".into(),
        },
        Stuck::Deaf(Fate::InReset) => Explanation {
            reason: "the reset pin is still low".into(),
            help: "raise the reset pin before waiting".into(),
        },
        Stuck::Deaf(_) => Explanation {
            reason: "the chip has no supply".into(),
            help: "switch the supply on first, and give every wait a time-out".into(),
        },
        Stuck::Idle => match run.dialect.suspect(run.profile) {
            Some(other) => Explanation {
                reason: format!(
                    "the {name} is idle at {level}; the traffic looks meant for the other family, which is \
                     idle at {wanted}"
                ),
                help: format!(
                    "use a driver for the {name}, or a panel with a chip such as the {}",
                    other.name
                ),
            },
            None => Explanation {
                reason: format!("the {name} is idle, and {wanted} is its busy level"),
                help: format!(
                    "invert the polarity: wait for {level}. A driver for the other chip family has it this \
                     way round"
                ),
            },
        },
    }
}
