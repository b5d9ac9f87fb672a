//! The rule `unknown-command`.

use super::prelude::*;
use crate::base::english::listed;
use crate::chip::Chip;

pub const PAGE: Page = Page {
    name: "unknown-command",
    severity: Severity::Warning,
    why: "Command codes that the datasheet does not list are reserved. Most are left over from a driver for \
          a similar chip and do no harm. But one may be a data byte that was sent with the D/C pin low, \
          which makes it a command.",
    fix: "remove it, or check that D/C is high for parameters",
    source: Source::datasheet(Section::CommandTable),
    fires: "panel GDEY0213B74\ncmd 74 54",
    near_miss: "panel GDEH0213B73\ncmd 74 54",
    excuses: &[],
};

#[derive(Clone, Default)]
pub struct Watcher;

impl Watch for Watcher {
    fn see(&mut self, sight: &Sight<'_>, run: &Run<'_>) -> Option<Problem> {
        let opcode = sight.heard()?.opcode?;
        let chip = run.chip;
        if chip.command(opcode).is_some() {
            return None;
        }
        let owners = Chip::all().filter(|other| other.is_sister_of(chip) && other.command(opcode).is_some());
        let owners: Vec<_> = owners.map(|other| other.name).collect();
        let help =
            (!owners.is_empty()).then(|| format!("remove it; it belongs to the {}", listed(&owners, "and")));
        let help = window_advice(chip, opcode).or(help);
        let message = format!("the {} has no command {opcode:02X}h", chip.name);
        Some(
            Problem::new(message, "it was ignored, with any data")
                .keyed(opcode)
                .help_if(help)
                .unless_a_command_was_data(run),
        )
    }
}

/// For a command by which a sister chip sets or uses a window, where this one does it another way.
fn window_advice(chip: &Chip, opcode: u8) -> Option<String> {
    let mut roles =
        Chip::all().filter(|other| other.is_sister_of(chip)).filter_map(|other| other.role(opcode));
    let advice = roles.find_map(|role| match role {
        Role::PartialWindow | Role::PartialIn | Role::PartialOut => {
            Some("it has no partial mode; write a window with 14h or 15h and refresh it with 16h, each of which begins with X, Y, width and height")
        }
        Role::WindowRefresh => Some("that is the IL91874's refresh of a window; here, send 91h, the window with 90h, and then 12h"),
        _ => None,
    })?;
    Some(advice.into())
}
