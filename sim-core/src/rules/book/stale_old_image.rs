//! The rule `stale-old-image`.

use super::prelude::*;
use crate::chip::{Chip, Role};
use crate::film::waveform::ROWS;
use crate::film::{Pixels, cell};
use crate::rules::Scene;

pub const PAGE: Page = Page {
    name: "stale-old-image",
    severity: Severity::Error,
    why: "A partial waveform drives only the pixels whose old and new bits differ. If the old plane is not what the \
          glass shows, pixels that should change look unchanged, and the last picture stays under the new one.",
    fix: "after each refresh, write the picture just shown to the old plane",
    references: [
        "SSD1680 datasheet, section 6.5 and command 37h (ping-pong)",
        "UC8171c datasheet, command CDI (50h, N2OCP)",
    ],
    fires: "panel GDEY029T94\ncmd 26 FF*6512\ncmd 24 00*6512\ncmd 22 F7\ncmd 20\nwait\ncmd 24 FF*6512\ncmd 22 FF\ncmd 20",
    near_miss: "panel GDEY029T94\ncmd 26 00*6512\ncmd 24 00*6512\ncmd 22 F7\ncmd 20\nwait\ncmd 24 FF*6512\ncmd 22 FF\ncmd 20",
    excuses: &[],
};

#[derive(Clone, Default)]
pub struct Watcher;

impl Watch for Watcher {
    fn see(&mut self, sight: &Sight<'_>, run: &Run<'_>) -> Option<Problem> {
        let Sight::Driven(scene) = sight else { return None };
        let pixels = skipped_pixels(scene)?;
        let old = run.chip.plane_names()[scene.other_plane()];
        let message = format!(
            "a partial refresh compared the new picture with {old}, which is not what the glass shows"
        );
        let problem = Problem::new(message, format!("{pixels} that should have changed were skipped"));
        let help =
            format!("after each refresh, write the picture just shown to {old}{}", chip_advice(run.chip));
        Some(problem.help(help).pixels(pixels))
    }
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
        for (bit, is_white) in [(false, clear_is_white), (true, set_is_white)] {
            stays[usize::from(row(bit, bit))] = play.holds(row(bit, bit)).then_some(is_white);
        }
    }
    stays
}

/// The pixels that a differential waveform wrongly leaves alone.
fn skipped_pixels(scene: &Scene<'_>) -> Option<Pixels> {
    let stays = stay_rows(scene);
    let is_wrong = |&(state, row): &(u16, u8)| {
        let state = scene.before.states[usize::from(state)];
        let meant_white = stays[usize::from(row)];
        state.known && meant_white.is_some_and(|white| white != scene.ends_white(state.particles(), row))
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
