//! The rule `picture-mirrored`.

use super::prelude::*;
use crate::film::waveform::OUTSIDE;

pub const PAGE: Page = Page {
    name: "picture-mirrored",
    severity: Severity::Note,
    why: "Reversing one scan direction mirrors the picture. That is right if the driver also transposes or flips its \
          buffer, as landscape drivers do.",
    fix: "if text reads backwards, flip TB (Solomon 01h) or one of UD and SHL (UltraChip 00h)",
    references: ["SSD1680 datasheet, section 8.1", "UC8151d datasheet, command PSR (00h)"],
    fires: "panel GDEW029T5D\ncmd 00 97\ncmd 13 FF*4736\ncmd 17 A5",
    near_miss: "panel GDEW029T5D\ncmd 00 93\ncmd 13 FF*4736\ncmd 17 A5",
    excuses: &[],
};

#[derive(Clone, Default)]
pub struct Watcher;

impl Watch for Watcher {
    fn see(&mut self, sight: &Sight<'_>, _: &Run<'_>) -> Option<Problem> {
        let Sight::Shown(scene) = sight else { return None };
        let shows_ram = scene.outcome.pairs.iter().any(|&(_, row)| row < OUTSIDE);
        if !scene.play.scan.layout.mirrored || !shows_ram {
            return None;
        }
        Some(Problem::new("one scan direction is reversed", "the glass shows RAM as a mirror image"))
    }
}
