//! From RAM to the glass (sections 8.1 and 8.2, command 21h), and the pattern fill.

use crate::chip::Registers;
use crate::chip::bit;
use crate::chip::solomon::fields::{has_source_mode, nine_bits, pattern_cell};
use crate::chip::solomon::{Variant, op};
use crate::controller::Plane;
use crate::film::Layout;
use crate::panel::Profile;

/// The fewest lines that MUX can select.
const LEAST_LINES: u16 = 16;
/// Sources given up at each edge when B7 of 21h is set.
const SOURCE_MARGIN: usize = 8;

pub fn layout(registers: &Registers, profile: &Profile) -> Layout {
    let (chip, output) = (registers.chip(), registers.get(op::DRIVER_OUTPUT));
    let (gates, order) = (chip.gates, output[2]);
    let scanned = (nine_bits(output[0], output[1]) + 1).clamp(LEAST_LINES, gates);
    let first = nine_bits(registers.byte(op::GATE_START, 0), registers.byte(op::GATE_START, 1));
    let mut lines = vec![None; profile.height as usize];
    for line in (0..scanned).map(|n| (first + n) % gates) {
        let interlaced = if line < gates / 2 { 2 * line } else { 2 * (line - gates / 2) + 1 };
        let gate = (if bit(order, 1) { interlaced } else { line }) ^ u16::from(bit(order, 2));
        let gate = if bit(order, 0) { gates - 1 - gate } else { gate };
        if let Some(shown) = lines.get_mut(usize::from(gate)) {
            *shown = Some(line);
        }
    }
    let narrow = has_source_mode(chip) && bit(registers.byte(op::UPDATE_CONTROL_1, 1), 7);
    let margin = if narrow { SOURCE_MARGIN } else { 0 };
    let first_x = margin as isize - profile.first_source as isize;
    let [driven, columns] =
        Layout::connect(first_x, usize::from(chip.sources) - 2 * margin, profile.width as usize, false);
    let options = registers.byte(op::UPDATE_CONTROL_1, 0);
    let seen = |value: u8, option: u8| if bit(option, 2) { 0 } else { value & 1 ^ option >> 3 & 1 };
    let rows = [0, 1, 2, 3].map(|bits| 2 * seen(bits >> 1, options >> 4) + seen(bits, options));
    Layout { lines, driven, columns, reversed: false, mirrored: bit(order, 0), window: None, rows }
}

/// Commands 46h and 47h: a chequerboard.
pub fn fill_pattern(plane: &mut Plane, byte: u8, variant: &Variant) {
    let (height, width) = pattern_cell(byte, variant);
    for (address, stored) in plane.bytes.iter_mut().enumerate() {
        let cell =
            address % plane.stride * 8 / usize::from(width) + address / plane.stride / usize::from(height);
        *stored = if bit(byte, 7) == cell.is_multiple_of(2) { 0xFF } else { 0x00 };
    }
    plane.written.fill(true);
}
