//! A rectangle of a frame.

use super::Frame;

/// A rectangle of at least one pixel.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Region {
    pub x: u32,
    pub y: u32,
    pub width: u32,
    pub height: u32,
}

impl Region {
    pub fn all_of(frame: &Frame) -> Self {
        Self { x: 0, y: 0, width: frame.width(), height: frame.height() }
    }

    pub fn contains(self, x: u32, y: u32) -> bool {
        (self.x..self.x + self.width).contains(&x) && (self.y..self.y + self.height).contains(&y)
    }

    /// Row by row.
    pub fn points(self) -> impl Iterator<Item = (u32, u32)> + Clone {
        (self.y..self.y + self.height).flat_map(move |y| (self.x..self.x + self.width).map(move |x| (x, y)))
    }

    /// Whether it has pixels, and all of them are in the frame.
    pub fn fits(self, frame: &Frame) -> bool {
        let fits_across = self.width > 0 && self.x.saturating_add(self.width) <= frame.width();
        let fits_down = self.height > 0 && self.y.saturating_add(self.height) <= frame.height();
        fits_across && fits_down
    }
}
