//! Where a run comes from, and reading it. All of this happens on a worker thread.

use super::feed::Feed;
use super::job::Control;
use super::run::{Run, check_size};
use crate::demos::Demo;
use epdsim::internal::bus::{Header, Recording};
use epdsim::internal::formats::{Input, InputOptions};
use epdsim::internal::simulator::Fit;
use epdsim::{Panel, Result};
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

/// Traffic that has been read but not simulated.
#[derive(Default)]
pub struct Traffic {
    pub recording: Arc<Recording>,
    pub notes: Vec<String>,
    /// The rest of it, if it is still arriving.
    pub feed: Option<Feed>,
}

pub enum Loaded {
    Ready(Box<Run>, Traffic),
    /// Nothing names the panel. These fit the traffic, best first.
    Unnamed(Traffic, Vec<Panel>),
}

impl Traffic {
    pub fn of_file(path: &Path, options: &Options, control: &Control) -> Result<Self> {
        let options = InputOptions { progress: Some(control.reading.clone()), ..options.input.clone() };
        let input = Input::open(path, &options)?;
        input.require_dc()?;
        let (mut recording, notes) = (Recording::new(input.header().clone()), input.notes().to_vec());
        input.play(&mut |event, line| {
            recording.push(event, line.into());
            check_size(recording.size())?;
            control.proceed()
        })?;
        Ok(Self { recording: Arc::new(recording), notes, feed: None })
    }

    /// Returns once the header has arrived.
    pub fn of_pipe(pipe: impl Read + Send + 'static, options: &Options) -> Result<Self> {
        let input = Input::from_reader("<stdin>", pipe, &options.input)?;
        input.require_dc()?;
        let (recording, notes) = (Arc::new(Recording::new(input.header().clone())), input.notes().to_vec());
        Ok(Self { recording, notes, feed: Some(Feed::following(input)) })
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
