//! The RAM address counters (SSD1680, sections 8.3 to 8.6).
//!
//! The datasheet speaks of one counter. We assume one a plane, both loaded by 4Eh and 4Fh, because
//! Meshtastic's widely used driver would otherwise shift its old picture by a line.

use crate::chip::solomon::bits::{entry, read};
use crate::chip::solomon::{Variant, op};
use crate::chip::{Registers, bit};
use crate::controller::machine::Core;
use crate::controller::ram::{Plane, RamCursor};
use crate::controller::write::{
    self, Address, ByteOrder, CounterAxis, CounterWalk, Edge, RamWrite, WindowSource, WriteWindow,
};
use crate::film::Window;
use std::ops::RangeInclusive;

/// A place in RAM.
#[derive(Clone, Copy, Default)]
struct Place {
    byte: u16,
    line: u16,
}

/// How one counter moves. It only ever tests for equality with its end.
#[derive(Clone, Copy, Default)]
struct Axis {
    start: u16,
    end: u16,
    up: bool,
    /// The bits that the counter has.
    mask: u16,
}

impl Axis {
    /// The steps from the start to `at`.
    fn progress(&self, at: u16) -> u16 {
        let steps = if self.up { at.wrapping_sub(self.start) } else { self.start.wrapping_sub(at) };
        steps & self.mask
    }

    fn span(&self) -> RangeInclusive<u16> {
        self.start.min(self.end)..=self.start.max(self.end)
    }

    fn told(&self) -> CounterAxis {
        CounterAxis { start: self.start, end: self.end, up: self.up }
    }

    /// Moves on, and tells whether it went back to the start.
    fn step(&self, at: &mut u16) -> bool {
        let wraps = *at == self.end;
        let next = if self.up { at.wrapping_add(1) } else { at.wrapping_sub(1) };
        *at = if wraps { self.start } else { next & self.mask };
        wraps
    }
}

/// The window and entry mode.
#[derive(Clone, Copy, Default)]
struct Walk {
    x: Axis,
    y: Axis,
    y_first: bool,
}

impl Walk {
    fn new(variant: &Variant, registers: &Registers) -> Self {
        let addressing = variant.addressing;
        let mode = registers.byte(op::ENTRY_MODE, 0);
        let [left, right] =
            addressing.x_places().map(|place| addressing.x_byte(&registers.get(op::RAM_X)[place]));
        let [top, bottom] = [0..2, 2..4].map(|place| addressing.y(&registers.get(op::RAM_Y)[place]));
        Self {
            x: Axis { start: left, end: right, up: bit(mode, entry::X_UP), mask: addressing.last_x_byte() },
            y: Axis { start: top, end: bottom, up: bit(mode, entry::Y_UP), mask: addressing.last_y() },
            y_first: bit(mode, entry::Y_FIRST),
        }
    }

    fn holds(&self, at: Place) -> bool {
        self.x.span().contains(&at.byte) && self.y.span().contains(&at.line)
    }

    fn step(&self, at: &mut Place) {
        if self.y_first {
            if self.y.step(&mut at.line) {
                self.x.step(&mut at.byte);
            }
        } else if self.x.step(&mut at.byte) {
            self.y.step(&mut at.line);
        }
    }

    /// Counting X down puts D7 on the highest source (section 8.3, second figure).
    fn orient(&self, byte: u8) -> u8 {
        if self.x.up { byte } else { byte.reverse_bits() }
    }

    fn window(&self) -> Window {
        Window { x: self.x.span(), y: self.y.span() }
    }
}

/// The write in progress, or the last one.
#[derive(Clone, Copy, Default)]
struct Write {
    walk: Walk,
    plane: usize,
    first: Place,
    /// It has left the window.
    left_window: bool,
    /// It has gone more than a line or a byte past RAM.
    left_ram: bool,
}

#[derive(Clone, Default)]
pub(super) struct Counters {
    /// The next address of each plane.
    at: [Place; 2],
    write: Write,
}

impl Counters {
    pub fn load_x(&mut self, variant: &Variant, registers: &Registers) {
        for at in &mut self.at {
            at.byte = variant.addressing.x_byte(registers.get(op::COUNTER_X));
        }
    }

