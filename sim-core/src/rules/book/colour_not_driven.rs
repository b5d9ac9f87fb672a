//! The rule `colour-not-driven`.

use super::prelude::*;
use crate::chip::RowTarget;
use crate::film::cell;
use crate::film::play::RefreshKind;

pub const PAGE: Page = Page {
    name: "colour-not-driven",
    severity: Severity::Warning,
    why: "The coloured pigment is slow, and comes up only under a low voltage held for seconds. A waveform \
          table made for black and white glass, or for greys, has no such step, so the pixels that should be \
          red or yellow come out black or white.",
    fix: "use the built-in waveform, or a table made for this glass",
    source: Source::datasheet(Section::WaveformTable).and("how the colour moves is our model"),
    fires: "panel GDEY0213Z98\ncmd 32 40 00*11 80 00*11 40 00*11 80 00*23 64 00*83 22*6 00*3\n\
            cmd 24 FF*6512\ncmd 26 0F*6512\ncmd 22 C7\ncmd 20",
    near_miss: "panel GDEY0213Z98\ncmd 32 40 00*11 80 00*11 40 00*11 80 00*23 64 00*83 22*6 00*3\n\
            cmd 24 FF*6512\ncmd 26 00*6512\ncmd 22 C7\ncmd 20",
    excuses: &[],
};

#[derive(Clone, Default)]
pub struct Watcher;

impl Watch for Watcher {
    fn see(&mut self, sight: &Sight<'_>, run: &Run<'_>) -> Option<Problem> {
        let Sight::Settled(scene) = sight else { return None };
        let ink = scene.before.ink;
        // A table that drives only the changes takes the second plane for the old picture, as it means to.
        let reads_old_picture = scene.kind == RefreshKind::Partial && !scene.reads_colour();
        if !ink.has_colour() || !scene.is_host_table() || scene.makes_colour() || reads_old_picture {
            return None;
        }
        let targets = scene.registers.row_targets(true);
        let is_colour_row = |row: u8| targets.get(usize::from(row)) == Some(&RowTarget::Colour);
        let row = scene.outcome.pairs.iter().map(|&(_, row)| row).find(|&row| is_colour_row(row))?;
        let pixels = scene.mark(|_, cell| cell <= cell::BITS && is_colour_row(scene.play.scan.row(cell)))?;
        let name = scene.registers.row_names()[usize::from(row)];
        let message = format!(
            "the table that the host sent has no {ink} phase in {name}, the row that {ink} pixels take"
        );
        let problem = Problem::new(message, format!("{pixels} that are marked {ink} end black or white"));
        let help = format!("use the panel's built-in waveform, or a table that was made for {ink} glass");
        Some(
            problem
                .help(help)
                .of_row(row, scene, run)
                .involving(run, run.plane_opcode(scene.other_plane()))
                .pixels(pixels),
        )
    }
}
