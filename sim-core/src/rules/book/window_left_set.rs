//! The rule `window-left-set`.

use super::prelude::*;
use crate::controller::WindowSource;
use crate::rules::shared::writes::{self, Fault};

pub const PAGE: Page = Page {
    name: "window-left-set",
    severity: Severity::Error,
    why: "A window is the rectangle of RAM that takes pixel data, and it stays in force until it is \
          changed. After a partial update, the next whole picture is squeezed into it or cut off at its \
          end.",
    fix: "set the window to the whole glass before each whole picture, or leave partial mode",
    source: Source::datasheet(Section::RamAddressing),
    fires: "panel GDEY0213B74\ncmd 44 00 03\ncmd 45 00 00 0F 00\ncmd 24 00*64\ncmd 24 FF*4000",
    near_miss: "panel GDEY0213B74\ncmd 44 00 03\ncmd 45 00 00 0F 00\ncmd 24 00*64\ncmd 44 00 0F\n\
            cmd 45 00 00 F9 00\ncmd 24 FF*4000",
    excuses: &[],
};

#[derive(Clone, Default)]
pub struct Watcher;

impl Watch for Watcher {
    fn see(&mut self, sight: &Sight<'_>, run: &Run<'_>) -> Option<Problem> {
        let Sight::Chip(Observation::Wrote(write)) = sight else { return None };
        let Fault::WindowLeftSet = writes::fault(write, run)? else { return None };
        let area = &write.window.area;
        let message = format!(
            "a whole picture of {} bytes went into the window of an earlier write, {}",
            write.count,
            writes::span(area)
        );
        let problem = Problem::new(
            message,
            format!(
                "the window holds {} bytes, and the rest of RAM kept its old picture",
                writes::room(area)
            ),
        );
        let problem = if write.window.source == WindowSource::Partial {
            problem
                .help("leave partial mode with 92h after each partial update")
                .suspecting(run, run.opcodes(&[Role::PartialOut]))
                .set_by(run, &[Role::PartialWindow, Role::PartialIn])
        } else {
            problem.help("set the window back to the whole glass with 44h and 45h, and the counter with 4Eh and 4Fh").set_by(run, &[Role::WindowX, Role::WindowY])
        };
        let earlier = writes::earlier_user(write, run).map(|record| record.cause);
        Some(problem.pointing(earlier, "the window was set for this write"))
    }
}
