//! Logic-analyser captures.
//!
//! A format (see [`formats`], where the next one goes) gives named channels and a stream of their
//! changes. The first of those are kept and studied, to find the signals, the wiring and the sample
//! period. Then they and the rest go through the pin decoder. A file is read once, in flat memory.

mod changes;
mod formats;
mod names;
mod play_levels;
mod play_words;
mod study;

use std::fs::File;
use std::path::{Path, PathBuf};

use crate::base::error::Result;
use crate::bus::{Bus, Event, Header};
use crate::formats::source::detect::Format;
use crate::formats::source::{Channels, InputOptions, Opened, Progress};
use formats::Content;

/// Takes a capture's events; an error stops it.
type Sink<'a> = &'a mut dyn FnMut(Event<'_>) -> Result<()>;

/// Plays the whole of a capture.
type Player = Box<dyn FnOnce(Sink<'_>) -> Result<()> + Send>;

/// A capture that has been understood.
pub struct Capture {
    bus: Bus,
    /// The channel that each signal was given.
    pub channels: Channels,
    /// What was guessed or assumed.
    pub notes: Vec<String>,
    /// Nothing tells commands from data, so every word is given as data.
    pub lacks_dc: bool,
    /// The files that it is read from, if its format has several.
    pub files: Vec<PathBuf>,
    player: Player,
}

impl Capture {
    /// Opens a file of a known format.
    pub fn open(format: Format, file: Opened<'_>, options: &InputOptions) -> Result<Self> {
        match formats::open(format, file, &options.channels)? {
            Content::Levels(levels) => play_levels::open(levels, options),
            Content::Words(list) => play_words::open(*list, options),
        }
    }

    /// Opens a folder that holds a file for each channel.
    pub fn open_folder(folder: &Path, progress: &Progress, options: &InputOptions) -> Result<Self> {
        let levels = formats::saleae_binary::open_folder(folder, progress, &options.channels)?;
        play_levels::open(levels, options)
    }

    pub fn header(&self) -> Header {
        Header { bus: self.bus, captured: true, ..Header::default() }
    }

    pub fn play(self, sink: Sink<'_>) -> Result<()> {
        (self.player)(sink)
    }
}

/// The names of a capture's channels; none for a list of words.
pub fn channel_names(format: Format, file: Opened<'_>) -> Result<Vec<String>> {
    Ok(match formats::open(format, file, &Channels::default())? {
        Content::Levels(levels) => levels.channels.into_iter().map(|channel| channel.name).collect(),
        Content::Words(_) => Vec::new(),
    })
}

/// The same for a folder that holds a file for each channel.
pub fn channel_names_in(folder: &Path) -> Result<Vec<String>> {
    let levels = formats::saleae_binary::open_folder(folder, &Progress::default(), &Channels::default())?;
    Ok(levels.channels.into_iter().map(|channel| channel.name).collect())
}

/// The table in a folder that Logic 2 has exported as CSV, and not as binary files.
pub fn table_in(folder: &Path) -> Option<PathBuf> {
    Some(folder.join("digital.csv")).filter(|table| table.is_file() && !formats::saleae_binary::is_in(folder))
}

/// Whether a file is a table of voltages with no digital channel, as Logic 2 exports beside those.
pub fn is_analogue_table(path: &Path) -> bool {
    path.is_file() && File::open(path).is_ok_and(|file| formats::is_analogue_table(Box::new(file)))
}

/// Lends `sink` to code whose own sink cannot fail, and returns the first error.
fn until_error(sink: Sink<'_>, work: impl FnOnce(crate::bus::Sink<'_>)) -> Result<()> {
    let mut outcome = Ok(());
    work(&mut |event| {
        if outcome.is_ok() {
            outcome = sink(event);
        }
    });
    outcome
}
