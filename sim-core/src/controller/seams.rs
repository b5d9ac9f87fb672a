//! Places in a command's data where another command may have begun, had D/C been low for it.

use super::transfer::Transfer;
use crate::base::time::Nanos;
use crate::bus::{Cause, Origin};

/// One data byte. Its `cause` takes it for an opcode.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Seam {
    /// How many data bytes came before it.
    pub offset: u64,
    pub cause: Cause,
}

/// The most seams that a command keeps.
const MOST: usize = 24;

/// Finds the seams of the command in progress: in a short one, where the data comes from a new place; in a
/// write to RAM, where it has filled the window or the glass.
#[derive(Clone, Default)]
pub(super) struct SeamFinder {
    /// The lengths at which a write would be complete and which are still to come, the least last.
    full_lengths: Vec<u64>,
    is_write: bool,
}

impl SeamFinder {
    pub fn begin(&mut self) {
        self.full_lengths.clear();
        self.is_write = false;
    }

    pub fn begin_write(&mut self, window_bytes: u64, glass_bytes: u64) {
        self.is_write = true;
        self.full_lengths.clear();
        self.full_lengths.extend([window_bytes.max(glass_bytes), window_bytes.min(glass_bytes)]);
        self.full_lengths.dedup();
    }

    /// Looks at data that is about to be added to `transfer`.
    pub fn see(&mut self, transfer: &mut Transfer, bytes: &[u8], time: Nanos, origin: Origin) {
        let offset = transfer.count;
        let seam_at = |at: u64| {
            let opcode = bytes.get((at - offset) as usize).copied();
            Seam { offset: at, cause: Cause { time, origin, opcode } }
        };
        if self.is_write {
            while let Some(at) = self.full_lengths.pop_if(|at| *at < offset + bytes.len() as u64) {
                transfer.seams.push(seam_at(at));
            }
        } else if transfer.seams.len() < MOST
            && transfer.seams.last().is_none_or(|last| last.cause.origin != origin)
        {
            transfer.seams.push(seam_at(offset));
        }
    }
}
