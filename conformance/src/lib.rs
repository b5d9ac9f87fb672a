//! This package is the `epdsim` command. Its library serves that command and the Python wheel, and is no
//! stable API: anything in it may change in any release.

mod animate;
mod commands;
#[doc(hidden)]
pub mod hosted;
mod interrupt;
mod output;
mod phrases;
mod report;
mod run;
mod sketch;
mod source;
mod table;
mod terminal;
mod text;

use clap::Parser;

/// How a command ended. The numbers are the exit statuses.
#[doc(hidden)]
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Status {
    Clean = 0,
    /// `check` found an error, or `diff` a difference.
    Found = 1,
    CouldNotRun = 2,
}

/// Does what the command line asks, and gives the exit status.
#[doc(hidden)]
pub fn run_command_line() -> u8 {
    // The shells of Windows leave it to each program to expand `*.epd`.
    #[cfg(windows)]
    let arguments = wild::args_os();
    #[cfg(not(windows))]
    let arguments = std::env::args_os();
    exit_status(commands::Cli::parse_from(arguments).run())
}

/// The exit status of a command. If it could not run, standard error is told why.
#[doc(hidden)]
pub fn exit_status(result: epdsim::Result<Status>) -> u8 {
    let status = result.unwrap_or_else(|error| {
        terminal::error(&error);
        Status::CouldNotRun
    });
    status as u8
}

/// Makes each page's Rust blocks into doctests.
macro_rules! pages {
    ($($name:ident $path:literal,)*) => {$(
        #[cfg(doctest)]
        #[doc = include_str!(concat!("../../", $path))]
        mod $name {}
    )*};
}

pages! {
    readme "README.md",
    driver "driver/README.md",
    captures "docs/captures.md",
    drivers "docs/drivers.md",
    kit "docs/kit.md",
    logging "docs/logging.md",
    reports "docs/reports.md",
    testing "docs/testing.md",
    time "docs/time.md",
}
