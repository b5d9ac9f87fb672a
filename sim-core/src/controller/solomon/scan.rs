//! From RAM to the glass: the order of the gates (01h and 0Fh), and what 21h does to the bits.

use crate::chip::solomon::bits::{content, scan};
use crate::chip::solomon::{Banks, Variant, lut, op};
use crate::chip::{Registers, bit};
use crate::film::Layout;
use crate::panel::Profile;

/// The fewest lines that MUX can select.
const LEAST_LINES: u16 = 16;
/// Sources given up at each edge when B7 of 21h is set.
pub const SOURCE_MARGIN: usize = 8;

/// The gate that shows a line when SM is set: the even gates take the first half, the odd ones the second.
fn interlaced(line: u16, gates: u16) -> u16 {
    match line {
        _ if line < gates / 2 => 2 * line,
        _ if line < gates => 2 * (line - gates / 2) + 1,
        _ => line,
    }
}

/// The line of RAM that each gate shows, if it is scanned.
fn lines_by_gate(variant: &Variant, registers: &Registers) -> Vec<Option<u16>> {
    let chip = registers.chip();
    let ram_lines = chip.ram_lines();
    let output = registers.get(op::DRIVER_OUTPUT);
    let order = output[scan::BYTE];
    let scanned = (variant.addressing.y(output) + 1).clamp(LEAST_LINES, ram_lines);
    let first = match registers.get(op::GATE_START) {
        [] => 0,
        bytes => variant.addressing.y(bytes),
    };
    let mut lines = vec![None; usize::from(ram_lines)];
    for line in (0..scanned).map(|n| (first + n) % ram_lines) {
        let mut gate = if bit(order, scan::SM) { interlaced(line, chip.gates) } else { line };
        if bit(order, scan::GD) {
            gate ^= 1;
        }
        if bit(order, scan::TB) {
            gate = ram_lines - 1 - gate;
        }
        lines[usize::from(gate)] = Some(line);
    }
    lines
}

/// The gate that is wired to a line of the glass.
fn gate_of(profile: &Profile, y: u16) -> u16 {
    let place = if profile.gates_reversed { profile.height as u16 - 1 - y } else { y };
    if profile.gates_interlaced { interlaced(place, profile.chip.gates) } else { place }
}

/// Sets SM as the glass is wired.
pub fn suit_wiring(registers: &mut Registers, profile: &Profile) {
    registers.get_mut(op::DRIVER_OUTPUT)[scan::BYTE] |= u8::from(profile.gates_interlaced) << scan::SM;
}

/// The number that a pixel's bits make once 21h has acted on them. Bit 0 is that of RAM 24h.
fn row_number(banks: Banks, options: u8, bits: u8) -> u8 {
    let first = bit(bits, 0);
    let second = bit(bits, 1);
    let seen =
        |value: bool, option: u8| !bit(option, content::BYPASS) && value != bit(option, content::INVERT);
    let (first, second) = match banks {
        Banks::Addressed { .. } => (seen(first, options), seen(second, options >> 4)),
        Banks::Exchanged if bit(options, content::BYPASS_OLD) => (first, bit(options, content::OLD_VALUE)),
        Banks::Exchanged => (first, second),
    };
    2 * u8::from(second) + u8::from(first)
}

/// The row that every pixel takes in an initial display.
pub fn initial_row(registers: &Registers) -> u8 {
    registers.byte(op::UPDATE_CONTROL_1, 0) & 0b11
}

pub fn layout(variant: &Variant, registers: &Registers, profile: &Profile) -> Layout {
    let by_gate = lines_by_gate(variant, registers);
    let lines = (0..profile.height as u16).map(|y| by_gate[usize::from(gate_of(profile, y))]).collect();
    let from_last_gate = bit(registers.byte(op::DRIVER_OUTPUT, scan::BYTE), scan::TB);

    let is_narrow = variant.source_mode && bit(registers.byte(op::UPDATE_CONTROL_1, 1), content::SOURCE_MODE);
    let margin = if is_narrow { SOURCE_MARGIN } else { 0 };
    let first_x = margin as isize - profile.first_source as isize;
    let sources = usize::from(registers.chip().sources) - 2 * margin;
    let [driven, columns] = Layout::connect(first_x, sources, profile.width as usize, false);

    let options = registers.byte(op::UPDATE_CONTROL_1, 0);
    let row = |bits: usize| lut::row_for(variant, registers, row_number(variant.banks, options, bits as u8));
    Layout {
        lines,
        driven,
        columns,
        reversed: false,
        mirrored: from_last_gate != profile.gates_reversed,
        window: None,
        outside_follows_vcom: false,
        swaps: 0,
        rows: std::array::from_fn(row),
    }
}
