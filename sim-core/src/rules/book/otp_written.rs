//! The rule `otp-written`.

use super::prelude::*;

pub const PAGE: Page = Page {
    name: "otp-written",
    severity: Severity::Warning,
    why: "The factory stores the panel's waveforms and the voltage of its common electrode (VCOM) in OTP, \
          whose bits can be changed once only. A driver has no need to write it. Such a command is usually \
          another chip's: 30h sets the frame rate on an UltraChip, and burns a waveform on a Solomon chip.",
    fix: "remove the command, unless you are programming panels on purpose",
    source: Source::datasheet(Section::Otp),
    fires: "panel GDEY0213B74\ncmd 22 80\ncmd 20\nwait\ncmd 2A",
    near_miss: "panel GDEY0213B74\ncmd 22 80\ncmd 20\nwait\ncmd 2D",
    excuses: &[],
};

#[derive(Clone, Default)]
pub struct Watcher;

impl Watch for Watcher {
    fn see(&mut self, sight: &Sight<'_>, run: &Run<'_>) -> Option<Problem> {
        let Sight::Chip(Observation::OtpBurnt) = sight else { return None };
        let message = format!("{} burns the chip's one-time programmable memory", run.command_label());
        let problem = Problem::new(
            message,
            "on a real panel this cannot be undone, and may spoil its waveforms or its VCOM for good",
        );
        Some(problem.keyed(run.cause.opcode?))
    }
}
