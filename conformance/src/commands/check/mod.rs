//! `epdsim check`.

mod expect;
mod walk;

pub use expect::Expectation;

use crate::Status;
use crate::report::{Checked, Format, Report, Unreadable};
use crate::source::Source;
use crate::terminal::Bar;
use crate::text::{Text, name_of};
use epdsim::Result;
use epdsim::internal::formats::Progress;
use epdsim::internal::rules::Policy;
use rayon::prelude::*;
use std::path::{Path, PathBuf};

/// Report the datasheet rules that traces break, and how to mend them
///
/// Exits with 1 if any finding is an error, and with 2 if any trace cannot be read.
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  epdsim check run.epd
  epdsim check board.sr --panel GDEY0213B74
  epdsim check run.epd --expect golden.png
  epdsim check traces/ --deny warnings --allow spi-too-fast --format junit > report.xml")]
pub struct Check {
    /// Text traces, captures, or folders of them; - for standard input
    #[arg(value_name = "TRACE", required = true)]
    traces: Vec<PathBuf>,
    /// The form of the report
    #[arg(long, default_value = "human", ignore_case = true)]
    format: Format,
    /// Silence a rule, even one that is denied; `epdsim explain` lists them
    #[arg(short = 'A', long, value_name = "RULE", value_delimiter = ',')]
    allow: Vec<String>,
    /// Make a rule, or every warning, an error
    #[arg(short = 'D', long, value_name = "RULE|warnings", value_delimiter = ',')]
    deny: Vec<String>,
    /// The picture that must end on the glass; a difference is drawn in NAME.diff.png beside it
    #[arg(long, value_name = "PNG")]
    expect: Option<PathBuf>,
    /// How far red, green and blue may each be from that picture, of 255; a ghost is about 12
    #[arg(long, value_name = "N", default_value_t = 0, requires = "expect")]
    tolerance: u8,
    #[command(flatten)]
    source: Source,
}

impl Check {
    pub fn run(self) -> Result<Status> {
        // A slip in a flag is told once, not once for each trace.
        self.apply(&mut Policy::default())?;
        self.source.panel()?;
        let paths = walk::traces(&self.traces)?;
        let expectation =
            self.expect.as_deref().map(|png| Expectation::load(png, self.tolerance, &paths)).transpose()?;

        let progress: Vec<_> = paths.iter().map(|_| Progress::default()).collect();
        let bar = Bar::reading(&progress);
        let check = |n: usize| {
            let checked =
                self.check(&paths[n], &progress[n], expectation.as_ref().map(|picture| (picture, n)));
            checked.map_err(|error| Unreadable { path: name_of(&paths[n]), error })
        };
        let all = 0..paths.len();
        // Starting the threads takes longer than checking one trace.
        let traces = if paths.len() == 1 {
            all.map(check).collect()
        } else {
            all.into_par_iter().map(check).collect()
        };
        drop(bar);

        let report = Report { traces };
        report.print(self.format)?;
        Ok(report.status())
    }

    /// The flags overrule the trace's header, and `--allow` overrules `--deny`.
    fn apply(&self, policy: &mut Policy) -> Result<()> {
        self.deny.iter().try_for_each(|name| policy.deny(name))?;
        self.allow.iter().try_for_each(|name| policy.allow(name))
    }

    fn check(
        &self,
        path: &Path,
        progress: &Progress,
        expected: Option<(&Expectation, usize)>,
    ) -> Result<Checked> {
        let mut text = Text::new(path)?;
        let trace = self.source.open_text(&mut text, progress)?;
        let notes = trace.input.notes().to_vec();
        let skipped = trace.input.skipped();
        let files = trace.files();
        text.is_log = skipped.is_log();
        // The notes go into the report, or beside the error if there will be none.
        let can_start = trace.panel.is_some() && trace.input.require_dc().is_ok();
        let mut run = if can_start { trace } else { trace.tell_notes() }.start()?;
        self.apply(&mut run.simulator.policy)?;
        run.simulator.keep_all_refreshes();
        let simulator = run.play(|_| Ok(()))?;
        let mut checked = Checked::new(text.name(), &simulator);
        checked.notes = [notes, skipped.notes()].concat();
        checked.quote(&text);
        checked.picture = expected.map(|(picture, n)| picture.judge(n, &simulator, &files)).transpose()?;
        Ok(checked)
    }
}
