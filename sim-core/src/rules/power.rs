//! The high voltage, the clock and deep sleep.

use super::{Page, Problem, Rule};
use crate::base::time::Nanos;
use crate::bus::Cause;
use crate::chip::{Chip, Registers, hex, solomon, ultrachip};
use crate::controller::Transfer;

pub const INTERRUPTED: Page = Page {
    why: "The ink stops where it is, usually part-way through a flash. The picture is grey or inverted, and the \
          charge of the unfinished waveform stays in the film.",
    fix: "wait for BUSY before a reset or power-off; after an interruption, do a full refresh",
    references: ["SSD1680 datasheet, section 7, command 20h", "UC8151d datasheet, Power Management"],
    fires: "panel GDEY0213B74\ncmd 24 FF*6512\ncmd 22 F7\ncmd 20\ndelay 1s\nrst low",
    near_miss: "panel GDEY0213B74\ncmd 24 FF*6512\ncmd 22 F7\ncmd 20\nwait\nrst low",
};

pub const WITHOUT_POWER: Page = Page {
    why: "Ink moves only under the booster's 11 to 15 V. Without it the chip may go through the motions, but the \
          glass does not change.",
    fix: "switch the high voltage on before the refresh",
    references: [
        "SSD1680 datasheet, section 7, command 22h",
        "UC8151c datasheet, operation flow; the outcome is assumed",
    ],
    fires: "panel GDEW029T5D\ncmd 00 9F\ncmd 13 FF*4736\ncmd 12",
    near_miss: "panel GDEW029T5D\ncmd 00 9F\ncmd 13 FF*4736\ncmd 04\nwait\ncmd 12",
};

pub const SLEEP_NOT_ENTERED: Page = Page {
    why: "The sleep command needs its parameter: 01h or 03h on Solomon chips, A5h on UltraChip chips. With any \
          other, or none, the chip stays awake and draws ten to twenty times the current.",
    fix: "send 10h 01h (Solomon) or 07h A5h (UltraChip)",
    references: ["SSD1680 datasheet, section 7, command 10h", "UC8151d datasheet, command DSLP (07h)"],
    fires: "panel GDEY0213B74\ncmd 10 00",
    near_miss: "panel GDEY0213B74\ncmd 10 01",
};

pub const SLEEP_WITH_POWER: Page = Page {
    why: "The datasheets' flows switch the booster off first, so that the supplies fall in order. Going straight to \
          sleep can leave charge on the glass.",
    fix: "switch the high voltage off, wait for BUSY, then sleep",
    references: ["SSD1680 datasheet, section 9.1", "UC8151d datasheet, Deep Sleep Mode"],
    fires: "panel GDEW029T5D\ncmd 04\nwait\ncmd 07 A5",
    near_miss: "panel GDEW029T5D\ncmd 04\nwait\ncmd 02\nwait\ncmd 07 A5",
};

pub const LEFT_POWERED: Page = Page {
    why: "A running booster draws about a milliampere, and panel makers advise against leaving the film under high \
          voltage.",
    fix: "switch the high voltage off after the refresh",
    references: [
        "SSD1680 datasheet, section 9.1; the 60 s are our choice",
        "UC8151d datasheet, Power Management; the 60 s are our choice",
    ],
    fires: "panel GDEW029T5D\ncmd 04\nwait\ndelay 61s",
    near_miss: "panel GDEW029T5D\ncmd 04\nwait\ndelay 59s",
};

pub const CLOCK_OFF: Page = Page {
    why: "OTP programming needs the oscillator; VCOM sensing and the supply checks need the analog block as well. \
          We assume that they do nothing without.",
    fix: "send 22h 80h (clock) or 22h C0h (clock and analog), then 20h, and wait for BUSY",
    references: ["SSD1680 datasheet, section 7 (CLKEN and ANALOGEN)", ""],
    fires: "panel GDEY0213B74\ncmd 2A",
    near_miss: "panel GDEY0213B74\ncmd 22 80\ncmd 20\nwait\ncmd 2A",
};

/// How long the high voltage may idle.
pub const IDLE_LIMIT: Nanos = Nanos::secs(60);

fn power_off_advice(chip: &Chip) -> &'static str {
    if chip.is_solomon() {
        "set the two low bits of 22h (F7h, not F4h), or send 22h 83h and 20h"
    } else {
        "send power-off (02h)"
    }
}

pub fn interrupted(by: &str, played: Nanos, left: Nanos) -> Problem {
    let effect = match played {
        Nanos::ZERO => "the waveform never began, so the glass keeps its old picture".into(),
        _ => format!("the ink stays where it was {played} into the waveform"),
    };
    Problem::new(Rule::RefreshInterrupted, format!("{by} cut a refresh that still had {left} to run"), effect)
}

pub fn refresh_without_power(registers: &Registers) -> Problem {
    let help = if registers.chip().is_solomon() {
        let sequence = registers.byte(solomon::op::UPDATE_CONTROL_2, 0);
        format!(
            "22h is {sequence:02X}h; {:02X}h would switch the clock and the analog block on first",
            sequence | 0xC0
        )
    } else if !ultrachip::voltage::is_internal(registers.get(ultrachip::op::PWR)) {
        "the first byte of PWR (01h) selects external supplies; set its two low bits".into()
    } else if registers.byte(ultrachip::op::PSR, 0) & 0b10 == 0 {
        "SHD_N (bit 1 of PSR, 00h) holds the booster off; set it, then send power-on (04h)".into()
    } else {
        "send power-on (04h) and wait for BUSY before the refresh; a reset or 02h switches it off again"
            .into()
    };
    Problem::new(
        Rule::RefreshWithoutPower,
        "a refresh was asked for with the high voltage off",
        "no ink moved",
    )
    .help(help)
}

pub fn sleep_not_entered(chip: &Chip, sent: &Transfer) -> Problem {
    let got =
        sent.bytes.first().map_or("no parameter".into(), |&byte| format!("the parameter {}h", hex(&[byte])));
    let help = if chip.is_solomon() {
        "send 10h 01h to keep RAM, or 10h 03h to lose it"
    } else {
        "send 07h with the check code A5h"
    };
    Problem::new(Rule::SleepNotEntered, format!("the deep sleep command got {got}"), "the chip stayed awake")
        .help(help.to_string())
}

pub fn sleep_with_power_on(chip: &Chip) -> Problem {
    let effect = "the chip slept without its power-off sequence";
    Problem::new(Rule::SleepWithPowerOn, "deep sleep began with the booster still running", effect)
        .help(format!("{}, and wait for BUSY, before sleeping", power_off_advice(chip)))
}

pub fn left_powered(chip: &Chip, time: Nanos, energy_mj: f64) -> Problem {
    let message = format!("this left the high voltage on, and it then idled for {time} with no refresh");
    Problem::new(Rule::LeftPowered, message, format!("the idle booster used about {energy_mj:.0} mJ"))
        .help(format!("{} when the picture is done", power_off_advice(chip)))
}

pub fn clock_off(chip: &Chip, cause: Cause, analog: bool) -> Problem {
    let (opcode, needs) =
        (cause.opcode.unwrap_or_default(), if analog { "clock and the analog block" } else { "clock" });
    Problem::new(Rule::ClockOff, format!("{} needs the {needs} on", chip.label(opcode)), "it had no effect")
        .keyed(opcode)
}
