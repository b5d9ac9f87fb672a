//! The rule `invalid-window`.

use super::prelude::*;
use crate::chip::{Chip, Role};
use crate::controller::WriteWindow;
use crate::film::Window;
use crate::rules::shared::writes::{self, Fault};

pub const PAGE: Page = Page {
    name: "invalid-window",
    severity: Severity::Error,
    why: "The data does not land where it was meant to. The usual causes are a coordinate cut to 8 bits, pixels given \
          where bytes are wanted, and the two bytes of a coordinate in the wrong order. An end that is just one too \
          far is common and harmless, and is let through.",
    fix: "keep the window inside RAM, with its end at or after its start; both ends are included",
    references: [
        "SSD1680 datasheet, sections 8.3 to 8.5",
        "UC8151d datasheet, commands DTM1 (10h) and PTL (90h)",
    ],
    fires: "panel GDEW042T2\ncmd 91\ncmd 90 01 10 00 3F 00 00 00 0F 01\ncmd 13 00*96",
    near_miss: "panel GDEW042T2\ncmd 91\ncmd 90 01 10 01 3F 00 00 00 0F 01\ncmd 13 00*96",
    excuses: &[],
};

#[derive(Clone, Default)]
pub struct Watcher;

impl Watch for Watcher {
    fn see(&mut self, sight: &Sight<'_>, run: &Run<'_>) -> Option<Problem> {
        let (window, fault) = match sight {
            Sight::Chip(Observation::Wrote(write)) => (&write.window, writes::fault(run.chip, write)?),
            Sight::Chip(Observation::RefreshesWindow(window)) => {
                (window, writes::window_fault(run.chip, window)?)
            }
            _ => return None,
        };
        match fault {
            Fault::Reversed => Some(reversed(&window.area).help_if(writes::swap_advice(run.chip, window))),
            Fault::PastRam => Some(past_ram(run.chip, window)),
            Fault::CountsAway(away) if away.left_ram => {
                Some(away.problem("the counter ran out of RAM, and that data was dropped"))
            }
            _ => None,
        }
    }
}

fn past_ram(chip: &Chip, window: &WriteWindow) -> Problem {
    let bytes = chip.sources / 8;
    let span = writes::span(&window.area);
    let message =
        format!("the window is {span}, but RAM has only {bytes} bytes by {} lines", chip.ram_lines());
    let in_pixels = chip.has(Role::WindowX) && *window.area.x.end() > bytes;
    Problem::new(message, "data for addresses past RAM was dropped")
        .help_if(in_pixels.then_some("44h takes bytes, not pixels: divide by 8"))
        .help_if(writes::swap_advice(chip, window))
}

fn reversed(window: &Window) -> Problem {
    const BIT_8: u16 = 1 << 8;
    let (unit, start, end) = if window.x.is_empty() {
        ("column", window.x.start() * 8, window.x.end() * 8 + 7)
    } else {
        ("line", *window.y.start(), *window.y.end())
    };
    let message = format!("the partial window (90h) starts at {unit} {start} but ends at {unit} {end}");
    let problem = Problem::new(message, "nothing was written to it, or refreshed in it");
    let unmasked = end + BIT_8;
    if start >= BIT_8 && end < BIT_8 && unmasked >= start {
        return problem.help(format!(
            "the end has lost bit 8; {unit} {unmasked} would fit, so do not mask it to 8 bits"
        ));
    }
    problem
}
