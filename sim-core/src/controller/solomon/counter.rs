//! The RAM address counters (sections 8.3 to 8.6).
//!
//! The datasheet speaks of one counter. We assume one a plane, both loaded by 4Eh and 4Fh, because
//! Meshtastic's widely used driver would otherwise shift its old picture by a line.

use crate::chip::Registers;
use crate::chip::bit;
use crate::chip::solomon::fields::{X_MASK, nine_bits};
use crate::chip::solomon::op;
use crate::controller::machine::Core;
use crate::controller::ram::{Plane, RamCursor};
use crate::controller::write::{
    self, Address, ByteOrder, CounterAxis, CounterWalk, Edge, RamWrite, WindowSource, WriteWindow,
};
use crate::film::Window;

/// How one counter moves. It only ever tests for equality with its end.
#[derive(Clone, Copy, Default)]
struct Axis {
    start: u16,
    end: u16,
    up: bool,
    mask: u16,
}

impl Axis {
    /// Steps from `from` to `to`.
    fn distance(&self, from: u16, to: u16) -> u16 {
        (if self.up { to.wrapping_sub(from) } else { from.wrapping_sub(to) }) & self.mask
    }

    fn holds(&self, at: u16) -> bool {
        (self.start.min(self.end)..=self.start.max(self.end)).contains(&at)
    }

    fn told(&self) -> CounterAxis {
        CounterAxis { start: self.start, end: self.end, up: self.up }
    }

    /// Moves on, and tells whether it went back to the start.
    fn step(&self, at: &mut u16) -> bool {
        let wraps = *at == self.end;
        *at =
            if wraps { self.start } else { at.wrapping_add(if self.up { 1 } else { u16::MAX }) & self.mask };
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
    fn new(registers: &Registers) -> Self {
        let (mode, x, y) =
            (registers.byte(op::ENTRY_MODE, 0), registers.get(op::RAM_X), registers.get(op::RAM_Y));
        let x_address = |byte: u8| u16::from(byte & X_MASK);
        Self {
            x: Axis { start: x_address(x[0]), end: x_address(x[1]), up: bit(mode, 0), mask: X_MASK.into() },
            y: Axis {
                start: nine_bits(y[0], y[1]),
                end: nine_bits(y[2], y[3]),
                up: bit(mode, 1),
                mask: 0x1FF,
            },
            y_first: bit(mode, 2),
        }
    }

    fn step(&self, (x, y): &mut (u16, u16)) {
        let ((fast, fast_at), (slow, slow_at)) =
            if self.y_first { ((self.y, y), (self.x, x)) } else { ((self.x, x), (self.y, y)) };
        if fast.step(fast_at) {
            slow.step(slow_at);
        }
    }

    /// Counting X down puts D7 on the highest source (section 8.3, second figure).
    fn orient(&self, byte: u8) -> u8 {
        if self.x.up { byte } else { byte.reverse_bits() }
    }

    fn window(&self) -> Window {
        let span = |axis: Axis| axis.start.min(axis.end)..=axis.start.max(axis.end);
        Window { x: span(self.x), y: span(self.y) }
    }
}

#[derive(Clone, Default)]
pub(super) struct Counters {
    at: [(u16, u16); 2],
    /// The walk of the write in progress, with its plane and first address.
    walk: Walk,
    plane: usize,
    first: (u16, u16),
    /// That write has gone more than a line or a byte past RAM.
    left_ram: bool,
    /// That write has left the window.
    left_window: bool,
}

impl Counters {
    pub fn load(&mut self, registers: &Registers, opcode: u8) {
        let bytes = registers.get(opcode);
        for (x, y) in &mut self.at {
            if opcode == op::COUNTER_X {
                *x = u16::from(bytes[0] & X_MASK)
            } else {
                *y = nine_bits(bytes[0], bytes[1])
            }
        }
    }

    pub fn begin_write(&mut self, registers: &Registers, plane: usize) {
        (self.walk, self.plane, self.first) = (Walk::new(registers), plane, self.at[plane]);
        self.left_ram = false;
        self.left_window = false;
    }

    pub fn write(&mut self, plane: usize, ram: &mut Plane, mut bytes: &[u8]) {
        let (walk, at) = (&self.walk, &mut self.at[plane]);
        while let Some(&byte) = bytes.first() {
            let inside = walk.x.holds(at.0) && walk.y.holds(at.1);
            let mut taken = 1;
            if inside && walk.x.up && !walk.y_first && at.0 < walk.x.end {
                // The usual entry mode copies the rest of a line at once.
                taken = bytes.len().min(usize::from(walk.x.end - at.0) + 1);
                ram.store(at.0, at.1, &bytes[..taken]);
                at.0 += taken as u16 - 1;
            } else {
                ram.store(at.0, at.1, &[walk.orient(byte)]);
            }
            if !inside {
                self.left_window = true;
                self.left_ram |= usize::from(at.0) > ram.stride || usize::from(at.1) > ram.lines();
            }
            walk.step(at);
            bytes = &bytes[taken..];
        }
    }

    fn read_plane(registers: &Registers) -> usize {
        usize::from(registers.byte(op::READ_RAM_OPTION, 0) & 1)
    }

    pub fn read(&self, core: &Core) -> u8 {
        let plane = Self::read_plane(&core.registers);
        let (ram, (x, y)) = (&core.ram[plane], self.at[plane]);
        ram.address(x, y).map_or(0, |address| Walk::new(&core.registers).orient(ram.bytes[address]))
    }

    pub fn advance_read(&mut self, registers: &Registers) {
        Walk::new(registers).step(&mut self.at[Self::read_plane(registers)]);
    }

    pub fn cursor(&self, registers: &Registers) -> RamCursor {
        RamCursor { window: Walk::new(registers).window(), counters: self.at }
    }

    /// Tells of a write of `count` bytes that has just ended.
    pub fn ended_write(&self, registers: &Registers, count: u64) -> RamWrite {
        let walk = self.walk;
        let (x, y) = self.at[self.plane];
        let into_line =
            if walk.y_first { walk.y.distance(walk.y.start, y) } else { walk.x.distance(walk.x.start, x) };
        let is_unset = registers.get(op::RAM_X) == Registers::new(registers.chip()).get(op::RAM_X);
        let source = if is_unset { WindowSource::WholeRam } else { WindowSource::WindowCommands };
        RamWrite {
            plane: self.plane,
            count,
            into_line: into_line.into(),
            window: WriteWindow { area: walk.window(), source, addresses: addresses(registers) },
            counter: Some(CounterWalk {
                x: walk.x.told(),
                y: walk.y.told(),
                y_first: walk.y_first,
                first_byte: self.first.0,
                first_line: self.first.1,
                left_window: self.left_window,
                left_ram: self.left_ram,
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
