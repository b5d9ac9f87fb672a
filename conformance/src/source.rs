//! From a path and the flags that every command shares to a running simulation.

use crate::output::is_standard;
use crate::terminal;
use epdsim::internal::{Channels, Event, Header, Input, InputOptions, Origin, Progress, Simulator, Wiring, printable, value};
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
    #[arg(long, value_name = "C", value_parser = value::celsius, allow_hyphen_values = true)]
    ambient: Option<f64>,
    /// How a captured bus is wired; worked out if not given
    #[arg(long, value_name = "4-wire|3-wire", value_parser = value::wiring)]
    bus: Option<Wiring>,
    /// A capture's channels, as in sck=CLK,sda=MOSI,cs=CS,dc=DC,rst=RES,busy=BUSY; those left out are found
    #[arg(long, value_name = "SIGNAL=NAME,...")]
    channels: Option<Channels>,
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
        InputOptions { wiring: self.bus, channels, progress: Some(progress.clone()) }
    }

    /// Opens a file, or standard input for `-`.
    pub fn open(&self, path: &Path, progress: &Progress) -> Result<Trace> {
        let panel = self.panel()?;
        self.prepare(path, panel, Input::open(path, &self.options(progress))?)
    }

    fn prepare(&self, path: &Path, mut panel: Option<Panel>, input: Input) -> Result<Trace> {
        let mut header = input.header().clone();
        header.ambient = self.ambient.or(header.ambient);
        if let (None, Some((name, line))) = (&panel, &header.panel) {
            let folder = path.parent().unwrap_or(Path::new(""));
            let named = Panel::resolve(name, folder);
            panel = Some(named.map_err(|error| error.at_line(*line).in_file(input.name()))?);
        }
        Ok(Trace { path: path.into(), input, header, panel })
    }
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
        [self.path.clone()].into_iter().chain(panel_file).collect()
    }

    /// Prints what was guessed about it.
    pub fn tell_notes(self) -> Self {
        for note in self.input.notes() {
            terminal::note(format_args!("{}: {}", terminal::shown(self.input.name()), printable(note)));
        }
        self
    }

    /// Powers the panel.
    pub fn start(self) -> Result<Run> {
        self.input.require_dc()?;
        let Some(panel) = self.panel else { return Err(no_panel(self.input)) };
        let simulator = Simulator::new(panel, &self.header).map_err(|error| error.in_file(self.input.name()))?;
        Ok(Run { input: self.input, simulator })
    }
}

fn no_panel(input: Input) -> Error {
    let _ = is_standard;
    Error::new("no panel is named; give one with --panel").in_file(input.name())
}

/// A simulation that has not begun.
pub struct Run {
    input: Input,
    pub simulator: Simulator,
}

impl Run {
    /// Plays to the end and lets any refresh run out. `watch` is called after each step.
    pub fn play(self, mut watch: impl FnMut(&mut Simulator) -> Result<()>) -> Result<Simulator> {
        let mut simulator = self.play_with(|simulator, event, origin| {
            simulator.feed(event, origin)?;
            watch(simulator)
        })?;
        simulator.finish();
        watch(&mut simulator)?;
        Ok(simulator)
    }

    fn play_with(
        mut self,
        mut feed: impl FnMut(&mut Simulator, Event<'_>, Origin) -> Result<()>,
    ) -> Result<Simulator> {
        self.input.play(&mut |event, line| feed(&mut self.simulator, event, line.into()))?;
        Ok(self.simulator)
    }
}
