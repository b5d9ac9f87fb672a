//! From the coordinates that a user draws in to those of the controller's RAM.

use core::ops::{Range, RangeInclusive};

use embedded_graphics_core::geometry::{Point, Size};
use embedded_graphics_core::primitives::Rectangle;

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

/// One pixel of RAM.
#[derive(Clone, Copy)]
pub(crate) struct RamPoint {
    pub(crate) column: u16,
    pub(crate) row: u16,
}

/// A rectangle of RAM pixels. The right and bottom bounds are exclusive.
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

    pub(crate) fn rows(&self) -> Range<u16> {
        self.top..self.bottom
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.rows().is_empty()
    }

    /// The rows above `row`, and the others.
    pub(crate) fn split_at(self, row: u16) -> (Self, Self) {
        let row = row.min(self.bottom);
        (Self { bottom: row, ..self }, Self { top: row, ..self })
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
    pub(crate) const fn upright(width: u16, height: u16) -> Self {
        Self { width, height, rotation: Rotation::Deg0 }
    }

    pub(crate) const fn row_bytes(&self) -> usize {
        self.width.div_ceil(8) as usize
    }

    pub(crate) fn whole(&self) -> Area {
        Area { left: 0, right: self.width, top: 0, bottom: self.height }
    }

    fn is_sideways(&self) -> bool {
        matches!(self.rotation, Rotation::Deg90 | Rotation::Deg270)
    }

    fn drawing_width(&self) -> u16 {
        if self.is_sideways() { self.height } else { self.width }
    }

    fn drawing_height(&self) -> u16 {
        if self.is_sideways() { self.width } else { self.height }
    }

    /// The size that a user draws on.
    pub(crate) fn size(&self) -> Size {
        Size::new(self.drawing_width().into(), self.drawing_height().into())
    }

    /// Where a point is in RAM, if it is on the glass.
    pub(crate) fn point(&self, point: Point) -> Option<RamPoint> {
        let x = u16::try_from(point.x).ok()?;
        let y = u16::try_from(point.y).ok()?;
        if x >= self.drawing_width() || y >= self.drawing_height() {
            return None;
        }
        let last_column = self.width - 1;
        let last_row = self.height - 1;
        Some(match self.rotation {
            Rotation::Deg0 => RamPoint { column: x, row: y },
            Rotation::Deg90 => RamPoint { column: last_column - y, row: x },
            Rotation::Deg180 => RamPoint { column: last_column - x, row: last_row - y },
            Rotation::Deg270 => RamPoint { column: y, row: last_row - x },
        })
    }

    /// The part of a rectangle that is on the glass, if any is.
    pub(crate) fn area(&self, rectangle: &Rectangle) -> Option<Area> {
        let across = clip(rectangle.top_left.x, rectangle.size.width, self.drawing_width())?;
        let down = clip(rectangle.top_left.y, rectangle.size.height, self.drawing_height())?;
        let corner = self.point(Point::new(*across.start(), *down.start()))?;
        let opposite = self.point(Point::new(*across.end(), *down.end()))?;
        Some(Area {
            left: corner.column.min(opposite.column),
            right: corner.column.max(opposite.column) + 1,
            top: corner.row.min(opposite.row),
            bottom: corner.row.max(opposite.row) + 1,
        })
    }
}

/// The positions of a run that lie within `0..limit`. `Rectangle::intersection` overflows on huge runs.
fn clip(start: i32, length: u32, limit: u16) -> Option<RangeInclusive<i32>> {
    let first = start.max(0);
    let end = start.saturating_add_unsigned(length).min(limit.into());
    (first < end).then(|| first..=end - 1)
}
