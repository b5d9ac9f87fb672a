//! Where every value came from: the command that last set each register, or that it has its default, or that a
//! write to it was lost or taken for another command's data.

mod blame;
mod swallowed;
mod writes;

pub use swallowed::Swallowed;
pub use writes::WriteRecord;

use super::sight::Sight;
use crate::bus::Cause;
use crate::chip::{Chip, Takes};
use crate::controller::{Loss, Observation, Stake, Transfer};
use writes::PlaneWrites;

/// What has been sent for one opcode.
#[derive(Clone, Debug, Default)]
pub struct Record {
    pub opcode: u8,
    /// The last time that the chip heard it.
    pub heard: Option<Heard>,
    /// The reset that has since put its register back to the default.
    pub undone_by: Option<Cause>,
    /// The last time that it was sent and did not arrive as a command.
    pub missed: Option<Missed>,
}

#[derive(Clone, Debug)]
pub struct Heard {
    pub cause: Cause,
    /// How many data bytes it had.
    pub count: u64,
    /// The register as it left it.
    pub register: Vec<u8>,
}

#[derive(Clone, Copy, Debug)]
pub struct Missed {
    pub cause: Cause,
    pub how: Miss,
}

#[derive(Clone, Copy, Debug)]
pub enum Miss {
    Lost(Loss),
    /// It was sent as data, after this command if there was one.
    SentAsData {
        after: Option<u8>,
    },
}

impl Record {
    /// The miss, unless the command has been heard since.
    pub fn last_missed(&self) -> Option<Missed> {
        self.missed
            .filter(|missed| self.heard.as_ref().is_none_or(|heard| heard.cause.time < missed.cause.time))
    }

    /// The command whose value the register holds.
    pub fn in_force(&self) -> Option<&Heard> {
        self.heard.as_ref().filter(|_| self.undone_by.is_none())
    }
}

/// One record an opcode and a few a plane, so its size does not grow with the run.
#[derive(Clone, Default)]
pub struct Ledger {
    records: Vec<Record>,
    planes: [PlaneWrites; 2],
    /// The command hidden in the data of the one that ended last.
    pub swallowed: Option<Swallowed>,
    /// The command that began the last refresh to have been judged.
    pub last_refresh: Option<Cause>,
    /// The last command that the chip heard.
    pub last_command: Option<Cause>,
    /// The first wait for the busy level that ended at once, until a command finds the chip idle.
    pub inverted_wait: Option<Cause>,
}

impl Ledger {
    /// Takes in something before the rules see it.
    pub(super) fn before(&mut self, chip: &Chip, sight: &Sight<'_>, cause: Cause) {
        match sight {
            Sight::Chip(Observation::Ended { sent, loss }) => self.ended(chip, sent, *loss),
            Sight::Chip(Observation::RegistersReset) => {
                let is_register = |opcode| {
                    chip.command(opcode).is_some_and(|command| !matches!(command.takes, Takes::Ram(_)))
                };
                for record in self.records.iter_mut().filter(|record| is_register(record.opcode)) {
                    if record.heard.as_ref().is_some_and(|heard| heard.cause.time < cause.time) {
                        record.undone_by.get_or_insert(cause);
                    }
                }
            }
            Sight::WaitedForBusyLevel => self.inverted_wait = self.inverted_wait.or(Some(cause)),
            Sight::WaitedForRelease => self.inverted_wait = None,
            _ => {}
        }
    }

    /// Takes in something after the rules have seen it, so that they could compare it with what went before.
    pub(super) fn after(&mut self, chip: &Chip, sight: &Sight<'_>, cause: Cause) {
        match sight {
            Sight::Chip(Observation::Wrote(write)) => {
                let record = WriteRecord::new(self, chip, write, cause);
                self.planes[write.plane].add(record);
            }
            Sight::Chip(Observation::Filled { plane }) => self.planes[*plane].filled_by = Some(cause),
            Sight::Chip(Observation::Began { busy: false }) => self.inverted_wait = None,
            Sight::Shown(_) => {
                self.last_refresh = Some(cause);
                self.planes.iter_mut().for_each(PlaneWrites::refreshed);
            }
            _ => {}
        }
    }

    fn ended(&mut self, chip: &Chip, sent: &Transfer, loss: Option<Loss>) {
        let cause = sent.cause();
        self.swallowed = loss.is_none().then(|| swallowed::find(chip, sent)).flatten();
        if let Some(swallowed) = self.swallowed {
            let how = Miss::SentAsData { after: sent.opcode };
            self.record_mut(swallowed.opcode).missed = Some(Missed { cause: swallowed.cause, how });
        }
        let Some(opcode) = sent.opcode else { return };
        match loss {
            Some(loss) if loss.stake() == Stake::Nothing => {}
            Some(loss) => self.record_mut(opcode).missed = Some(Missed { cause, how: Miss::Lost(loss) }),
            None => {
                self.last_command = Some(cause);
                let record = self.record_mut(opcode);
                record.heard = Some(Heard { cause, count: sent.count, register: sent.register.clone() });
                record.undone_by = None;
            }
        }
    }

    fn record_mut(&mut self, opcode: u8) -> &mut Record {
        let place =
            self.records.binary_search_by_key(&opcode, |record| record.opcode).unwrap_or_else(|place| {
                self.records.insert(place, Record { opcode, ..Record::default() });
                place
            });
        &mut self.records[place]
    }

    /// None if the opcode was never sent.
    pub fn record(&self, opcode: u8) -> Option<&Record> {
        let place = self.records.binary_search_by_key(&opcode, |record| record.opcode).ok()?;
        Some(&self.records[place])
    }

    /// The command whose value a register holds. None if it holds its default.
    pub fn set_by(&self, opcode: u8) -> Option<Cause> {
        Some(self.record(opcode)?.in_force()?.cause)
    }

    /// The last write to a plane.
    pub fn last_write(&self, plane: usize) -> Option<&WriteRecord> {
        self.planes[plane].last()
    }

    /// The command that filled a plane with a pattern, unless the plane has been written since.
    pub fn filled_by(&self, plane: usize) -> Option<Cause> {
        self.planes[plane].filled_by
    }

    /// The writes to a plane since the last refresh, oldest first. Of very many, only the last are kept.
    pub fn fresh_writes(&self, plane: usize) -> &[WriteRecord] {
        self.planes[plane].fresh()
    }
}
