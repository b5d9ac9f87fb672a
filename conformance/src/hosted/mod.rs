//! What every runner of another language shares: the flags, and the report, picture and recording
//! that a program leaves however it ends.
//!
//! A runner flattens [`Options`] into its command line, has them checked with [`Options::prepare`], runs
//! the program on a board from [`Host::board`], and ends with [`Host::finish`].

mod options;
mod picture;
mod window;

pub use crate::report::program::{Ending, Place};
pub use crate::{Status, exit_status};
pub use options::Options;

use crate::commands::Expectation;
use crate::output::{Output, is_standard};
use crate::report::program::Program;
use crate::report::{Checked, Format, Report, Unreadable};
use epdsim::internal::base::Nanos;
use epdsim::internal::bus::Origin;
use epdsim::internal::hal::{HostBoard, PinMap, Pinout, Stop};
use epdsim::internal::rules::Policy;
use epdsim::internal::simulator::Simulator;
use epdsim::{Builder, Error, Panel, Result, VirtualPanel};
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
    /// An error means that it could not run at all, as when a package is missing. If the board stopped the
    /// program, give [`Host::ending_of`].
    pub ending: Result<Ending>,
    /// Anything else that the user should hear.
    pub notes: Vec<String>,
    /// The lines behind an event: the user's own first, then the driver's. See [`places_of`].
    pub locate: &'a dyn Fn(Origin) -> Vec<Place>,
}

/// The lines that an [`Origin::Program`] names.
pub fn places_of(origin: Origin) -> Vec<Place> {
    let Origin::Program(site) = origin else { return Vec::new() };
    let lines = [site.user].into_iter().chain(site.driver);
    lines.map(|place| Place { file: place.file.into(), line: place.line.into() }).collect()
}

impl Host {
    /// The board, set up as the flags ask. With `--window` this opens the window.
    pub fn board(&mut self, usual: &[Pinout], default_limit: Nanos) -> Result<HostBoard> {
        let pins = self.options.pins.unwrap_or_default();
        let limit = self.options.limit.unwrap_or(default_limit);
        Ok(HostBoard::new(self.builder()?, pins, usual, Some(limit)))
    }

    /// How a program ended that the board stopped while it was at `places`.
    pub fn ending_of(&self, stop: Stop, places: Vec<Place>) -> Ending {
        match stop {
            Stop::TimeUp if self.options.limit.is_some() => Ending::TimeLimit,
            Stop::TimeUp => {
                Ending::Stopped("the program did not end and was stopped; --for TIME says when".into())
            }
            Stop::BusyStuck => Ending::Hung { places },
            Stop::Miswired | Stop::UnknownPin(_) => Ending::Failed { cause: stop.to_string(), places },
            Stop::Waiting(_) | Stop::Halted => Ending::Stopped(stop.to_string()),
        }
    }

    fn builder(&mut self) -> Result<Builder> {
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

    pub(crate) fn panel(&self) -> &Panel {
        &self.panel
    }

    pub(crate) fn pins(&self) -> PinMap {
        self.options.pins.unwrap_or_default()
    }

    /// Adds pins for the signals that `--pins` leaves out.
    pub(crate) fn assume_pins(&mut self, found: PinMap) {
        self.options.pins = Some(self.pins().filled_from(found));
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
    pub fn finish(self, board: &HostBoard, mut outcome: Outcome<'_>) -> Result<Status> {
        // With the wrong pins, every finding and even a time-out in the program is only a symptom.
        if let Some(error) = board.wiring_error() {
            outcome.ending = outcome.ending.and(Err(error));
        } else if !board.panel_heard() && !matches!(outcome.ending, Ok(Ending::Failed { .. })) {
            outcome.notes.push("the program sent the panel nothing".into());
        }
        let panel = board.panel();
        let simulator = panel.inspect(Simulator::finished);
        let drawn = self.picture.as_ref().map_or(Ok(()), |picture| picture.write(panel, &simulator));
        let recorded = self.record(panel);
        let reported = self.report(&simulator, outcome);
        let shown = self.window.map_or(Ok(()), Window::wait);
        drawn.and(recorded).and(shown).and(reported)
    }

    /// Reports that the program could not be started, in the form that was asked for.
    pub fn refuse(self, error: Error) -> Result<Status> {
        let unreadable = Unreadable { path: self.program.display().to_string(), error };
        let report = Report { traces: vec![Err(unreadable)] };
        report.print(self.options.format)?;
        Ok(report.status())
    }

    fn record(&self, panel: &VirtualPanel) -> Result<()> {
        let Some(path) = &self.options.record else { return Ok(()) };
        let recording = panel.recording()?;
        Output::new(path, &self.inputs)?.write(|out| recording.write_trace(out))
    }

    fn report(&self, simulator: &Simulator, outcome: Outcome<'_>) -> Result<Status> {
        let name =
            if is_standard(&self.program) { "<stdin>".into() } else { self.program.display().to_string() };
        let trace = match outcome.ending {
            Ok(ending) => {
                let mut checked = Checked::new(name, simulator);
                checked.notes = outcome.notes;
                checked.notes.extend(ending.note());
                checked.program = Some(Program::new(ending, &checked.findings, outcome.locate));
                if let Some(expectation) = &self.expectation {
                    checked.picture = Some(expectation.judge(0, simulator, &self.inputs)?);
                }
                Ok(checked)
            }
            Err(error) => Err(Unreadable { path: name, error: error.in_file(&self.program) }),
        };
        let report = Report { traces: vec![trace] };
        report.print(self.options.format)?;
        Ok(report.status())
    }
}
