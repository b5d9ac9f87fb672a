//! The rule `weak-waveform`.

use super::prelude::*;
use crate::film::ink::{BLACK_L, WHITE_L};
use crate::film::waveform::OUTSIDE;

pub const PAGE: Page = Page {
    name: "weak-waveform",
    severity: Severity::Note,
    why: "Ink needs some hundreds of milliseconds at full voltage to cross from white to black. A waveform \
          table that is shorter, is played faster or has lower voltages leaves it part of the way. Drivers \
          that draw greys in several passes do this on purpose.",
    fix: "lengthen the phases that drive, or lower the frame rate; `epdsim lut` shows where each row ends",
    source: Source::other("our model of the ink, which has not been checked on real glass"),
    fires: "panel GDEY0213B74\ncmd 32 40 00*11 80 00*11 40 00*11 80 00*23 06 00*83 22*6 00*3\n\
            cmd 24 0F*6512\ncmd 22 C7\ncmd 20",
    near_miss: "panel GDEY0213B74\ncmd 32 40 00*11 80 00*11 40 00*11 80 00*23 28 00*83 22*6 00*3\n\
            cmd 24 0F*6512\ncmd 22 C7\ncmd 20",
    excuses: &[],
};

/// In L*, of 44 from black to white; both are our choice. A pixel that changes by less has not moved.
const MOVED_L: f64 = 4.0;
/// A pixel this close to black or white is near it.
const NEAR_L: f64 = 9.0;

#[derive(Clone, Default)]
pub struct Watcher;

impl Watch for Watcher {
    fn see(&mut self, sight: &Sight<'_>, run: &Run<'_>) -> Option<Problem> {
        let Sight::Settled(scene) = sight else { return None };
        if !scene.is_host_table() || scene.makes_colour() {
            return None;
        }
        let ink = scene.before.ink;
        let mut weakest = None;
        for &(state, row) in scene.outcome.pairs.iter().filter(|&&(_, row)| row < OUTSIDE) {
            let start = scene.before.states[usize::from(state)].particles();
            let end = scene.end_of(start, row).lightness(ink);
            if (end - start.lightness(ink)).abs() < MOVED_L {
                continue;
            }
            if !(BLACK_L + NEAR_L..=WHITE_L - NEAR_L).contains(&end) {
                return None;
            }
            weakest = Some(row);
        }
        let row = weakest?;
        let message = "the table that the host sent moves pixels, but takes none near black or white";
        let problem = Problem::new(message, "what changes is left faint and grey");
        Some(problem.of_row(row, scene, run).set_by(run, &[Role::FrameRate, Role::DriveVoltages]))
    }
}
