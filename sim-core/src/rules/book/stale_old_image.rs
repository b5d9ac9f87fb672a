//! The rule `stale-old-image`.

use super::prelude::*;
use crate::bus::Cause;
use crate::chip::{Chip, RowTarget};
use crate::film::play::RefreshKind;
use crate::film::waveform::{ROWS, UNSCANNED};
use crate::film::{Pixels, cell};
use crate::rules::ledger::WriteRecord;
use crate::rules::shared::asked;
use crate::rules::shared::targets::is_colour;
use crate::rules::shared::undone::{SinceSwap, Undone};
use crate::rules::{Rule, Scene};

pub const PAGE: Page = Page {
    name: "stale-old-image",
    severity: Severity::Error,
    why: "The chip's RAM holds two pictures, called planes: the new one, and the old one that it replaces. A \
          partial refresh drives only the pixels in which they differ. If the old plane is not what the \
          glass shows, pixels that should change look unchanged, and the last picture stays under the new \
          one. On the UC8253 and UC8276, whose planes are said to swap after each refresh, it is a warning \
          once they have. Where a Solomon chip swaps them, the new plane goes stale instead, and a later \
          refresh of one part of the glass undoes the last change elsewhere; that is a warning too.",
    fix: "after each refresh, write the picture just shown to the old plane",
    source: Source::datasheet(Section::Ram),
    fires: "panel GDEY029T94\ncmd 26 FF*6512\ncmd 24 00*6512\ncmd 22 F7\ncmd 20\nwait\ncmd 24 FF*6512\ncmd 22 FF\ncmd 20",
    near_miss: "panel GDEY029T94\ncmd 26 00*6512\ncmd 24 00*6512\ncmd 22 F7\ncmd 20\nwait\ncmd 24 FF*6512\ncmd 22 FF\ncmd 20",
    excuses: &[],
};

const UNNOTICED_SWAP: u16 = 1;
const SWAP_ADVICE: &str = "after each refresh, undo the swap with a soft reset (clear bit 0 of 00h), set the chip up \
     again, and write both planes. The swap is reported of the UC8253, but is in no datasheet";
/// A stale plane for the new picture has another remedy, so it makes a finding of its own.
const UNDONE: u16 = 2;

#[derive(Clone, Default)]
pub struct Watcher {
    swap: SinceSwap,
    /// Since the last full refresh, black that was rightly left alone has faded until it passes for white.
    black_has_faded: bool,
}

impl Watch for Watcher {
    fn see(&mut self, sight: &Sight<'_>, run: &Run<'_>) -> Option<Problem> {
        if let Sight::Chip(observation) = sight {
            self.swap.see(observation, run.cause);
        }
        let Sight::Driven(scene) = sight else { return None };
        self.black_has_faded =
            scene.kind == RefreshKind::Partial && (self.black_has_faded || fades_to_white(scene));
        // GxEPD2 exchanges the planes and inverts the polarity for such a refresh, which no test of RAM can tell
        // from a stale plane.
        if scene.before.ink.has_colour() && run.chip.has(Role::PanelSetting) {
            return None;
        }
        if let Some(problem) = unnoticed_swap(scene, run) {
            return Some(problem);
        }
        let undone = self.swap.undone_pixels(scene);
        let Some(pixels) = skipped_pixels(scene, self.black_has_faded) else {
            return undone.map(|undone| undone_problem(undone, scene, run));
        };
        let old = run.chip.plane_names()[scene.other_plane()];
        let message = format!(
            "a partial refresh compared the new picture with {old}, which is not what the glass shows"
        );
        let problem = Problem::new(message, format!("{pixels} that should have changed were skipped"));
        let help = if scene.follows_swap() {
            SWAP_ADVICE.into()
        } else if run.chip.exchanges_banks() {
            WRITE_AGAIN.into()
        } else {
            format!("after each refresh, write the picture just shown to {old}{}", chip_advice(run.chip))
        };
        Some(with_causes(problem.help(help), scene, run).mild_if(scene.follows_swap()).pixels(pixels))
    }
}

