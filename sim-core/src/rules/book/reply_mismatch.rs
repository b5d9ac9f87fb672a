//! The rule `reply-mismatch`.

use super::prelude::*;

pub const PAGE: Page = Page {
    name: "reply-mismatch",
    severity: Severity::Note,
    why: "The driver may have acted on the reply, so with this panel, temperature or supply it might have sent \
          something else than the trace holds.",
    fix: "record the trace again under these conditions",
    source: Source::other("docs/trace-format.md"),
    fires: "panel GDEW029T5D\nambient 20\ncmd 40\nwait\nread 1 = 19",
    near_miss: "panel GDEW029T5D\nambient 25\ncmd 40\nwait\nread 1 = 19",
    excuses: &[],
};

#[derive(Clone, Default)]
pub struct Watcher;

impl Watch for Watcher {
    fn see(&mut self, sight: &Sight<'_>, _: &Run<'_>) -> Option<Problem> {
        let Sight::ReplyDiffers { index, recorded, model } = sight else { return None };
        let message =
            format!("byte {} of the reply is {model:02X}h, but {recorded:02X}h was recorded", index + 1);
        Some(Problem::new(message, "the trace went on as recorded"))
    }
}
