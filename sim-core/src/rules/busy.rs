//! Commands that the chip did not hear, and waits that cannot end.

use super::{Page, Problem, Rule};
use crate::base::english::counted;
use crate::base::time::Nanos;
use crate::bus::Cause;
use crate::bus::Level;
use crate::chip::solomon::op as ssd;
use crate::chip::ultrachip::op as uc;
use crate::chip::{Chip, hex};
use crate::controller::{Activity, Fate, Transfer};

const BUSY_REFERENCES: [&str; 2] = [
    "SSD1680 datasheet, section 5 (BUSY pin); that the bytes are dropped is from hardware reports",
    "UC8151d datasheet, Power Management (BUSY_N signal)",
];

pub const WHILE_BUSY: Page = Page {
    why: "A busy chip queues nothing. A Solomon chip drops every command while BUSY is high, even during \
          the few milliseconds of a software reset. An UltraChip drops them during a refresh and for 1 ms after \
          a reset. The set-up or the picture that follows is then incomplete.",
    fix: "wait for BUSY to be released before the next command",
    references: BUSY_REFERENCES,
    fires: "panel GDEY0213B74\ncmd 12\ndelay 1ms\ncmd 11 03",
    near_miss: "panel GDEY0213B74\ncmd 12\nwait\ncmd 11 03",
};

pub const SLEEP_WHILE_BUSY: Page = Page {
    why: "The picture is right, but the power-off or sleep command is dropped like any other, so the chip \
          stays awake and drains the battery.",
    fix: "wait for BUSY to be released, then power off and sleep",
    references: BUSY_REFERENCES,
    fires: "panel GDEY0213B74\ncmd 24 FF*6512\ncmd 22 F7\ncmd 20\ncmd 10 01",
    near_miss: "panel GDEY0213B74\ncmd 24 FF*6512\ncmd 22 F7\ncmd 20\nwait\ncmd 10 01",
};

pub const WHILE_ASLEEP: Page = Page {
    why: "In deep sleep the serial interface is dead. Only the reset pin wakes the chip; no command does.",
    fix: "pulse the reset pin to wake the chip, and set it up again",
    references: ["SSD1680 datasheet, section 7, command 10h", "UC8151d datasheet, Deep Sleep Mode"],
    fires: "panel GDEY0213B74\ncmd 10 01\ncmd 12",
    near_miss: "panel GDEY0213B74\ncmd 10 01\nrst low\ndelay 10ms\nrst high\ncmd 12",
};

pub const WHILE_POWERING: Page = Page {
    why: "The datasheets ask for no commands while BUSY_N is low. Working drivers do send them during power-on, \
          so the model obeys them, and holds a refresh until the supplies are up.",
    fix: "wait for BUSY_N to go high after power-on (04h) and power-off (02h)",
    references: ["", "UC8151d datasheet, Power Management"],
    fires: "panel GDEW029T5D\ncmd 04\ncmd 00 1F",
    near_miss: "panel GDEW029T5D\ncmd 04\nwait\ncmd 00 1F",
};

pub const STUCK: Page = Page {
    why: "The driver would hang here. The two families use opposite levels: Solomon chips are busy when high, \
          UltraChip chips when low. A Solomon chip also holds BUSY high for as long as it is in deep sleep.",
    fix: "wait for the level at which this chip is idle, and give every wait a time-out",
    references: [
        "SSD1680 datasheet, section 5 (BUSY pin) and command 10h",
        "UC8151d datasheet, Pin Description (BUSY_N)",
    ],
    fires: "panel GDEY0213B74\ncmd 10 01\nwait",
    near_miss: "panel GDEY0213B74\nwait\ncmd 10 01",
};

/// Words the loss of commands, knowing the BUSY pulse that took them.
#[derive(Clone, Default)]
pub struct Losses {
    /// The command that began the pulse, what it does, and when it ends.
    pulse: Option<(Cause, Option<Activity>, Nanos)>,
    /// The command lost last was a Solomon 22h that only switches power off.
    lost_power_off: bool,
}

impl Losses {
    pub fn is_timed(&self, started_by: Cause) -> bool {
        self.pulse.is_some_and(|pulse| pulse.0 == started_by)
    }

    pub fn time(&mut self, started_by: Cause, activity: Option<Activity>, release: Nanos) {
        self.pulse = Some((started_by, activity, release));
    }

    fn only_powers_down(&mut self, chip: &Chip, lost: &Transfer) -> bool {
        if !chip.is_solomon() {
            return matches!(lost.opcode, Some(uc::POF | uc::DSLP));
        }
        // Sensor, load and display clear; analog off or clock off set.
        let is_off = lost.opcode == Some(ssd::UPDATE_CONTROL_2)
            && lost.bytes.first().is_some_and(|b| b & 0x34 == 0 && b & 3 != 0);
        let was_off = std::mem::replace(&mut self.lost_power_off, is_off);
        is_off
            || lost.opcode == Some(ssd::DEEP_SLEEP)
            || (was_off && lost.opcode == Some(ssd::MASTER_ACTIVATION))
    }

