//! `epdsim render`.

use crate::output::Output;
use crate::source::Source;
use epdsim::Result;
use epdsim::internal::{Progress, View};
use std::path::PathBuf;

/// Draw the glass
#[derive(clap::Args)]
pub struct Render {
    trace: PathBuf,
    #[arg(short, long)]
    output: PathBuf,
    #[command(flatten)]
    source: Source,
}

impl Render {
    pub fn run(self) -> Result<()> {
        let trace = self.source.open(&self.trace, &Progress::default())?.tell_notes();
        let output = Output::new(&self.output, &trace.files())?;
        let simulator = trace.start()?.play(|_| Ok(()))?;
        output.write(|out| Ok(out.write_all(&View::Ink.of(&simulator).to_png())?))
    }
}
