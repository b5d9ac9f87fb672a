//! The rule `short-write`.

use super::prelude::*;
use crate::base::english::counted;
use crate::chip::Role;
use crate::controller::{RamWrite, WindowSource};
use crate::rules::shared::writes::{self, Fault};

pub const PAGE: Page = Page {
    name: "short-write",
    severity: Severity::Warning,
    why: "Data that is not a whole number of the window's lines usually has another line length than the window, \
          which shears the picture, or was sized with a width rounded down, which leaves the last lines as they were.",
    fix: "make the buffer and the window agree: round the width up to whole bytes, and give the last byte as the end, not the one after",
    references: [
        "SSD1680 datasheet, sections 8.3 to 8.5",
        "UC8151d datasheet, commands DTM1 (10h) and PTL (90h)",
    ],
    fires: "panel GDEY0213B74\ncmd 44 00 0F\ncmd 24 FF*3750\ncmd 4E 00",
    near_miss: "panel GDEY0213B74\ncmd 44 00 0F\ncmd 24 FF*4000\ncmd 4E 00",
    excuses: &[Excuse::LateStart, Excuse::EarlyEnd],
};

/// Commands which show that the host has no more data for a write.
const MOVING_ON: [Role; 5] = [Role::Refresh, Role::WindowX, Role::WindowY, Role::CounterX, Role::CounterY];

#[derive(Clone, Default)]
pub struct Watcher {
    /// The last write to each plane, if it stopped part-way along a line.
    unfinished: [Option<Problem>; 2],
}

impl Watch for Watcher {
    fn see(&mut self, sight: &Sight<'_>, run: &Run<'_>) -> Option<Problem> {
        match sight {
            Sight::Chip(Observation::Wrote(write)) => {
                let is_ragged = matches!(writes::fault(run.chip, write), Some(Fault::Ragged));
                let problem = is_ragged.then(|| word(write).at(run.cause));
                if write.counter.is_none() {
                    return problem;
                }
                // A counter stays where it stopped, and drivers may send the rest in another piece.
                self.unfinished[write.plane] = problem;
                None
            }
            Sight::Chip(Observation::Began) if run.role().is_some_and(|role| MOVING_ON.contains(&role)) => {
                let mut unfinished = self.unfinished.iter_mut().filter_map(Option::take);
                let first = unfinished.next()?;
                Some(first.times(1 + unfinished.count() as u64))
            }
            Sight::Chip(Observation::RegistersReset) => {
                self.unfinished = Default::default();
                None
            }
            _ => None,
        }
    }
}

fn word(write: &RamWrite) -> Problem {
    let width = write.window.area.x.len() as u64;
    let lines = write.window.area.y.len() as u64;
    let message = format!(
        "{} into a window of {width} bytes by {lines} lines stopped {} into a line",
        counted(write.count, "byte"),
        counted(write.into_line, "byte")
    );
    let problem = Problem::new(message, "the rest of the window kept its old contents");
    if write.window.source == WindowSource::WholeRam {
        return problem.help(format!(
            "set the window to the glass with 44h and 45h; without them a line has {width} bytes"
        ));
    }
    let exact = [lines, lines - 1].into_iter().find(|lines| write.count == (width - 1) * lines);
    problem.help_if(exact.map(|lines| {
        format!(
            "that is exactly {} by {}: a window's end is its last byte or line, not the one after; and a width \
             is rounded up to whole bytes",
            counted(width - 1, "byte"),
            counted(lines, "line")
        )
    }))
}
