//! What every reader starts from: the bytes, their format, and what the user has said about them.

pub mod channels;
pub mod detect;
mod progress;

use std::io::{self, Cursor, Read, Seek, SeekFrom};
use std::path::Path;

pub use channels::Channels;
pub use progress::Progress;

use crate::bus::Wiring;

/// What the user can say about an input.
#[derive(Clone, Debug, Default)]
pub struct InputOptions {
    /// How a captured bus is wired; worked out from the capture if not given.
    pub wiring: Option<Wiring>,
    /// Which channel is which: `"sck=D0,sda=D1".parse()`.
    pub channels: Channels,
    /// A text is a log, even if its first line is one of a trace.
    pub log: bool,
    /// Where to report progress. Opening a capture reads its first traffic, which may come after a
    /// long silence, so a progress bar needs this before there is an `Input` to ask.
    pub progress: Option<Progress>,
}

pub type Stream = Box<dyn Read + Send>;

/// The bytes of an input. Seeking fails on a pipe.
pub trait Source: Read + Seek + Send {}

impl<T: Read + Seek + Send> Source for T {}

/// A source that can only be read onwards.
pub struct Pipe<R>(pub R);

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
pub struct Opened<'a> {
    /// Its place, if it is a file.
    #[cfg_attr(not(feature = "capture"), expect(dead_code))]
    pub path: Option<&'a Path>,
    /// What has been read of it, and the rest.
    pub start: Vec<u8>,
    pub source: Box<dyn Source>,
    pub progress: &'a Progress,
}

impl Opened<'_> {
    /// All of it, from the start.
    pub fn stream(self) -> Stream {
        Box::new(self.progress.count(Cursor::new(self.start).chain(self.source)))
    }
}
