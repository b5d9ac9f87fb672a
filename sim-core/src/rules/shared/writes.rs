//! What is wrong with a write to RAM. One fault tends to bring others, so only the first counts.

use crate::chip::Chip;
use crate::controller::{Axis, ByteOrder, CounterAxis, Edge, RamWrite, WriteWindow};
use crate::film::Window;
use crate::rules::problem::Problem;

pub enum Fault {
    /// The window ends before it starts.
    Reversed,
    /// The window lies over one line or byte past RAM.
    PastRam,
    /// The counter was outside the window.
    StartedOutside {
        byte: u16,
        line: u16,
    },
    CountsAway(CountsAway),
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

    pub fn problem(&self, effect: &str) -> Problem {
        let CounterAxis { start, end, up } = self.counter;
        let axis = match self.axis {
            Axis::X => "X",
            Axis::Y => "Y",
        };
        let way = if up { "up" } else { "down" };
        let message = format!(
            "the {axis} window runs from {start} to {end}, but the entry mode (11h) counts {axis} {way}"
        );
        Problem::new(message, effect)
            .keyed(Self::KEY)
            .help("swap the start and the end, or change the entry mode")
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

pub fn fault(chip: &Chip, write: &RamWrite) -> Option<Fault> {
    if let Some(fault) = window_fault(chip, &write.window) {
        return Some(fault);
    }
    let area = &write.window.area;
    // A write that is shorter than one line cannot be sheared, and drivers do send single bytes.
    let mut least_ragged = 1;
    if let Some(walk) = &write.counter {
        if !area.x.contains(&walk.first_byte) || !area.y.contains(&walk.first_line) {
            return Some(Fault::StartedOutside { byte: walk.first_byte, line: walk.first_line });
        }
        for (axis, counter) in [(Axis::X, walk.x), (Axis::Y, walk.y)] {
            if counter.counts_away() && walk.left_window {
                return Some(Fault::CountsAway(CountsAway { axis, counter, left_ram: walk.left_ram }));
            }
        }
        least_ragged = 1 + if walk.y_first { area.y.len() } else { area.x.len() } as u64;
    }
    if write.count > (area.x.len() * area.y.len()) as u64 {
        return Some(Fault::Overflow);
    }
    (write.into_line != 0 && write.count >= least_ragged).then_some(Fault::Ragged)
}

/// A window in words.
pub fn span(window: &Window) -> String {
    let Window { x, y } = window;
    format!("bytes {} to {} of lines {} to {}", x.start(), x.end(), y.start(), y.end())
}

/// Advice for a last line that would fit with its two bytes swapped.
pub fn swap_advice(chip: &Chip, window: &WriteWindow) -> Option<String> {
    let last_line =
        window.addresses.iter().find(|address| address.axis == Axis::Y && address.edge == Edge::End)?;
    let swapped = last_line.sent.swap_bytes();
    if last_line.sent <= chip.ram_lines() || swapped > chip.ram_lines() {
        return None;
    }
    let first = match last_line.order? {
        ByteOrder::LowFirst => "low",
        ByteOrder::HighFirst => "high",
    };
    Some(format!(
        "the window would fit with the two bytes of its last line swapped, as {swapped}: {:02X}h takes the \
         {first} byte first",
        last_line.opcode
    ))
}
