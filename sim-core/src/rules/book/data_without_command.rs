//! The rule `data-without-command`.

use super::prelude::*;
use crate::base::english::counted;

pub const PAGE: Page = Page {
    name: "data-without-command",
    severity: Severity::Warning,
    why: "After power-up or a reset the chip has no command to give data to. The usual cause is that the D/C \
          pin, which tells commands from data, is inverted, stuck high or not connected.",
    fix: "drive D/C low for the command byte and high for its data",
    source: Source::datasheet(Section::SerialInterface),
    fires: "panel GDEY0213B74\ndata 11 03",
    near_miss: "panel GDEY0213B74\ncmd 11 03",
    excuses: &[Excuse::LateStart],
};

#[derive(Clone, Default)]
pub struct Watcher;

impl Watch for Watcher {
    fn see(&mut self, sight: &Sight<'_>, run: &Run<'_>) -> Option<Problem> {
        let sent = sight.heard().filter(|sent| sent.opcode.is_none())?;
        let message = format!("{} of data came with no command before", counted(sent.count, "byte"));
        Some(Problem::new(message, "the chip ignored it").unless_a_command_was_data(run))
    }
}
