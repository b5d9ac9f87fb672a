//! The rule `command-while-powering`.

use super::prelude::*;

pub const PAGE: Page = Page {
    name: "command-while-powering",
    severity: Severity::Warning,
    why: "The datasheets ask for no commands while BUSY_N is low. Working drivers do send them during power-on, \
          so the model obeys them, and holds a refresh until the supplies are up.",
    fix: "wait for BUSY_N to go high after power-on (04h) and power-off (02h)",
    references: ["", "UC8151d datasheet, Power Management"],
    fires: "panel GDEW029T5D\ncmd 04\ncmd 00 1F",
    near_miss: "panel GDEW029T5D\ncmd 04\nwait\ncmd 00 1F",
    excuses: &[],
};

#[derive(Clone, Default)]
pub struct Watcher;

impl Watch for Watcher {
    fn see(&mut self, sight: &Sight<'_>, run: &Run<'_>) -> Option<Problem> {
        let Sight::Chip(Observation::HeardWhilePowering { on }) = sight else { return None };
        let way = if *on { "on" } else { "off" };
        let message = format!("{} was sent during power-{way}", run.command_label());
        Some(Problem::new(message, "it was obeyed, as on boards that others have tried"))
    }
}
