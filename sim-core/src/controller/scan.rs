//! The scan of a refresh: which RAM bits reach each pixel, and which table row they choose.

use super::ram::{Plane, Window};
use crate::waveform::{OUTSIDE, UNSCANNED};
use std::ops::Range;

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
    /// The table row for each value of a pixel's two bits.
    pub rows: [u8; 4],
}

impl Layout {
    /// Fills `driven` and `columns` for active sources that start at pixel `first_x`, which may be
    /// left of a glass `width` wide.
    pub(super) fn connect(first_x: isize, sources: usize, width: usize, reversed: bool) -> [Range<usize>; 2] {
        let clip = |x: isize| x.clamp(0, width as isize);
        let (start, end) = (clip(first_x), clip(first_x + sources as isize));
        if start == end {
            return [0..0, 0..0];
        }
        let (from, to) = ((start - first_x) as usize, (end - first_x) as usize);
        [start as usize..end as usize, if reversed { sources - to..sources - from } else { from..to }]
    }

    /// The RAM column and line behind a pixel.
    pub fn ram_position(&self, x: usize, y: usize) -> Option<(u16, u16)> {
        let step = self.driven.contains(&x).then(|| x - self.driven.start)?;
        let column = if self.reversed { self.columns.end - 1 - step } else { self.columns.start + step };
        Some((column as u16, (*self.lines.get(y)?)?))
    }
}

/// Each pixel's [`cell`], row by row.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Scan {
    /// The connection that was used.
    pub layout: Layout,
    /// One for each pixel.
    pub cells: Vec<u8>,
    /// For each plane, whether any pixel's bit was never written.
    pub unwritten: [bool; 2],
}

/// A byte's eight bits, each in a byte of its own, highest first.
const SPREAD: [u64; 256] = {
    let mut table = [0; 256];
    let mut n = 0;
    while n < 256 * 8 {
        table[n / 8] |= ((n as u64 / 8) >> (7 - n % 8) & 1) << (8 * (n % 8));
        n += 1;
    }
    table
};

impl Scan {
    pub(crate) fn new(layout: Layout, ram: &[Plane; 2], width: usize) -> Self {
        let stride = ram[0].stride;
        let mut cells = vec![cell::UNSCANNED; width * layout.lines.len()];
        let mut line = vec![[cell::OUTSIDE; 8]; stride];
        let mut flags_seen = 0;
        for (pixels, y) in cells.chunks_exact_mut(width).zip(&layout.lines) {
            let Some(y) = *y else { continue };
            let mut shown = layout.columns.start / 8..layout.columns.end.div_ceil(8);
            if let Some(window) = &layout.window {
                let end = if window.y.contains(&y) { usize::from(*window.x.end()) + 1 } else { 0 };
                shown = shown.start.max(usize::from(*window.x.start()))..shown.end.min(end);
                line.fill([cell::OUTSIDE; 8]);
            }
            for x in shown {
                let at = usize::from(y) * stride + x;
                let flags = u8::from(!ram[0].written[at]) | u8::from(!ram[1].written[at]) << 1;
                flags_seen |= flags;
                let bits = SPREAD[usize::from(ram[0].bytes[at])] | SPREAD[usize::from(ram[1].bytes[at])] << 1;
                line[x] = (bits | (SPREAD[0xFF] * u64::from(flags << cell::UNWRITTEN_SHIFT))).to_le_bytes();
            }
            if layout.driven.len() < width {
                pixels.fill(cell::OUTSIDE);
            }
            let driven = &mut pixels[layout.driven.clone()];
            driven.copy_from_slice(&line.as_flattened()[layout.columns.clone()]);
            if layout.reversed {
                driven.reverse();
            }
        }
        Self { layout, cells, unwritten: [flags_seen & 1 != 0, flags_seen & 2 != 0] }
    }

    /// The waveform row of a pixel with this cell.
    pub fn row(&self, cell: u8) -> u8 {
        match cell {
            cell::OUTSIDE => OUTSIDE,
            cell::UNSCANNED.. => UNSCANNED,
            _ => self.layout.rows[usize::from(cell & cell::BITS)],
        }
    }
}
