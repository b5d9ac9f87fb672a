//! The rule `not-selected`.

use super::prelude::*;
use crate::chip::{Command, Takes};
use crate::rules::WordCounts;

pub const PAGE: Page = Page {
    name: "not-selected",
    severity: Severity::Error,
    why: "The chip listens only while chip select is low and the reset pin is high, and it tells commands \
          from data by the D/C pin. If one of those three is on the wrong pin or never driven, the driver \
          runs to its end and the screen stays blank.",
    fix: "check the chip select, D/C and reset pins against the driver's pin numbers",
    source: Source::datasheet(Section::SerialInterface).and("the 64 bytes and three commands are our choice"),
    fires: "panel GDEY0213B74\ncs high\ncmd 24 FF*6512\ncmd 22 F7\ncmd 20",
    near_miss: "panel GDEY0213B74\ncs high\ndata FF*512\ncs low\ncmd 24 FF*6512\ncmd 22 F7\ncmd 20",
    excuses: &[Excuse::LateStart],
};

/// Fewer bytes than this may be a test of one command, or the tail of a capture. The figure is our choice.
const ENOUGH_WORDS: u64 = 64;
/// So many different commands that all lack their data are no accident. The figure is our choice.
const ENOUGH_COMMANDS: usize = 3;

#[derive(Clone, Default)]
pub struct Watcher;

impl Watch for Watcher {
    fn see(&mut self, sight: &Sight<'_>, run: &Run<'_>) -> Option<Problem> {
        let Sight::RunEnded(ending) = sight else { return None };
        let words = ending.words;
        let total = words.unselected.total() + words.in_reset.total() + words.delivered.total();
        if total < ENOUGH_WORDS || (words.delivered.commands > 0 && words.delivered.data > 0) {
            return None;
        }
        // A run of commands that take no data says nothing about D/C.
        let wanted_data = |command: &Command| {
            !matches!(command.takes, Takes::Nothing | Takes::Reply(_))
                && run.ledger.record(command.opcode).is_some()
        };
        let starved_commands = run.chip.commands().filter(|command| wanted_data(command)).count();
        if words.delivered.commands > 0 && starved_commands == 0 {
            return None;
        }
        let Wiring { fault, help } = wiring_fault(&words, starved_commands)?;
        let unheard = if words.delivered.commands == 0 { "command" } else { "data" };
        let message = format!("{total} bytes were sent, but the chip never heard any {unheard}: {fault}");
        Some(Problem::new(message, "nothing can reach the glass").help(help).at(words.first?))
    }
}

struct Wiring {
    fault: &'static str,
    help: &'static str,
}

/// `starved_commands` is how many different commands the chip heard that take data, and got none.
fn wiring_fault(words: &WordCounts, starved_commands: usize) -> Option<Wiring> {
    let WordCounts { unselected, in_reset, delivered, .. } = *words;
    if delivered.total() + in_reset.total() == 0 {
        // While D/C stands still, the traffic may well be for another chip on the bus.
        return (unselected.commands > 0 && unselected.data > 0).then_some(Wiring {
            fault: "chip select (CS) was high for all of them",
            help: "drive CS low while sending, or tie it low; check that it is the right pin, and an output",
        });
    }
    if starved_commands >= ENOUGH_COMMANDS && unselected.total() > delivered.total() {
        return Some(Wiring {
            fault: "chip select (CS) was low for each command and high for its data, as when CS and D/C are swapped",
            help: "keep CS low for the data too; or swap the CS and D/C pins, in the wiring or in the order of the \
                   driver's arguments",
        });
    }
    if delivered.total() + in_reset.total() < ENOUGH_WORDS && unselected.total() > 0 {
        return None;
    }
    Some(if delivered.total() == 0 {
        Wiring {
            fault: "the reset pin was low for all of them",
            help: "raise the reset pin after its pulse; it is active low",
        }
    } else if in_reset.total() > 0 && delivered.commands == 0 {
        Wiring {
            fault: "D/C was high whenever the reset pin was not low, as when those two are swapped",
            help: "swap the D/C and reset pins, in the wiring or in the order of the driver's arguments",
        }
    } else if delivered.commands == 0 {
        Wiring {
            fault: "D/C is stuck high",
            help: "drive D/C low for each command byte; check that it is the right pin, and an output",
        }
    } else {
        Wiring {
            fault: "D/C is stuck low",
            help: "drive D/C high for data bytes; check that it is the right pin, and an output",
        }
    })
}
