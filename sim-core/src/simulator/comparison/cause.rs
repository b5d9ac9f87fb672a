//! Finds which difference between two refreshes made their pictures differ.
//!
//! A picture follows from four things: the waveform, the scan of RAM, the ink's speed and the glass
//! before. The first run's refresh is played again with each of them in turn taken from the second
//! run. The one that brings about most of the second run's wrong pixels is the cause.

use super::difference::{Aspect, Difference};
use super::effects;
use super::picture::shades;
use super::snapshot::Snapshot;
use crate::chip::Role;
use crate::film::ink::Shade;
use crate::film::play::Play;
use crate::simulator::Played;

/// How many wrong pixels are enough to tell which plane of RAM is behind them.
const PIXELS_SAMPLED: usize = 1000;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Ingredient {
    Waveform,
    Scan,
    Ink,
    GlassBefore,
}

/// What made two pictures differ.
pub enum Cause {
    /// The difference at this place in the list of the two refreshes.
    Listed(usize),
    /// The glass differed already.
    Earlier,
}

/// `differences` are those of the two refreshes, whose glasses have one size. None if nothing explains it.
pub fn find(sides: [&Snapshot; 2], differences: &[Difference]) -> Option<Cause> {
    let plays = sides.map(|side| &side.played);
    let first_with = |test: &dyn Fn(Aspect) -> bool| differences.iter().position(|d| test(d.aspect()));
    let first_of = |wanted: Aspect| first_with(&|aspect| aspect == wanted);
    let first_register = |test: &dyn Fn(u8) -> bool| {
        first_with(&|aspect| matches!(aspect, Aspect::Register(opcode) if test(opcode)))
    };
    if let Some(place) = first_of(Aspect::Interruption) {
        return Some(Cause::Listed(place));
    }

    let [right, got] = sides.map(|side| shades(&side.after));
    let wrong: Vec<usize> = (0..right.len()).filter(|&pixel| right[pixel] != got[pixel]).collect();
    let explains = |ingredient: &Ingredient| {
        let mixed = play_with(plays, *ingredient);
        wrong.iter().filter(|&&pixel| mixed[pixel] == got[pixel]).count()
    };
    // Of equals the last is taken, so the likeliest stands last.
    let ingredients = [Ingredient::GlassBefore, Ingredient::Ink, Ingredient::Scan, Ingredient::Waveform];
    let place = match ingredients.into_iter().filter(|it| differs(plays, *it)).max_by_key(explains)? {
        Ingredient::GlassBefore => return Some(Cause::Earlier),
        Ingredient::Ink => first_of(Aspect::Temperature),
        Ingredient::Waveform => {
            first_register(&|opcode| shapes_waveform(plays, opcode)).or(first_of(Aspect::Waveform))
        }
        Ingredient::Scan => {
            first_of(Aspect::Scan).or(first_register(&|opcode| steers_scan(plays, opcode))).or_else(|| {
                let plane = effects::ram(plays, guilty_plane(plays, &wrong))?;
                differences.iter().position(|difference| *difference == plane)
            })
        }
    };
    place.map(Cause::Listed)
}

fn differs([first, second]: [&Played; 2], ingredient: Ingredient) -> bool {
    match ingredient {
        Ingredient::Waveform => first.play.waveform != second.play.waveform,
        Ingredient::Scan => first.play.scan != second.play.scan,
        Ingredient::Ink => first.play.film.mobility != second.play.film.mobility,
        Ingredient::GlassBefore => first.before != second.before,
    }
}

/// The picture that the first refresh leaves if one ingredient is the second's.
fn play_with([first, second]: [&Played; 2], swapped: Ingredient) -> Vec<Shade> {
    let from = |ingredient| if ingredient == swapped { second } else { first };
    let play = Play::new(
        first.play.start,
        from(Ingredient::Ink).play.film,
        from(Ingredient::Waveform).play.waveform.clone(),
        from(Ingredient::Waveform).play.source.clone(),
        from(Ingredient::Scan).play.scan.clone(),
    );
    shades(&from(Ingredient::GlassBefore).before.after(&play))
}

/// Whether this register alone changes the voltages that a table plays.
fn shapes_waveform([first, second]: [&Played; 2], opcode: u8) -> bool {
    // A table from another place brings its own voltages with it.
    if first.play.source != second.play.source {
        return false;
    }
    let mut mixed = (*first.registers).clone();
    mixed.set(opcode, second.registers.get(opcode));
    mixed.waveform() != first.registers.waveform()
}

/// Whether this register sets a part of the way from RAM to the glass in which the two differ.
fn steers_scan(plays: [&Played; 2], opcode: u8) -> bool {
    let [first, second] = plays.map(|played| &played.play.scan.layout);
    let other_lines = first.lines != second.lines;
    let other_columns =
        first.driven != second.driven || first.columns != second.columns || first.reversed != second.reversed;
    let other_rows = first.rows != second.rows;
    match plays[0].registers.chip().role(opcode) {
        Some(Role::GateScan) => other_lines,
        Some(Role::Resolution | Role::ScanStart) => other_lines || other_columns,
        Some(Role::PanelSetting) => other_lines || other_columns || other_rows,
        Some(Role::DataPolarity) => other_columns || other_rows,
        Some(Role::PartialWindow) => first.window != second.window,
        _ => false,
    }
}

/// The plane whose bits choose another row of the table for most of the wrong pixels.
fn guilty_plane([first, second]: [&Played; 2], wrong: &[usize]) -> usize {
    let play = &first.play;
    let changes_row = |plane: usize, pixel: usize| {
        let own = play.scan.cells[pixel];
        let other = second.play.scan.cells[pixel];
        let mask = 1 << plane;
        let mixed = own & !mask | other & mask;
        !play.waveform.runs(play.scan.row(own)).eq(play.waveform.runs(play.scan.row(mixed)))
    };
    let sample = || wrong.iter().step_by(wrong.len() / PIXELS_SAMPLED + 1);
    let blame = |plane| sample().filter(|&&pixel| changes_row(plane, pixel)).count();
    usize::from(blame(1) > blame(0))
}
