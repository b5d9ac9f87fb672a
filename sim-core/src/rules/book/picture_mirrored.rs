//! The rule `picture-mirrored`.

use super::prelude::*;
use crate::base::english::listed;
use crate::film::waveform::OUTSIDE;

pub const PAGE: Page = Page {
    name: "picture-mirrored",
    severity: Severity::Note,
    why: "Two settings decide which way round the picture is: the direction in which bytes fill RAM, and the \
          direction in which the chip scans RAM onto the glass. Reversing one mirrors the picture, and \
          reversing both cancels out. A mirror image is right if the driver also flips its buffer or \
          exchanges X and Y, as landscape drivers do.",
    fix: "if text reads backwards, flip TB (Solomon 01h) or one of UD and SHL (UltraChip 00h)",
    source: Source::datasheet(Section::CommandTable),
    fires: "panel GDEW029T5D\ncmd 00 97\ncmd 13 FF*4736\ncmd 17 A5",
    near_miss: "panel GDEW029T5D\ncmd 00 93\ncmd 13 FF*4736\ncmd 17 A5",
    excuses: &[],
};

#[derive(Clone, Default)]
pub struct Watcher;

impl Watch for Watcher {
    fn see(&mut self, sight: &Sight<'_>, run: &Run<'_>) -> Option<Problem> {
        let Sight::Shown(scene) = sight else { return None };
        let shows_ram = scene.outcome.pairs.iter().any(|&(_, row)| row < OUTSIDE);
        let written = run.ledger.last_write(scene.picture_plane());
        let walk = written.and_then(|record| record.write.counter);
        let by_scan = scene.play.scan.layout.mirrored;
        let by_columns = walk.is_some_and(|walk| !walk.x.up);
        let by_lines = walk.is_some_and(|walk| !walk.y.up);
        // A counter that goes down the lines first transposes the buffer, whose own order we cannot know.
        let is_transposed = walk.is_some_and(|walk| walk.y_first);
        let is_mirrored =
            if is_transposed { by_scan && !by_columns && !by_lines } else { by_scan ^ by_columns ^ by_lines };
        if !shows_ram || !is_mirrored {
            return None;
        }
        let scan = if run.chip.has(Role::GateScan) {
            if run.profile.gates_reversed {
                "this glass has its gates wired from the bottom up, and 01h does not reverse them"
            } else {
                "01h reverses the gate scan"
            }
        } else {
            "00h reverses one scan direction"
        };
        let reversals =
            [(by_scan, scan), (by_columns, "11h counts columns down"), (by_lines, "11h counts lines down")];
        let reversals: Vec<_> =
            reversals.into_iter().filter_map(|(holds, words)| holds.then_some(words)).collect();
        let mut problem = Problem::new(
            format!("the picture is mirrored, because {}", listed(&reversals, "and")),
            "the glass shows a mirror image of the picture as it was sent",
        );
        if by_columns || by_lines {
            problem = problem.pointing(written?.placed_by(Role::EntryMode), "the entry mode was set here");
        }
        if by_scan {
            problem = problem.set_by(run, &[Role::GateScan, Role::PanelSetting]);
        }
        let help = if run.profile.gates_reversed {
            "if the picture is upside down, count lines down: 11h 01h, with 45h and 4Fh starting at the last line"
        } else if run.chip.has(Role::GateScan) {
            "if text reads backwards, flip TB in 01h, or one direction in 11h along with its window; two reversals cancel"
        } else {
            "if text reads backwards, flip one of UD and SHL in 00h"
        };
        Some(problem.help(help))
    }
}
