//! Where a run comes from, and reading it. All of this happens on a worker thread.

use super::feed::Feed;
use super::job::Control;
use super::run::{Run, check_size};
use crate::demos::Demo;
use epdsim::internal::bus::{Header, Recording};
use epdsim::internal::formats::{Channels, Input, InputOptions, Skipped, channel_names};
use epdsim::internal::simulator::Fit;
use epdsim::{Error, Panel, Result};
use std::io::Read;
use std::path::{Path, PathBuf};
use std::sync::Arc;

#[derive(Clone, Debug)]
pub enum Source {
    File(PathBuf),
    Pipe,
    Demo(&'static Demo),
    /// A user's running code, with the title that they gave it.
    Code(String),
}

impl Source {
    pub fn name(&self) -> String {
        match self {
            Self::File(path) => epdsim::internal::base::printable(
                &path.file_name().unwrap_or(path.as_os_str()).to_string_lossy(),
            ),
            Self::Pipe => "standard input".into(),
            Self::Demo(demo) => demo.title.into(),
            Self::Code(title) => title.clone(),
        }
    }

    pub fn path(&self) -> Option<&Path> {
        if let Self::File(path) = self { Some(path) } else { None }
    }
}

/// What the user has said, which overrides what the source says.
#[derive(Clone, Debug, Default)]
pub struct Options {
    pub panel: Option<Panel>,
    pub ambient_c: Option<f64>,
    pub input: InputOptions,
}

/// What was guessed, found and passed over in reading a source.
#[derive(Clone, Default)]
pub struct Reading {
    guesses: Vec<String>,
    /// The lines of a log that are not its trace. They grow while a pipe is open.
    skipped: Option<Skipped>,
    /// The channels of a capture; empty for anything else.
    pub channel_names: Vec<String>,
    /// The channel that each signal was given.
    pub channels: Channels,
}

impl Reading {
    fn of(input: &Input) -> Self {
        Self {
            guesses: input.notes().to_vec(),
            skipped: Some(input.skipped()),
            channel_names: Vec::new(),
            channels: input.channels().clone(),
        }
    }

    /// For the user, a sentence each.
    pub fn notes(&self) -> Vec<String> {
        // The first note gives the count, which is no news when it is zero. The rest tell of damaged lines.
        let of_log = |skipped: &Skipped| skipped.notes().into_iter().skip(usize::from(skipped.count() == 0));
        self.guesses.iter().cloned().chain(self.skipped.iter().flat_map(of_log)).collect()
    }
}

/// Traffic that has been read but not simulated.
#[derive(Default)]
pub struct Traffic {
    pub recording: Arc<Recording>,
    pub reading: Reading,
    /// The rest of it, if it is still arriving.
    pub feed: Option<Feed>,
}

pub enum Loaded {
    Ready(Box<Run>, Traffic),
    /// Nothing names the panel. These fit the traffic, best first.
    Unnamed(Traffic, Vec<Panel>),
    /// It is a capture with these channels, which could not be read as it was asked for.
    Miswired(Error, Vec<String>),
}

impl Traffic {
    pub fn of_file(path: &Path, options: &Options, control: &Control) -> Result<Self> {
        let options = InputOptions { progress: Some(control.reading.clone()), ..options.input.clone() };
        let input = Input::open(path, &options)?;
        input.require_dc()?;
        let mut recording = Recording::new(input.header().clone());
        let reading = Reading { channel_names: channels_of(path), ..Reading::of(&input) };
        input.play(&mut |event, line| {
            recording.push(event, line.into());
            check_size(recording.size())?;
            control.proceed()
        })?;
        Ok(Self { recording: Arc::new(recording), reading, feed: None })
    }

    /// Returns once the header has arrived. A program prints more than its trace, so a pipe is read as a log.
    pub fn of_pipe(pipe: impl Read + Send + 'static, options: &Options) -> Result<Self> {
        let input =
            Input::from_reader("<stdin>", pipe, &InputOptions { log: true, ..options.input.clone() })?;
        input.require_dc()?;
        let recording = Arc::new(Recording::new(input.header().clone()));
        Ok(Self { recording, reading: Reading::of(&input), feed: Some(Feed::following(input)) })
    }

    pub fn of_recording(recording: Arc<Recording>) -> Self {
        Self { recording, ..Self::default() }
    }

    /// Simulates it, if a panel is named.
    pub fn load(self, source: &Source, options: &Options, control: &Control) -> Result<Loaded> {
        let folder = source.path().and_then(Path::parent).unwrap_or(Path::new(""));
        let panel = match (&options.panel, &self.recording.header.panel) {
            (Some(panel), _) => panel.clone(),
            (None, Some((name, line))) => {
                Panel::resolve(name, folder).map_err(|error| error.at_line(*line))?
            }
            (None, None) => {
                let fitting = self.fitting_panels();
                return Ok(Loaded::Unnamed(self, fitting));
            }
        };
        let run = simulate(&self.recording, panel, options.ambient_c, control)?;
        Ok(Loaded::Ready(Box::new(run), Self { recording: Arc::default(), ..self }))
    }

    fn fitting_panels(&self) -> Vec<Panel> {
        if self.recording.is_empty() {
            return Vec::new();
        }
        let mut fit = Fit::new(&self.recording.header);
        for (event, _) in self.recording.events() {
            if fit.has_seen_enough() {
                break;
            }
            fit.feed(event);
        }
        fit.panels()
    }
}

/// The names of a capture's channels. Only a plain file or folder can be read a second time for them.
pub fn channels_of(path: &Path) -> Vec<String> {
    if path.is_file() || path.is_dir() { channel_names(path).unwrap_or_default() } else { Vec::new() }
}

pub fn simulate(
    recording: &Recording,
    panel: Panel,
    ambient_c: Option<f64>,
    control: &Control,
) -> Result<Run> {
    // A trace that is saved from the window then replays as it is shown.
    let file = panel.profile().path.as_ref().and_then(|path| std::path::absolute(path).ok());
    let name = file.map_or(panel.name().into(), |path| path.display().to_string());
    let ambient = ambient_c.or(recording.header.ambient);
    let mut run = Run::new(panel, Header { panel: Some((name, 0)), ambient, ..recording.header.clone() })?;
    for (n, (event, origin)) in recording.events().enumerate() {
        control.report(n, recording.len())?;
        run.feed(event, origin).map_err(|error| match origin {
            epdsim::internal::bus::Origin::Line(line) => error.at_line(line),
            _ => error,
        })?;
    }
    run.settle(false);
    Ok(run)
}
