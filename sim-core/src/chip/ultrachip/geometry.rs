//! The registers that hold sizes and places: TRES, GSST, PTL, and the windows that commands carry.

use super::{Variant, op};
use crate::chip::Registers;
use crate::film::Window;
use std::ops::RangeInclusive;

/// The length of the window that PDTM1, PDTM2 and PDRF begin with.
pub const OWN_WINDOW_LEN: usize = 8;

/// Takes a horizontal value, in pixels, off the front of a register.
fn horizontal(variant: &Variant, bytes: &mut &[u8]) -> u16 {
    let (value, rest) = bytes.split_at(variant.horizontal_bytes);
    *bytes = rest;
    let pixels = value.iter().fold(0, |pixels, &byte| pixels << 8 | u16::from(byte));
    pixels % (1 << variant.horizontal_bits) / 8 * 8
}

fn vertical(variant: &Variant, bytes: &[u8]) -> u16 {
    u16::from_be_bytes([bytes[0], bytes[1]]) % (1 << variant.vertical_bits)
}

/// The bytes of TRES or GSST as (sources, gates).
pub fn position(variant: &Variant, mut bytes: &[u8]) -> (u16, u16) {
    (horizontal(variant, &mut bytes), vertical(variant, bytes))
}

/// The bytes of TRES as (sources, gates), with even the bits that the chip ignores.
pub fn size_as_sent(bytes: &[u8]) -> Option<(u16, u16)> {
    match *bytes {
        [sources, high, low] => Some((sources.into(), u16::from_be_bytes([high, low]))),
        [a, b, high, low] => Some((u16::from_be_bytes([a, b]), u16::from_be_bytes([high, low]))),
        _ => None,
    }
}

pub fn set_resolution(variant: &Variant, registers: &mut Registers, width: u16, height: u16) {
    let bytes = [width.next_multiple_of(8).to_be_bytes(), height.to_be_bytes()].concat();
    registers.set(op::TRES, &bytes[2 - variant.horizontal_bytes..]);
}

/// The active (sources, gates).
pub fn active_size(variant: &Variant, registers: &Registers) -> (u16, u16) {
    let chip = registers.chip();
    match position(variant, registers.get(op::TRES)) {
        (0, _) | (_, 0) => variant.resolutions[usize::from(registers.byte(op::PSR, 0) >> 6)],
        (sources, gates) => (sources.min(chip.sources), gates.min(chip.gates)),
    }
}

/// The bytes of PTL. The ranges are empty if it ends before it starts.
pub fn partial_window(variant: &Variant, mut bytes: &[u8]) -> Window {
    let (left, right) = (horizontal(variant, &mut bytes), horizontal(variant, &mut bytes));
    Window { x: left / 8..=right / 8, y: vertical(variant, bytes)..=vertical(variant, &bytes[2..]) }
}

/// The addresses that `len` of them cover, from `start` on.
fn span(start: u16, len: u16) -> RangeInclusive<u16> {
    match len.checked_sub(1) {
        Some(more) => start..=start + more,
        None => start + 1..=start,
    }
}

/// The bytes that PDTM1, PDTM2 and PDRF begin with: a corner and a size. A size of zero gives an empty range.
pub fn own_window(variant: &Variant, bytes: &[u8]) -> Window {
    let (corner, size) = bytes.split_at(OWN_WINDOW_LEN / 2);
    let (left, top) = position(variant, corner);
    let (width, height) = position(variant, size);
    Window { x: span(left / 8, width / 8), y: span(top, height) }
}
