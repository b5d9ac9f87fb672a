//! The rule `otp-mode-cleared`.

use super::prelude::*;

pub const PAGE: Page = Page {
    name: "otp-mode-cleared",
    severity: Severity::Warning,
    why: "A Solomon chip's permanent memory (OTP) holds waveforms for full refreshes (display mode 1) and \
          for partial ones (mode 2). Bytes 2 to 6 of 37h say which belong to mode 2. Drivers write zeros \
          there when they use 37h to turn on ping-pong, which makes the chip swap its old and new picture \
          after a partial refresh. By the datasheet, the chip then finds no partial waveform. No report says \
          what real chips do; the model falls back on the marks stored in OTP.",
    fix: "read the bytes with 2Dh and write them back with the ping-pong bit set, or send your own table",
    source: Source::datasheet(Section::Otp),
    fires: "panel GDEY0213B74\ncmd 37 00*5 40 00*4\ncmd 22 B9\ncmd 20",
    near_miss: "panel GDEY0213B74\ncmd 37 00*5 40 00*4\ncmd 22 B1\ncmd 20",
    excuses: &[],
};

#[derive(Clone, Default)]
pub struct Watcher;

impl Watch for Watcher {
    fn see(&mut self, sight: &Sight<'_>, run: &Run<'_>) -> Option<Problem> {
        let Sight::Chip(Observation::ModeMarksCleared) = sight else { return None };
        let message = "a mode 2 waveform was loaded, but 37h now marks none as mode 2";
        Some(
            Problem::new(
                message,
                "the model used the marks stored in OTP; a real chip may not update at all",
            )
            .set_by(run, &[Role::DisplayOption]),
        )
    }
}
