//! The rule `parameter-count`.

use super::prelude::*;
use crate::base::english::counted;
use crate::chip::Takes;
use crate::rules::shared::advice;

pub const PAGE: Page = Page {
    name: "parameter-count",
    severity: Severity::Warning,
    why: "Parameters take effect byte by byte. Missing ones keep their old value, which may or may not be the one \
          that is wanted, and surplus ones are dropped.",
    fix: "send the number of bytes that the datasheet lists",
    references: ["SSD1680 datasheet, section 7", "UC8151d datasheet, Command Table"],
    fires: "panel GDEY0213B74\ncmd 01 F9",
    near_miss: "panel GDEY0213B74\ncmd 01 F9 00 00",
    excuses: &[Excuse::EarlyEnd],
};

#[derive(Clone, Default)]
pub struct Watcher;

impl Watch for Watcher {
    fn see(&mut self, sight: &Sight<'_>, run: &Run<'_>) -> Option<Problem> {
        let sent = sight.heard()?;
        let opcode = sent.opcode?;
        let command = run.chip.command(opcode)?;
        if command.accepts(sent.count) || matches!(command.takes, Takes::Table(_)) {
            return None;
        }
        let wanted = match command.takes {
            Takes::Reply(Some(len)) => len as u64,
            _ => command.stored_len() as u64,
        };
        let effect = match command.takes {
            Takes::Reply(_) => "what follows the reply is undefined",
            _ if sent.count > wanted => "the surplus was dropped",
            _ => "the missing bytes kept their old values",
        };
        let help = match wanted {
            0 => "send no data after it; check that D/C goes low for the next command".into(),
            _ if sent.count == 0 => advice::no_data(opcode, wanted),
            _ => format!("send {} after {opcode:02X}h", counted(wanted, "byte")),
        };
        let message =
            format!("{} got {}, but takes {wanted}", run.chip.label(opcode), counted(sent.count, "byte"));
        Some(Problem::new(message, effect).keyed(opcode).help(help))
    }
}
