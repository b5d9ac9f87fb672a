//! One door for every input: a text trace, a log or a capture, from a file, a pipe or memory.

#[cfg(feature = "capture")]
mod channels;
mod fitting;

use std::fs::File;
use std::io::{self, Cursor, Read, Write};
use std::path::{Path, PathBuf};

#[cfg(feature = "capture")]
pub use channels::channel_names;
pub use fitting::fitting_panels;

use crate::base::error::{Error, Result};
use crate::bus::{Event, Header};
#[cfg(feature = "capture")]
use crate::formats::capture::{self, Capture};
use crate::formats::source::{Channels, InputOptions, Opened, Pipe, Progress, Source, Stream, detect};
use crate::formats::trace::{self, Skipped};
use crate::formats::vcd::write_vcd;
use crate::panel::Panel;

/// A trace or a capture that is ready to be played.
pub struct Input {
    name: PathBuf,
    path: Option<PathBuf>,
    header: Header,
    notes: Vec<String>,
    lacks_dc: bool,
    channels: Channels,
    progress: Progress,
    skipped: Skipped,
    /// Is told what was left out of a log, once that has been played.
    listener: Option<Listener>,
    body: Body,
}

type Listener = Box<dyn Fn(&str) + Send>;

enum Body {
    Trace(Box<trace::Reader<Stream>>, Skipped),
    #[cfg(feature = "capture")]
    Capture(Box<Capture>),
}

impl Body {
    fn open(path: &Path, progress: &Progress, options: &InputOptions) -> Result<Self> {
        if path.is_dir() {
            #[cfg(feature = "capture")]
            return match capture::table_in(path) {
                Some(table) => Self::open(&table, progress, options).map(|body| body.read_from(table)),
                None => Capture::open_folder(path, progress, options)
                    .map(|capture| Self::Capture(Box::new(capture))),
            };
            #[cfg(not(feature = "capture"))]
            return Err(Error::new("this is a folder; give a file"));
        }
        let file = File::open(path).map_err(|error| Error::new(format!("cannot open: {error}")))?;
        progress.start(file.metadata().map_or(0, |file| file.len()));
        Self::read(Some(path), Box::new(file), progress, options)
    }

    #[cfg(feature = "capture")]
    fn read_from(mut self, file: PathBuf) -> Self {
        if let Self::Capture(capture) = &mut self {
            capture.files.push(file);
        }
        self
    }

    fn read(
        path: Option<&Path>,
        mut source: Box<dyn Source>,
        progress: &Progress,
        options: &InputOptions,
    ) -> Result<Self> {
        let (format, start) = detect::detect(&mut source)?;
        let file = Opened { path, start, source, progress };
        match format {
            None => {
                let skipped = Skipped::default();
                let reader = trace::Reader::new(file.stream(), options.log, &skipped)?;
                Ok(Self::Trace(Box::new(reader), skipped))
            }
            #[cfg(feature = "capture")]
            Some(format) => {
                Capture::open(format, file, options).map(|capture| Self::Capture(Box::new(capture)))
            }
            #[cfg(not(feature = "capture"))]
            Some(_) => Err(Error::new(
                "this is a logic-analyser capture; reading one needs epdsim's `capture` feature",
            )),
        }
    }
}

impl Input {
    /// Opens a file, or standard input for `-`, and reads up to the first event.
    pub fn open(path: &Path, options: &InputOptions) -> Result<Self> {
        if path == Path::new("-") {
            return Self::from_reader("<stdin>", io::stdin(), options);
        }
        let input = Self::new(path, options, |progress| Body::open(path, progress, options))?;
        Ok(Self { path: Some(path.into()), ..input })
    }

    /// The same for a file's content. `name` is for messages.
    pub fn from_bytes(name: &str, bytes: Vec<u8>, options: &InputOptions) -> Result<Self> {
        Self::new(Path::new(name), options, |progress| {
            progress.start(bytes.len() as u64);
            Body::read(None, Box::new(Cursor::new(bytes)), progress, options)
        })
    }

    /// The same for a stream. A text trace is played as its lines arrive.
    pub fn from_reader(
        name: &str,
        source: impl Read + Send + 'static,
        options: &InputOptions,
    ) -> Result<Self> {
        Self::new(Path::new(name), options, |progress| {
            Body::read(None, Box::new(Pipe(source)), progress, options)
        })
    }

