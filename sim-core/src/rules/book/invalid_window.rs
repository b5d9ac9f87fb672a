//! The rule `invalid-window`.

use super::prelude::*;
use crate::chip::Chip;
use crate::controller::{Axis, Edge, RamWrite, WindowSource, WriteWindow};
use crate::film::Window;
use crate::rules::shared::addresses;
use crate::rules::shared::writes::{self, Fault};

pub const PAGE: Page = Page {
    name: "invalid-window",
    severity: Severity::Error,
    why: "A window is the rectangle of RAM that takes pixel data. If it is impossible, the data does not \
          land where it was meant to. The usual causes are a coordinate cut to 8 bits, pixels given where \
          bytes are wanted, and the two bytes of a coordinate in the wrong order. The same goes for an \
          address counter, the place for the next byte, that starts past RAM. An end that is just one too \
          far is common and harmless, and is let through.",
    fix: "keep the window inside RAM, with its end at or after its start; both ends are included",
    source: Source::datasheet(Section::RamAddressing),
    fires: "panel GDEW042T2\ncmd 91\ncmd 90 01 10 00 3F 00 00 00 0F 01\ncmd 13 00*96",
    near_miss: "panel GDEW042T2\ncmd 91\ncmd 90 01 10 01 3F 00 00 00 0F 01\ncmd 13 00*96",
    excuses: &[],
};

/// The keys of the findings that are not about a window's place. The entry mode's has key 1.
const STRAY_BITS: u16 = 2;
const COUNTER: u16 = 3;

const CARRIED_ADVICE: &str = "begin with X, Y, width and height, in pixels and high byte first; these are sizes, not \
     ends, and X and the width are multiples of 8";

#[derive(Clone, Default)]
pub struct Watcher;

impl Watch for Watcher {
    fn see(&mut self, sight: &Sight<'_>, run: &Run<'_>) -> Option<Problem> {
        match sight {
            Sight::Chip(Observation::Wrote(write)) => judge_write(write, run),
            Sight::Chip(Observation::RefreshesWindow(window)) => judge_window(window, run),
            _ => None,
        }
    }
}

fn judge_write(write: &RamWrite, run: &Run<'_>) -> Option<Problem> {
    let advice = || {
        addresses::all_of([
            addresses::window_advice(&write.window, run),
            addresses::counter_advice(write, run),
        ])
    };
    match writes::fault(write, run)? {
        Fault::Reversed | Fault::PastRam => Some(judge_window(&write.window, run)?.help_if(advice())),
        Fault::StrayBits => Some(stray_bits(run)?.help_if(advice())),
        Fault::StartedPastRam => Some(started_past_ram(write, run)?.help_if(advice())),
        Fault::CountsAway(away) if away.left_ram => {
            Some(away.problem("the counter ran out of RAM, and that data was dropped", run).help_if(advice()))
        }
        _ => None,
    }
}

fn judge_window(window: &WriteWindow, run: &Run<'_>) -> Option<Problem> {
    let problem = match (writes::window_fault(run.chip, window)?, window.source) {
        (Fault::Reversed, WindowSource::Carried(opcode)) => empty(opcode, run).help(CARRIED_ADVICE),
        (Fault::Reversed, _) => reversed(&window.area, run.chip).set_by(run, &[Role::PartialWindow]),
        (_, WindowSource::Carried(_)) => past_ram(window, run)?.help(CARRIED_ADVICE),
        _ => past_ram(window, run)?,
    };
    Some(problem.help_if(addresses::window_advice(window, run)))
}

fn past_ram(window: &WriteWindow, run: &Run<'_>) -> Option<Problem> {
    let bytes = run.chip.sources / 8;
    let axis = if *window.area.x.end() > bytes { Axis::X } else { Axis::Y };
    let setter = window
        .addresses
        .iter()
        .find(|address| address.axis == axis && address.edge == Edge::End)
        .map(|address| address.opcode);
    let opcode = setter.or(run.cause.opcode)?;
    let span = writes::span(&window.area);
    let message = format!(
        "{opcode:02X}h makes the window {span}, but RAM has only {bytes} bytes by {} lines",
        run.chip.ram_lines()
    );
    Some(Problem::new(message, "data for addresses past RAM was dropped").involving(run, [opcode]))
}

fn stray_bits(run: &Run<'_>) -> Option<Problem> {
    let address = addresses::with_stray_bits(run)?;
    let message = format!(
        "{:02X}h gives line {}, with stray bits in its high byte; RAM has {} lines",
        address.opcode,
        address.sent,
        run.chip.ram_lines()
    );
    let problem = Problem::new(message, "the chip ignored those bits, and used another line");
    Some(
        problem
            .keyed(STRAY_BITS)
            .help("send each line as two bytes, low byte first")
            .involving(run, [address.opcode]),
    )
}

fn started_past_ram(write: &RamWrite, run: &Run<'_>) -> Option<Problem> {
    let walk = write.counter?;
    let bytes = run.chip.sources / 8;
    let counter = if walk.first_byte > bytes { Role::CounterX } else { Role::CounterY };
    let opcode = run.chip.opcode(counter)?;
    let set_at = run.set_by(counter).unwrap_or_default().time;
    let earlier = run.ledger.last_write(write.plane).filter(|earlier| earlier.cause.time > set_at);
    let setter = if earlier.is_some() { "the write before".into() } else { format!("{opcode:02X}h") };
    let message = format!(
        "a write starts at byte {} of line {}, where {setter} put the counter, but RAM has only {bytes} bytes by {} lines",
        walk.first_byte,
        walk.first_line,
        run.chip.ram_lines()
    );
    let problem = Problem::new(message, "data for addresses past RAM was dropped").keyed(COUNTER);
    let problem = problem.help(format!("set the counter to the window's start with {opcode:02X}h"));
    Some(match earlier {
        Some(_) => problem.in_window(&write.window, run).involving(run, [opcode]),
        None => problem.involving(run, [opcode]),
    })
}

fn empty(opcode: u8, run: &Run<'_>) -> Problem {
    let message = format!("{} carries a window with no width or no height", run.chip.label(opcode));
    Problem::new(message, "nothing was written to it, or refreshed in it")
}

fn reversed(window: &Window, chip: &Chip) -> Problem {
    let limit = if window.x.is_empty() { chip.sources } else { chip.ram_lines() };
    let (unit, start, end) = if window.x.is_empty() {
        ("column", window.x.start() * 8, window.x.end() * 8 + 7)
    } else {
        ("line", *window.y.start(), *window.y.end())
    };
    let message = format!("the partial window (90h) starts at {unit} {start} but ends at {unit} {end}");
    let problem = Problem::new(message, "nothing was written to it, or refreshed in it");
    // The end may have lost a bit of its high byte: the highest that the start has, or the next.
    let Some(bit) = start.checked_ilog2().filter(|&bit| bit >= u8::BITS) else { return problem };
    let lost = [bit, bit + 1].into_iter().find(|&bit| end >> bit == 0 && end + (1 << bit) >= start);
    problem.help_if(lost.filter(|&bit| end + (1 << bit) <= limit).map(|bit| {
        let unmasked = end + (1 << bit);
        format!("the end has lost bit {bit}; {unit} {unmasked} would fit, so do not mask it to {bit} bits")
    }))
}
