//! Which table a pixel or the border takes (the tables under CDI in each datasheet).

use super::bits::psr;
use super::{Cdi, Variant, fields, op};
use crate::chip::{Registers, bit};
use crate::film::waveform::{Border, Table};

/// Rows, by their names in black/white mode and then in three-colour mode.
pub const WW: u8 = 0;
const BW: u8 = 1;
const WB: u8 = 2;
pub const BB: u8 = 3;
const RED: u8 = BW;
const WHITE: u8 = WB;
const BLACK: u8 = BB;

pub fn is_black_white(registers: &Registers) -> bool {
    bit(registers.byte(op::PSR, 0), psr::KW)
}

pub fn names(registers: &Registers) -> [&'static str; 4] {
    if is_black_white(registers) {
        ["LUTWW", "LUTBW", "LUTWB", "LUTBB"]
    } else {
        ["unused", "LUTR", "LUTW", "LUTB"]
    }
}

/// Whether a pixel can take this row. In three-colour mode none takes LUTWW.
pub fn is_used(registers: &Registers, row: u8) -> bool {
    row != WW || is_black_white(registers)
}

fn ddx(variant: &Variant, registers: &Registers) -> u8 {
    fields::ddx(variant, registers.byte(op::CDI, 0))
}

/// Whether a pixel's row depends on both OLD and NEW.
pub fn compares_planes(variant: &Variant, registers: &Registers) -> bool {
    let ignores_old = variant.can_ignore_old && bit(ddx(variant, registers), 1);
    is_black_white(registers) && !ignores_old
}

/// Whether a DTM2 bit of this value is red in three-colour mode.
pub fn is_red(variant: &Variant, registers: &Registers, dtm2: bool) -> bool {
    dtm2 != bit(ddx(variant, registers), 1)
}

/// The row for each value of a pixel's bits, DTM1 being bit 0.
/// While the planes are `swapped`, the scan takes DTM1 for NEW and DTM2 for OLD.
pub fn by_bits(variant: &Variant, registers: &Registers, swapped: bool) -> [u8; 4] {
    let white = bit(ddx(variant, registers), 0);
    [0, 1, 2, 3].map(|bits| {
        let dtm1 = bit(bits, 0);
        let dtm2 = bit(bits, 1);
        if !is_black_white(registers) {
            return three_colour_row(is_red(variant, registers, dtm2), dtm1 == white);
        }
        if !compares_planes(variant, registers) {
            // Every pixel counts as changing. We assume that a swap makes no difference here.
            return black_white_row(dtm2 != white, dtm2 == white);
        }
        let (old, new) = if swapped { (dtm2, dtm1) } else { (dtm1, dtm2) };
        black_white_row(old == white, new == white)
    })
}

fn three_colour_row(is_red: bool, is_white: bool) -> u8 {
    match (is_red, is_white) {
        (true, _) => RED,
        (false, true) => WHITE,
        (false, false) => BLACK,
    }
}

fn black_white_row(was_white: bool, is_white: bool) -> u8 {
    match (was_white, is_white) {
        (true, true) => WW,
        (false, true) => BW,
        (true, false) => WB,
        (false, false) => BB,
    }
}

pub fn border(variant: &Variant, registers: &Registers) -> Border {
    let Some(code) = fields::border_code(variant, registers.byte(op::CDI, 0)) else { return Border::Idle };
    // The datasheets' tables for DDX[0] = 1 are those for 0, read backwards.
    let row = if bit(ddx(variant, registers), 0) { 3 - code } else { code };
    match (variant.cdi, row) {
        (Cdi::TwoBytes, 0) => Border::Row(Table::BORDER),
        (Cdi::OneByte, 0) => Border::Idle,
        (Cdi::OneByte, BB) if is_black_white(registers) => Border::Idle,
        _ => Border::Row(usize::from(row)),
    }
}