    pub fn lost(&mut self, chip: &Chip, lost: &Transfer, asleep_since: Option<Nanos>) -> Problem {
        let opcode = lost.opcode.unwrap_or_default();
        let label = chip.label(opcode);
        let (dropped, detail) = match lost.count {
            0 => ("it was dropped".to_string(), format!("{opcode:02X}h")),
            1..=4 => {
                (format!("it was dropped with its data, {}", hex(&lost.bytes)), format!("{opcode:02X}h"))
            }
            n => (
                format!("it was dropped with its {}", counted(n, "byte")),
                format!("{opcode:02X}h with {n} bytes"),
            ),
        };
        let problem = match lost.fate {
            Fate::Asleep => Problem::new(
                Rule::CommandWhileAsleep,
                format!(
                    "{label} was sent to a chip that has been in deep sleep since {}",
                    asleep_since.unwrap_or_default()
                ),
                dropped,
            ),
            Fate::Unpowered => Problem::new(
                Rule::CommandWhileAsleep,
                format!("{label} was sent to a chip with no supply"),
                dropped,
            )
            .keyed(1u8)
            .help("switch the supply on, wait 10 ms, and set the chip up again".to_string()),
            Fate::InReset => Problem::new(
                Rule::CommandWhileBusy,
                format!("{label} was sent while the reset pin was low"),
                dropped,
            )
            .keyed(1u8)
            .help("raise the reset pin, then wait for BUSY, before the first command".to_string()),
            Fate::Busy | Fate::Obeyed => {
                let (started_by, activity, release) = self.pulse.unwrap_or_default();
                let work = match activity {
                    Some(Activity::Refresh) => "a refresh".into(),
                    Some(Activity::Reset) => "a reset".into(),
                    Some(Activity::Command(opcode)) => chip.label(opcode),
                    Some(Activity::Powering) | None => "a BUSY pulse".into(),
                };
                let left = release - lost.start;
                let left =
                    if release > lost.end { format!(" that still had {left} to run") } else { String::new() };
                let message = format!("{label} was sent during {work}{left}");
                if self.only_powers_down(chip, lost) {
                    Problem::new(
                        Rule::SleepWhileBusy,
                        message,
                        format!("{dropped}, so the chip does not power down"),
                    )
                } else {
                    let (idle, lasts) = (!chip.busy_level(), release - started_by.time);
                    let help = format!(
                        "wait for BUSY to go {idle} first; with no BUSY wire, delay for well over {lasts}"
                    );
                    Problem::new(Rule::CommandWhileBusy, message, dropped)
                        .help((release > lost.end).then_some(help))
                }
            }
        };
        problem.detail(detail)
    }
}

pub fn while_powering(chip: &Chip, opcode: u8, on: bool) -> Problem {
    let message = format!("{} was sent during power-{}", chip.label(opcode), if on { "on" } else { "off" });
    Problem::new(Rule::CommandWhilePowering, message, "it was obeyed, as on boards that others have tried")
}

/// Why BUSY will not change.
pub enum Stuck {
    Wire,
    Deaf(Fate),
    /// The chip is idle. Some of the traffic may be this other chip's.
    Idle(Option<&'static Chip>),
}

pub fn stuck(chip: &Chip, wanted: Level, why: Stuck) -> Problem {
    let (name, level) = (chip.name, !wanted);
    let (reason, help) = match why {
        Stuck::Wire => (
            format!("the BUSY wire is stuck {level}"),
            "give every wait a time-out, and check the wiring".into(),
        ),
        Stuck::Deaf(Fate::Asleep) if chip.is_solomon() => (
            "the chip is in deep sleep, where it holds BUSY high".into(),
            "do not wait after the sleep command; pulse the reset pin before the next wait".into(),
        ),
        Stuck::Deaf(Fate::Asleep) => {
            ("the chip is in deep sleep".into(), "pulse the reset pin to wake it first".into())
        }
        Stuck::Deaf(Fate::InReset) => {
            ("the reset pin is still low".into(), "raise the reset pin before waiting".into())
        }
        Stuck::Deaf(_) => (
            "the chip has no supply".into(),
            "switch the supply on first, and give every wait a time-out".into(),
        ),
        Stuck::Idle(Some(other)) => (
            format!(
                "the {name} is idle at {level}; the traffic looks meant for the other family, which is idle at {wanted}"
            ),
            format!("use a driver for the {name}, or a panel with a chip such as the {}", other.name),
        ),
        Stuck::Idle(None) => (
            format!("the {name} is idle, and {wanted} is its busy level"),
            format!(
                "invert the polarity: wait for {level}. A driver for the other chip family has it this way round"
            ),
        ),
    };
    Problem::new(
        Rule::BusyStuck,
        format!("the host waits for BUSY to go {wanted}, but {reason}"),
        "the wait would never end",
    )
    .help(help)
}