    pub fn load_y(&mut self, variant: &Variant, registers: &Registers) {
        for at in &mut self.at {
            at.line = variant.addressing.y(registers.get(op::COUNTER_Y));
        }
    }

    pub fn begin_write(&mut self, variant: &Variant, registers: &Registers, plane: usize) {
        let walk = Walk::new(variant, registers);
        self.write = Write { walk, plane, first: self.at[plane], left_window: false, left_ram: false };
    }

    pub fn write(&mut self, ram: &mut Plane, mut bytes: &[u8]) {
        let Write { walk, plane, left_window, left_ram, .. } = &mut self.write;
        let at = &mut self.at[*plane];
        while let Some(&byte) = bytes.first() {
            let inside = walk.holds(*at);
            let mut taken = 1;
            if inside && walk.x.up && !walk.y_first && at.byte < walk.x.end {
                // The usual entry mode copies the rest of a line at once.
                taken = bytes.len().min(usize::from(walk.x.end - at.byte) + 1);
                ram.store(at.byte, at.line, &bytes[..taken]);
                at.byte += taken as u16 - 1;
            } else {
                ram.store(at.byte, at.line, &[walk.orient(byte)]);
            }
            if !inside {
                *left_window = true;
                *left_ram |= usize::from(at.byte) > ram.stride || usize::from(at.line) > ram.lines();
            }
            walk.step(at);
            bytes = &bytes[taken..];
        }
    }

    fn read_plane(registers: &Registers) -> usize {
        usize::from(bit(registers.byte(op::READ_RAM_OPTION, 0), read::SECOND_PLANE))
    }

    pub fn read(&self, variant: &Variant, core: &Core) -> u8 {
        let plane = Self::read_plane(&core.registers);
        let ram = &core.ram[plane];
        let at = self.at[plane];
        let walk = Walk::new(variant, &core.registers);
        ram.address(at.byte, at.line).map_or(0, |address| walk.orient(ram.bytes[address]))
    }

    pub fn advance_read(&mut self, variant: &Variant, registers: &Registers) {
        Walk::new(variant, registers).step(&mut self.at[Self::read_plane(registers)]);
    }

    pub fn cursor(&self, variant: &Variant, registers: &Registers) -> RamCursor {
        let window = Walk::new(variant, registers).window();
        RamCursor { window, counters: self.at.map(|at| (at.byte, at.line)) }
    }

    /// Tells of a write of `count` bytes that has just ended.
    pub fn ended_write(&self, registers: &Registers, count: u64) -> RamWrite {
        let Write { walk, plane, first, left_window, left_ram } = self.write;
        let at = self.at[plane];
        let into_line = if walk.y_first { walk.y.progress(at.line) } else { walk.x.progress(at.byte) };
        let is_unset = registers.get(op::RAM_X) == Registers::new(registers.chip()).get(op::RAM_X);
        let source = if is_unset { WindowSource::WholeRam } else { WindowSource::WindowCommands };
        RamWrite {
            plane,
            count,
            into_line: into_line.into(),
            window: WriteWindow { area: walk.window(), source, addresses: addresses(registers) },
            counter: Some(CounterWalk {
                x: walk.x.told(),
                y: walk.y.told(),
                y_first: walk.y_first,
                first_byte: first.byte,
                first_line: first.line,
                left_window,
                left_ram,
            }),
        }
    }
}

/// The coordinates of the window as they were sent.
fn addresses(registers: &Registers) -> Vec<Address> {
    let mut addresses = Vec::new();
    for (opcode, axis) in [(op::RAM_X, write::Axis::X), (op::RAM_Y, write::Axis::Y)] {
        let bytes = registers.get(opcode);
        let (start, end) = bytes.split_at(bytes.len() / 2);
        addresses.push(Address::read(opcode, axis, Edge::Start, start, ByteOrder::LowFirst));
        addresses.push(Address::read(opcode, axis, Edge::End, end, ByteOrder::LowFirst));
    }
    addresses
}
