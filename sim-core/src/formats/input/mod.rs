//! One door for every input: a text trace or a capture, from a file, a pipe or memory.

pub(crate) mod channels;
mod fitting;
pub(crate) mod format;
mod progress;

use std::fs::File;
use std::io::{self, Cursor, Read, Seek, SeekFrom};
use std::path::{Path, PathBuf};

pub use channels::Channels;
pub use fitting::fitting_panels;
pub use progress::Progress;

use crate::base::error::{Error, Result};
use crate::bus::{Event, Header, Wiring};
#[cfg(feature = "capture")]
use crate::formats::capture::Capture;
use crate::formats::trace;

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

/// The bytes of an input. Seeking fails on a pipe.
pub(crate) trait Source: Read + Seek + Send {}

impl<T: Read + Seek + Send> Source for T {}

struct Pipe<R>(R);

impl<R: Read> Read for Pipe<R> {
    fn read(&mut self, out: &mut [u8]) -> io::Result<usize> {
        self.0.read(out)
    }
}

impl<R> Seek for Pipe<R> {
    fn seek(&mut self, _: SeekFrom) -> io::Result<u64> {
        Err(io::ErrorKind::NotSeekable.into())
    }
}

/// An input whose format has been told.
pub(crate) struct Origin<'a> {
    /// Its place, if it is a file.
    #[cfg_attr(not(feature = "capture"), expect(dead_code))]
    pub path: Option<&'a Path>,
    /// What has been read of it, and the rest.
    pub start: Vec<u8>,
    pub source: Box<dyn Source>,
    pub progress: &'a Progress,
}

impl Origin<'_> {
    /// All of it, from the start.
    pub fn stream(self) -> Stream {
        Box::new(self.progress.count(Cursor::new(self.start).chain(self.source)))
    }
}

/// A trace or a capture that is ready to be played.
pub struct Input {
    name: PathBuf,
    path: Option<PathBuf>,
    header: Header,
    notes: Vec<String>,
    lacks_dc: bool,
    progress: Progress,
    body: Body,
}

enum Body {
    Trace(Box<trace::Reader<Stream>>),
    #[cfg(feature = "capture")]
    Capture(Capture),
}

impl Body {
    fn open(path: &Path, progress: &Progress, options: &InputOptions) -> Result<Self> {
        if path.is_dir() {
            #[cfg(feature = "capture")]
            return Capture::open_folder(path, progress, options).map(Self::Capture);
            #[cfg(not(feature = "capture"))]
            return Err(Error::new("this is a folder; give a file"));
        }
        let file = File::open(path).map_err(|error| Error::new(format!("cannot open: {error}")))?;
        progress.start(file.metadata().map_or(0, |file| file.len()));
        Self::read(Some(path), Box::new(file), progress, options)
    }

    #[cfg_attr(not(feature = "capture"), expect(unused_variables))]
    fn read(
        path: Option<&Path>,
        mut source: Box<dyn Source>,
        progress: &Progress,
        options: &InputOptions,
    ) -> Result<Self> {
        let (format, start) = format::detect(&mut source)?;
        let origin = Origin { path, start, source, progress };
        match format {
            None => Ok(Self::Trace(Box::new(trace::Reader::new(origin.stream())?))),
            #[cfg(feature = "capture")]
            Some(format) => Capture::open(format, origin, options).map(Self::Capture),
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
        let (header, mut notes, lacks_dc) = match &body {
            Body::Trace(reader) => (reader.header().clone(), Vec::new(), false),
            #[cfg(feature = "capture")]
            Body::Capture(capture) => (capture.header(), capture.notes.clone(), capture.lacks_dc),
        };
        if lacks_dc {
            notes.push("the words have 8 bits and there is no D/C, so all of them are given as data".into());
        }
        Ok(Self { name: name.into(), path: None, header, notes, lacks_dc, progress, body })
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

    /// How far [`play`](Self::play) has come.
    pub fn progress(&self) -> Progress {
        self.progress.clone()
    }

    /// Hands each event to `sink`, with its line if the input is a text trace. An error, the
    /// sink's too, stops it and is given the file and the line.
    pub fn play(self, sink: &mut dyn FnMut(Event<'_>, Option<u64>) -> Result<()>) -> Result<()> {
        let played = match self.body {
            Body::Trace(reader) => reader.play(&mut |event, line| sink(event, Some(line))),
            #[cfg(feature = "capture")]
            Body::Capture(capture) => capture.play(&mut |event| sink(event, None)),
        };
        self.progress.complete();
        played.map_err(|error| error.in_file(&self.name))
    }
}
