//! A write to RAM, told in the same terms for every chip.

use crate::film::Window;

/// The pixel data of one command.
#[derive(Clone, Debug)]
pub(crate) struct RamWrite {
    pub plane: usize,
    /// How many bytes there were.
    pub count: u64,
    /// How many bytes into a line of the window it stopped.
    pub into_line: u64,
    pub window: WriteWindow,
    /// How the address moved, on chips whose counter the host sets and which wrap round at the window's end.
    /// Others start at the window's corner, and drop what does not fit.
    pub counter: Option<CounterWalk>,
}

/// The part of RAM that takes data, and how it was given.
#[derive(Clone, Debug)]
pub(crate) struct WriteWindow {
    /// A range is empty if the window ends before it starts.
    pub area: Window,
    pub source: WindowSource,
    /// The numbers that placed it, as the host sent them.
    pub addresses: Vec<Address>,
}

/// Which setting decides the window.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum WindowSource {
    /// The window commands, with their columns still at their reset value.
    WholeRam,
    /// The window commands.
    WindowCommands,
    /// One of the sizes built into the panel setting, since no resolution has been set.
    PanelSetting,
    /// The resolution.
    Resolution,
    /// The partial window.
    Partial,
    /// The corner and size that the command with this opcode began with.
    Carried(u8),
}

/// One coordinate in a register.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Address {
    pub opcode: u8,
    pub axis: Axis,
    pub edge: Edge,
    /// All its bits, even those that the chip ignores.
    pub sent: u16,
    /// None if it has only one byte.
    pub order: Option<ByteOrder>,
}

impl Address {
    /// Reads a coordinate of one or two bytes.
    pub fn read(opcode: u8, axis: Axis, edge: Edge, bytes: &[u8], order: ByteOrder) -> Self {
        let sent = match (bytes, order) {
            (&[first, second], ByteOrder::LowFirst) => u16::from_le_bytes([first, second]),
            (&[first, second], ByteOrder::HighFirst) => u16::from_be_bytes([first, second]),
            _ => bytes.first().copied().map_or(0, u16::from),
        };
        Self { opcode, axis, edge, sent, order: (bytes.len() == 2).then_some(order) }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Axis {
    /// Along a line: the sources.
    X,
    /// From line to line: the gates.
    Y,
}

/// What a coordinate places.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Edge {
    Start,
    End,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum ByteOrder {
    LowFirst,
    HighFirst,
}

/// The way that the address counter went.
#[derive(Clone, Copy, Debug)]
pub(crate) struct CounterWalk {
    pub x: CounterAxis,
    pub y: CounterAxis,
    /// The line moves with each byte, and the column only at the window's end.
    pub y_first: bool,
    pub first_byte: u16,
    pub first_line: u16,
    /// Some data went outside the window.
    pub left_window: bool,
    /// Some went more than a line or a byte past RAM.
    pub left_ram: bool,
}

/// The window and the direction on one axis.
#[derive(Clone, Copy, Debug)]
pub(crate) struct CounterAxis {
    pub start: u16,
    pub end: u16,
    pub up: bool,
}

impl CounterAxis {
    /// It counts away from its end, and only gets there by rolling over.
    pub fn counts_away(&self) -> bool {
        self.start != self.end && self.up == (self.start > self.end)
    }
}
