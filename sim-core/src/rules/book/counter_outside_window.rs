//! The rule `counter-outside-window`.

use super::prelude::*;
use crate::controller::RamWrite;
use crate::rules::shared::addresses;
use crate::rules::shared::writes::{self, Fault};

pub const PAGE: Page = Page {
    name: "counter-outside-window",
    severity: Severity::Warning,
    why: "A window is the rectangle of RAM that takes pixel data, and the address counter is the place for \
          the next byte. Setting a window does not move the counter, and the counter only starts a new line \
          when it equals the window's end. If it starts outside the window, the data lands somewhere else.",
    fix: "after 44h and 45h, set the counter to the window's start with 4Eh and 4Fh, in the units of the window",
    source: Source::datasheet(Section::RamAddressing),
    fires: "panel GDEY0213B74\ncmd 44 04 07\ncmd 24 00*4",
    near_miss: "panel GDEY0213B74\ncmd 44 04 07\ncmd 4E 04\ncmd 24 00*4",
    excuses: &[Excuse::LateStart],
};

#[derive(Clone, Default)]
pub struct Watcher;

impl Watch for Watcher {
    fn see(&mut self, sight: &Sight<'_>, run: &Run<'_>) -> Option<Problem> {
        let Sight::Chip(Observation::Wrote(write)) = sight else { return None };
        match writes::fault(write, run)? {
            Fault::StartedOutside => started_outside(write, run),
            Fault::CountsAway(away) if !away.left_ram => {
                Some(away.problem("the data was stored outside the window", run))
            }
            _ => None,
        }
    }
}

fn started_outside(write: &RamWrite, run: &Run<'_>) -> Option<Problem> {
    let walk = write.counter?;
    let area = &write.window.area;
    let message = format!(
        "a write began at byte {} of line {}, outside the window of {}",
        walk.first_byte,
        walk.first_line,
        writes::span(area)
    );
    let roles = if area.x.contains(&walk.first_byte) {
        [Role::CounterY, Role::WindowY]
    } else {
        [Role::CounterX, Role::WindowX]
    };
    let problem = Problem::new(message, "the data was stored from there, not from the window's start");
    Some(
        problem
            .help_if(addresses::window_advice(&write.window, run))
            .help_if(addresses::counter_advice(write, run))
            .needing(run, run.opcodes(&roles)),
    )
}
