//! Where a recording and the model part ways.

use super::{Page, Problem, Rule};
use crate::base::time::Nanos;

const OURS: [&str; 2] = ["docs/captures.md", ""];

pub const BUSY_MISMATCH: Page = Page {
    why: "The real chip was busy for over half as long again as the model, or the reverse. It may be another panel \
          than the one named, a cold one, or one with no high voltage. Built-in waveforms are stand-ins here, so \
          some difference is normal.",
    fix: "check the panel name and the ambient temperature; if there was no pulse at all, check the supply and wiring",
    references: OURS,
    fires: "panel GDEW029T5D\nbusy high\ncmd 04\nbusy low\ndelay 500ms\nbusy high",
    near_miss: "panel GDEW029T5D\nbusy high\ncmd 04\nbusy low\ndelay 110ms\nbusy high",
};

pub const REPLY_MISMATCH: Page = Page {
    why: "The driver may have acted on the reply, so with this panel, temperature or supply it might have sent \
          something else than the trace holds.",
    fix: "record the trace again under these conditions",
    references: ["docs/trace-format.md", ""],
    fires: "panel GDEW029T5D\nambient 20\ncmd 40\nwait\nread 1 = 19",
    near_miss: "panel GDEW029T5D\nambient 25\ncmd 40\nwait\nread 1 = 19",
};

pub const LATE_START: Page = Page {
    why: "The capture shows no reset, so the chip may hold settings, a table or a picture from before it. Usual \
          values are assumed, and mistakes that such unseen traffic could explain are not reported. \
          With no reset channel at all, a command 1 ms or more into deep sleep is taken to follow a reset.",
    fix: "start the capture before the board powers up or resets, with the reset line on a channel",
    references: OURS,
    fires: "panel GDEY0213B74\ncaptured\ncmd 24 FF*4000",
    near_miss: "panel GDEY0213B74\ncaptured\ncmd 12\nwait\ncmd 24 FF*4000",
};

pub const UNDERSAMPLED: Page = Page {
    why: "With so few samples in a clock cycle, set-up and hold times cannot be measured, and bits may be missed.",
    fix: "sample at four times the SPI clock or more, or slow the clock for the capture",
    references: OURS,
    fires: "panel GDEY0213B74\nundersampled\ncmd 11 03",
    near_miss: "panel GDEY0213B74\ncmd 11 03",
};

/// Pulses differ widely if one is this many times the other,
const WIDE_RATIO: f64 = 1.5;
/// and by more than this.
const WIDE_GAP: Nanos = Nanos::millis(50);

/// Whether a capture that stops inside a command could make this rule fire wrongly.
pub fn could_be_cut(rule: Rule) -> bool {
    matches!(rule, Rule::ParameterCount | Rule::LutLength | Rule::ShortWrite | Rule::SleepNotEntered)
}

/// Whether traffic from before a capture could make this rule fire wrongly.
pub fn could_predate(rule: Rule) -> bool {
    use Rule::{
        CounterOutsideWindow, DataWithoutCommand, NoWaveform, RefreshWithoutPower, ShortWrite,
        UninitialisedRam,
    };
    matches!(
        rule,
        UninitialisedRam
            | NoWaveform
            | RefreshWithoutPower
            | DataWithoutCommand
            | CounterOutsideWindow
            | ShortWrite
            | Rule::ClockOff
    )
}

pub fn late_start() -> Problem {
    let effect = "what it missed is assumed to be right, so the picture may differ from the real one";
    Problem::new(Rule::CaptureLateStart, "the capture seems to start after the chip was set up", effect)
}

pub fn reset_assumed() -> Problem {
    let message = "the capture has no reset channel, and a command follows deep sleep";
    Problem::new(Rule::CaptureLateStart, message, "a reset pulse is assumed to have woken the chip")
}

pub fn undersampled() -> Problem {
    let message = "the capture is sampled too slowly to judge bus timing";
    Problem::new(Rule::CaptureUndersampled, message, "only limits that are broken beyond doubt are reported")
}

pub fn busy_mismatch(measured: Nanos, model: Nanos) -> Option<Problem> {
    let (short, long) = (measured.min(model), measured.max(model));
    (long - short > WIDE_GAP && long.as_secs() > WIDE_RATIO * short.as_secs()).then(|| {
        let seen =
            if measured == Nanos::ZERO { "was never asserted".into() } else { format!("lasted {measured}") };
        Problem::new(
            Rule::BusyMismatch,
            format!("BUSY {seen} in the capture; the model gives {model}"),
            "the capture's timing was used",
        )
    })
}

pub fn reply_mismatch(index: usize, recorded: u8, model: u8) -> Problem {
    let message =
        format!("byte {} of the reply is {model:02X}h, but {recorded:02X}h was recorded", index + 1);
    Problem::new(Rule::ReplyMismatch, message, "the trace went on as recorded")
}
