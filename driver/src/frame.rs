//! The buffer that is drawn on.

use core::convert::Infallible;
use core::fmt;
use core::marker::PhantomData;

use embedded_graphics_core::Pixel;
use embedded_graphics_core::draw_target::DrawTarget;
use embedded_graphics_core::geometry::{OriginDimensions, Point, Size};
use embedded_graphics_core::image::GetPixel;
use embedded_graphics_core::primitives::Rectangle;

use crate::color::Format;
use crate::geometry::{Area, Geometry};
use crate::picture::{Band, Rows};
use crate::{Color, Error, Panel, Rotation, Spec, Window};

/// A picture in colour type `C`, held in the bytes of `B`: an embedded-graphics [`DrawTarget`].
///
/// It has the size of the visible glass, and starts white. Whatever is drawn off the glass is dropped.
///
/// ```
/// use embedded_graphics::{image::GetPixel, pixelcolor::BinaryColor, prelude::*};
/// use epdsim_driver::{Rotation, panels::Gdey0213b74};
///
/// let mut frame = Gdey0213b74::frame().rotated(Rotation::Deg90);
/// assert_eq!(frame.size(), Size::new(250, 122));
///
/// Pixel(Point::new(249, 0), BinaryColor::On).draw(&mut frame)?;
/// assert_eq!(frame.pixel(Point::new(249, 0)), Some(BinaryColor::On));
/// # Ok::<(), core::convert::Infallible>(())
/// ```
#[derive(Clone)]
pub struct Frame<C, B> {
    /// One plane after the other, each of `rows` rows, with the leftmost pixel in bit 7.
    buffer: B,
    pub(crate) geometry: Geometry,
    /// The first row held. Only a page holds less than the whole glass.
    top: u16,
    rows: u16,
    color: PhantomData<C>,
}

/// Where one pixel is in each plane.
struct Bit {
    index: usize,
    mask: u8,
}

impl<C: Color, const N: usize> Frame<C, [u8; N]> {
    /// A white frame that can initialise a `static`. `N` must be `spec.frame_bytes::<C>()`.
    pub(crate) const fn white(spec: &Spec) -> Self {
        let mut buffer = [0xFF; N];
        if matches!(C::FORMAT, Format::ThreeColor) {
            // The second plane is set only where there is colour.
            let mut index = N / 2;
            while index < N {
                buffer[index] = 0;
                index += 1;
            }
        }
        Self { buffer, geometry: spec.geometry(), top: 0, rows: spec.height, color: PhantomData }
    }
}

impl<C, B> Frame<C, B> {
    /// The same frame, to be drawn on in another rotation.
    #[must_use]
    pub const fn rotated(mut self, rotation: Rotation) -> Self {
        self.set_rotation(rotation);
        self
    }

    /// Turns what is drawn from now on. What was drawn before stays where it is on the glass.
    pub const fn set_rotation(&mut self, rotation: Rotation) {
        self.geometry.rotation = rotation;
    }

    /// The present rotation.
    pub const fn rotation(&self) -> Rotation {
        self.geometry.rotation
    }

    /// This frame, with the promise that it has changed only inside `area`. See [`Window`].
    pub fn window(&self, area: Rectangle) -> Window<&Self> {
        Window { area: self.geometry.area(&area), picture: self }
    }

    /// Hands the buffer back.
    pub fn release(self) -> B {
        self.buffer
    }

    fn plane_bytes(&self) -> usize {
        self.geometry.row_bytes() * usize::from(self.rows)
    }

    /// Where a point is, if it is in the rows held.
    fn locate(&self, point: Point) -> Option<Bit> {
        let point = self.geometry.point(point)?;
        let row = point.row.checked_sub(self.top).filter(|&row| row < self.rows)?;
        let row_start = usize::from(row) * self.geometry.row_bytes();
        Some(Bit { index: row_start + usize::from(point.column / 8), mask: 0x80 >> (point.column % 8) })
    }
}

impl<C: Color, B: AsRef<[u8]>> Frame<C, B> {
    /// The rows held.
    pub(crate) fn band(&self) -> Band<'_> {
        let (first, second) = self.buffer.as_ref().split_at(self.plane_bytes());
        Band {
            planes: [first, second],
            row_bytes: self.geometry.row_bytes(),
            top: self.top,
            bottom: self.top.saturating_add(self.rows),
        }
    }
}

impl<C: Color, B: AsMut<[u8]>> Frame<C, B> {
    /// A white frame in a buffer of at least [`Spec::frame_bytes`] bytes.
    ///
    /// Each type in [`panels`](crate::panels) also has a `frame()` that needs no buffer and cannot fail.
    pub fn new(panel: impl Panel, buffer: B) -> Result<Self, Error> {
        let spec = panel.spec();
        let mut frame = Self::with_least_rows(spec, buffer, spec.height)?;
        frame.start_page(0);
        Ok(frame)
    }

