//! Saleae Logic 2 binary exports, versions 0 and 1: a file for each channel, holding the times of
//! its edges. The files do not hold the channels' names, so their own names stand in.

use std::fs::{self, File};
use std::io::{self, BufReader, Read};
use std::path::{Path, PathBuf};

use crate::base::error::{Error, Result};
use crate::base::time::Nanos;
use crate::formats::capture::changes::{
    BATCH, Change, Changes, Channel, Levels, MAX_CHANNELS, Mask, SampleRate, Sampling, Timeline,
};
use crate::formats::source::{Channels, Opened, Progress, Stream};

const MAGIC: &[u8; 8] = b"<SALEAE>";
const DIGITAL: u32 = 0;
const ANALOGUE: u32 = 1;

/// Opens a file with the others of its export: those beside it whose names start alike.
pub fn open(file: Opened<'_>, asked: &Channels) -> Result<Levels> {
    let Some(path) = file.path.filter(|path| path.is_file()) else {
        // This fails with the better message if it is not an export at all.
        Track::open(file.stream())?;
        return Err(Error::new("a Logic 2 binary export has a file for each channel; give their folder"));
    };
    let folder = path.parent().filter(|folder| *folder != Path::new("")).unwrap_or(Path::new("."));
    let mut files = exports_in(folder)?;
    files.retain(|file| split_name(file).0 == split_name(path).0 && file.extension() == path.extension());
    if !files.iter().any(|file| file.file_name() == path.file_name()) {
        files.push(path.into());
    }
    open_files(folder, files, file.progress, asked)
}

/// Whether a folder holds any digital channel of an export.
pub fn is_in(folder: &Path) -> bool {
    exports_in(folder).is_ok_and(|files| !files.is_empty())
}

pub fn open_folder(folder: &Path, progress: &Progress, asked: &Channels) -> Result<Levels> {
    let files = exports_in(folder)?;
    if files.is_empty() {
        return Err(Error::new("this is a folder, and not an export from Logic 2; give a file"));
    }
    open_files(folder, files, progress, asked)
}

/// `digital_3.bin` as `digital` and `3`.
fn split_name(path: &Path) -> (String, String) {
    let stem = path.file_stem().unwrap_or_default().to_string_lossy();
    let (start, end) = stem.rsplit_once(['_', '-', ' ']).unwrap_or(("", &stem));
    (start.into(), end.into())
}

fn is_digital_export(path: &Path) -> bool {
    let mut start = [0; 16];
    path.is_file()
        && File::open(path).and_then(|mut file| file.read_exact(&mut start)).is_ok()
        && start.starts_with(MAGIC)
        && start.ends_with(&DIGITAL.to_le_bytes())
}

fn exports_in(folder: &Path) -> io::Result<Vec<PathBuf>> {
    let mut files: Vec<_> = fs::read_dir(folder)?.flatten().map(|entry| entry.path()).collect();
    files.retain(|file| is_digital_export(file));
    files.sort_by_cached_key(|file| (split_name(file).1.parse::<u32>().ok(), file.clone()));
    Ok(files)
}

fn open_files(
    folder: &Path,
    mut files: Vec<PathBuf>,
    progress: &Progress,
    asked: &Channels,
) -> Result<Levels> {
    // `--channels` may name any file, as seen from the export's folder or from the working one.
    let mut named_files = Vec::new();
    for name in asked.values() {
        let Some(file) = [folder.join(name), name.into()].into_iter().find(|file| file.is_file()) else {
            continue;
        };
        named_files.push((name, file.canonicalize()?));
        if !files.iter().any(|known| known.canonicalize().ok() == file.canonicalize().ok()) {
            files.push(file);
        }
    }
    if files.len() > MAX_CHANNELS {
        return Err(Error::new(format!("the export is past the limit of {MAX_CHANNELS} channels")));
    }
    progress.start(files.iter().flat_map(fs::metadata).map(|file| file.len()).sum());
    let mut channels = Vec::new();
    let mut tracks = Vec::new();
    for (bit, file) in files.iter().cloned().enumerate() {
        let mut channel = Channel::new(bit, &file.file_stem().unwrap_or_default().to_string_lossy());
        let real = file.canonicalize()?;
        channel.aliases.push(split_name(&file).1);
        channel
            .aliases
            .extend(named_files.iter().filter(|(_, path)| *path == real).map(|(name, _)| name.to_string()));
        channels.push(channel);
        let track =
            File::open(&file).map_err(Error::from).and_then(|f| Track::open(Box::new(progress.count(f))));
        tracks.push((track.map_err(|error| error.in_file(&file))?, file));
    }
    let sampling = tracks.iter().find_map(|(track, _)| track.rate).map_or(Sampling::Unstated, Sampling::Rate);
    let merge = Merge { tracks, timeline: Timeline::default(), started: false };
    Ok(Levels { files, ..Levels::new(channels, sampling, merge) })
}

/// One channel's file.
struct Track {
    source: BufReader<Stream>,
    version: u32,
    rate: Option<SampleRate>,
    chunks_left: u64,
    edges_left: u64,
    /// Where the last chunk ends, in nanoseconds.
    end: i128,
    state: State,
    next: Option<Step>,
    /// The start of the next chunk, if `next` is the gap before it.
    after_gap: Option<Step>,
}

