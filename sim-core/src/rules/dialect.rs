//! Which chip the traffic is meant for, by the commands that it uses and their lengths.

use crate::bus::Cause;
use crate::chip::{Chip, Takes};
use crate::controller::Transfer;
use crate::panel::{Panel, Profile};
use std::collections::BTreeMap;

/// Different commands that must fit only the other family before we say so. Working drivers send one.
const ENOUGH: usize = 3;

fn fits(chip: &Chip, opcode: u8, count: u64) -> bool {
    chip.command(opcode).is_some_and(|command| match command.takes {
        // Drivers send tables of their sister chips' lengths.
        Takes::Table(len) => (len as u64 / 2..=len as u64 * 5 / 2).contains(&count),
        Takes::Ram(_) => command.pixel_bytes(count) > 0,
        _ => command.accepts(count),
    })
}

/// The commands seen so far, heard or not.
#[derive(Clone, Default)]
pub(super) struct Dialect {
    /// The data length that each last had.
    counts: BTreeMap<u8, u64>,
    /// Those that fit only the other family.
    foreign: Vec<u8>,
    first_foreign: Cause,
}

impl Dialect {
    pub fn see(&mut self, chip: &Chip, sent: &Transfer) {
        let Some(opcode) = sent.opcode else { return };
        self.counts.insert(opcode, sent.count);
        if fits(chip, opcode, sent.count) || self.foreign.contains(&opcode) {
            return;
        }
        let mut fitting = Chip::all().filter(|other| fits(other, opcode, sent.count)).peekable();
        if fitting.peek().is_none() || fitting.any(|other| other.is_sister_of(chip)) {
            return;
        }
        if self.foreign.is_empty() {
            self.first_foreign = sent.cause();
        }
        self.foreign.push(opcode);
    }

    /// Whether there is evidence enough that the traffic is the other family's.
    pub fn is_foreign(&self, chip: &Chip) -> bool {
        // An older chip of the same family has tables where the other family has RAM, but is set up as this one is.
        self.foreign.len() >= ENOUGH && self.foreign.len() > self.native_count(chip)
    }

    /// How many of the commands fit this chip, and none of the other family.
    fn native_count(&self, chip: &Chip) -> usize {
        let others = || Chip::all().filter(|other| !other.is_sister_of(chip));
        let is_native = |&(&opcode, &count): &(&u8, &u64)| {
            fits(chip, opcode, count) && !others().any(|other| fits(other, opcode, count))
        };
        self.counts.iter().filter(is_native).count()
    }

    /// The commands that fit only the other family.
    pub fn foreign(&self) -> &[u8] {
        &self.foreign
    }

    pub fn first_foreign(&self) -> Cause {
        self.first_foreign
    }

    /// The chip of the other family that fits best, if any command has pointed there.
    pub fn suspect(&self, profile: &Profile) -> Option<&'static Chip> {
        if self.foreign.is_empty() {
            return None;
        }
        let misfits = |other: &Chip| {
            self.counts.iter().filter(|&(&opcode, &count)| !fits(other, opcode, count)).count()
        };
        // A driver for the wrong chip is most often one for glass of the same size.
        let is_too_small = |other: &Chip| !other.can_drive(profile.width, profile.height);
        let others = Chip::all().filter(|other| !other.is_sister_of(profile.chip));
        others.min_by_key(|other| (misfits(other), !self.fills_a_panel_of(other), is_too_small(other)))
    }

    /// Whether some write was as long as the picture of a built-in panel with this chip.
    fn fills_a_panel_of(&self, chip: &Chip) -> bool {
        let writes = chip.commands().filter(|command| matches!(command.takes, Takes::Ram(_)));
        let lengths: Vec<u64> = writes
            .filter_map(|command| Some(command.pixel_bytes(*self.counts.get(&command.opcode)?)))
            .collect();
        let is_filled = |panel: Panel| lengths.contains(&panel.profile().frame_bytes());
        !lengths.is_empty() && Panel::all().filter(|panel| panel.chip() == chip.name).any(is_filled)
    }
}
