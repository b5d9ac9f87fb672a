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
        let mut shown = layout.columns.start / 8..layout.columns.end.div_ceil(8);
        if let Some(window) = &layout.window {
            let end = if window.y.contains(&y) { usize::from(*window.x.end()) + 1 } else { 0 };
            shown = shown.start.max(usize::from(*window.x.start()))..shown.end.min(end);
            line.fill([if layout.outside_follows_vcom { cell::UNSCANNED } else { cell::OUTSIDE }; 8]);
        }
        if !shown.is_empty() {
            let start = usize::from(y) * stride + shown.start;
            flags_seen |= read_bytes(&mut line[shown], ram, start);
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

/// Fills `cells` from both planes at an address, and gives the "never written" flags that any of them has.
fn read_bytes(cells: &mut [[u8; 8]], ram: &[Plane; 2], start: usize) -> u8 {
    let len = cells.len();
    let [first, second] = [&ram[0].bytes[start..][..len], &ram[1].bytes[start..][..len]];
    let [first_written, second_written] = [&ram[0].written[start..][..len], &ram[1].written[start..][..len]];
    // A line is nearly always written whole or not at all, and then its flags are worked out once.
    let is_even = |written: &[bool]| written[1..] == written[..len - 1];
    let flags_at = |x: usize| u8::from(!first_written[x]) | u8::from(!second_written[x]) << 1;
    let bits_at = |x: usize| SPREAD[first[x] as usize] | SPREAD[second[x] as usize] << 1;
    if is_even(first_written) && is_even(second_written) {
        let unwritten = UNWRITTEN[usize::from(flags_at(0))];
        for (x, cells) in cells.iter_mut().enumerate() {
            *cells = (bits_at(x) | unwritten).to_le_bytes();
        }
        return flags_at(0);
    }
    let mut flags_seen = 0;
    for (x, cells) in cells.iter_mut().enumerate() {
        flags_seen |= flags_at(x);
        *cells = (bits_at(x) | UNWRITTEN[usize::from(flags_at(x))]).to_le_bytes();
    }
    flags_seen
}
