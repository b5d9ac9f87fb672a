//! One door for every input: a text trace or a capture, from a file, a pipe or memory.

pub(crate) mod channels;
pub(crate) mod format;
mod progress;

use std::fs::File;
use std::io::{self, Cursor, Read};
use std::path::{Path, PathBuf};

pub use channels::Channels;
use format::Format;
pub use progress::Progress;

use crate::error::{Error, Result};
use crate::event::{Event, Header, Wiring};
use crate::trace;

/// What the user can say about an input. Text traces need none of it.
#[derive(Clone, Debug, Default)]
pub struct InputOptions {
    /// How a captured bus is wired; worked out from the capture if not given.
    pub wiring: Option<Wiring>,
    /// Which channel is which: `"sck=D0,sda=D1".parse()`.
    pub channels: Channels,
    /// Where to report progress. Opening a capture reads its first traffic, which may come after a
    /// long silence, so a progress bar needs this before there is an [`Input`] to ask.
    pub progress: Option<Progress>,
}

pub(crate) type Stream = Box<dyn Read + Send>;

/// A trace or a capture that is ready to be played.
pub struct Input {
    name: PathBuf,
    header: Header,
    notes: Vec<String>,
    progress: Progress,
    body: Body,
}

enum Body {
    Trace(Box<trace::Reader<Stream>>),
}

impl Input {
    /// Opens a file, or standard input for `-`, and reads up to the first event.
    pub fn open(path: &Path, options: &InputOptions) -> Result<Self> {
        if path == Path::new("-") {
            return Self::from_reader("<stdin>", io::stdin(), options);
        }
        let file =
            File::open(path).map_err(|error| Error::new(format!("cannot open: {error}")).in_file(path))?;
        let length = file.metadata().map_or(0, |file| file.len());
        Self::new(path, Box::new(file), length, options).map_err(|error| error.in_file(path))
    }

    /// The same for a file's content. `name` is for messages.
    pub fn from_bytes(name: &str, bytes: Vec<u8>, options: &InputOptions) -> Result<Self> {
        let (name, length) = (Path::new(name), bytes.len() as u64);
        Self::new(name, Box::new(Cursor::new(bytes)), length, options).map_err(|error| error.in_file(name))
    }

    /// The same for a stream. A text trace is played as its lines arrive.
    pub fn from_reader(
        name: &str,
        source: impl Read + Send + 'static,
        options: &InputOptions,
    ) -> Result<Self> {
        let name = Path::new(name);
        Self::new(name, Box::new(source), 0, options).map_err(|error| error.in_file(name))
    }

    fn new(name: &Path, mut source: Stream, length: u64, options: &InputOptions) -> Result<Self> {
        let progress = options.progress.clone().unwrap_or_default();
        progress.start(length);
        let (format, start) = format::detect(&mut source)?;
        let source: Stream = Box::new(progress.count(Cursor::new(start).chain(source)));
        if format != Format::Trace {
            return Err(Error::new(
                "this is a logic-analyser capture; reading one needs epdsim's `capture` feature",
            ));
        }
        let reader = trace::Reader::new(source)?;
        let header = reader.header().clone();
        Ok(Self {
            name: name.into(),
            header,
            notes: Vec::new(),
            progress,
            body: Body::Trace(Box::new(reader)),
        })
    }

    /// What the input says about its run.
    pub fn header(&self) -> &Header {
        &self.header
    }

    /// What was guessed or assumed, a sentence each, for the user to see.
    pub fn notes(&self) -> &[String] {
        &self.notes
    }

    /// How far [`play`](Self::play) has come.
    pub fn progress(&self) -> Progress {
        self.progress.clone()
    }

    /// Hands each event to `sink`, with its line if the input is a text trace. An error, the
    /// sink's too, stops it and is given the file and the line.
    pub fn play(self, sink: &mut dyn FnMut(Event<'_>, Option<u64>) -> Result<()>) -> Result<()> {
        let played = match self.body {
            Body::Trace(reader) => reader.play(&mut |event, line| sink(event, Some(line))),
        };
        self.progress.complete();
        played.map_err(|error| error.in_file(&self.name))
    }
}
