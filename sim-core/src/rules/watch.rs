//! What a rule is, and what it may know of the run.

use super::book::Rule;
use super::dialect::Dialect;
use super::findings::Findings;
use super::problem::Problem;
use super::sight::Sight;
use crate::bus::Cause;
use crate::chip::{Chip, Role};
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
    /// The event behind what the rule is being shown.
    pub cause: Cause,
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
        let opcode = self.chip.opcode(Role::WholeTable)?;
        self.dialect.last_count(opcode).filter(|_| play.source == TableSource::Host)
    }
}
