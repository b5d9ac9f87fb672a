//! Wording for a command that was sent as data.

use crate::rules::problem::Problem;
use crate::rules::watch::Run;

impl Problem {
    /// Says so, if the data of the command that has just ended holds another command.
    pub(in crate::rules) fn unless_a_command_was_data(self, run: &Run<'_>) -> Self {
        let Some(swallowed) = run.ledger.swallowed else { return self };
        let label = run.chip.label(swallowed.opcode);
        let opcode = swallowed.opcode;
        let message = format!("{}: the surplus reads as {label}, a command sent as data", self.message);
        Problem { message, ..self }
            .also(&format!("the chip never saw {opcode:02X}h as a command"))
            .help(format!("drive D/C low for the opcode {opcode:02X}h, and high again for its data"))
            .blaming(Some(swallowed.cause), format!("{opcode:02X}h was sent as data"))
    }
}