/// The new picture was written where the chip, after a swap, looks for the old one.
fn unnoticed_swap(scene: &Scene<'_>, run: &Run<'_>) -> Option<Problem> {
    if !scene.is_swapped() || scene.kind == RefreshKind::Grey {
        return None;
    }
    let written = run.ledger.fresh_writes(scene.other_plane()).last()?;
    let changes = [scene.row_for(false, true), scene.row_for(true, false)];
    // If every pixel whose bits differ is driven to the shade that it has, the planes are the wrong way round.
    let stays = |&(state, row): &(u16, u8)| {
        let particles = scene.before.states[usize::from(state)].particles();
        scene.end_shade(particles, row) == particles.shade(scene.before.ink, false)
    };
    if !scene.outcome.pairs.iter().filter(|(_, row)| changes.contains(row)).all(stays) {
        return None;
    }
    let pixels = scene.mark(|_, cell| changes.contains(&scene.play.scan.row(cell)))?;
    let [old, new] = [scene.other_plane(), scene.picture_plane()].map(|plane| run.chip.plane_names()[plane]);
    let message = format!(
        "the last refresh swapped the planes, so this one took {new} for the new picture and {old} for the old"
    );
    let problem = Problem::new(message, format!("{pixels} that should have changed stay as they were"));
    let problem = problem
        .keyed(UNNOTICED_SWAP)
        .help(SWAP_ADVICE)
        .pointing(Some(written.cause), "this picture was taken for the old one")
        .pointing(run.ledger.last_refresh, "this refresh swapped the planes");
    Some(problem.mild_if(true).pixels(pixels))
}

const WRITE_AGAIN: &str = "after each refresh, write the same data to 24h again, so that both planes hold it";

/// Whether the planes swap is inferred from drivers, and a program may want the old picture back, so this is mild.
fn undone_problem(undone: Undone, scene: &Scene<'_>, run: &Run<'_>) -> Problem {
    let name = run.chip.plane_names()[scene.picture_plane()];
    let message =
        format!("the last refresh swapped the planes, and {name} still holds the picture before it");
    let effect = format!("{} that were not written again went back to that picture", undone.pixels);
    let problem = Problem::new(message, effect).keyed(UNDONE).help(WRITE_AGAIN).mild_if(true);
    problem.pointing(Some(undone.swapped_by), "this refresh swapped the planes").pixels(undone.pixels)
}

/// What the chip can do to keep the old plane right.
fn chip_advice(chip: &Chip) -> &'static str {
    if chip.has_copy_bit() {
        ", or set N2OCP (bit 3 of 50h) to have the chip copy it"
    } else if chip.has(Role::UpdateSequence) {
        "; with ping-pong on, write it to both planes"
    } else {
        ""
    }
}

/// For each row of a differential waveform that leaves pixels alone, whether they are meant to be white.
fn stay_rows(scene: &Scene<'_>) -> [Option<bool>; ROWS] {
    let play = scene.play;
    let row = |old: bool, new: bool| scene.row_for(old, new);
    let mut stays = [None; ROWS];
    // The rows for a change must each reach one colour from either, and opposite ones.
    let (Some(clear_is_white), Some(set_is_white)) =
        (scene.settles_white(row(true, false)), scene.settles_white(row(false, true)))
    else {
        return stays;
    };
    if clear_is_white != set_is_white {
        // If the table has its changes the wrong way round, the old plane is judged as if it had not.
        let exchanged = scene.exchanges_changes() && !stays_suit_exchanged_table(scene);
        for (bit, is_white) in [(false, clear_is_white != exchanged), (true, set_is_white != exchanged)] {
            stays[usize::from(row(bit, bit))] = play.holds(row(bit, bit)).then_some(is_white);
        }
    }
    stays
}

/// Whether a dark pixel that is left alone ends this refresh lighter than the middle grey.
fn fades_to_white(scene: &Scene<'_>) -> bool {
    scene.outcome.pairs.iter().any(|&(state, row)| {
        let particles = scene.before.states[usize::from(state)].particles();
        scene.ends_white(particles, row) && !scene.ends_white(particles, UNSCANNED) && scene.play.holds(row)
    })
}

