//! The rule `capture-gap`, and which other rules a gap silences.

use super::prelude::*;
use crate::rules::Rule;

pub const PAGE: Page = Page {
    name: "capture-gap",
    severity: Severity::Note,
    why: "The analyser stopped recording for a while, or a log lost a line, so the chip may have heard traffic that \
          the file does not hold. Mistakes that such traffic could explain are not reported: most of them until \
          the next reset, and those about RAM and the glass for the rest of the run.",
    fix: "record it again without a gap: sample more slowly or on fewer channels, or give the logger a larger buffer",
    source: Source::other("docs/captures.md"),
    fires: "panel GDEY0213B74\ncmd 24 FF*100\ngap\ncmd 22 F7\ncmd 20",
    near_miss: "panel GDEY0213B74\ncmd 24 FF*6512\ncmd 22 F7\ncmd 20",
    excuses: &[],
};

#[derive(Clone, Default)]
pub struct Watcher;

impl Watch for Watcher {
    fn see(&mut self, sight: &Sight<'_>, _: &Run<'_>) -> Option<Problem> {
        let Sight::Gap = sight else { return None };
        Some(Problem::new(
            "the recording has a gap, in which traffic may have been lost",
            "the picture may differ from the real one, and mistakes that lost traffic could explain are not reported",
        ))
    }
}

/// How much is in doubt because of a gap. Each holds the doubts of those before it.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum InDoubt {
    #[default]
    Nothing,
    /// What RAM holds, and what the glass has been through.
    Picture,
    /// The registers, and whether the chip is busy, powered or asleep.
    Settings,
    /// Which command the data belongs to, and where its words start.
    Command,
}

impl InDoubt {
    /// The doubt once the rules have seen this. `role` is that of the command behind it.
    pub(crate) fn after(self, sight: &Sight<'_>, role: impl FnOnce() -> Option<Role>) -> Self {
        match (self, sight) {
            (_, Sight::Gap) => Self::Command,
            (Self::Nothing | Self::Picture, _) => self,
            (_, Sight::ResetPulse { .. }) => Self::Picture,
            (Self::Command, Sight::CommandAfterGap) => Self::Settings,
            (Self::Settings, _) if sight.heard().is_some() && role() == Some(Role::SoftReset) => {
                Self::Picture
            }
            _ => self,
        }
    }

    /// Whether lost traffic could make this rule fire on a driver that works.
    pub fn excuses(self, rule: Rule) -> bool {
        let least = match rule {
            Rule::CaptureGap
            | Rule::CaptureUndersampled
            | Rule::SpiMode
            | Rule::SpiTooFast
            | Rule::BusTiming
            | Rule::TemperatureOutOfRange => return false,
            Rule::PartialWord
            | Rule::UnknownCommand
            | Rule::ParameterCount
            | Rule::LutLength
            | Rule::OtpWritten
            | Rule::ResetTooShort
            | Rule::SleepNotEntered => Self::Command,
            Rule::UninitialisedRam
            | Rule::StaleOldImage
            | Rule::InkOffGlass
            | Rule::DcImbalance
            | Rule::NeverShown
            | Rule::MostlyBlack
            | Rule::ColourHidesPicture
            | Rule::PictureSheared
            | Rule::PictureNotAsSent
            | Rule::Ghosting => Self::Picture,
            _ => Self::Settings,
        };
        self >= least
    }
}