    fn new(
        name: &Path,
        options: &InputOptions,
        open: impl FnOnce(&Progress) -> Result<Body>,
    ) -> Result<Self> {
        let progress = options.progress.clone().unwrap_or_default();
        progress.start(0);
        let body = open(&progress).map_err(|error| error.in_file(name))?;
        let mut input = Self {
            name: name.into(),
            path: None,
            header: Header::default(),
            notes: Vec::new(),
            lacks_dc: false,
            channels: Channels::default(),
            progress,
            skipped: Skipped::default(),
            listener: None,
            body,
        };
        match &input.body {
            Body::Trace(reader, skipped) => {
                input.header = reader.header().clone();
                input.skipped = skipped.clone();
            }
            #[cfg(feature = "capture")]
            Body::Capture(capture) => {
                input.header = capture.header();
                input.notes = capture.notes.clone();
                input.lacks_dc = capture.lacks_dc;
                input.channels = capture.channels.clone();
            }
        }
        if input.lacks_dc {
            input
                .notes
                .push("the words have 8 bits and there is no D/C, so all of them are given as data".into());
        }
        Ok(input)
    }

    /// Fails for a capture in which nothing tells commands from data. Its words can be converted,
    /// but a simulation of them would mean nothing, so ask this before starting one.
    pub fn require_dc(&self) -> Result<()> {
        let cause = "the words have 8 bits and no channel is D/C, so commands cannot be told from data\n\
                     capture D/C as well, or name its channel with `--channels dc=NAME`; \
                     for a 3-wire bus, give `--bus 3-wire`";
        if self.lacks_dc { Err(Error::new(cause).in_file(&self.name)) } else { Ok(()) }
    }

    /// What it is called in messages.
    pub fn name(&self) -> &Path {
        &self.name
    }

    /// The files that it is read from, which no output may replace. Standard input is not among them.
    pub fn files(&self) -> &[PathBuf] {
        match &self.body {
            #[cfg(feature = "capture")]
            Body::Capture(capture) if !capture.files.is_empty() => &capture.files,
            _ => self.path.as_slice(),
        }
    }

    /// What the input says about its run.
    pub fn header(&self) -> &Header {
        &self.header
    }

    /// What was guessed or assumed, a sentence each, for the user to see.
    pub fn notes(&self) -> &[String] {
        &self.notes
    }

    /// The channel of each signal in a capture, with `none` for those that it lacks.
    pub fn channels(&self) -> &Channels {
        &self.channels
    }

    /// What is left out if it is a log. That is only known in full once it has been played.
    pub fn skipped(&self) -> Skipped {
        self.skipped.clone()
    }

    /// Gives `listener` each of the [`notes`](Self::notes) now, and those about a log once it has been played.
    pub fn tell_notes(&mut self, listener: impl Fn(&str) + Send + 'static) {
        self.notes.iter().for_each(|note| listener(note));
        self.listener = Some(Box::new(listener));
    }

    /// How far [`play`](Self::play) has come.
    pub fn progress(&self) -> Progress {
        self.progress.clone()
    }

    /// Hands each event to `sink`, with its line if the input is a text trace. An error, the
    /// sink's too, stops it and is given the file and the line.
    pub fn play(self, sink: &mut dyn FnMut(Event<'_>, Option<u64>) -> Result<()>) -> Result<()> {
        let played = match self.body {
            Body::Trace(reader, _) => reader.play(&mut |event, line| sink(event, Some(line))),
            #[cfg(feature = "capture")]
            Body::Capture(capture) => capture.play(&mut |event| sink(event, None)),
        };
        self.progress.complete();
        if let Some(listener) = self.listener {
            self.skipped.notes().iter().for_each(|note| listener(note));
        }
        played.map_err(|error| error.in_file(&self.name))
    }

    /// Writes it as a value change dump. `panel` gives it BUSY, and each wait its length.
    pub fn write_vcd(self, out: &mut dyn Write, panel: Option<Panel>) -> Result<()> {
        let header = self.header.clone();
        let name = self.name.clone();
        write_vcd(out, &header, panel, |sink| self.play(&mut |event, _| sink(event)))
            .map_err(|error| error.in_file(&name))
    }
}
