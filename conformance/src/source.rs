//! From a path and the flags that every command shares to a simulation that is ready to run.

use crate::run::Run;
use crate::terminal;
use crate::text::Text;
use epdsim::internal::base::{printable, units};
use epdsim::internal::bus::{Header, Wiring};
use epdsim::internal::formats::{Channels, Input, InputOptions, Progress, fitting_panels};
use epdsim::internal::simulator::Simulator;
use epdsim::{Error, Panel, Result};
use std::path::{Path, PathBuf};

/// What the user can say about a trace or a capture.
#[derive(Clone, clap::Args)]
#[command(next_help_heading = "Input")]
pub struct Source {
    /// The panel, in place of the one that the trace names; `epdsim panels` lists them
    #[arg(short, long, value_name = "NAME|FILE.toml")]
    panel: Option<String>,
    /// The temperature at the start, in °C, in place of the trace's
    #[arg(long, value_name = "C", value_parser = units::celsius, allow_hyphen_values = true)]
    ambient: Option<f64>,
    /// How a captured bus is wired; worked out if not given
    #[arg(long, value_name = "4-wire|3-wire", value_parser = str::parse::<Wiring>)]
    bus: Option<Wiring>,
    /// A capture's channels, as in sck=CLK,sda=MOSI,cs=CS,dc=DC,rst=RES,busy=BUSY; those left out are found
    #[arg(long, value_name = "SIGNAL=NAME,...")]
    channels: Option<Channels>,
    /// Skip what is not a line of the trace, even if the first line is one
    #[arg(long)]
    log: bool,
}

impl Source {
    /// The panel that `--panel` gives.
    pub fn panel(&self) -> Result<Option<Panel>> {
        self.panel.as_deref().map(|name| Panel::resolve(name, Path::new(""))).transpose()
    }

    pub fn ambient(&self) -> Option<f64> {
        self.ambient
    }

    fn options(&self, progress: &Progress) -> InputOptions {
        let channels = self.channels.clone().unwrap_or_default();
        InputOptions { wiring: self.bus, channels, log: self.log, progress: Some(progress.clone()) }
    }

    /// Opens a file, or standard input for `-`.
    pub fn open(&self, path: &Path, progress: &Progress) -> Result<Trace> {
        let panel = self.panel()?;
        self.prepare(path, panel, Input::open(path, &self.options(progress))?)
    }

    /// The same for a use that needs no panel. If the one that the trace names is unknown, that is a note.
    pub fn open_with_any_panel(&self, path: &Path, progress: &Progress) -> Result<Trace> {
        let given = self.panel()?;
        let input = Input::open(path, &self.options(progress))?;
        let panel = panel_of(path, given, &input).unwrap_or_else(|error| {
            terminal::note(format_args!("going on without a panel: {error}"));
            None
        });
        Ok(self.trace(path, panel, input))
    }

    /// Opens what will be read a second time.
    pub fn open_text(&self, text: &mut Text, progress: &Progress) -> Result<Trace> {
        let panel = self.panel()?;
        let input = text.input(&self.options(progress))?;
        self.prepare(text.path(), panel, input)
    }

    fn prepare(&self, path: &Path, given: Option<Panel>, input: Input) -> Result<Trace> {
        Ok(self.trace(path, panel_of(path, given, &input)?, input))
    }

    fn trace(&self, path: &Path, panel: Option<Panel>, input: Input) -> Trace {
        let mut header = input.header().clone();
        header.ambient = self.ambient.or(header.ambient);
        Trace { path: path.into(), input, header, panel }
    }
}

/// The panel that was given, or else the one that the trace at `path` names.
fn panel_of(path: &Path, given: Option<Panel>, input: &Input) -> Result<Option<Panel>> {
    let (None, Some((name, line))) = (&given, &input.header().panel) else { return Ok(given) };
    let folder = path.parent().unwrap_or(Path::new(""));
    Panel::resolve(name, folder).map(Some).map_err(|error| error.at_line(*line).in_file(input.name()))
}

/// An open trace or capture, with the flags applied to its header.
pub struct Trace {
    path: PathBuf,
    pub input: Input,
    pub header: Header,
    pub panel: Option<Panel>,
}

impl Trace {
    /// The files that it is read from, which no output may replace.
    pub fn files(&self) -> Vec<PathBuf> {
        let panel_file = self.panel.as_ref().and_then(|panel| panel.profile().path.clone());
        [self.path.clone()].into_iter().chain(self.input.files().iter().cloned()).chain(panel_file).collect()
    }

    /// Prints what was guessed about it and, once it has been played, what was skipped.
    pub fn tell_notes(mut self) -> Self {
        let name = terminal::shown(self.input.name());
        self.input.tell_notes(move |note| terminal::note(format_args!("{name}: {}", printable(note))));
        self
    }

    /// Powers the panel.
    pub fn start(self) -> Result<Run> {
        self.input.require_dc()?;
        let Some(panel) = self.panel else { return Err(no_panel(self.input)) };
        let simulator =
            Simulator::new(panel, &self.header).map_err(|error| error.in_file(self.input.name()))?;
        Ok(Run::new(self.input, simulator))
    }
}

/// Asks for a panel, and names those that fit the traffic.
fn no_panel(input: Input) -> Error {
    let name = input.name().to_owned();
    let advice = match fitting_panels(input) {
        Ok(panels) if panels.is_empty() => "none of those in `epdsim panels` fits this traffic".into(),
        Ok(panels) => {
            let describe = |panel: &Panel| format!("{} ({})", panel.name(), panel.summary());
            format!(
                "these fit the traffic best:\n  {}",
                panels.iter().map(describe).collect::<Vec<_>>().join("\n  ")
            )
        }
        Err(error) => return error,
    };
    Error::new(format!("no panel is named; give one with --panel\n{advice}")).in_file(&name)
}
