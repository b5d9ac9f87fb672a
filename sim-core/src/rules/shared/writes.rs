//! What is wrong with a write to RAM. One fault tends to bring others, so only the first counts.

use super::addresses;
use crate::chip::{Chip, Role};
use crate::controller::{Axis, CounterAxis, CounterWalk, RamWrite, WindowSource, WriteWindow};
use crate::film::Window;
use crate::rules::ledger::WriteRecord;
use crate::rules::problem::Problem;
use crate::rules::watch::Run;

pub enum Fault {
    /// The window ends before it starts.
    Reversed,
    /// The window lies over one line or byte past RAM.
    PastRam,
    /// A line address has bits set that the chip ignores.
    StrayBits,
    /// The counter was over one line or byte past RAM.
    StartedPastRam,
    /// The counter was outside the window.
    StartedOutside,
    CountsAway(CountsAway),
    /// A whole picture went into a window that was set for a smaller one.
    WindowLeftSet,
    /// There was more data than window.
    Overflow,
    /// The data stopped part-way along a line.
    Ragged,
}

/// The counter moved away from the window's end, and so left the window.
pub struct CountsAway {
    axis: Axis,
    counter: CounterAxis,
    pub left_ram: bool,
}

impl CountsAway {
    /// It makes a finding of its own under either rule.
    const KEY: u16 = 1;

    pub fn problem(&self, effect: &str, run: &Run<'_>) -> Problem {
        let CounterAxis { start, end, up } = self.counter;
        let (axis, window) = match self.axis {
            Axis::X => ("X", Role::WindowX),
            Axis::Y => ("Y", Role::WindowY),
        };
        let way = if up { "up" } else { "down" };
        let message = format!(
            "the {axis} window runs from {start} to {end}, but the entry mode (11h) counts {axis} {way}"
        );
        Problem::new(message, effect)
            .keyed(Self::KEY)
            .help("swap the start and the end, or change the entry mode")
            .needing(run, run.opcodes(&[window]))
            .set_by(run, &[Role::EntryMode])
    }
}

pub fn window_fault(chip: &Chip, window: &WriteWindow) -> Option<Fault> {
    let Window { x, y } = &window.area;
    if x.is_empty() || y.is_empty() {
        Some(Fault::Reversed)
    } else if *x.end() > chip.sources / 8 || *y.end() > chip.ram_lines() {
        Some(Fault::PastRam)
    } else {
        None
    }
}

fn counter_fault(walk: &CounterWalk, area: &Window, run: &Run<'_>) -> Option<Fault> {
    if addresses::with_stray_bits(run).is_some() {
        return Some(Fault::StrayBits);
    }
    if walk.first_byte > run.chip.sources / 8 || walk.first_line > run.chip.ram_lines() {
        return Some(Fault::StartedPastRam);
    }
    if !area.x.contains(&walk.first_byte) || !area.y.contains(&walk.first_line) {
        return Some(Fault::StartedOutside);
    }
    let axes = [(Axis::X, walk.x), (Axis::Y, walk.y)];
    let (axis, counter) = axes.into_iter().find(|(_, counter)| counter.counts_away() && walk.left_window)?;
    Some(Fault::CountsAway(CountsAway { axis, counter, left_ram: walk.left_ram }))
}

/// The earlier, smaller write that this one's window was set for: its columns, its lines or both.
pub fn earlier_user<'a>(write: &RamWrite, run: &Run<'a>) -> Option<&'a WriteRecord> {
    let area = &write.window.area;
    let is_narrow = (area.x.len() as u64) < run.profile.stride();
    let is_low = (area.y.len() as u32) < run.profile.height;
    let mut earlier = [0, 1].into_iter().filter_map(|plane| run.ledger.last_write(plane));
    earlier.find(|record| {
        let then = &record.write.window.area;
        let is_left = (is_narrow && then.x == area.x) || (is_low && then.y == area.y);
        is_left && record.write.count < run.profile.frame_bytes()
    })
}

