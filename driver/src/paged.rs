//! Pictures that are larger than their buffer.

use core::convert::Infallible;
use core::fmt;

use embedded_graphics_core::primitives::Rectangle;

use crate::geometry::Geometry;
use crate::picture::{Band, Rows};
use crate::{Color, Error, Frame, Panel, Rotation, Window};

/// A picture that is drawn a few rows at a time as it is sent, so that a small buffer will do.
///
/// The closure draws the whole picture, on a white [`Frame`] that keeps only the rows of one page. It runs once
/// for each page, and for some pages again, so it must draw the same thing every time.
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
        let page = Frame::with_least_rows(panel.spec(), buffer, 1)?;
        Ok(Self { page, rotation: Rotation::Deg0, draw })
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
