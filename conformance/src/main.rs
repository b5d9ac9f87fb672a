//! The `epdsim` command.

mod commands;
mod output;
mod report;
mod run;
mod source;
mod table;
mod terminal;
mod text;
mod words;

use clap::Parser;
use std::process::ExitCode;

/// How a command ended. The numbers are the exit statuses.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Status {
    Clean = 0,
    /// `check` found an error, or `diff` a difference.
    Found = 1,
    CouldNotRun = 2,
}

fn main() -> ExitCode {
    let status = commands::Cli::parse().run().unwrap_or_else(|error| {
        terminal::error(&error);
        Status::CouldNotRun
    });
    ExitCode::from(status as u8)
}
