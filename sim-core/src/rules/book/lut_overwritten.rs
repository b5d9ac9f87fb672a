//! The rule `lut-overwritten`.

use super::prelude::*;

pub const PAGE: Page = Page {
    name: "lut-overwritten",
    severity: Severity::Warning,
    why: "The chip plays a refresh from one waveform table, or LUT. Loading a built-in waveform from its \
          permanent memory (OTP) overwrites that table, so one that the driver sent just before is never \
          played. This is not reported for an UltraChip driver that sends tables and then chooses the \
          built-in waveform with the REG bit of 00h.",
    fix: "choose one source for the waveform",
    source: Source::datasheet(Section::Otp),
    fires: "panel GDEY0213B74\ncmd 32 00*153\ncmd 22 B1\ncmd 20",
    near_miss: "panel GDEY0213B74\ncmd 22 B1\ncmd 20\nwait\ncmd 32 00*153",
    excuses: &[],
};

#[derive(Clone, Default)]
pub struct Watcher;

impl Watch for Watcher {
    fn see(&mut self, sight: &Sight<'_>, run: &Run<'_>) -> Option<Problem> {
        let Sight::Chip(Observation::TableReplaced { unplayed }) = sight else { return None };
        // A host that chooses the built-in waveform after sending its own means to leave that unplayed.
        if run.set_by(Role::PanelSetting).is_some_and(|chosen| chosen.time > unplayed.time) {
            return None;
        }
        let help = if run.chip.has(Role::UpdateSequence) {
            "to play your table, clear bit 4 of 22h (C7h or CFh, not F7h or FFh)"
        } else {
            "to play your tables, set REG (bit 5 of PSR, 00h)"
        };
        let message =
            format!("a load from OTP replaced the table sent at {}, which was never played", unplayed.time);
        let problem = Problem::new(message, "the built-in waveform is used instead").help(help);
        Some(
            problem
                .set_by(run, &[Role::UpdateSequence, Role::PanelSetting])
                .pointing(Some(*unplayed), "the table was sent here"),
        )
    }
}
