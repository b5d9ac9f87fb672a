//! Telling that the traffic is meant for another chip.

use super::{Page, Problem, Rule};
use crate::base::english::listed;
use crate::bus::Cause;
use crate::chip::{Chip, Takes};
use crate::controller::Transfer;
use crate::panel::Panel;
use std::collections::BTreeMap;

pub const WRONG_CONTROLLER: Page = Page {
    why: "Panels of one size and connector come with chips of both families, whose commands have nothing in common: \
          10h is pixel data on one and deep sleep on the other.",
    fix: "use the driver for this panel's chip; the part number on the flex cable identifies the panel",
    references: ["SSD1680 datasheet, section 7", "UC8151d datasheet, Command Table"],
    fires: "panel GDEY029T94\ncmd 06 17 17 17\ncmd 00 1F\ncmd 61 80 01 28",
    near_miss: "panel GDEW029T5D\ncmd 06 17 17 17\ncmd 00 1F\ncmd 61 80 01 28",
};

/// Different commands that must fit only the other family before we say so. Working drivers send one.
const ENOUGH: usize = 3;

fn fits(chip: &Chip, opcode: u8, count: u64) -> bool {
    chip.command(opcode).is_some_and(|command| match command.takes {
        // Drivers send tables of their sister chips' lengths.
        Takes::Table(len) => (len as u64 / 2..=len as u64 * 5 / 2).contains(&count),
        Takes::Ram(_) => count > 0,
        _ => command.accepts(count),
    })
}

/// The commands seen so far.
#[derive(Clone, Default)]
pub struct Traffic {
    /// The data length that each last had.
    counts: BTreeMap<u8, u64>,
    /// Those that fit only the other family.
    foreign: Vec<u8>,
    first_foreign: Cause,
}

impl Traffic {
    pub fn count(&self, opcode: u8) -> Option<u64> {
        self.counts.get(&opcode).copied()
    }

    /// Takes in a command, heard or not, and reports once when the evidence is enough.
    pub fn see(&mut self, chip: &Chip, sent: &Transfer) -> Option<(Cause, Problem)> {
        let opcode = sent.opcode?;
        self.counts.insert(opcode, sent.count);
        let family_fits = |solomon| {
            Chip::all().any(|other| other.is_solomon() == solomon && fits(other, opcode, sent.count))
        };
        let at_home = fits(chip, opcode, sent.count) || family_fits(chip.is_solomon());
        if at_home || self.foreign.contains(&opcode) || !family_fits(!chip.is_solomon()) {
            return None;
        }
        if self.foreign.is_empty() {
            self.first_foreign = sent.cause();
        }
        self.foreign.push(opcode);
        let likely = self.suspect(chip).filter(|_| self.foreign.len() == ENOUGH)?;
        let evidence: Vec<_> = self.foreign.iter().map(|&opcode| likely.label(opcode)).collect();
        let family = if likely.is_solomon() { "a Solomon" } else { "an UltraChip" };
        let message = format!(
            "the traffic is for {family} controller, probably the {}, but this panel has the {}",
            likely.name, chip.name
        );
        let effect = format!("{} mean something else here, or nothing", listed(&evidence, "and"));
        Some((
            self.first_foreign,
            Problem::new(Rule::WrongController, message, effect).help(advice(chip, likely)),
        ))
    }

    /// The chip of the other family that fits best, if any command has pointed there.
    pub fn suspect(&self, chip: &Chip) -> Option<&'static Chip> {
        let misfits = |other: &&Chip| {
            self.counts.iter().filter(|&(&opcode, &count)| !fits(other, opcode, count)).count()
        };
        let others =
            Chip::all().filter(|other| other.is_solomon() != chip.is_solomon() && !self.foreign.is_empty());
        others.min_by_key(misfits)
    }
}

fn advice(chip: &Chip, likely: &Chip) -> String {
    let panels: Vec<_> = Panel::all()
        .filter(|panel| panel.chip() == likely.name)
        .take(3)
        .map(|p| p.name().to_string())
        .collect();
    format!(
        "use a driver for the {}; or, if the driver is right, a panel such as {}",
        chip.name,
        listed(&panels, "or")
    )
}

pub fn foreign_resolution(chip: &Chip, likely: &Chip, meant: (u16, u16), read: (u16, u16)) -> Problem {
    let message =
        format!("TRES (61h) is in the {}'s format, but this panel has the {}", likely.name, chip.name);
    let effect = format!("{} x {} was read as {} x {}", meant.0, meant.1, read.0, read.1);
    Problem::new(Rule::WrongController, message, effect).keyed(1u8).help(advice(chip, likely))
}
