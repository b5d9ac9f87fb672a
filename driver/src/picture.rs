//! The things that a display can be given to show.

use core::ops::Range;

use crate::geometry::{Area, Geometry};

/// A picture in colour type `C`: a `&`[`Frame`], a `&mut `[`Paged`], or a [`Window`] on either.
///
/// [`Frame`]: crate::Frame
/// [`Paged`]: crate::Paged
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
    pub(crate) fn holds(&self, row: u16) -> bool {
        (self.top..self.bottom).contains(&row)
    }

    /// Some bytes of one row of one plane.
    pub(crate) fn row(&self, plane: usize, row: u16, bytes: Range<u16>) -> &[u8] {
        let start = usize::from(row - self.top) * self.row_bytes;
        let whole_row = &self.planes[plane][start..];
        &whole_row[bytes.start.into()..bytes.end.into()]
    }
}

/// A picture that has changed only inside a rectangle, from [`Frame::window`] or [`Paged::window`].
///
/// The rectangle is in drawing coordinates. It may start and end on any pixel, and is clipped to the glass. Only
/// its bytes are sent, and if it is empty nothing is refreshed.
///
/// The picture must still be right around the rectangle, because the driver may send more. RAM is written in
/// bytes, so up to seven pixels on two sides go with it. An UltraChip controller takes no window of under two
/// bytes by two rows, so a smaller one is widened. The whole picture goes in
/// [`Grey`](crate::Grey), and whenever the controller has lost its picture or needs a reset to change waveform.
///
/// Whether the rest of the glass flashes depends on the mode: in [`Partial`](crate::Partial) nothing does, in
/// [`Fast`](crate::Fast) on an UltraChip controller only the window does, and otherwise all of it does.
///
/// [`Frame::window`]: crate::Frame::window
/// [`Paged::window`]: crate::Paged::window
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
