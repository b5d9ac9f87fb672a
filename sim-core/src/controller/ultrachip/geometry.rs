//! Resolution, the partial window, and the data pointer.

use crate::chip::ultrachip::bits::{psr, ptl};
use crate::chip::ultrachip::geometry::{active_size, own_window, partial_window, position};
use crate::chip::ultrachip::{Variant, op, rows};
use crate::chip::{Registers, Role, bit};
use crate::controller::Plane;
use crate::controller::write::{Address, Axis, ByteOrder, Edge, RamWrite, WindowSource, WriteWindow};
use crate::film::{Layout, Window};
use crate::panel::Profile;

/// The part of RAM that a write or a refresh covers.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Area {
    Frame,
    /// The window of PTL.
    Partial,
    /// The window that the command with this opcode carried.
    Carried(u8),
}

pub fn window(variant: &Variant, registers: &Registers, area: Area) -> Window {
    match area {
        Area::Frame => {
            let (sources, gates) = active_size(variant, registers);
            Window { x: 0..=sources.div_ceil(8) - 1, y: 0..=gates - 1 }
        }
        Area::Partial => partial_window(variant, registers.get(op::PTL)),
        Area::Carried(opcode) => own_window(variant, registers.get(opcode)),
    }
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

/// Tells of a window, and of where it came from.
pub fn told_window(variant: &Variant, registers: &Registers, area: Area) -> WriteWindow {
    let source = match area {
        Area::Frame if registers.get(op::TRES).iter().all(|&byte| byte == 0) => WindowSource::PanelSetting,
        Area::Frame => WindowSource::Resolution,
        Area::Partial => WindowSource::Partial,
        Area::Carried(opcode) => WindowSource::Carried(opcode),
    };
    let addresses = if area == Area::Partial { partial_addresses(registers) } else { Vec::new() };
    WriteWindow { area: window(variant, registers, area), source, addresses }
}

/// Tells of a write of `count` bytes that has just ended.
pub fn ended_write(window: WriteWindow, plane: usize, count: u64) -> RamWrite {
    let into_line = count.checked_rem(window.area.x.len() as u64).unwrap_or(0);
    RamWrite { plane, count, into_line, window, counter: None }
}

/// The active area starts at GSST whichever way it is scanned, and flips within itself.
pub fn layout(variant: &Variant, registers: &Registers, profile: &Profile, area: Area, swaps: u64) -> Layout {
    let (sources, gates) = active_size(variant, registers);
    let (first_source, first_gate) = match registers.chip().opcode(Role::ScanStart) {
        Some(opcode) => position(variant, registers.get(opcode)),
        None => (0, 0),
    };
    let setting = registers.byte(op::PSR, 0);
    let up = bit(setting, psr::UD);
    let right = bit(setting, psr::SHL);
    let window = (area != Area::Frame).then(|| window(variant, registers, area));
    let scans_all = registers.get(op::PTL).last().is_none_or(|&last| bit(last, ptl::PT_SCAN));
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
        outside_follows_vcom: matches!(area, Area::Carried(_)),
        rows: rows::by_bits(variant, registers, swaps % 2 == 1),
        swaps,
    }
}
