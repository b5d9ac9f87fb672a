//! The rule `parameter-count`.

use super::prelude::*;
use crate::base::english::counted;
use crate::chip::{Command, Takes};
use crate::controller::Transfer;
use crate::rules::shared::{addresses, advice};

pub const PAGE: Page = Page {
    name: "parameter-count",
    severity: Severity::Warning,
    why: "Parameters, the data bytes after a command, take effect one by one. Missing ones keep their old \
          value, which may or may not be the one that is wanted, and surplus ones are dropped. A parameter \
          left out of the middle shifts the rest. Surplus bytes that read as a command usually are one, sent \
          with the D/C pin high, which makes it data.",
    fix: "send the number of bytes that the datasheet lists",
    source: Source::datasheet(Section::CommandTable),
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
        // Drivers send an UltraChip its sisters' tables, and the length of a Solomon table has a rule of its own.
        let hides_command = run.ledger.swallowed.is_some() && run.role() != Some(Role::WholeTable);
        let is_table = matches!(command.takes, Takes::Table(_));
        if command.accepts(sent.count) || (is_table && !hides_command) || is_whole_degrees(sent, run) {
            return None;
        }
        let wanted = match command.takes {
            Takes::Reply(Some(len)) => len as u64,
            _ => command.stored_len() as u64,
        };
        let help = match wanted {
            0 => "send no data after it; check that D/C goes low for the next command".into(),
            _ if sent.count == 0 => advice::no_data(opcode, wanted),
            _ => format!("send {} after {opcode:02X}h", counted(wanted, "byte")),
        };
        let message =
            format!("{} got {}, but takes {wanted}", run.chip.label(opcode), counted(sent.count, "byte"));
        let problem = Problem::new(message, effect(command, sent, wanted, run)).keyed(opcode).help(help);
        let problem =
            problem.help_if(addresses::byte_advice(opcode, run).filter(|_| 2 * sent.count == wanted));
        Some(problem.weighing(sent.count.abs_diff(wanted) as f64).unless_a_command_was_data(run))
    }
}

/// The second byte of a temperature holds only sixteenths of a degree, and many drivers leave it out.
fn is_whole_degrees(sent: &Transfer, run: &Run<'_>) -> bool {
    run.role() == Some(Role::Temperature) && sent.count == 1
}

fn effect(command: &Command, sent: &Transfer, wanted: u64, run: &Run<'_>) -> String {
    if matches!(command.takes, Takes::Reply(_)) {
        return "what follows the reply is undefined".into();
    }
    if sent.count > wanted {
        return "the surplus was dropped".into();
    }
    let kept = "the missing bytes kept their old values";
    let fields = command.describe(run.chip, &sent.register);
    match sent.count {
        0 => kept.into(),
        _ if fields.is_empty() => format!("{kept}; a missing parameter that is not the last shifts the rest"),
        _ => format!(
            "{kept}; a missing parameter that is not the last shifts the rest, and the chip now has: {fields}"
        ),
    }
}
