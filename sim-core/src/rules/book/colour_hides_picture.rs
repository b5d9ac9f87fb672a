//! The rule `colour-hides-picture`.

use super::prelude::*;
use crate::film::cell;
use crate::film::ink::Particles;
use crate::film::waveform::OUTSIDE;
use crate::rules::Scene;
use crate::rules::shared::advice;
use crate::rules::shared::targets::is_colour;

pub const PAGE: Page = Page {
    name: "colour-hides-picture",
    severity: Severity::Warning,
    why: "The chip's RAM holds two pictures, called planes. On three-colour glass the second says which \
          pixels are red or yellow, and a coloured pixel ignores the black and white plane. A driver for \
          black and white glass fills the second plane with ones, and so \
          floods the glass with colour. The SSD1683 reads that plane as red in a full refresh even of black \
          and white glass, where we take such pixels to stay as they were.",
    fix: "clear the colour plane to the value that means no colour",
    source: Source::datasheet(Section::Ram).and("half the glass is our choice"),
    fires: "panel GDEY0213Z98\ncmd 24 0F*6512\ncmd 26 FF*6512\ncmd 22 F7\ncmd 20",
    near_miss: "panel GDEY0213Z98\ncmd 24 FF*6512\ncmd 26 FF*6512\ncmd 22 F7\ncmd 20",
    excuses: &[],
};

#[derive(Clone, Default)]
pub struct Watcher;

impl Watch for Watcher {
    fn see(&mut self, sight: &Sight<'_>, run: &Run<'_>) -> Option<Problem> {
        let Sight::Settled(scene) = sight else { return None };
        if !scene.before.ink.has_colour() && scene.registers.has_three_rows() {
            return on_idle_red_row(scene, run);
        }
        let is_coloured = |row: u8| row < OUTSIDE && is_colour(scene.end_shade(Particles::WHITE, row));
        if !scene.before.ink.has_colour() || !scene.outcome.pairs.iter().any(|&(_, row)| is_coloured(row)) {
            return None;
        }
        // How many coloured pixels there are for each value of their two bits.
        let cells = &scene.play.scan.cells;
        let counts = [0, 1, 2, 3].map(|bits| match is_coloured(scene.play.scan.row(bits)) {
            true => cells.iter().filter(|&&cell| cell == bits).count(),
            false => 0,
        });
        let picture_bit = 1 << scene.picture_plane();
        let hides =
            |value: usize| (0..counts.len()).any(|bits| bits & picture_bit == value && counts[bits] > 0);
        let coloured: usize = counts.iter().sum();
        if 2 * coloured <= cells.len() || !hides(0) || !hides(picture_bit) {
            return None;
        }
        let ink = scene.before.ink;
        let opcode = run.plane_opcode(scene.other_plane())?;
        let message = format!(
            "{ink} covers {} % of the glass, with both black and white under it",
            100 * coloured / cells.len()
        );
        let help = format!(
            "{opcode:02X}h is the {ink} plane on this panel, and {ink} wins over black and white; fill it with the \
     opposite value where there is to be no {ink}"
        );
        let problem = Problem::new(message, "the black and white picture is hidden there").help(help);
        let pixels = scene.mark(|_, cell| cell <= cell::BITS && counts[usize::from(cell)] > 0)?;
        Some(problem.involving(run, [opcode]).set_by(run, &[Role::DataPolarity]).pixels(pixels))
    }
}

/// Pixels of black and white glass that took the red row of a built-in waveform, and so did not change.
fn on_idle_red_row(scene: &Scene<'_>, run: &Run<'_>) -> Option<Problem> {
    let red = scene.row_for(true, false);
    let is_idle = red != scene.row_for(false, false) && scene.play.holds(red) && !scene.is_host_table();
    if !is_idle || !scene.outcome.pairs.iter().any(|&(_, row)| row == red) {
        return None;
    }
    let ends_white: Vec<_> =
        scene.before.states.iter().map(|state| scene.ends_white(state.particles(), red)).collect();
    let pixels = scene.mark(|state, cell| {
        let wants_white = cell & 1 << scene.picture_plane() != 0;
        cell <= cell::BITS
            && scene.play.scan.row(cell) == red
            && ends_white[usize::from(state)] != wants_white
    })?;
    let opcode = run.plane_opcode(scene.other_plane())?;
    let message = format!("a refresh in display mode 1 took the set bits of {opcode:02X}h for red");
    let effect =
        format!("{pixels} keep their old picture, if the built-in waveform's red row is idle as we assume");
    let problem = Problem::new(message, effect).help(advice::BYPASS_RED);
    Some(problem.involving(run, [opcode]).set_by(run, &[Role::DataPolarity]).pixels(pixels))
}
