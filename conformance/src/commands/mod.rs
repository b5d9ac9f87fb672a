//! The command line, and one module for each command.

mod check;
mod convert;
mod decode;
mod demo;
mod diff;
mod explain;
mod lut;
mod panels;
mod render;
mod sketch;

pub use check::Expectation;

use crate::{Status, terminal};
use clap::CommandFactory;
use epdsim::Result;

const AFTER_HELP: &str = "\
Examples:
  epdsim demo                                  See it work
  epdsim check run.epd                         What did the driver do wrong?
  epdsim render board.sr -p GDEY0213B74 -o glass.png
                                               What did a real board's panel show?

A TRACE is a text trace or a logic-analyser capture, told apart by content; - is standard input.

Exit status:
  0  done, and no error was found
  1  check found an error, or diff a difference
  2  could not run";

/// A simulator and virtual panel for SPI e-paper controllers
#[derive(clap::Parser)]
#[command(name = "epdsim", version, after_help = AFTER_HELP, max_term_width = 110)]
pub enum Cli {
    Demo(demo::Demo),
    Check(check::Check),
    Render(render::Render),
    Sketch(sketch::Sketch),
    Decode(decode::Decode),
    Diff(diff::Diff),
    Lut(lut::Lut),
    Convert(convert::Convert),
    Explain(explain::Explain),
    Panels(panels::Panels),
    /// Print a script that completes commands and flags in a shell
    #[command(after_help = "\
Examples:
  source <(epdsim completions bash)
  epdsim completions fish > ~/.config/fish/completions/epdsim.fish")]
    Completions {
        /// The shell
        #[arg(ignore_case = true)]
        shell: clap_complete::Shell,
    },
}

impl Cli {
    pub fn run(self) -> Result<Status> {
        match self {
            Self::Demo(command) => return command.run(),
            Self::Check(command) => return command.run(),
            Self::Diff(command) => return command.run(),
            Self::Sketch(command) => return command.run(),
            Self::Render(command) => command.run()?,
            Self::Decode(command) => command.run()?,
            Self::Lut(command) => command.run()?,
            Self::Convert(command) => command.run()?,
            Self::Explain(command) => command.run()?,
            Self::Panels(command) => command.run()?,
            Self::Completions { shell } => {
                // The generator panics if a write fails, so it is given memory to write to.
                let mut script = Vec::new();
                clap_complete::generate(shell, &mut Self::command(), "epdsim", &mut script);
                terminal::print_bytes(|out| Ok(out.write_all(&script)?))?;
            }
        }
        Ok(Status::Clean)
    }
}

#[test]
fn the_arguments_are_consistent() {
    Cli::command().debug_assert();
}
