//! The rule `resolution-too-large`.

use super::prelude::*;
use crate::controller::{Size, Transfer};

pub const PAGE: Page = Page {
    name: "resolution-too-large",
    severity: Severity::Warning,
    why: "A chip has one output for each column of the glass (a source) and one for each line (a gate). The \
          datasheets give no meaning to a resolution with more of either than the chip has, in 61h or in \
          01h. The model uses the chip's own number.",
    fix: "give TRES (61h) the glass's width and then its height, high byte first",
    source: Source::datasheet(Section::CommandTable).and("the outcome is assumed"),
    fires: "panel GDEW029T5D\ncmd 61 80 01 80",
    near_miss: "panel GDEW029T5D\ncmd 61 80 01 28",
    excuses: &[],
};

#[derive(Clone, Default)]
pub struct Watcher;

impl Watch for Watcher {
    fn see(&mut self, sight: &Sight<'_>, run: &Run<'_>) -> Option<Problem> {
        match sight {
            Sight::Chip(Observation::Resolution(size)) => judge_resolution(*size, run),
            _ => judge_gates(sight.heard()?, run),
        }
    }
}

fn judge_resolution(Size { sources, gates }: Size, run: &Run<'_>) -> Option<Problem> {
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

fn judge_gates(sent: &Transfer, run: &Run<'_>) -> Option<Problem> {
    let chip = run.chip;
    if run.role() != Some(Role::GateScan) {
        return None;
    }
    let gates = chip.gates_asked(&sent.bytes).filter(|&gates| gates > chip.ram_lines())?;
    let message =
        format!("{} asks for {gates} gates, but the {} has {}", run.command_label(), chip.name, chip.gates);
    let problem = Problem::new(
        message,
        format!("the model scans {}; no source says that the picture suffers", chip.ram_lines()),
    );
    Some(problem.help(format!("give 01h the glass's last line, {}, low byte first", run.profile.height - 1)))
}
