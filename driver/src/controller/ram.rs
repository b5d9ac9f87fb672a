//! Writing a picture to RAM.

use super::{Controller, Fingerprint};
use crate::geometry::Area;
use crate::link::Bits;
use crate::wiring::Port;
use crate::{Color, Error, Picture};

/// Which planes of RAM are written.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Planes {
    New,
    Both,
}

/// How one plane of RAM is filled from a picture.
#[derive(Clone, Copy)]
pub(super) struct Plane {
    pub(super) command: u8,
    /// Which of the picture's planes is sent.
    pub(super) source: usize,
    pub(super) bits: Bits,
}

/// How both planes of RAM are filled from a picture.
pub(super) struct RamLayout {
    /// The new picture, or the black of three colours.
    pub(super) new: Plane,
    /// The old picture, the third colour, or the high bit of a grey.
    pub(super) other: Plane,
}

impl<W: Port<F>, F> Controller<'_, W, F> {
    /// Writes `area` of a picture to RAM. The chip must take `area` as a window.
    pub(crate) async fn write_ram<C: Color>(
        &mut self,
        picture: &mut impl Picture<C>,
        mut area: Area,
        planes: Planes,
    ) -> Result<Fingerprint, Error> {
        let layout = match self {
            Self::Solomon(chip) => chip.ram_layout(C::FORMAT),
            Self::UltraChip(chip) => chip.ram_layout(C::FORMAT),
        };
        let mut fingerprint = Fingerprint::EMPTY;
        while !area.is_empty() {
            // Each band gets a window of its own, so that a page is drawn once for both planes. Where that would
            // leave a window that is too small, the rest shares one, and its pages are drawn once for each plane.
            let mut band = picture.band(area.top);
            let (part, rest) = area.split_at(band.bottom);
            let window = if self.takes_window(part) && self.takes_window(rest) { part } else { area };
            for (index, plane) in [layout.new, layout.other].into_iter().enumerate() {
                let is_first = index == 0;
                if !is_first && planes == Planes::New {
                    break;
                }
                self.open_plane(plane, window).await?;
                for row in window.rows() {
                    if !band.holds(row) {
                        band = picture.band(row);
                    }
                    if is_first {
                        fingerprint.add(band.row(0, row, window.bytes()));
                    }
                    self.link().data(band.row(plane.source, row, window.bytes()), plane.bits).await?;
                }
            }
            area.top = window.bottom;
        }
        Ok(fingerprint)
    }

    fn takes_window(&self, area: Area) -> bool {
        area.is_empty() || self.widen(area) == area
    }

    async fn open_plane(&mut self, plane: Plane, window: Area) -> Result<(), Error> {
        match self {
            Self::Solomon(chip) => chip.open_window(window).await?,
            Self::UltraChip(chip) => chip.open_window(window).await?,
        }
        self.link().command(plane.command, &[]).await
    }
}
