//! The recent writes to a plane, each with the commands that placed it.

use super::Ledger;
use crate::bus::Cause;
use crate::chip::{Chip, Role};
use crate::controller::RamWrite;

/// The most writes that a plane remembers.
const MOST: usize = 16;
/// The commands that decide where data goes.
const PLACING: [Role; 8] = [
    Role::WindowX,
    Role::WindowY,
    Role::CounterX,
    Role::CounterY,
    Role::EntryMode,
    Role::PartialWindow,
    Role::PartialIn,
    Role::Resolution,
];

#[derive(Clone, Debug)]
pub struct WriteRecord {
    pub cause: Cause,
    pub write: RamWrite,
    /// The write before, if this one began where that had left the counter.
    pub carries_on_from: Option<Cause>,
    /// For each of [`PLACING`], the command that was in force.
    placed_by: [Option<Cause>; PLACING.len()],
}

impl WriteRecord {
    pub(super) fn new(ledger: &Ledger, chip: &Chip, write: &RamWrite, cause: Cause) -> Self {
        let placed_by = PLACING.map(|role| ledger.set_by(chip.opcode(role)?));
        let counters = [Role::CounterX, Role::CounterY].map(|role| ledger.set_by(chip.opcode(role)?));
        let left_counter = |before: &Cause| counters.iter().flatten().all(|set| set.time < before.time);
        let before = ledger.last_write(write.plane).map(|before| before.cause);
        Self { cause, write: write.clone(), carries_on_from: before.filter(left_counter), placed_by }
    }

    /// The command with this role that was in force for the write.
    pub fn placed_by(&self, role: Role) -> Option<Cause> {
        self.placed_by[PLACING.iter().position(|&other| other == role)?]
    }
}

#[derive(Clone, Default)]
pub(super) struct PlaneWrites {
    writes: Vec<WriteRecord>,
    /// How many of them, from the start, came before the last refresh.
    shown: usize,
    /// The command that has filled the whole plane since the last of them.
    pub filled_by: Option<Cause>,
}

impl PlaneWrites {
    pub fn add(&mut self, record: WriteRecord) {
        self.writes.drain(..self.shown);
        self.shown = 0;
        self.filled_by = None;
        if self.writes.len() == MOST {
            self.writes.remove(0);
        }
        self.writes.push(record);
    }

    pub fn refreshed(&mut self) {
        self.shown = self.writes.len();
    }

    pub fn last(&self) -> Option<&WriteRecord> {
        self.writes.last()
    }

    pub fn fresh(&self) -> &[WriteRecord] {
        &self.writes[self.shown..]
    }
}