/// The pixels that a differential waveform wrongly leaves alone.
fn skipped_pixels(scene: &Scene<'_>, black_has_faded: bool) -> Option<Pixels> {
    // How fast black fades is our guess, and the old plane is not to blame for it.
    let stays = stay_rows(scene).map(|stay| stay.filter(|&is_white| is_white || !black_has_faded));
    let is_wrong = |&(state, row): &(u16, u8)| {
        let state = scene.before.states[usize::from(state)];
        let meant_white = stays[usize::from(row)];
        // No black and white waveform clears colour, whatever the old plane holds.
        let has_colour = is_colour(state.particles().shade(scene.before.ink, false));
        state.known
            && !has_colour
            && meant_white.is_some_and(|white| white != scene.ends_white(state.particles(), row))
    };
    let skipped: Vec<_> = scene.outcome.pairs.iter().copied().filter(is_wrong).collect();
    if skipped.is_empty() {
        return None;
    }
    scene.mark(|state, cell| {
        let is_written = cell >> cell::UNWRITTEN_SHIFT == 0;
        is_written && skipped.binary_search(&(state, scene.play.scan.row(cell))).is_ok()
    })
}

/// Whether a driver that draws with the opposite polarity, table and all, would explain the glass. Its pixels that
/// stay show the opposite of what their row is for.
fn stays_suit_exchanged_table(scene: &Scene<'_>) -> bool {
    let stays = [scene.row_for(false, false), scene.row_for(true, true)];
    scene.outcome.pairs.iter().filter(|(_, row)| stays.contains(row)).all(|&(state, row)| {
        let state = scene.before.states[usize::from(state)];
        !state.known
            || scene.ends_white(state.particles(), row) != (scene.target(row) == Some(RowTarget::White))
    })
}

/// Relates what last touched the old plane, and whatever kept it from being brought up to date.
fn with_causes(problem: Problem, scene: &Scene<'_>, run: &Run<'_>) -> Problem {
    let planes = [scene.other_plane(), scene.picture_plane()];
    let writes = planes.into_iter().filter_map(|plane| run.plane_opcode(plane));
    let mut problem = problem.suspecting(run, writes.clone()).suspecting(run, run.table_opcodes());
    // A refresh that never ran leaves the glass a picture behind, even if a later one has been heard.
    let since = run.ledger.last_refresh.unwrap_or_default().time;
    for opcode in writes.chain(run.opcodes(&[Role::Refresh, Role::WindowRefresh, Role::UpdateSequence])) {
        let missed = run.ledger.record(opcode).and_then(|record| record.missed);
        problem =
            problem.related(missed.filter(|missed| missed.cause.time > since).map(|missed| missed.related()));
    }
    if let Some(clearing) = clearing_of_old_plane(scene, run) {
        problem = problem.pointing(Some(clearing), "this filled the old plane, whatever the glass showed");
    } else {
        // The glass is not what the old plane says if the refresh before drew something else.
        if let Some(misdrawn) = run.findings.iter().find(|finding| finding.rule() == Rule::PictureNotAsSent) {
            problem = problem
                .following(misdrawn)
                .blaming(Some(misdrawn.cause), "this refresh did not draw what was sent");
        }
        if let Some(last) = run.ledger.last_write(scene.other_plane()) {
            problem = problem.misplaced_by(last, run);
        }
    }
    problem
        .pointing(run.ledger.last_refresh, "this refresh drew what the glass shows")
        .set_by(run, &[Role::DisplayOption])
}

/// The command that gave all of the old plane one value: a fill, or such a write since the last refresh.
fn clearing_of_old_plane(scene: &Scene<'_>, run: &Run<'_>) -> Option<Cause> {
    let plane = scene.other_plane();
    let clears = |record: &&WriteRecord| {
        record.write.count >= run.profile.frame_bytes()
            && asked::wrote_plainly(&scene.ram[plane], &record.write)
    };
    let cleared_by_write = || run.ledger.fresh_writes(plane).last().filter(clears).map(|record| record.cause);
    run.ledger.filled_by(plane).or_else(cleared_by_write)
}
