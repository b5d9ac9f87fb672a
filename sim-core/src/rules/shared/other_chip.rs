//! Naming the chip and the panels that some traffic would suit.

use crate::base::english::listed;
use crate::chip::{Chip, Registers, Role};
use crate::film::ink::{MID_L, Particles};
use crate::film::play::{Play, TableSource};
use crate::panel::{Panel, Profile};
use crate::rules::watch::Run;

/// A few built-in panels that have this chip, as "A, B or C". Those of the same size as `like` come first.
pub fn panels_with(chip: &Chip, like: &Profile, most: usize) -> String {
    let mut panels: Vec<_> = Panel::all().filter(|panel| panel.profile().chip == chip).collect();
    panels.sort_by_key(|panel| (panel.width(), panel.height()) != (like.width, like.height));
    let names: Vec<_> = panels.iter().take(most).map(|panel| panel.name().to_string()).collect();
    listed(&names, "or")
}

/// Whether the chip's whole table has this length, alone or with the values that vendors put after it.
fn has_table_of(chip: &Chip, length: u64) -> bool {
    let lengths = chip.table_lengths();
    chip.has(Role::WholeTable) && [*lengths.start() as u64, *lengths.end() as u64].contains(&length)
}

/// The chip whose table has this length, if that of the panel's has not.
pub fn with_table_of(profile: &Profile, length: u64) -> Option<&'static Chip> {
    let is_own = profile.chip.table_lengths().contains(&(length as usize));
    let others = Chip::all().filter(|other| !is_own && has_table_of(other, length));
    others.min_by_key(|other| !other.can_drive(profile.width, profile.height))
}

/// Advice, if a table of this length is another chip's.
pub fn table_advice(profile: &Profile, length: u64) -> Option<String> {
    const PANELS_NAMED: usize = 2;
    let chip = profile.chip;
    let other = with_table_of(profile, length)?;
    Some(format!(
        "a {length}-byte table is the {}'s, which suggests the {}; if the panel is right, use a {}-byte table \
         for the {}",
        other.name,
        panels_with(other, profile, PANELS_NAMED),
        chip.table_lengths().start(),
        chip.name
    ))
}

/// Whether some row takes black to white, and some row white to black.
pub fn draws_both_ways(play: &Play) -> bool {
    let mut rows = play.transfers[..4].iter();
    let lightens = rows.clone().any(|row| row.apply(Particles::BLACK).lightness(play.film.ink) > MID_L);
    let darkens = rows.any(|row| row.apply(Particles::WHITE).lightness(play.film.ink) < MID_L);
    lightens && darkens
}

/// Advice, if the host's tables would drive the ink on a sister chip whose groups have another length.
pub fn group_advice(play: &Play, run: &Run<'_>) -> Option<String> {
    let own = run.chip.group_bytes().filter(|_| play.source == TableSource::Host)?;
    let other = Chip::all().find(|other| other.group_bytes().is_some_and(|bytes| bytes != own))?;
    let mut registers = Registers::new(other);
    for opcode in run.table_opcodes().into_iter().chain(run.opcodes(&[Role::PanelSetting])) {
        registers.set(opcode, run.registers.get(opcode));
    }
    let bytes = other.group_bytes().filter(|_| registers.waveform().drives())?;
    Some(format!(
        "these tables would drive the ink in groups of {bytes} bytes, as on the {}; lay them out for the {}, whose groups have {own}",
        other.name, run.chip.name
    ))
}
