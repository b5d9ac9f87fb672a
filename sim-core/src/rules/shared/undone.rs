//! What has been written since the planes last changed places.

use crate::bus::Cause;
use crate::controller::{Observation, Plane};
use crate::film::{Pixels, Window};
use crate::rules::Scene;

/// With more different windows than this between two refreshes, we do not judge.
const MOST_WINDOWS: usize = 64;

#[derive(Clone, Default)]
pub struct SinceSwap {
    /// The refresh that swapped them, until the next one has been looked at.
    by: Option<Cause>,
    written: Vec<Window>,
}

/// Pixels that a refresh takes back to the picture before last.
pub struct Undone {
    pub swapped_by: Cause,
    pub pixels: Pixels,
}

impl SinceSwap {
    pub fn see(&mut self, observation: &Observation, cause: Cause) {
        match observation {
            Observation::PlanesSwapped => {
                self.by = Some(cause);
                self.written.clear();
            }
            Observation::Wrote(write) if self.by.is_some() && !self.written.contains(&write.window.area) => {
                self.written.push(write.window.area.clone());
                if self.written.len() > MOST_WINDOWS {
                    self.by = None;
                }
            }
            Observation::Filled { .. } => self.by = None,
            _ => {}
        }
    }

    /// Whether the planes differ at a byte that has been written once, but not since the swap.
    fn is_stale(&self, [one, other]: &[Plane; 2], byte: u16, line: u16) -> bool {
        let differs = |at: usize| one.bytes[at] != other.bytes[at] && one.written[at] && other.written[at];
        let holds = |window: &Window| window.x.contains(&byte) && window.y.contains(&line);
        !self.written.iter().any(holds) && one.address(byte, line).is_some_and(differs)
    }

    pub fn undone_pixels(&mut self, scene: &Scene<'_>) -> Option<Undone> {
        let swapped_by = self.by.take()?;
        let layout = &scene.play.scan.layout;
        let bytes = (layout.columns.start / 8) as u16..layout.columns.end.div_ceil(8) as u16;
        let is_all_written = |line: u16| {
            let spans = |window: &Window| *window.x.start() <= bytes.start && window.x.end() + 1 >= bytes.end;
            self.written.iter().any(|window| window.y.contains(&line) && spans(window))
        };
        let has_stale = |line: u16| bytes.clone().any(|byte| self.is_stale(scene.ram, byte, line));
        if !layout.lines.iter().flatten().any(|&line| !is_all_written(line) && has_stale(line)) {
            return None;
        }
        let width = scene.before.width as usize;
        let is_undone = |(at, &state): (usize, &u16)| {
            let Some((column, line)) = layout.ram_position(at % width, at / width) else { return false };
            let [one, other] = scene.ram.each_ref().map(|plane| plane.bit(column, line));
            if one == other || !self.is_stale(scene.ram, column / 8, line) {
                return false;
            }
            let before = scene.before.states[usize::from(state)].particles();
            let row = scene.play.scan.row(scene.play.scan.cells[at]);
            scene.end_shade(before, row) != before.shade(scene.before.ink, false)
        };
        let marked = scene.before.index.iter().enumerate().map(is_undone).collect();
        Some(Undone { swapped_by, pixels: Pixels::new(marked, width)? })
    }
}
