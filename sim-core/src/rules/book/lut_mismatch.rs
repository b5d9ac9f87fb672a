//! The rule `lut-mismatch`.

use super::prelude::*;
use crate::film::play::RefreshKind;

pub const PAGE: Page = Page {
    name: "lut-mismatch",
    severity: Severity::Note,
    why: "A waveform table, or LUT, has one row of voltages for each pair of old and new shade: black to \
          white, white to black, and the two that stay. The datasheets' names for the two rows that change a \
          pixel are easy to mix up, and so are their commands on UltraChip chips. A driver that inverts its \
          picture may exchange them on purpose.",
    fix: "exchange the two rows that change a pixel",
    source: Source::datasheet(Section::WaveformTable),
    fires: "panel GDEY0213B74\ncmd 32 00 00*11 40 00*11 80 00*11 00 00*23 28 00*83 22*6 00*3\n\
            cmd 26 FF*6512\ncmd 24 0F*6512\ncmd 22 C7\ncmd 20",
    near_miss: "panel GDEY0213B74\ncmd 32 00 00*11 80 00*11 40 00*11 00 00*23 28 00*83 22*6 00*3\n\
            cmd 26 FF*6512\ncmd 24 0F*6512\ncmd 22 C7\ncmd 20",
    excuses: &[],
};

#[derive(Clone, Default)]
pub struct Watcher;

impl Watch for Watcher {
    fn see(&mut self, sight: &Sight<'_>, run: &Run<'_>) -> Option<Problem> {
        let Sight::Settled(scene) = sight else { return None };
        let rows = [scene.row_for(false, true), scene.row_for(true, false)];
        // A table for greys gives its rows meanings of its own.
        if scene.kind == RefreshKind::Grey
            || !scene.exchanges_changes()
            || !scene.outcome.pairs.iter().any(|(_, row)| rows.contains(row))
        {
            return None;
        }
        let [one, other] = rows.map(|row| scene.registers.row_names()[usize::from(row)]);
        let message = "the table that the host sent drives black-to-white pixels to black, and white-to-black ones to white";
        let problem = Problem::new(
            message,
            "pixels that should change are pushed to the shade that they have, or come out inverted",
        );
        let problem = problem
            .help(format!("exchange {one} and {other}, unless the driver inverts its picture to match"));
        Some(
            problem
                .of_row(rows[0], scene, run)
                .of_row(rows[1], scene, run)
                .set_by(run, &[Role::DataPolarity]),
        )
    }
}
