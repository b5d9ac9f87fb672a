//! Resolution, the partial window, and the data pointer.

use crate::chip::bit;
use crate::chip::ultrachip::geometry::{active_size, partial_window, position};
use crate::chip::ultrachip::{Variant, lut, op, psr};
use crate::chip::{CHIPS, Family, Registers};
use crate::controller::{Plane, Transfer};
use crate::film::{Layout, Window};
use crate::panel::Profile;
use crate::rules::{self, Problem};

/// Where pixel data goes.
pub fn write_window(variant: &Variant, registers: &Registers, partial: bool) -> Window {
    if partial {
        return partial_window(variant, registers.get(op::PTL));
    }
    let (sources, gates) = active_size(variant, registers);
    Window { x: 0..=sources / 8 - 1, y: 0..=gates - 1 }
}

/// Stores pixel data at the pointer, and tells whether the window is now full.
pub fn write(ram: &mut Plane, window: &Window, (x, y): &mut (u16, u16), mut bytes: &[u8]) -> bool {
    while !bytes.is_empty() && *y <= *window.y.end() {
        let (run, rest) = bytes.split_at(bytes.len().min(usize::from(window.x.end() - *x) + 1));
        ram.store(*x, *y, run);
        (bytes, *x) = (rest, *x + run.len() as u16);
        if *x > *window.x.end() {
            (*x, *y) = (*window.x.start(), *y + 1);
        }
    }
    *y > *window.y.end()
}

/// Advice for a PTL whose last line was sent low byte first.
fn swapped_bytes_hint(registers: &Registers) -> Option<String> {
    let (chip, bytes) = (registers.chip(), registers.get(op::PTL));
    let end = [bytes[bytes.len() - 3], bytes[bytes.len() - 2]];
    let swapped = u16::from_le_bytes(end);
    let fits_swapped = u16::from_be_bytes(end) > chip.gates && swapped <= chip.gates;
    fits_swapped.then(|| rules::ram::swap_advice("90h", "high", swapped))
}

/// Whether the partial window can be used.
pub fn judge_window(variant: &Variant, registers: &Registers) -> Option<Problem> {
    let (chip, hint) = (registers.chip(), swapped_bytes_hint(registers));
    let window = partial_window(variant, registers.get(op::PTL));
    if window.x.is_empty() || window.y.is_empty() {
        Some(rules::ram::window_reversed(&window, hint))
    } else if *window.x.end() > chip.sources / 8 || *window.y.end() > chip.gates {
        Some(rules::ram::window_past_ram(chip, &window, hint))
    } else {
        None
    }
}

/// Judges a write of `count` bytes that has just ended.
pub fn judge_write(variant: &Variant, registers: &Registers, partial: bool, count: u64) -> Option<Problem> {
    if let Some(problem) = partial.then(|| judge_window(variant, registers)).flatten() {
        return Some(problem);
    }
    let window = write_window(variant, registers, partial);
    let line = window.x.len() as u64;
    if count > line * window.y.len() as u64 {
        let is_unset = registers.get(op::TRES).iter().all(|&byte| byte == 0);
        let hint = if partial {
            swapped_bytes_hint(registers)
        } else {
            is_unset.then(|| rules::ram::resolution_advice(&window))
        };
        return Some(rules::ram::overflow(registers.chip(), count, &window, hint));
    }
    (!count.is_multiple_of(line)).then(|| rules::ram::short_write(count, count % line, &window))
}

/// Notices a TRES that is too large, or in a sister chip's format where that leaves part of the glass out.
pub fn judge_resolution(
    variant: &Variant,
    registers: &Registers,
    sent: &Transfer,
    profile: &Profile,
) -> Option<Problem> {
    let (sources, gates) = active_size(variant, registers);
    if sent.bytes.len() == registers.get(op::TRES).len() {
        return rules::ram::resolution(registers.chip(), position(variant, &sent.bytes));
    }
    if u32::from(sources) >= profile.width && u32::from(gates) >= profile.height {
        return None;
    }
    CHIPS.iter().find_map(|chip| {
        let Family::UltraChip(other) = &chip.family else { return None };
        let meant = chip.command(op::TRES)?.accepts(sent.count).then(|| position(other, &sent.bytes))?;
        let plausible = (8..=chip.sources).contains(&meant.0) && (1..=chip.gates).contains(&meant.1);
        plausible
            .then(|| rules::identity::foreign_resolution(registers.chip(), chip, meant, (sources, gates)))
    })
}

/// The active area starts at GSST whichever way it is scanned, and flips within itself.
pub fn layout(variant: &Variant, registers: &Registers, profile: &Profile, partial: bool) -> Layout {
    let (sources, gates) = active_size(variant, registers);
    let (first_source, first_gate) = match registers.get(op::GSST) {
        [] => (0, 0),
        bytes => position(variant, bytes),
    };
    let [up, right] = [psr::UD, psr::SHL].map(|n| bit(registers.byte(op::PSR, 0), n));
    let ptl = registers.get(op::PTL);
    let window = partial.then(|| partial_window(variant, ptl));
    let scanned = |line: &u16| {
        bit(ptl[ptl.len() - 1], 0) || window.as_ref().is_none_or(|window| window.y.contains(line))
    };
    let line = |gate: u16| {
        let step = gate.checked_sub(first_gate).filter(|&step| step < gates)?;
        Some(if up { step } else { gates - 1 - step }).filter(scanned)
    };
    let lines = (0..profile.height as u16).map(line).collect();
    let first_x = first_source as isize - profile.first_source as isize;
    let [driven, columns] = Layout::connect(first_x, sources.into(), profile.width as usize, !right);
    Layout {
        lines,
        driven,
        columns,
        reversed: !right,
        mirrored: up != right,
        window,
        rows: lut::rows(variant, registers),
    }
}
