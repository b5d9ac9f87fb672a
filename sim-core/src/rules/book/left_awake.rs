//! The rule `left-awake`.

use super::prelude::*;
use crate::base::time::Nanos;

pub const PAGE: Page = Page {
    name: "left-awake",
    severity: Severity::Note,
    why: "An idle chip draws tens of microamperes, and one in deep sleep about one. On a battery that \
          difference can outweigh the refreshes. The picture stays on the glass either way.",
    fix: "put the chip into deep sleep between refreshes: 10h on Solomon chips, 07h on UltraChip chips",
    source: Source::command(Role::Sleep).and("the 10 minutes are our choice"),
    fires: "panel GDEY0213B74\ncmd 12\nwait\ndelay 601s",
    near_miss: "panel GDEY0213B74\ncmd 12\nwait\ncmd 10 01\ndelay 601s",
    excuses: &[],
};

/// The figure is our choice.
const IDLE_LIMIT: Nanos = Nanos::secs(600);

#[derive(Clone, Default)]
pub struct Watcher;

impl Watch for Watcher {
    fn see(&mut self, sight: &Sight<'_>, run: &Run<'_>) -> Option<Problem> {
        let &Sight::ChipIdled { time, energy_mj } = sight else { return None };
        // A chip that has never been spoken to is not the driver's to put to sleep.
        let last = run.ledger.last_command.filter(|_| time > IDLE_LIMIT)?;
        let sleep = run.chip.opcode(Role::Sleep)?;
        let message = format!("the chip idled awake for {time}, with its booster off");
        let problem = Problem::new(
            message,
            format!("it used about {energy_mj:.0} mJ, of which deep sleep would have saved most"),
        );
        let problem = problem.help(format!("send deep sleep ({sleep:02X}h) when the picture is done, and pulse the reset pin to wake the chip"));
        let since = if run.cause.opcode.is_some() { run.cause } else { last };
        Some(problem.suspecting(run, [sleep]).weighing(time.as_secs()).at(since))
    }
}
