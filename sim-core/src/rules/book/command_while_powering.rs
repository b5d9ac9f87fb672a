//! The rule `command-while-powering`.

use super::prelude::*;

pub const PAGE: Page = Page {
    name: "command-while-powering",
    severity: Severity::Warning,
    why: "The datasheets ask for no commands while the BUSY pin, which they call BUSY_N, is low. Working \
          drivers do send them while the high voltage comes on, so the model obeys them, and holds a refresh \
          back until that voltage is up. On Solomon chips it likewise obeys the commands that set the RAM \
          address (4Eh and 4Fh) during a 20h that only loads a waveform table.",
    fix: "wait for BUSY_N to go high after power-on (04h) and power-off (02h)",
    source: Source::datasheet(Section::OperationFlow),
    fires: "panel GDEW029T5D\ncmd 04\ncmd 00 1F",
    near_miss: "panel GDEW029T5D\ncmd 04\nwait\ncmd 00 1F",
    excuses: &[],
};

#[derive(Clone, Default)]
pub struct Watcher;

impl Watch for Watcher {
    fn see(&mut self, sight: &Sight<'_>, run: &Run<'_>) -> Option<Problem> {
        let work = match sight {
            Sight::Chip(Observation::HeardWhilePowering { on: true }) => "during power-on",
            Sight::Chip(Observation::HeardWhilePowering { on: false }) => "during power-off",
            Sight::Chip(Observation::HeardWhileLoading) => "while a table was loading",
            _ => return None,
        };
        let message = format!("{} was sent {work}", run.command_label());
        let problem = Problem::new(message, "it was obeyed, as on boards that others have tried")
            .blaming(run.ledger.inverted_wait, "this wait ended at once");
        let is_loading = matches!(sight, Sight::Chip(Observation::HeardWhileLoading));
        Some(problem.help_if(is_loading.then(|| "wait for BUSY to go low after 20h".to_string())))
    }
}
