//! Reading RAM out for a refresh.

use super::Plane;
use crate::film::{Layout, Scan, cell};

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

/// The bits that reach each pixel of a glass `width` wide.
pub(super) fn read_out(layout: Layout, ram: &[Plane; 2], width: usize) -> Scan {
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
            line.fill([if layout.outside_follows_vcom { cell::UNSCANNED } else { cell::OUTSIDE }; 8]);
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
    Scan { layout, cells, unwritten: [flags_seen & 1 != 0, flags_seen & 2 != 0] }
}
