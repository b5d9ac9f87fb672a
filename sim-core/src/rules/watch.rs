//! What a rule is, and what it may know of the run.

use super::book::Rule;
use super::dialect::Dialect;
use super::finding::Finding;
use super::findings::Findings;
use super::ledger::Ledger;
use super::problem::Problem;
use super::related::Related;
use super::sight::Sight;
use crate::bus::Cause;
use crate::chip::{Chip, Registers, Role, Takes};
use crate::controller::Plane;
use crate::film::play::{Play, TableSource};
use crate::panel::Profile;

/// The code of a rule. What it must remember, it keeps in `self`, at a size that does not grow with the run.
pub(super) trait Watch {
    fn see(&mut self, sight: &Sight<'_>, run: &Run<'_>) -> Option<Problem>;
}

/// The run so far, as every rule may know it.
pub(super) struct Run<'a> {
    pub chip: &'static Chip,
    pub profile: &'a Profile,
    pub registers: &'a Registers,
    pub ram: &'a [Plane; 2],
    /// The event behind what the rule is being shown.
    pub cause: Cause,
    pub ledger: &'a Ledger,
    pub dialect: &'a Dialect,
    pub findings: &'a Findings,
}

impl Run<'_> {
    pub fn has_fired(&self, rule: Rule) -> bool {
        self.findings.has(rule)
    }

    /// The job of the command behind what the rule is being shown.
    pub fn role(&self) -> Option<Role> {
        self.chip.role(self.cause.opcode?)
    }

    /// The opcode and name of that command.
    pub fn command_label(&self) -> String {
        self.chip.label(self.cause.opcode.unwrap_or_default())
    }

    /// The length of the table being played, if the host sent it in one command.
    pub fn host_table_length(&self, play: &Play) -> Option<u64> {
        let record = self.ledger.record(self.chip.opcode(Role::WholeTable)?)?;
        Some(record.in_force()?.count).filter(|_| play.source == TableSource::Host)
    }

    /// The opcodes of those roles that the chip has.
    pub fn opcodes(&self, roles: &[Role]) -> Vec<u8> {
        roles.iter().filter_map(|&role| self.chip.opcode(role)).collect()
    }

    /// The opcode that writes a plane.
    pub fn plane_opcode(&self, plane: usize) -> Option<u8> {
        self.chip.commands().find(|command| command.takes == Takes::Ram(plane)).map(|command| command.opcode)
    }

    /// The opcodes that write the waveform table.
    pub fn table_opcodes(&self) -> Vec<u8> {
        let tables = self.chip.commands().filter(|command| matches!(command.takes, Takes::Table(_)));
        tables.map(|command| command.opcode).collect()
    }

    /// The command that last set the register with this role. None if it has its default.
    pub fn set_by(&self, role: Role) -> Option<Cause> {
        self.ledger.set_by(self.chip.opcode(role)?)
    }
}

/// Pointing at causes.
impl Problem {
    /// Relates the commands that last set these registers, the likeliest cause first. If one did not arrive,
    /// the effect says so too.
    pub(super) fn involving(mut self, run: &Run<'_>, opcodes: impl IntoIterator<Item = u8>) -> Self {
        for opcode in opcodes {
            if let Some(missed) = run.ledger.record(opcode).and_then(|record| record.last_missed()) {
                self = self.also(&missed.words());
            }
            self = self.related(run.ledger.related(run.chip, opcode));
        }
        self
    }

    /// [`Self::involving`], by role.
    pub(super) fn set_by(self, run: &Run<'_>, roles: &[Role]) -> Self {
        self.involving(run, run.opcodes(roles))
    }

    /// [`Self::involving`], for commands that a driver has to send: the effect names any that it has not.
    pub(super) fn needing(mut self, run: &Run<'_>, opcodes: impl IntoIterator<Item = u8>) -> Self {
        for opcode in opcodes {
            let omission = match run.ledger.record(opcode) {
                None => Some(format!("{opcode:02X}h was never sent")),
                Some(record) if record.undone_by.is_some() && record.last_missed().is_none() => {
                    Some(format!("{opcode:02X}h has not been sent since a reset undid it"))
                }
                Some(_) => None,
            };
            if let Some(omission) = omission {
                self = self.also(&omission);
                self.omissions.push(omission);
            }
            self = self.involving(run, [opcode]);
        }
        self
    }

    /// Relates only those of these commands that went wrong: lost, sent as data, or short of a parameter.
    pub(super) fn suspecting(self, run: &Run<'_>, opcodes: impl IntoIterator<Item = u8>) -> Self {
        let went_wrong =
            |&opcode: &u8| run.ledger.related(run.chip, opcode).is_some_and(|place| place.is_mistake);
        self.involving(run, opcodes.into_iter().filter(went_wrong))
    }

    /// Says that it follows from an earlier finding, and takes over that one's causes and advice.
    pub(super) fn following(mut self, earlier: &Finding) -> Self {
        const CAUSES: usize = 2;
        self = self.also(&format!("this follows from the {} at {}", earlier.rule, earlier.cause.time));
        for omission in &earlier.problem.omissions {
            self = self.also(omission);
        }
        let causes = earlier.related().iter().take(CAUSES).map(|cause| cause.clone().mistaken());
        self.related(causes).help(earlier.help())
    }

    /// Relates one event.
    pub(super) fn pointing(self, cause: Option<Cause>, message: impl Into<String>) -> Self {
        self.related(cause.map(|cause| Related::new(cause, message)))
    }

    /// Relates one event that is a mistake in itself.
    pub(super) fn blaming(self, cause: Option<Cause>, message: impl Into<String>) -> Self {
        self.related(cause.map(|cause| Related::new(cause, message).mistaken()))
    }
}
