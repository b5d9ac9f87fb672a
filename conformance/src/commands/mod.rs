//! The command line, and one module for each command.

mod check;
mod render;

use crate::Status;
use epdsim::Result;

/// A simulator and virtual panel for SPI e-paper controllers
#[derive(clap::Parser)]
#[command(name = "epdsim", version)]
pub enum Cli {
    Check(check::Check),
    Render(render::Render),
}

impl Cli {
    pub fn run(self) -> Result<Status> {
        match self {
            Self::Check(command) => command.run(),
            Self::Render(command) => command.run().map(|()| Status::Clean),
        }
    }
}
