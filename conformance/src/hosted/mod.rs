//! What every runner of another language shares: the flags, and the report, picture and recording
//! that a program leaves however it ends.
//!
//! A runner flattens [`Options`] into its command line, has them checked with [`Options::prepare`], runs
//! the program on a panel from [`Host::builder`], and ends with [`Host::finish`].

mod options;
mod picture;
mod window;

pub use crate::report::program::{Ending, Place};
pub use crate::{Status, exit_status};
pub use options::Options;

use crate::commands::Expectation;
use crate::output::{Output, is_standard};
use crate::report::program::Program;
use crate::report::{Checked, Format, Report};
use epdsim::internal::base::Nanos;
use epdsim::internal::bus::Origin;
use epdsim::internal::rules::Policy;
use epdsim::internal::simulator::Simulator;
use epdsim::{Builder, Panel, Result, VirtualPanel};
use picture::Picture;
use std::path::PathBuf;
use window::Window;

/// A run whose flags have been checked.
pub struct Host {
    options: Options,
    program: PathBuf,
    panel: Panel,
    /// The files that no output may replace.
    inputs: Vec<PathBuf>,
    picture: Option<Picture>,
    expectation: Option<Expectation>,
    window: Option<Window>,
}

/// What a runner knows when its program has ended.
pub struct Outcome<'a> {
    pub ending: Ending,
    /// Anything else that the user should hear, such as traffic on pins that reach nothing.
    pub notes: Vec<String>,
    /// The lines behind an event: the user's own first, then the driver's.
    pub locate: &'a dyn Fn(Origin) -> Vec<Place>,
}

impl Host {
    /// The panel, set up as the flags ask. With `--window` this opens the window.
    pub fn builder(&mut self) -> Result<Builder> {
        let mut builder = VirtualPanel::builder(self.panel.clone()).keep_refreshes();
        if let Some(celsius) = self.options.ambient {
            builder = builder.ambient(celsius);
        }
        for name in &self.options.deny {
            let is_every_warning = name.eq_ignore_ascii_case(Policy::WARNINGS);
            builder = if is_every_warning { builder.deny_warnings() } else { builder.deny(name.parse()?) };
        }
        for name in &self.options.allow {
            builder = builder.allow(name.parse()?);
        }
        if self.options.record.is_some() || self.picture.as_ref().is_some_and(Picture::is_animation) {
            builder = builder.keep_history();
        }
        if self.options.window {
            let window = Window::open(builder.setup().1)?;
            builder = builder.tap(window.tap());
            self.window = Some(window);
        }
        Ok(builder)
    }

    /// What `--pins` says.
    pub fn pins(&self) -> Option<&str> {
        self.options.pins.as_deref()
    }

    /// What `--for` says.
    pub fn limit(&self) -> Option<Nanos> {
        self.options.limit
    }

    /// Whether standard output is for the report alone, so that the program must print to standard error.
    pub fn owns_stdout(&self) -> bool {
        !matches!(self.options.format, Format::Human)
    }

    /// Prints the report, writes the picture and the recording, and waits for the window to be closed.
    /// One of them failing does not cost the others.
    pub fn finish(self, panel: &VirtualPanel, outcome: Outcome<'_>) -> Result<Status> {
        let simulator = panel.inspect(Simulator::finished);
        let drawn = self.picture.as_ref().map_or(Ok(()), |picture| picture.write(panel, &simulator));
        let recorded = self.record(panel);
        let reported = self.report(&simulator, outcome);
        let shown = self.window.map_or(Ok(()), Window::wait);
        drawn.and(recorded).and(shown).and(reported)
    }

    fn record(&self, panel: &VirtualPanel) -> Result<()> {
        let Some(path) = &self.options.record else { return Ok(()) };
        let recording = panel.recording()?;
        Output::new(path, &self.inputs)?.write(|out| recording.write_trace(out))
    }

    fn report(&self, simulator: &Simulator, outcome: Outcome<'_>) -> Result<Status> {
        let name =
            if is_standard(&self.program) { "<stdin>".into() } else { self.program.display().to_string() };
        let mut checked = Checked::new(name, simulator);
        checked.notes = outcome.notes;
        checked.notes.extend(outcome.ending.note());
        checked.program = Some(Program::new(outcome.ending, &checked.findings, outcome.locate));
        if let Some(expectation) = &self.expectation {
            checked.picture = Some(expectation.judge(0, simulator, &self.inputs)?);
        }
        let report = Report { traces: vec![Ok(checked)] };
        report.print(self.options.format)?;
        Ok(report.status())
    }
}
