//! What the kit asks a driver to draw.

use crate::film::frame::{Frame, Region};
use crate::film::ink::Shade;
use std::fmt;

/// Pixels to draw, with their place on the driver's canvas: all of it, or one window.
#[derive(Clone)]
pub struct Picture {
    canvas: Frame,
    window: Region,
}

impl Picture {
    /// A window of the glass, as it is on a canvas that the driver turns clockwise.
    pub(super) fn new(glass: &Frame, mut window: Region, quarter_turns: u8) -> Self {
        let (mut across, mut down) = (glass.width(), glass.height());
        for _ in 0..quarter_turns {
            let Region { x, y, width, height } = window;
            window = Region { x: y, y: across - x - width, width: height, height: width };
            (across, down) = (down, across);
        }
        Self { canvas: glass.rotated(4 - quarter_turns), window }
    }

    /// Its left edge on the canvas.
    pub fn x(&self) -> u32 {
        self.window.x
    }

    /// Its top edge on the canvas.
    pub fn y(&self) -> u32 {
        self.window.y
    }

    /// In pixels.
    pub fn width(&self) -> u32 {
        self.window.width
    }

    /// In pixels.
    pub fn height(&self) -> u32 {
        self.window.height
    }

    /// Each pixel's x and y on the canvas, and its shade, row by row.
    pub fn pixels(&self) -> impl Iterator<Item = (u32, u32, Shade)> + '_ {
        self.window.points().map(|(x, y)| (x, y, self.canvas.shade(x, y)))
    }

    /// One bit a pixel, row by row, with the leftmost in bit 7. Each row is filled up to a whole
    /// byte with white.
    pub fn bits(&self, is_set: impl Fn(Shade) -> bool) -> Vec<u8> {
        let Region { x, y, width, height } = self.window;
        let bit = |column: u32, y| {
            u8::from(is_set(if column < width { self.canvas.shade(x + column, y) } else { Shade::White }))
        };
        let bytes = (y..y + height).flat_map(|y| (0..width).step_by(8).map(move |column| (column, y)));
        bytes
            .map(|(first, y)| (first..first + 8).fold(0, |byte, column| byte << 1 | bit(column, y)))
            .collect()
    }
}

/// Its size and place: `24 x 13 at 40, 84`.
impl fmt::Debug for Picture {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} x {} at {}, {}", self.width(), self.height(), self.x(), self.y())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// A glass of 12 x 3 that is black at 9, 1 and 11, 1.
    fn picture(quarter_turns: u8) -> Picture {
        let glass = Frame::from_shades(12, 3, |x, y| match (x, y) {
            (9 | 11, 1) => Shade::Black,
            _ => Shade::White,
        });
        Picture::new(&glass, Region { x: 8, y: 1, width: 4, height: 2 }, quarter_turns)
    }

    #[test]
    fn rows_are_filled_up_with_white() {
        assert_eq!(picture(0).bits(|shade| shade == Shade::White), [0b1010_1111, 0xFF]);
        assert_eq!(picture(0).bits(|shade| shade == Shade::Black), [0b0101_0000, 0x00]);
    }

    #[test]
    fn windows_and_pixels_turn_with_the_canvas() {
        let expected = [
            ("4 x 2 at 8, 1", [(9, 1), (11, 1)]),
            ("2 x 4 at 1, 0", [(1, 0), (1, 2)]),
            ("4 x 2 at 0, 0", [(0, 1), (2, 1)]),
            ("2 x 4 at 0, 8", [(1, 9), (1, 11)]),
        ];
        for (quarter_turns, (place, black)) in (0..).zip(expected) {
            let picture = picture(quarter_turns);
            let found = picture.pixels().filter(|pixel| pixel.2 == Shade::Black).map(|(x, y, _)| (x, y));
            assert_eq!((format!("{picture:?}"), found.collect::<Vec<_>>()), (place.into(), black.into()));
        }
    }
}
