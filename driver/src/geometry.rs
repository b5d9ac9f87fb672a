//! From the coordinates that a user draws in to those of the controller's RAM.

use core::ops::Range;

use embedded_graphics_core::geometry::{Point, Size};
use embedded_graphics_core::primitives::Rectangle;

use crate::Spec;

/// How far the picture is turned clockwise on the glass.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Rotation {
    /// As the controller scans it.
    #[default]
    Deg0,
    /// The picture's top is the glass's right edge.
    Deg90,
    /// Upside down.
    Deg180,
    /// The picture's top is the glass's left edge.
    Deg270,
}

/// A rectangle of RAM pixels that is not empty. The right and bottom bounds are exclusive.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Area {
    pub(crate) left: u16,
    pub(crate) right: u16,
    pub(crate) top: u16,
    pub(crate) bottom: u16,
}

impl Area {
    /// The bytes of each row that hold its pixels.
    pub(crate) fn bytes(&self) -> Range<u16> {
        self.left / 8..self.right.div_ceil(8)
    }
}

/// A panel's size, and the rotation in which it is drawn on.
#[derive(Clone, Copy, Debug)]
pub struct Geometry {
    pub(crate) width: u16,
    pub(crate) height: u16,
    pub(crate) rotation: Rotation,
}

impl Geometry {
    pub(crate) const fn of(spec: &Spec) -> Self {
        Self { width: spec.width, height: spec.height, rotation: Rotation::Deg0 }
    }

    pub(crate) const fn row_bytes(&self) -> usize {
        self.width.div_ceil(8) as usize
    }

    pub(crate) fn whole(&self) -> Area {
        Area { left: 0, right: self.width, top: 0, bottom: self.height }
    }

    fn rotated_size(&self) -> (u16, u16) {
        match self.rotation {
            Rotation::Deg0 | Rotation::Deg180 => (self.width, self.height),
            Rotation::Deg90 | Rotation::Deg270 => (self.height, self.width),
        }
    }

    pub(crate) fn size(&self) -> Size {
        let (width, height) = self.rotated_size();
        Size::new(width.into(), height.into())
    }

    /// The RAM column and row of a point, if it is on the glass.
    pub(crate) fn point(&self, point: Point) -> Option<(u16, u16)> {
        let (width, height) = self.rotated_size();
        let x = u16::try_from(point.x).ok().filter(|&x| x < width)?;
        let y = u16::try_from(point.y).ok().filter(|&y| y < height)?;
        Some(match self.rotation {
            Rotation::Deg0 => (x, y),
            Rotation::Deg90 => (height - 1 - y, x),
            Rotation::Deg180 => (width - 1 - x, height - 1 - y),
            Rotation::Deg270 => (y, width - 1 - x),
        })
    }

    /// The part of a rectangle that is on the glass, if any is.
    pub(crate) fn area(&self, rectangle: &Rectangle) -> Option<Area> {
        let (width, height) = self.rotated_size();
        let (left, right) = clip(rectangle.top_left.x, rectangle.size.width, width)?;
        let (top, bottom) = clip(rectangle.top_left.y, rectangle.size.height, height)?;
        let (x0, y0) = self.point(Point::new(left, top))?;
        let (x1, y1) = self.point(Point::new(right, bottom))?;
        Some(Area { left: x0.min(x1), right: x0.max(x1) + 1, top: y0.min(y1), bottom: y0.max(y1) + 1 })
    }
}

/// The first and last of a run's positions within `0..limit`. `Rectangle::intersection` overflows on huge runs.
fn clip(start: i32, length: u32, limit: u16) -> Option<(i32, i32)> {
    let (first, end) = (start.max(0), start.saturating_add_unsigned(length).min(limit.into()));
    (first < end).then(|| (first, end - 1))
}
