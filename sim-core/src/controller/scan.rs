//! Reading RAM out for a refresh.

use super::Plane;
use crate::base::spare::Buffer;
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

/// The "never written" flags of both planes, in each of eight cells.
const UNWRITTEN: [u64; 4] = {
    let each = SPREAD[0xFF] << cell::UNWRITTEN_SHIFT;
    [0, each, 2 * each, 3 * each]
};

/// The bits that reach each pixel of a glass `width` wide.
pub(super) fn read_out(layout: Layout, ram: &[Plane; 2], width: usize) -> Scan {
    let stride = ram[0].stride;
    let mut cells = Buffer::to_overwrite(width * layout.lines.len());
    let mut line = vec![[cell::OUTSIDE; 8]; stride];
    let mut flags_seen = 0;
    for (pixels, y) in cells.chunks_exact_mut(width).zip(&layout.lines) {
        let Some(y) = *y else {
            pixels.fill(cell::UNSCANNED);
            continue;
        };
        if layout.driven.len() < width {
            pixels.fill(cell::OUTSIDE);
        }
        let driven = &mut pixels[layout.driven.clone()];
        let line_start = usize::from(y) * stride;
        let mut shown = layout.columns.start / 8..layout.columns.end.div_ceil(8);
        if layout.window.is_none() && layout.columns.start.is_multiple_of(8) {
            flags_seen |= read_pixels(driven, ram, line_start + shown.start);
        } else {
            if let Some(window) = &layout.window {
                let end = if window.y.contains(&y) { usize::from(*window.x.end()) + 1 } else { 0 };
                shown = shown.start.max(usize::from(*window.x.start()))..shown.end.min(end);
                line.fill([if layout.outside_follows_vcom { cell::UNSCANNED } else { cell::OUTSIDE }; 8]);
            }
            if !shown.is_empty() {
                let start = line_start + shown.start;
                flags_seen |= read_bytes(&mut line[shown], ram, start);
            }
            driven.copy_from_slice(&line.as_flattened()[layout.columns.clone()]);
        }
        if layout.reversed {
            driven.reverse();
        }
    }
    Scan { layout, cells, unwritten: [flags_seen & 1 != 0, flags_seen & 2 != 0] }
}

/// Fills `cells` from both planes at an address, and gives the "never written" flags that any of them has.
fn read_pixels(cells: &mut [u8], ram: &[Plane; 2], start: usize) -> u8 {
    let (whole, rest) = cells.as_chunks_mut::<8>();
    let mut flags_seen = read_bytes(whole, ram, start);
    if !rest.is_empty() {
        let mut last = [[0; 8]];
        flags_seen |= read_bytes(&mut last, ram, start + whole.len());
        for (cell, read) in rest.iter_mut().zip(last[0]) {
            *cell = read;
        }
    }
    flags_seen
}

/// The same, for whole bytes.
#[inline]
fn read_bytes(cells: &mut [[u8; 8]], ram: &[Plane; 2], start: usize) -> u8 {
    let len = cells.len();
    let [first, second] = [&ram[0].bytes[start..][..len], &ram[1].bytes[start..][..len]];
    let [first_written, second_written] = [&ram[0].written[start..][..len], &ram[1].written[start..][..len]];
    let mut flags_seen = 0;
    for x in 0..len {
        let flags = u8::from(!first_written[x]) | u8::from(!second_written[x]) << 1;
        flags_seen |= flags;
        let bits = SPREAD[first[x] as usize] | SPREAD[second[x] as usize] << 1;
        cells[x] = (bits | UNWRITTEN[flags as usize]).to_le_bytes();
    }
    flags_seen
}