#[derive(Clone, Copy, Default)]
struct State {
    is_high: bool,
    /// Between two chunks.
    is_unseen: bool,
}

/// A change of one channel.
#[derive(Clone, Copy)]
struct Step {
    nanos: i128,
    state: State,
}

impl Track {
    fn open(source: Stream) -> Result<Self> {
        let source = BufReader::new(source);
        let mut track = Self {
            source,
            version: 0,
            rate: None,
            chunks_left: 1,
            edges_left: 0,
            end: i128::MIN,
            state: State::default(),
            after_gap: None,
            next: None,
        };
        if &track.bytes()? != MAGIC {
            return Err(Error::new("this is not a Logic 2 binary export"));
        }
        track.version = u32::from_le_bytes(track.bytes()?);
        match (u32::from_le_bytes(track.bytes()?), track.version) {
            (DIGITAL, 0) => {}
            (DIGITAL, 1) => track.chunks_left = u64::from_le_bytes(track.bytes()?),
            (DIGITAL, newer) => {
                return Err(Error::new(format!("binary export version {newer} is unknown; export CSV")));
            }
            (ANALOGUE, _) => return Err(Error::new("this is an analogue channel; export the digital ones")),
            _ => {
                return Err(Error::new(
                    "this is part of a Logic 2 save file; use File > Export Raw Data instead",
                ));
            }
        }
        track.advance()?;
        track.state = track.next.map_or(track.state, |first| first.state);
        Ok(track)
    }

    fn bytes<const N: usize>(&mut self) -> Result<[u8; N]> {
        let mut bytes = [0; N];
        self.source.read_exact(&mut bytes).map_err(|error| match error.kind() {
            io::ErrorKind::UnexpectedEof => Error::new("the file is cut short"),
            _ => error.into(),
        })?;
        Ok(bytes)
    }

    fn time(&mut self) -> Result<i128> {
        let seconds = f64::from_le_bytes(self.bytes()?);
        let nanos = seconds.is_finite().then(|| (seconds * 1e9).round() as i128);
        nanos.ok_or_else(|| Error::new("the file is damaged: a time is not a number"))
    }

    /// Takes the next change, and reads the one after it.
    fn advance(&mut self) -> Result<()> {
        self.state = self.next.map_or(self.state, |step| step.state);
        self.next = if self.after_gap.is_some() {
            self.after_gap.take()
        } else if self.edges_left > 0 {
            self.edges_left -= 1;
            Some(Step {
                nanos: self.time()?,
                state: State { is_high: !self.state.is_high, is_unseen: false },
            })
        } else if self.chunks_left > 0 {
            self.chunks_left -= 1;
            Some(self.begin_chunk()?)
        } else {
            None
        };
        Ok(())
    }

    /// Reads the head of a chunk, and gives its start, or the gap before that.
    fn begin_chunk(&mut self) -> Result<Step> {
        let is_high = u32::from_le_bytes(self.bytes()?) != 0;
        if self.version > 0 {
            self.rate = SampleRate::from_hz(f64::from_le_bytes(self.bytes()?).round() as u64).ok();
        }
        let start = Step { nanos: self.time()?, state: State { is_high, is_unseen: false } };
        let last_end = self.end;
        self.end = self.time()?;
        self.edges_left = u64::from_le_bytes(self.bytes()?);

        let sample = self.rate.map_or(Nanos(1), SampleRate::resolution);
        let is_first = self.next.is_none();
        if is_first || start.nanos.saturating_sub(last_end) <= sample.0.into() {
            return Ok(start);
        }
        self.after_gap = Some(start);
        // The gap cannot begin before the edge that has just been taken.
        let nanos = self.next.map_or(last_end, |edge| edge.nanos.max(last_end));
        Ok(Step { nanos, state: State { is_unseen: true, ..self.state } })
    }
}

/// All the channels, in time order.
struct Merge {
    tracks: Vec<(Track, PathBuf)>,
    timeline: Timeline,
    started: bool,
}

impl Merge {
    fn change(&self, at: Nanos) -> Change {
        let mut change = Change::new(at, 0);
        for (bit, (track, _)) in self.tracks.iter().enumerate() {
            change.levels |= Mask::from(track.state.is_high) << bit;
            change.unseen |= Mask::from(track.state.is_unseen) << bit;
        }
        change
    }
}

impl Changes for Merge {
    fn read(&mut self, out: &mut Vec<Change>) -> Result<bool> {
        for _ in 0..BATCH {
            let Some(nanos) = self.tracks.iter().filter_map(|(track, _)| Some(track.next?.nanos)).min()
            else {
                // The end that a file states only adds idle time, so one that makes no sense is ignored.
                let end = self.tracks.iter().map(|(track, _)| track.end).max().filter(|_| self.started);
                let at = end.and_then(|end| self.timeline.place(end).ok());
                out.extend(at.map(|at| self.change(at)));
                return Ok(false);
            };
            for (track, file) in &mut self.tracks {
                if track.next.is_some_and(|step| step.nanos == nanos) {
                    track.advance().map_err(|error| error.in_file(file))?;
                }
            }
            self.started = true;
            let at = self.timeline.place(nanos)?;
            out.push(self.change(at));
        }
        Ok(true)
    }
}
