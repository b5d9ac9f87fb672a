//! The scan of a refresh: which RAM bits reach each pixel, and which table row they choose.

use crate::base::spare::Buffer;
use crate::film::waveform::{OUTSIDE, UNSCANNED};
use std::ops::{Range, RangeInclusive};

/// A rectangle of RAM, with both ends included.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Window {
    /// In bytes.
    pub x: RangeInclusive<u16>,
    /// In lines.
    pub y: RangeInclusive<u16>,
}

/// What the scan found for one pixel: its bit in each plane, and whether that bit was ever written.
pub mod cell {
    /// The mask of both planes' bits; plane 0 is bit 0.
    pub const BITS: u8 = 0b11;
    /// How far above a plane's bit its "never written" flag lies.
    pub const UNWRITTEN_SHIFT: u8 = 2;
    /// The gate is scanned but the source rests.
    pub const OUTSIDE: u8 = 16;
    /// The gate is not scanned.
    pub const UNSCANNED: u8 = 17;
}

/// How the registers and the glass's wiring connect RAM to pixels.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Layout {
    /// The RAM line that each line of glass shows, if its gate is scanned.
    pub lines: Vec<Option<u16>>,
    /// The pixels of a line whose sources are driven.
    pub driven: Range<usize>,
    /// The RAM columns that they show.
    pub columns: Range<usize>,
    /// The columns run from right to left.
    pub reversed: bool,
    /// The picture comes out as a mirror image of RAM.
    pub mirrored: bool,
    /// In partial mode, the part of RAM that is shown.
    pub window: Option<Window>,
    /// Outside that window the sources follow VCOM, so the ink feels nothing. Otherwise they rest at 0 V.
    pub outside_follows_vcom: bool,
    /// How often the planes have swapped since the last reset, on chips whose scan does not follow the swap.
    /// While it is odd, the first plane holds the new picture.
    pub swaps: u64,
    /// The table row for each value of a pixel's two bits.
    pub rows: [u8; 4],
}

impl Layout {
    /// Fills `driven` and `columns` for active sources that start at pixel `first_x`, which may be
    /// left of a glass `width` wide.
    pub(crate) fn connect(first_x: isize, sources: usize, width: usize, reversed: bool) -> [Range<usize>; 2] {
        let clip = |x: isize| x.clamp(0, width as isize);
        let start = clip(first_x);
        let end = clip(first_x + sources as isize);
        if start == end {
            return [0..0, 0..0];
        }
        let driven = start as usize..end as usize;
        // The same pixels, counted from the first active source.
        let from = (start - first_x) as usize;
        let to = (end - first_x) as usize;
        let columns = if reversed { sources - to..sources - from } else { from..to };
        [driven, columns]
    }

    /// The RAM column and line behind a pixel.
    pub fn ram_position(&self, x: usize, y: usize) -> Option<(u16, u16)> {
        let step = self.driven.contains(&x).then(|| x - self.driven.start)?;
        let column = if self.reversed { self.columns.end - 1 - step } else { self.columns.start + step };
        let line = self.lines.get(y).copied().flatten()?;
        Some((column as u16, line))
    }
}

/// Each pixel's [`cell`], row by row.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Scan {
    /// The connection that was used.
    pub layout: Layout,
    /// One for each pixel.
    pub cells: Buffer<u8>,
    /// For each plane, whether any pixel's bit was never written.
    pub unwritten: [bool; 2],
}

impl Scan {
    /// The waveform row of a pixel with this cell.
    pub fn row(&self, cell: u8) -> u8 {
        match cell {
            cell::OUTSIDE => OUTSIDE,
            cell::UNSCANNED.. => UNSCANNED,
            _ => self.layout.rows[usize::from(cell & cell::BITS)],
        }
    }
}
