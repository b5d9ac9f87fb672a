//! The rule `short-write`.

use super::prelude::*;
use crate::base::english::counted;
use crate::controller::{RamWrite, WindowSource};
use crate::rules::shared::addresses;
use crate::rules::shared::writes::{self, Fault};

pub const PAGE: Page = Page {
    name: "short-write",
    severity: Severity::Warning,
    why: "A window is the rectangle of RAM that takes pixel data. Data that is not a whole number of its \
          lines usually has another line length than the window, which shears the picture into slanting \
          stripes, or was sized with a width rounded down, which leaves the last lines as they were. Data \
          that fills only the top of its window was usually cut short by a buffer or a transfer limit.",
    fix: "make the buffer and the window agree: round the width up to whole bytes, and give the last byte as the end, not the one after",
    source: Source::datasheet(Section::RamAddressing),
    fires: "panel GDEY0213B74\ncmd 44 00 0F\ncmd 24 FF*3750\ncmd 4E 00",
    near_miss: "panel GDEY0213B74\ncmd 44 00 0F\ncmd 24 FF*4000\ncmd 4E 00",
    excuses: &[Excuse::LateStart, Excuse::EarlyEnd],
};

/// Commands which show that the host has no more data for a write.
const MOVING_ON: [Role; 5] = [Role::Refresh, Role::WindowX, Role::WindowY, Role::CounterX, Role::CounterY];
/// Drivers often make a window a line too long, and leave that line.
const SPARE_LINES: u64 = 1;
/// The key of a finding about whole lines that were left.
const UNFILLED: u16 = 1;

#[derive(Clone, Default)]
pub struct Watcher {
    /// The last write to each plane, if it stopped part-way along a line.
    ragged: [Option<Problem>; 2],
    /// A write to each plane that left lines of its window, if no other has gone there since.
    unfilled: [Option<Problem>; 2],
}

impl Watch for Watcher {
    fn see(&mut self, sight: &Sight<'_>, run: &Run<'_>) -> Option<Problem> {
        match sight {
            Sight::Chip(Observation::Wrote(write)) => self.see_write(write, run),
            Sight::Chip(Observation::Began { .. })
                if run.role().is_some_and(|role| MOVING_ON.contains(&role)) =>
            {
                first_of(&mut self.ragged)
            }
            Sight::Waveform(_) => first_of(&mut self.unfilled),
            Sight::Chip(Observation::RegistersReset) => {
                self.ragged = Default::default();
                None
            }
            _ => None,
        }
    }
}

impl Watcher {
    fn see_write(&mut self, write: &RamWrite, run: &Run<'_>) -> Option<Problem> {
        let fault = writes::fault(write, run);
        let area = &write.window.area;
        let overlaps = |earlier: &crate::film::Window| {
            earlier.y.start() <= area.y.end() && area.y.start() <= earlier.y.end()
        };
        // A picture may come in pieces, each of which carries on in the same lines.
        if run.ledger.last_write(write.plane).is_none_or(|earlier| overlaps(&earlier.write.window.area)) {
            self.unfilled[write.plane] = None;
        }
        if fault.is_none() && leaves_lines(write, run) {
            self.unfilled[write.plane] = Some(unfilled(write, run).at(run.cause));
        }
        let problem = matches!(fault, Some(Fault::Ragged)).then(|| ragged(write, run).at(run.cause));
        if write.counter.is_none() || run.ledger.swallowed.is_some() {
            return problem;
        }
        // A counter stays where it stopped, and drivers may send the rest in another piece.
        self.ragged[write.plane] = problem;
        None
    }
}

fn first_of(planes: &mut [Option<Problem>; 2]) -> Option<Problem> {
    let mut problems = planes.iter_mut().filter_map(Option::take);
    let first = problems.next()?;
    Some(first.times(1 + problems.count() as u64))
}

/// Whether a write from its window's start leaves lines of it that the glass shows.
fn leaves_lines(write: &RamWrite, run: &Run<'_>) -> bool {
    let area = &write.window.area;
    let width = area.x.len() as u64;
    let visible =
        (area.y.len() as u64).min(u64::from(run.profile.height.saturating_sub((*area.y.start()).into())));
    let is_by_lines = write.counter.is_none_or(|walk| !walk.y_first);
    let lines = write.count / width;
    is_by_lines && writes::start_offset(write) == 0 && lines > 1 && lines + SPARE_LINES < visible
}

fn unfilled(write: &RamWrite, run: &Run<'_>) -> Problem {
    let area = &write.window.area;
    let lines = write.count / area.x.len() as u64;
    let message = format!(
        "{} got {} bytes, which fill only {lines} of its window's {} lines",
        run.command_label(),
        write.count,
        area.y.len()
    );
    Problem::new(message, "the picture is cropped, and the rest of the window kept its old contents")
        .keyed(UNFILLED)
        .help(format!(
            "send {} for each line of the window, or make the window fit the data",
            counted(area.x.len() as u64, "byte")
        ))
        .help_if(addresses::unset_window_advice(write, run))
        .in_window(&write.window, run)
}

fn ragged(write: &RamWrite, run: &Run<'_>) -> Problem {
    let width = write.window.area.x.len() as u64;
    let lines = write.window.area.y.len() as u64;
    let message = format!(
        "{} of {} into a window of {width} bytes by {lines} lines stopped {} into a line",
        counted(write.count, "byte"),
        format_args!("{:02X}h", run.cause.opcode.unwrap_or_default()),
        counted(write.into_line, "byte")
    );
    let mut problem = Problem::new(message, "the rest of the window kept its old contents");
    if run.ledger.swallowed.is_some() {
        return problem.unless_a_command_was_data(run);
    }
    let mut counter_advice = addresses::counter_advice(write, run);
    if let Some(walk) = write.counter.filter(|walk| walk.first_byte != walk.x.start) {
        let began =
            format!("it began at byte {}, though the window starts at {}", walk.first_byte, walk.x.start);
        problem = problem.also(&began).needing(run, run.opcodes(&[Role::CounterX]));
        counter_advice.get_or_insert("set the counter to the window's start with 4Eh".into());
    }
    let advice = addresses::all_of([size_advice(write), counter_advice]);
    problem.help_if(advice).in_window(&write.window, run)
}

fn size_advice(write: &RamWrite) -> Option<String> {
    let width = write.window.area.x.len() as u64;
    let lines = write.window.area.y.len() as u64;
    if write.window.source == WindowSource::WholeRam && !write.count.is_multiple_of(width) {
        return Some(format!(
            "set the window to the glass with 44h and 45h; without them a line has {width} bytes"
        ));
    }
    let lines = [lines, lines - 1].into_iter().find(|lines| write.count == (width - 1) * lines)?;
    Some(format!(
        "that is exactly {} by {}: a window's end is its last byte or line, not the one after; and a width is \
         rounded up to whole bytes",
        counted(width - 1, "byte"),
        counted(lines, "line")
    ))
}
