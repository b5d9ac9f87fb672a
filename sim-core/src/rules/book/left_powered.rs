//! The rule `left-powered`.

use super::prelude::*;
use crate::base::time::Nanos;
use crate::rules::shared::advice;

pub const PAGE: Page = Page {
    name: "left-powered",
    severity: Severity::Warning,
    why: "The booster, the circuit that makes the high voltage for the ink, draws about a milliampere while \
          it runs. Panel makers also advise against leaving the glass under high voltage.",
    fix: "switch the high voltage off after the refresh",
    source: Source::datasheet(Section::OperationFlow).and("the 60 s are our choice"),
    fires: "panel GDEW029T5D\ncmd 04\nwait\ndelay 61s",
    near_miss: "panel GDEW029T5D\ncmd 04\nwait\ndelay 59s",
    excuses: &[],
};

/// How long the high voltage may idle. The figure is our choice.
const IDLE_LIMIT: Nanos = Nanos::secs(60);

#[derive(Clone, Default)]
pub struct Watcher;

impl Watch for Watcher {
    fn see(&mut self, sight: &Sight<'_>, run: &Run<'_>) -> Option<Problem> {
        let &Sight::BoosterIdled { time, energy_mj } = sight else { return None };
        if time <= IDLE_LIMIT {
            return None;
        }
        let message = format!("this left the high voltage on, and it then idled for {time} with no refresh");
        let problem = Problem::new(message, format!("the idle booster used about {energy_mj:.0} mJ"));
        Some(
            problem
                .weighing(time.as_secs())
                .set_by(run, &[Role::UpdateSequence])
                .suspecting(run, run.opcodes(&[Role::PowerOff]))
                .help(format!("{} when the picture is done", advice::power_off(run.chip))),
        )
    }
}