    /// A frame of as many rows as the buffer holds. Its pixels are undefined until `start_page`.
    pub(crate) fn with_least_rows(spec: &Spec, mut buffer: B, least_rows: u16) -> Result<Self, Error> {
        spec.check()?;
        let geometry = spec.geometry();
        let bytes_a_row = geometry.row_bytes() * C::FORMAT.planes();
        let rows_that_fit = buffer.as_mut().len() / bytes_a_row;
        let rows = u16::try_from(rows_that_fit).unwrap_or(u16::MAX).min(spec.height);
        if rows < least_rows {
            return Err(Error::BufferTooSmall { needed_bytes: bytes_a_row * usize::from(least_rows) });
        }
        Ok(Self { buffer, geometry, top: 0, rows, color: PhantomData })
    }

    /// Makes the buffer stand for white rows from `top` on. Nothing else writes the bits past the last column.
    pub(crate) fn start_page(&mut self, top: u16) {
        self.top = top;
        for (plane, level) in self.planes_mut(C::PAPER) {
            plane.fill(level);
        }
    }

    /// Each plane, with the byte that eight pixels of `color` make in it.
    fn planes_mut(&mut self, color: C) -> impl Iterator<Item = (&mut [u8], u8)> {
        let plane_bytes = self.plane_bytes();
        let bits = color.to_bits();
        let level_in = move |plane: usize| if bits & (1 << plane) == 0 { 0x00 } else { 0xFF };
        let levels = (0..C::FORMAT.planes()).map(level_in);
        self.buffer.as_mut().chunks_mut(plane_bytes).zip(levels)
    }

    /// Fills by whole bytes, with a mask for each end of a row.
    fn fill(&mut self, area: Area, color: C) {
        let row_bytes = self.geometry.row_bytes();
        let first_row = area.top.saturating_sub(self.top);
        let end_row = area.bottom.saturating_sub(self.top).min(self.rows);
        let bytes = usize::from(area.bytes().start)..usize::from(area.bytes().end);
        let first_mask = 0xFF >> (area.left % 8);
        let last_mask = 0xFF << (7 - (area.right - 1) % 8);
        for (plane, level) in self.planes_mut(color) {
            for row in first_row..end_row {
                let whole_row = &mut plane[usize::from(row) * row_bytes..];
                match &mut whole_row[bytes.clone()] {
                    [] => {}
                    [only] => blend(only, first_mask & last_mask, level),
                    [first, middle @ .., last] => {
                        blend(first, first_mask, level);
                        middle.fill(level);
                        blend(last, last_mask, level);
                    }
                }
            }
        }
    }
}

/// Gives the bits of `mask` their value in `level`.
fn blend(byte: &mut u8, mask: u8, level: u8) {
    *byte = (*byte & !mask) | (level & mask);
}

impl<C: Color, B: AsRef<[u8]>> Rows<C> for &Frame<C, B> {
    fn geometry(&self) -> Geometry {
        self.geometry
    }

    fn band(&mut self, _: u16) -> Band<'_> {
        Frame::band(self)
    }
}

impl<C, B> OriginDimensions for Frame<C, B> {
    fn size(&self) -> Size {
        self.geometry.size()
    }
}

impl<C: Color, B: AsMut<[u8]>> DrawTarget for Frame<C, B> {
    type Color = C;
    type Error = Infallible;

    fn draw_iter<I: IntoIterator<Item = Pixel<C>>>(&mut self, pixels: I) -> Result<(), Infallible> {
        for Pixel(point, color) in pixels {
            if let Some(Bit { index, mask }) = self.locate(point) {
                for (plane, level) in self.planes_mut(color) {
                    blend(&mut plane[index], mask, level);
                }
            }
        }
        Ok(())
    }

    fn fill_solid(&mut self, area: &Rectangle, color: C) -> Result<(), Infallible> {
        if let Some(area) = self.geometry.area(area) {
            self.fill(area, color);
        }
        Ok(())
    }
}

impl<C: Color, B: AsRef<[u8]>> GetPixel for Frame<C, B> {
    type Color = C;

    fn pixel(&self, point: Point) -> Option<C> {
        let Bit { index, mask } = self.locate(point)?;
        let planes = self.band().planes;
        let mut bits = 0;
        for (number, plane) in planes.iter().enumerate().take(C::FORMAT.planes()) {
            let is_set = plane[index] & mask != 0;
            bits |= u8::from(is_set) << number;
        }
        Some(C::from_bits(bits))
    }
}

impl<C, B> fmt::Debug for Frame<C, B> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Frame")
            .field("size", &self.size())
            .field("rotation", &self.rotation())
            .finish_non_exhaustive()
    }
}
