//! One command with the data that followed it. Only the next command ends it: chip select frames nothing.

use super::seams::Seam;
use crate::base::time::Nanos;
use crate::bus::{Cause, Origin};
use crate::chip::{Chip, Role, Takes};

/// What the chip did with a command.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Fate {
    /// It was heard.
    #[default]
    Obeyed,
    /// It was lost to BUSY.
    Busy,
    /// It was lost because the reset pin was low.
    InReset,
    /// It was lost to deep sleep.
    Asleep,
    /// It was lost because the supply was off.
    Unpowered,
}

/// A command and its data.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Transfer {
    /// When its first word began.
    pub start: Nanos,
    /// When its last word ended.
    pub end: Nanos,
    /// Where it came from.
    pub origin: Origin,
    /// None for data that followed no command.
    pub opcode: Option<u8>,
    /// Whether the chip heard it.
    pub fate: Fate,
    /// How many data bytes followed, or were read.
    pub count: u64,
    /// The first [`Transfer::KEPT`] of them.
    pub bytes: Vec<u8>,
    /// The register as this command left it or would have, for a command that has one.
    pub register: Vec<u8>,
    pub(crate) seams: Vec<Seam>,
}

impl Transfer {
    /// More than any command but a RAM or OTP transfer takes.
    pub const KEPT: usize = 256;

    pub(crate) fn cause(&self) -> Cause {
        Cause { time: self.start, origin: self.origin, opcode: self.opcode }
    }

    pub(super) fn push(&mut self, bytes: &[u8], now: Nanos) {
        let room = Self::KEPT - self.bytes.len();
        if room > 0 {
            self.bytes.extend_from_slice(&bytes[..bytes.len().min(room)]);
        }
        self.count += bytes.len() as u64;
        self.end = now;
    }

    /// The datasheet's name for the command.
    pub fn name(&self, chip: &'static Chip) -> &'static str {
        let unknown = if self.opcode.is_some() { "unknown command" } else { "data with no command" };
        self.opcode.and_then(|opcode| chip.command(opcode)).map_or(unknown, |command| command.name)
    }

    /// Its fields in words and units.
    pub fn describe(&self, chip: &'static Chip) -> String {
        let Some(command) = self.opcode.and_then(|opcode| chip.command(opcode)) else { return String::new() };
        match command.takes {
            Takes::Nothing => String::new(),
            Takes::Reply(_) if self.count == 0 => "nothing read".into(),
            _ if self.count == 0 => "no data".into(),
            Takes::Ram(_) if command.stored_len() > 0 => {
                let pixels = crate::base::english::counted(command.pixel_bytes(self.count), "byte");
                format!("{pixels} for {}", command.describe(chip, &self.register))
            }
            Takes::Parameters(_)
                if self.count < command.stored_len() as u64
                    && chip.role(command.opcode) == Some(Role::WindowRefresh) =>
            {
                "no whole window, so no refresh".into()
            }
            Takes::Ram(_) | Takes::Reply(None) | Takes::Unmodelled => {
                crate::base::english::counted(self.count, "byte")
            }
            Takes::Reply(Some(_)) => command.describe(chip, &self.bytes),
            _ => command.describe(chip, &self.register),
        }
    }
}
