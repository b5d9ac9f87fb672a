//! `epdsim check`.

use crate::Status;
use crate::report::{Checked, json};
use crate::source::Source;
use epdsim::Result;
use epdsim::internal::Progress;
use std::path::PathBuf;

/// Report the rules that traces break
#[derive(clap::Args)]
pub struct Check {
    traces: Vec<PathBuf>,
    #[arg(long)]
    format: Option<String>,
    #[command(flatten)]
    source: Source,
}

impl Check {
    pub fn run(self) -> Result<Status> {
        let mut all = Vec::new();
        for path in &self.traces {
            let mut run = self.source.open(path, &Progress::default())?.start()?;
            run.simulator.keep_all_refreshes();
            all.push(Checked::new(path.display().to_string(), &run.play(|_| Ok(()))?));
        }
        crate::terminal::print_bytes(|out| json::write(out, &all))?;
        Ok(if all.iter().any(Checked::failed) { Status::Found } else { Status::Clean })
    }
}
