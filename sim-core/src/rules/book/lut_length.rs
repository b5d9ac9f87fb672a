//! The rule `lut-length`.

use super::prelude::*;
use crate::base::english::listed;
use crate::chip::Chip;
use crate::rules::shared::advice;
use crate::rules::shared::other_chip::table_advice;

pub const PAGE: Page = Page {
    name: "lut-length",
    severity: Severity::Warning,
    why: "Command 32h takes the waveform table, or LUT, which lists the voltages that a refresh plays. It \
          has 227 bytes on the SSD1683, 153 on the SSD1680 and SSD1681, 105 on the SSD1677, 100 on the \
          SSD1675B, 70 on the SSD1675A and SSD1619A, and 30 on the SSD1608 and SSD1607. Vendors' arrays are \
          a few bytes longer, because they end with values that belong to other commands.",
    fix: "send exactly the chip's table length to 32h",
    source: Source::datasheet(Section::WaveformTable),
    fires: "panel GDEY0213B74\ncmd 32 00*159",
    near_miss: "panel GDEY0213B74\ncmd 32 00*153",
    excuses: &[Excuse::EarlyEnd],
};

#[derive(Clone, Default)]
pub struct Watcher;

impl Watch for Watcher {
    fn see(&mut self, sight: &Sight<'_>, run: &Run<'_>) -> Option<Problem> {
        let sent = sight.heard()?;
        let chip = run.chip;
        let opcode = sent.opcode?;
        if chip.role(opcode) != Some(Role::WholeTable) || chip.command(opcode)?.accepts(sent.count) {
            return None;
        }
        let count = sent.count;
        let table = *chip.table_lengths().start() as u64;
        let with_trailer = *chip.table_lengths().end() as u64;
        let effect = match count.checked_sub(table) {
            _ if count == 0 => "the table was left as it was".into(),
            Some(extra) => format!("the last {extra} were dropped"),
            None => format!("the other {} kept their old values", table - count),
        };
        let help = if count == 0 {
            advice::no_data(opcode, table)
        } else if count == with_trailer {
            trailer_advice(chip, table)
        } else {
            table_advice(run.profile, count).unwrap_or_else(|| format!("send exactly {table} bytes"))
        };
        let message = format!("32h got {count} bytes, but the {}'s table has {table}", chip.name);
        Some(Problem::new(message, effect).help(help).unless_a_command_was_data(run))
    }
}

/// For a vendor's array that was sent whole, with the values of other commands at its end.
fn trailer_advice(chip: &Chip, table: u64) -> String {
    let others: Vec<_> =
        chip.waveform_registers()[1..].iter().map(|opcode| format!("{opcode:02X}h")).collect();
    format!(
        "send the first {table} bytes to 32h; the rest belong to {}, in that order",
        listed(&others, "and")
    )
}
