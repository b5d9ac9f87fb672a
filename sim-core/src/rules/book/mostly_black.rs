//! The rule `mostly-black`.

use super::prelude::*;
use crate::film::glass::{Glass, PixelState};
use crate::film::ink::Shade;

pub const PAGE: Page = Page {
    name: "mostly-black",
    severity: Severity::Note,
    why: "Most pictures on e-paper are dark marks on white. Graphics libraries disagree on whether a set \
          bit is ink or paper, and so do chips, so a black screen with white text is a common first \
          result. If you drew it so, ignore this note.",
    fix: "invert the bits of the buffer, or the chip's data polarity",
    source: Source::datasheet(Section::Ram).and("the 80 % are our choice"),
    fires: "panel GDEY0213B74\ncmd 24 00*6512\ncmd 22 F7\ncmd 20",
    near_miss: "panel GDEY0213B74\ncmd 24 03*6512\ncmd 22 F7\ncmd 20",
    excuses: &[],
};

/// The figure is our choice.
const LIMIT_PERCENT: usize = 80;

#[derive(Clone, Default)]
pub struct Watcher;

impl Watch for Watcher {
    fn see(&mut self, sight: &Sight<'_>, run: &Run<'_>) -> Option<Problem> {
        let Sight::RunEnded(ending) = sight else { return None };
        // After an error the glass is not what was drawn, and that finding has said why.
        let has_error = run.findings.iter().any(|finding| finding.own_severity() == Severity::Error);
        let refresh = run.ledger.last_refresh.filter(|_| !has_error)?;
        let percent = black_percent(ending.glass)?;
        let problem = Problem::new(
            format!("the last picture is {percent} % black"),
            "if it was meant to be mostly white, it is inverted",
        );
        let plane = run.registers.picture_plane();
        let polarity = run.chip.opcode(Role::DataPolarity);
        let setting = polarity.map_or(String::new(), |opcode| {
            format!(", or check the setting that says which is white, in {opcode:02X}h")
        });
        let problem =
            problem.help(format!("if black and white are exchanged, invert the bits of the buffer{setting}"));
        let problem = problem.involving(run, polarity).involving(run, run.plane_opcode(plane));
        Some(problem.suspecting(run, run.table_opcodes()).set_by(run, &[Role::PanelSetting]).at(refresh))
    }
}

/// How much of the glass is black, if that is over the limit.
pub fn black_percent(glass: &Glass) -> Option<usize> {
    let is_black = |state: &PixelState| state.particles().shade(glass.ink, glass.greys) == Shade::Black;
    let is_black: Vec<bool> = glass.states.iter().map(is_black).collect();
    let pixels = glass.index.len();
    let mut others = 0;
    // Line by line, so that a usual picture is dismissed early.
    for line in glass.index.chunks(glass.width as usize) {
        others += line.iter().filter(|&&state| !is_black[usize::from(state)]).count();
        if 100 * others >= (100 - LIMIT_PERCENT) * pixels {
            return None;
        }
    }
    Some(100 * (pixels - others) / pixels)
}
