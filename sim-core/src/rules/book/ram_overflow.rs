//! The rule `ram-overflow`.

use super::prelude::*;
use crate::controller::WindowSource;
use crate::rules::shared::addresses;
use crate::rules::shared::writes::{self, Fault};

pub const PAGE: Page = Page {
    name: "ram-overflow",
    severity: Severity::Warning,
    why: "A window is the rectangle of RAM that takes pixel data. When it is full, a Solomon chip wraps \
          round and overwrites its start; we assume that an UltraChip drops the surplus. If the cause is a \
          wrong line length, the picture is also sheared into slanting stripes.",
    fix: "make the buffer and the window agree: whole bytes a line, both ends included",
    source: Source::datasheet(Section::RamAddressing),
    fires: "panel GDEY0213B74\ncmd 44 00 0F\ncmd 45 00 00 F9 00\ncmd 24 FF*4250",
    near_miss: "panel GDEY0213B74\ncmd 44 00 0F\ncmd 45 00 00 F9 00\ncmd 24 FF*4000",
    excuses: &[],
};

#[derive(Clone, Default)]
pub struct Watcher;

impl Watch for Watcher {
    fn see(&mut self, sight: &Sight<'_>, run: &Run<'_>) -> Option<Problem> {
        let Sight::Chip(Observation::Wrote(write)) = sight else { return None };
        let Fault::Overflow = writes::fault(write, run)? else { return None };
        let count = write.count;
        let width = write.window.area.x.len() as u64;
        let lines = write.window.area.y.len() as u64;
        let room = width * lines;
        let message =
            format!("{count} bytes were written to a window of {room} ({width} bytes by {lines} lines)");
        let fate = if write.counter.is_some() { "wrapped round over its start" } else { "were dropped" };
        let mut problem = Problem::new(message, format!("the last {} {fate}", count - room));
        if count.is_multiple_of(lines) && !count.is_multiple_of(room) {
            problem = problem
                .help(format!("that is {} bytes a line; send {width}, or widen the window", count / lines));
        }
        if write.window.source == WindowSource::PanelSetting {
            let frame = format!("{} x {lines}", 8 * width);
            problem = problem
                .help(format!("send TRES (61h); without it, RES in PSR (00h) makes the frame {frame}"));
        }
        let problem = problem.weighing((count - room) as f64);
        if run.ledger.swallowed.is_some() {
            return Some(problem.unless_a_command_was_data(run));
        }
        Some(problem.help_if(addresses::window_advice(&write.window, run)).in_window(&write.window, run))
    }
}
