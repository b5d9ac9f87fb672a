//! Commands that do not fit the chip's table.

use super::{Page, Problem, Rule, table};
use crate::base::english::{counted, listed};
use crate::chip::{CHIPS, Chip, Takes};
use crate::controller::Transfer;

const COMMAND_TABLES: [&str; 2] = ["SSD1680 datasheet, section 7", "UC8151d datasheet, Command Table"];

pub const UNKNOWN: Page = Page {
    why: "Unlisted opcodes are reserved. Most are left over from a driver for a sister chip and do no harm, but one \
          may be a parameter sent with D/C low.",
    fix: "remove it, or check that D/C is high for parameters",
    references: COMMAND_TABLES,
    fires: "panel GDEY0213B74\ncmd 74 54",
    near_miss: "panel GDEH0213B73\ncmd 74 54",
};

pub const PARAMETER_COUNT: Page = Page {
    why: "Parameters take effect byte by byte. Missing ones keep their old value, which may or may not be the one \
          that is wanted, and surplus ones are dropped.",
    fix: "send the number of bytes that the datasheet lists",
    references: COMMAND_TABLES,
    fires: "panel GDEY0213B74\ncmd 01 F9",
    near_miss: "panel GDEY0213B74\ncmd 01 F9 00 00",
};

pub const STRAY_DATA: Page = Page {
    why: "After power-up or a reset the chip has no command to give data to. The usual cause is a D/C line that is \
          inverted, stuck high or not connected.",
    fix: "drive D/C low for the command byte and high for its data",
    references: ["SSD1680 datasheet, section 6.1.2", "UC8151d datasheet, Host Interfaces"],
    fires: "panel GDEY0213B74\ndata 11 03",
    near_miss: "panel GDEY0213B74\ncmd 11 03",
};

pub fn no_data_advice(opcode: u8, wanted: u64) -> String {
    let wanted = counted(wanted, "byte");
    format!(
        "send {wanted} after {opcode:02X}h; check that the slice is not empty, and that D/C is high for it"
    )
}

/// Judges the length of a command that the chip heard.
pub fn judge(chip: &Chip, sent: &Transfer) -> Option<Problem> {
    let Some(opcode) = sent.opcode else {
        let message = format!("{} of data came with no command before", counted(sent.count, "byte"));
        return Some(Problem::new(Rule::DataWithoutCommand, message, "the chip ignored it"));
    };
    let Some(command) = chip.command(opcode) else {
        let sisters = CHIPS
            .iter()
            .filter(|other| other.is_solomon() == chip.is_solomon() && other.command(opcode).is_some());
        let sisters: Vec<_> = sisters.map(|other| other.name).collect();
        let help = (!sisters.is_empty())
            .then(|| format!("remove it; it belongs to the {}", listed(&sisters, "and")));
        let message = format!("the {} has no command {opcode:02X}h", chip.name);
        return Some(
            Problem::new(Rule::UnknownCommand, message, "it was ignored, with any data")
                .keyed(opcode)
                .help(help),
        );
    };
    let (wanted, effect) = match command.takes {
        _ if command.accepts(sent.count) => return None,
        Takes::Table(_) => return chip.is_solomon().then(|| table::length(chip, sent.count)),
        Takes::Reply(Some(len)) => (len, "what follows the reply is undefined"),
        _ if sent.count > command.stored_len() as u64 => (command.stored_len(), "the surplus was dropped"),
        _ => (command.stored_len(), "the missing bytes kept their old values"),
    };
    let message = format!("{} got {}, but takes {wanted}", chip.label(opcode), counted(sent.count, "byte"));
    let help = match wanted {
        0 => "send no data after it; check that D/C goes low for the next command".into(),
        _ if sent.count == 0 => no_data_advice(opcode, wanted as u64),
        _ => format!("send {} after {opcode:02X}h", counted(wanted as u64, "byte")),
    };
    Some(Problem::new(Rule::ParameterCount, message, effect).keyed(opcode).help(help))
}
