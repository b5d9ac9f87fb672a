//! Resolution, the partial window, and the data pointer.

use crate::chip::ultrachip::bits::{psr, ptl};
use crate::chip::ultrachip::geometry::{active_size, partial_window, position};
use crate::chip::ultrachip::{Variant, lut, op};
use crate::chip::{Chip, Family, Registers, bit};
use crate::controller::observation::{Observation, Size};
use crate::controller::write::{Address, Axis, ByteOrder, Edge, RamWrite, WindowSource, WriteWindow};
use crate::controller::{Plane, Transfer};
use crate::film::{Layout, Window};
use crate::panel::Profile;

/// Where pixel data goes.
pub fn write_window(variant: &Variant, registers: &Registers, partial: bool) -> Window {
    if partial {
        return partial_window(variant, registers.get(op::PTL));
    }
    let (sources, gates) = active_size(variant, registers);
    Window { x: 0..=sources / 8 - 1, y: 0..=gates - 1 }
}

/// The address that the next byte of a plane goes to.
#[derive(Clone, Copy, Default)]
pub struct Pointer {
    pub byte: u16,
    pub line: u16,
}

impl Pointer {
    pub fn start_of(window: &Window) -> Self {
        Self { byte: *window.x.start(), line: *window.y.start() }
    }

    pub fn has_filled(&self, window: &Window) -> bool {
        self.line > *window.y.end()
    }

    /// Stores pixel data. What does not fit the window is dropped.
    pub fn write(&mut self, ram: &mut Plane, window: &Window, mut bytes: &[u8]) {
        while !bytes.is_empty() && !self.has_filled(window) {
            let room_in_line = usize::from(window.x.end() - self.byte) + 1;
            let (run, rest) = bytes.split_at(bytes.len().min(room_in_line));
            ram.store(self.byte, self.line, run);
            bytes = rest;
            self.byte += run.len() as u16;
            if self.byte > *window.x.end() {
                self.byte = *window.x.start();
                self.line += 1;
            }
        }
    }
}

/// The coordinates in PTL as they were sent: two columns, two lines, and a last byte that is no coordinate.
fn partial_addresses(registers: &Registers) -> Vec<Address> {
    const LINE_BYTES: usize = 4;
    let bytes = registers.get(op::PTL);
    let (columns, rest) = bytes.split_at(bytes.len() - LINE_BYTES - 1);
    let mut addresses = Vec::new();
    for (axis, bytes) in [(Axis::X, columns), (Axis::Y, &rest[..LINE_BYTES])] {
        let (start, end) = bytes.split_at(bytes.len() / 2);
        addresses.push(Address::read(op::PTL, axis, Edge::Start, start, ByteOrder::HighFirst));
        addresses.push(Address::read(op::PTL, axis, Edge::End, end, ByteOrder::HighFirst));
    }
    addresses
}

/// Tells of the window in force.
pub fn told_window(variant: &Variant, registers: &Registers, partial: bool) -> WriteWindow {
    let area = write_window(variant, registers, partial);
    if partial {
        return WriteWindow { area, source: WindowSource::Partial, addresses: partial_addresses(registers) };
    }
    let is_unset = registers.get(op::TRES).iter().all(|&byte| byte == 0);
    let source = if is_unset { WindowSource::PanelSetting } else { WindowSource::Resolution };
    WriteWindow { area, source, addresses: Vec::new() }
}

/// Tells of a write of `count` bytes that has just ended.
pub fn ended_write(window: WriteWindow, plane: usize, count: u64) -> RamWrite {
    let into_line = count.checked_rem(window.area.x.len() as u64).unwrap_or(0);
    RamWrite { plane, count, into_line, window, counter: None }
}

/// Tells of a TRES of the right length, or in a sister chip's format where that leaves part of the glass out.
pub fn told_resolution(
    variant: &Variant,
    registers: &Registers,
    sent: &Transfer,
    profile: &Profile,
) -> Option<Observation> {
    let size = |(sources, gates)| Size { sources, gates };
    if sent.bytes.len() == registers.get(op::TRES).len() {
        return Some(Observation::Resolution(size(position(variant, &sent.bytes))));
    }
    let read = size(active_size(variant, registers));
    if u32::from(read.sources) >= profile.width && u32::from(read.gates) >= profile.height {
        return None;
    }
    Chip::all().find_map(|chip| {
        let Family::UltraChip(other) = &chip.family else { return None };
        let meant =
            chip.command(op::TRES)?.accepts(sent.count).then(|| size(position(other, &sent.bytes)))?;
        let plausible =
            (8..=chip.sources).contains(&meant.sources) && (1..=chip.gates).contains(&meant.gates);
        plausible.then_some(Observation::ForeignResolution { format_of: chip, meant, read })
    })
}

/// The active area starts at GSST whichever way it is scanned, and flips within itself.
pub fn layout(variant: &Variant, registers: &Registers, profile: &Profile, partial: bool) -> Layout {
    let (sources, gates) = active_size(variant, registers);
    let (first_source, first_gate) = match registers.get(op::GSST) {
        [] => (0, 0),
        bytes => position(variant, bytes),
    };
    let setting = registers.byte(op::PSR, 0);
    let up = bit(setting, psr::UD);
    let right = bit(setting, psr::SHL);
    let window_bytes = registers.get(op::PTL);
    let window = partial.then(|| partial_window(variant, window_bytes));
    let scans_all = window_bytes.last().is_some_and(|&last| bit(last, ptl::PT_SCAN));
    let scanned = |line: &u16| scans_all || window.as_ref().is_none_or(|window| window.y.contains(line));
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
