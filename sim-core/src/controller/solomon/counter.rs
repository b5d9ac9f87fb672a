//! The RAM address counters (sections 8.3 to 8.6).
//!
//! The datasheet speaks of one counter. We assume one a plane, both loaded by 4Eh and 4Fh, because
//! Meshtastic's widely used driver would otherwise shift its old picture by a line.

use crate::bus::Cause;
use crate::chip::bit;
use crate::chip::solomon::fields::{X_MASK, nine_bits};
use crate::chip::solomon::op;
use crate::chip::{Chip, Registers};
use crate::controller::machine::{Context, Core};
use crate::controller::ram::{Plane, RamCursor};
use crate::film::Window;
use crate::rules::{self, Problem};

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

    fn len(&self) -> u16 {
        self.distance(self.start, self.end) + 1
    }

    fn holds(&self, at: u16) -> bool {
        (self.start.min(self.end)..=self.start.max(self.end)).contains(&at)
    }

    /// It counts away from its end, and only gets there by rolling over.
    fn is_backwards(&self) -> bool {
        self.start != self.end && self.up == (self.start > self.end)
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
    /// The last write to each plane, if it stopped part-way along a line.
    unfinished: [Option<(Cause, Problem)>; 2],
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
        (self.left_ram, self.left_window, self.unfinished[plane]) = (false, false, None);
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

    /// Judges a write of `count` bytes that has just ended.
    pub fn judge_write(&mut self, core: &Core, count: u64) -> Option<Problem> {
        let (walk, chip, window) = (self.walk, core.chip(), self.walk.window());
        let hint = swapped_bytes_hint(core.registers.get(op::RAM_Y), chip);
        let backwards = [("X", walk.x), ("Y", walk.y)].into_iter().find(|(_, axis)| axis.is_backwards());
        let started_inside = walk.x.holds(self.first.0) && walk.y.holds(self.first.1);
        if *window.x.end() > chip.sources / 8 || *window.y.end() > chip.gates {
            return Some(rules::ram::window_past_ram(chip, &window, hint));
        }
        if !started_inside {
            return Some(rules::ram::counter_outside(self.first, &window));
        }
        if let Some((name, axis)) = backwards.filter(|_| self.left_window) {
            return Some(rules::ram::counts_away(name, (axis.start, axis.end), axis.up, self.left_ram));
        }
        let line = u64::from(if walk.y_first { walk.y.len() } else { walk.x.len() });
        if count > u64::from(walk.x.len()) * u64::from(walk.y.len()) {
            return Some(rules::ram::overflow(chip, count, &window, hint));
        }
        // Drivers may send a picture in pieces, so this waits until the counter is used for something else.
        let (x, y) = self.at[self.plane];
        let along =
            if walk.y_first { walk.y.distance(walk.y.start, y) } else { walk.x.distance(walk.x.start, x) };
        if along != 0 && count > line {
            let is_unset = core.registers.get(op::RAM_X) == Registers::new(chip).get(op::RAM_X);
            let problem = rules::ram::short_write(count, along.into(), &window)
                .help(is_unset.then(|| rules::ram::window_advice(&window)));
            self.unfinished[self.plane] = Some((core.cause, problem));
        }
        None
    }

    /// The host has moved on from its writes: reports any that stopped part-way along a line.
    pub fn check_finished(&mut self, cx: &mut Context<'_>) {
        for (cause, problem) in self.unfinished.iter_mut().filter_map(Option::take) {
            cx.report(cause, problem);
        }
    }
}

/// Advice for a 45h whose end was sent high byte first.
fn swapped_bytes_hint(ram_y: &[u8], chip: &Chip) -> Option<String> {
    let (as_sent, swapped) =
        (u16::from_le_bytes([ram_y[2], ram_y[3]]), u16::from_be_bytes([ram_y[2], ram_y[3]]));
    (as_sent > chip.gates && swapped <= chip.gates).then(|| rules::ram::swap_advice("45h", "low", swapped))
}
