//! The rule `capture-late-start`.

use super::prelude::*;
use crate::rules::Rule;

pub const PAGE: Page = Page {
    name: "capture-late-start",
    severity: Severity::Note,
    why: "The capture shows no reset, so the chip may hold settings, a table or a picture from before it. Usual \
          values are assumed, and mistakes that such unseen traffic could explain are not reported. \
          With no reset channel at all, a command 1 ms or more into deep sleep is taken to follow a reset.",
    fix: "start the capture before the board powers up or resets, with the reset line on a channel",
    source: Source::other("docs/captures.md"),
    fires: "panel GDEY0213B74\ncaptured\ncmd 24 FF*4000",
    near_miss: "panel GDEY0213B74\ncaptured\ncmd 12\nwait\ncmd 24 FF*4000",
    excuses: &[],
};

#[derive(Clone, Default)]
pub struct Watcher;

impl Watch for Watcher {
    fn see(&mut self, sight: &Sight<'_>, run: &Run<'_>) -> Option<Problem> {
        let problem = match sight {
            Sight::Chip(Observation::SetUpAssumed) | Sight::Excused => Problem::new(
                "the capture seems to start after the chip was set up",
                "what it missed is assumed to be right, so the picture may differ from the real one",
            ),
            Sight::ResetAssumed => Problem::new(
                "the capture has no reset channel, and a command follows deep sleep",
                "a reset pulse is assumed to have woken the chip",
            ),
            _ => return None,
        };
        (!run.has_fired(Rule::CaptureLateStart)).then_some(problem)
    }
}
