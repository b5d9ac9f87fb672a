//! From the time of a run to a place across the screen.

use crate::model::axis::Axis;
use crate::model::index::visible;
use egui::Rangef;
use epdsim::internal::base::Nanos;
use std::ops::Range;

pub struct Scale<'a> {
    pub axis: &'a Axis,
    pub places: Range<f64>,
    pub x: Rangef,
}

impl Scale<'_> {
    pub fn points_per_second(&self) -> f64 {
        f64::from(self.x.span()) / (self.places.end - self.places.start)
    }

    /// Whether a folded gap is wide enough to be drawn.
    pub fn shows_gaps(&self) -> bool {
        Axis::FOLDED * self.points_per_second() >= 8.0
    }

    /// Held to just off the screen, where an `f32` is still exact enough.
    pub fn x_of(&self, time: Nanos) -> f32 {
        let x = (self.axis.place(time) - self.places.start) * self.points_per_second();
        self.x.min + x.clamp(-8.0, f64::from(self.x.span()) + 8.0) as f32
    }

    pub fn time_at(&self, x: f32) -> Nanos {
        self.axis.time(self.places.start + f64::from(x - self.x.min) / self.points_per_second())
    }

    pub fn times(&self) -> Range<Nanos> {
        self.time_at(self.x.min)..self.time_at(self.x.max)
    }

    pub fn visible(&self, count: usize, span: impl Fn(usize) -> Range<Nanos>) -> Vec<usize> {
        // In a crowd, an item is drawn every point or so. Apart from one, even the shortest is.
        visible(count, span, self.times(), |end| self.time_at(self.x_of(end) + 1.0))
    }
}