fn is_window_left_set(write: &RamWrite, run: &Run<'_>) -> bool {
    let is_window = matches!(write.window.source, WindowSource::WindowCommands | WindowSource::Partial);
    let overflows = write.count == run.profile.frame_bytes() && write.count > room(&write.window.area);
    is_window && overflows && earlier_user(write, run).is_some()
}

pub fn fault(write: &RamWrite, run: &Run<'_>) -> Option<Fault> {
    let area = &write.window.area;
    if let Some(fault) = window_fault(run.chip, &write.window) {
        return Some(fault);
    }
    // Before the counter: a driver that forgets the window often does put the counter back at the origin.
    if is_window_left_set(write, run) {
        return Some(Fault::WindowLeftSet);
    }
    if let Some(fault) = write.counter.and_then(|walk| counter_fault(&walk, area, run)) {
        return Some(fault);
    }
    if write.count > room(area) {
        return Some(Fault::Overflow);
    }
    // Where the host moves the counter, a write of up to one line cannot be sheared, and drivers do send such.
    let is_short = write.counter.is_some_and(|walk| {
        let line = if walk.y_first { area.y.len() } else { area.x.len() };
        write.count <= line as u64
    });
    (write.into_line != 0 && !is_short).then_some(Fault::Ragged)
}

/// How many bytes a window holds.
pub fn room(window: &Window) -> u64 {
    (window.x.len() * window.y.len()) as u64
}

/// How many bytes of the window come before the first that a write stored.
pub fn start_offset(write: &RamWrite) -> u64 {
    let Some(walk) = &write.counter else { return 0 };
    let bytes = u64::from(walk.first_byte.abs_diff(walk.x.start));
    let lines = u64::from(walk.first_line.abs_diff(walk.y.start));
    let area = &write.window.area;
    if walk.y_first { bytes * area.y.len() as u64 + lines } else { lines * area.x.len() as u64 + bytes }
}

/// A window in words.
pub fn span(window: &Window) -> String {
    let Window { x, y } = window;
    format!("bytes {} to {} of lines {} to {}", x.start(), x.end(), y.start(), y.end())
}

impl Problem {
    /// Relates the commands that gave a write its window, and names them.
    pub(in crate::rules) fn in_window(self, window: &WriteWindow, run: &Run<'_>) -> Self {
        let is_glass_wide = window.area.x.len() as u64 == run.profile.stride();
        match window.source {
            WindowSource::WholeRam | WindowSource::WindowCommands => {
                let mut roles = [Role::WindowX, Role::WindowY];
                if is_glass_wide {
                    roles.reverse();
                }
                self.also("the window comes from 44h and 45h")
                    .needing(run, run.opcodes(&roles))
                    .suspecting(run, run.opcodes(&[Role::CounterX, Role::CounterY, Role::EntryMode]))
            }
            WindowSource::Carried(opcode) => {
                self.also(&format!("the window comes from the first bytes after {opcode:02X}h"))
            }
            WindowSource::Partial => self
                .also("the window comes from 90h")
                .needing(run, run.opcodes(&[Role::PartialWindow]))
                .suspecting(run, run.opcodes(&[Role::PartialOut])),
            WindowSource::Resolution | WindowSource::PanelSetting => {
                let problem = self.needing(run, run.opcodes(&[Role::Resolution]));
                let from_setting =
                    (window.source == WindowSource::PanelSetting).then_some(Role::PanelSetting);
                unused_partial_window(problem.set_by(run, from_setting.as_slice()), run)
            }
        }
    }
}

/// Says so if a partial window was set for this write, and is not in force.
fn unused_partial_window(problem: Problem, run: &Run<'_>) -> Problem {
    let Some(window) = run.set_by(Role::PartialWindow) else { return problem };
    if run.set_by(Role::PartialOut).is_some_and(|left| left.time > window.time) {
        return problem;
    }
    problem
        .also("the window of 90h counts only after 91h")
        .blaming(Some(window), "this partial window is not in force")
        .suspecting(run, run.opcodes(&[Role::PartialIn]))
}
