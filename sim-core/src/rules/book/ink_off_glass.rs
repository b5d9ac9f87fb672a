//! The rule `ink-off-glass`.

use super::prelude::*;
use crate::base::english::counted;
use crate::controller::Plane;
use crate::film::Layout;
use std::ops::Range;

pub const PAGE: Page = Page {
    name: "ink-off-glass",
    severity: Severity::Note,
    why: "RAM is wider than the glass: 122-pixel panels have six more columns in their last byte, and some glass \
          starts 8 columns in. A canvas as wide as RAM loses what is drawn there.",
    fix: "draw on a canvas of the glass's true width, and place it at the glass's first column",
    source: Source::other("the panel's datasheet, mechanical specification"),
    fires: "panel GDEY0213B74\ncmd 24 FF*15 FE FF*6496\ncmd 22 F7\ncmd 20",
    near_miss: "panel GDEY0213B74\ncmd 24 FF*15 BF FF*6496\ncmd 22 F7\ncmd 20",
    excuses: &[],
};

#[derive(Clone, Default)]
pub struct Watcher;

impl Watch for Watcher {
    fn see(&mut self, sight: &Sight<'_>, run: &Run<'_>) -> Option<Problem> {
        let Sight::Shown(scene) = sight else { return None };
        let layout = &scene.play.scan.layout;
        let ram = &scene.ram[scene.picture_plane()];
        let Range { start: first, end } = layout.columns;
        let last = end.checked_sub(1)?;
        let margins = [
            Margin { hidden: first.saturating_sub(8)..first, edge: first },
            Margin { hidden: end..(end / 8 + 1) * 8, edge: last },
        ];
        let (hidden, lines) =
            margins.iter().find_map(|margin| Some((&margin.hidden, margin.lines_drawn_in(ram, layout)?)))?;
        let message = format!(
            "RAM columns {} to {} hold part of the picture, but have no glass",
            hidden.start,
            hidden.end - 1
        );
        let effect = format!("what is drawn there is not seen, on up to {}", counted(lines, "line"));
        let help = format!(
            "the glass shows columns {first} to {last}: draw on a canvas {} wide, placed there",
            end - first
        );
        let problem = Problem::new(message, effect).help(help).weighing(lines as f64);
        Some(match run.ledger.last_write(scene.picture_plane()) {
            Some(last) => problem.misplaced_by(last, run),
            None => problem,
        })
    }
}

/// RAM columns beside the glass, all in one byte.
struct Margin {
    hidden: Range<usize>,
    /// The visible column next to them.
    edge: usize,
}

impl Margin {
    /// Padding is constant, and a fill matches the last visible pixel; anything else is drawing.
    fn lines_drawn_in(&self, ram: &Plane, layout: &Layout) -> Option<u64> {
        if self.hidden.is_empty() {
            return None;
        }
        let mask = 0xFF >> (self.hidden.start % 8);
        let mut padding = None;
        let mut varies = false;
        let mut lines = 0;
        for &y in layout.lines.iter().flatten() {
            let address = ram.address(self.hidden.start as u16 / 8, y);
            let Some(address) = address.filter(|&address| ram.is_drawn(address)) else { continue };
            let bits = ram.bytes[address] & mask;
            let fill = if ram.bit(self.edge as u16, y)? { mask } else { 0 };
            varies |= *padding.get_or_insert(bits) != bits;
            lines += u64::from(bits != fill);
        }
        (varies && lines > 0).then_some(lines)
    }
}
