//! The things that a display can be given to show.

use core::convert::Infallible;
use core::fmt;
use core::ops::Range;

use embedded_graphics_core::primitives::Rectangle;

use crate::geometry::{Area, Geometry};
use crate::{Color, Error, Frame, Panel, Rotation};

/// A picture in colour type `C`: a `&`[`Frame`], a `&mut `[`Paged`], or a [`Window`] on either.
pub trait Picture<C>: Rows<C> {}

impl<C, T: Rows<C>> Picture<C> for T {}

/// The sealed half of [`Picture`].
pub trait Rows<C> {
    fn geometry(&self) -> Geometry;

    /// Where the picture may differ from the glass.
    fn changed(&self) -> Option<Area> {
        Some(self.geometry().whole())
    }

    /// Some rows, among which is `row`.
    fn band(&mut self, row: u16) -> Band<'_>;
}

/// The rows `top..bottom` of a picture.
pub struct Band<'a> {
    pub(crate) planes: [&'a [u8]; 2],
    pub(crate) row_bytes: usize,
    pub(crate) top: u16,
    pub(crate) bottom: u16,
}

impl Band<'_> {
    pub(crate) fn row(&self, plane: usize, row: u16, bytes: Range<u16>) -> &[u8] {
        &self.planes[plane][usize::from(row - self.top) * self.row_bytes..]
            [bytes.start.into()..bytes.end.into()]
    }
}

impl<C: Color, B: AsRef<[u8]>> Rows<C> for &Frame<C, B> {
    fn geometry(&self) -> Geometry {
        self.geometry
    }

    fn band(&mut self, _: u16) -> Band<'_> {
        Frame::band(self)
    }
}

/// A picture that is drawn a few rows at a time as it is sent, so that a small buffer will do.
///
/// The closure draws the whole picture, on a white [`Frame`] that keeps only the rows of one page. It runs once
/// for each page, and after a partial refresh once more, so it must draw the same thing every time.
///
/// ```
/// use embedded_graphics::{prelude::*, primitives::{Circle, PrimitiveStyle}};
/// use epdsim_driver::{Display, Error, Full, Paged, TriColor, Wires, panels::Gdew042c37};
///
/// fn sun(display: &mut Display<Gdew042c37, impl Wires>) -> Result<(), Error> {
///     let mut picture = Paged::new(Gdew042c37, [0; 1024], |page| {
///         let style = PrimitiveStyle::with_fill(TriColor::Accent);
///         Circle::new(Point::new(100, 50), 200).into_styled(style).draw(page)
///     })?;
///     display.refresh(Full, &mut picture)?;
///     Ok(())
/// }
/// ```
pub struct Paged<C, B, F> {
    page: Frame<C, B>,
    rotation: Rotation,
    draw: F,
}

impl<C, B, F> Paged<C, B, F>
where
    C: Color,
    B: AsRef<[u8]> + AsMut<[u8]>,
    F: FnMut(&mut Frame<C, B>) -> Result<(), Infallible>,
{
    /// A picture that `draw` draws. The buffer must hold one row at least; a larger one means fewer pages.
    pub fn new(panel: impl Panel, buffer: B, draw: F) -> Result<Self, Error> {
        Ok(Self { page: Frame::with_least_rows(panel.spec(), buffer, 1)?, rotation: Rotation::Deg0, draw })
    }

    /// The same picture, turned on the glass.
    #[must_use]
    pub fn rotated(self, rotation: Rotation) -> Self {
        Self { rotation, ..self }
    }

    /// This picture, with the promise that it has changed only inside `area`. See [`Window`].
    pub fn window(&mut self, area: Rectangle) -> Window<&mut Self> {
        let geometry = Geometry { rotation: self.rotation, ..self.page.geometry };
        Window { area: geometry.area(&area), picture: self }
    }
}

impl<C, B, F> Rows<C> for &mut Paged<C, B, F>
where
    C: Color,
    B: AsRef<[u8]> + AsMut<[u8]>,
    F: FnMut(&mut Frame<C, B>) -> Result<(), Infallible>,
{
    fn geometry(&self) -> Geometry {
        self.page.geometry
    }

    fn band(&mut self, row: u16) -> Band<'_> {
        // The closure may have turned the last page.
        self.page.set_rotation(self.rotation);
        self.page.start_page(row);
        let Ok(()) = (self.draw)(&mut self.page);
        self.page.band()
    }
}

impl<C, B, F> fmt::Debug for Paged<C, B, F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Paged").field("rotation", &self.rotation).finish_non_exhaustive()
    }
}

/// A picture that has changed only inside a rectangle, from [`Frame::window`] or [`Paged::window`].
///
/// The rectangle is in drawing coordinates. It may start and end on any pixel, and is clipped to the glass. Only
/// its bytes are sent, and if it is empty nothing is refreshed.
///
/// The picture must still be right around the rectangle, because the driver may send more. RAM is written in
/// bytes, so up to seven pixels on two sides go with it. The whole picture goes in [`Grey`](crate::Grey), and
/// whenever the controller has lost its picture or needs a reset to change waveform.
///
/// Whether the rest of the glass flashes depends on the mode: in [`Partial`](crate::Partial) nothing does, in
/// [`Fast`](crate::Fast) on an UltraChip controller only the window does, and otherwise all of it does.
#[derive(Clone, Copy, Debug)]
pub struct Window<T> {
    pub(crate) picture: T,
    pub(crate) area: Option<Area>,
}

impl<C, T: Rows<C>> Rows<C> for Window<T> {
    fn geometry(&self) -> Geometry {
        self.picture.geometry()
    }

    fn changed(&self) -> Option<Area> {
        self.area
    }

    fn band(&mut self, row: u16) -> Band<'_> {
        self.picture.band(row)
    }
}
