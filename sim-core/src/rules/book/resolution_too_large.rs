//! The rule `resolution-too-large`.

use super::prelude::*;
use crate::controller::Size;

pub const PAGE: Page = Page {
    name: "resolution-too-large",
    severity: Severity::Warning,
    why: "TRES counts pixels, and the datasheets give no meaning to more sources or gates than the chip has. The \
          model uses the chip's own number.",
    fix: "give TRES (61h) the glass's width and then its height, high byte first",
    references: ["", "UC8151d datasheet, command TRES (61h); the outcome is assumed"],
    fires: "panel GDEW029T5D\ncmd 61 80 01 80",
    near_miss: "panel GDEW029T5D\ncmd 61 80 01 28",
    excuses: &[],
};

#[derive(Clone, Default)]
pub struct Watcher;

impl Watch for Watcher {
    fn see(&mut self, sight: &Sight<'_>, run: &Run<'_>) -> Option<Problem> {
        let &Sight::Chip(&Observation::Resolution(Size { sources, gates })) = sight else { return None };
        let chip = run.chip;
        if sources <= chip.sources && gates <= chip.gates {
            return None;
        }
        let message = format!(
            "TRES (61h) asks for {sources} x {gates}, but the {} has {} x {}",
            chip.name, chip.sources, chip.gates
        );
        let effect = format!("the model uses {} x {}", sources.min(chip.sources), gates.min(chip.gates));
        Some(Problem::new(message, effect))
    }
}
