//! The way that a chip's address counter moves.

use super::solomon::bits::entry::{X_UP, Y_FIRST, Y_UP};
use super::{Registers, Role, bit};
use std::fmt;

/// The way that the address counter moves after each byte.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Travel {
    /// X counts up.
    pub x_up: bool,
    /// Y counts up.
    pub y_up: bool,
    /// Y moves with each byte, and X at the end of each column.
    pub y_first: bool,
}

/// As in `X up, then Y down`.
impl fmt::Display for Travel {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let [x, y] = [self.x_up, self.y_up].map(|up| if up { "up" } else { "down" });
        if self.y_first { write!(f, "Y {y}, then X {x}") } else { write!(f, "X {x}, then Y {y}") }
    }
}

impl Registers {
    /// The travel that the entry mode sets. A chip that has none fills each line in turn.
    pub fn travel(&self) -> Travel {
        let Some(opcode) = self.chip().opcode(Role::EntryMode) else {
            return Travel { x_up: true, y_up: true, y_first: false };
        };
        let mode = self.byte(opcode, 0);
        Travel { x_up: bit(mode, X_UP), y_up: bit(mode, Y_UP), y_first: bit(mode, Y_FIRST) }
    }
}
