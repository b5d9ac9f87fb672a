//! The `epdsim` command.

use std::process::ExitCode;

fn main() -> ExitCode {
    ExitCode::from(epdsim_conformance::run_command_line())
}
