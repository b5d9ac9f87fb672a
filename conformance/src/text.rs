//! An input that is read twice: played, and then quoted or read another way.

use crate::output::is_standard;
use epdsim::internal::base::Lines;
use epdsim::internal::formats::{Input, InputOptions, quote_log};
use epdsim::{Error, Result};
use std::collections::{BTreeMap, BTreeSet};
use std::fs::File;
use std::io::{self, Cursor, Read};
use std::path::{Path, PathBuf};
use std::sync::Arc;

/// How much of a pipe is kept. Findings further on are told without their lines.
const KEPT: u64 = 8 << 20;

/// A file, which can be opened again, or a pipe with its start kept in memory.
pub struct Text {
    path: PathBuf,
    /// It is a log, whose lines are numbered and cleaned as one.
    pub is_log: bool,
    start: Option<Arc<[u8]>>,
    rest: Option<Box<dyn Read + Send>>,
}

impl Text {
    pub fn new(path: &Path) -> Result<Self> {
        let mut text = Self { path: path.into(), is_log: false, start: None, rest: None };
        let is_pipe = path.metadata().is_ok_and(|file| !file.is_file() && !file.is_dir());
        if is_standard(path) || is_pipe {
            text.keep_start().map_err(|error| Error::from(error).in_file(Path::new(&text.name())))?;
        }
        Ok(text)
    }

    fn keep_start(&mut self) -> io::Result<()> {
        let mut pipe: Box<dyn Read + Send> =
            if is_standard(&self.path) { Box::new(io::stdin()) } else { Box::new(File::open(&self.path)?) };
        let mut start = Vec::new();
        pipe.by_ref().take(KEPT).read_to_end(&mut start)?;
        // A terminal would wait for a second end of file.
        self.rest = (start.len() as u64 == KEPT).then_some(pipe);
        self.start = Some(start.into());
        Ok(())
    }

    pub fn path(&self) -> &Path {
        &self.path
    }

    /// What it is called in messages.
    pub fn name(&self) -> String {
        name_of(&self.path)
    }

    /// Opens it as a trace or a capture.
    pub fn input(&mut self, options: &InputOptions) -> Result<Input> {
        let Some(start) = self.start.clone() else { return Input::open(&self.path, options) };
        match self.rest.take() {
            Some(rest) => Input::from_reader(&self.name(), Cursor::new(start).chain(rest), options),
            None => Input::from_bytes(&self.name(), start.to_vec(), options),
        }
    }

    /// Reads it from the start.
    pub fn again(&self) -> io::Result<Box<dyn Read + '_>> {
        Ok(match &self.start {
            Some(start) => Box::new(&start[..]),
            None => Box::new(File::open(&self.path)?),
        })
    }

    /// Those of these lines that can still be read.
    pub fn lines(&self, wanted: &BTreeSet<u64>) -> BTreeMap<u64, String> {
        if self.is_log {
            return self.again().map(|source| quote_log(source, wanted)).unwrap_or_default();
        }
        let mut found = BTreeMap::new();
        let Some(&last) = wanted.last() else { return found };
        let Some(mut lines) = self.again().ok().and_then(|source| Lines::new(source).ok()) else {
            return found;
        };
        for number in 1..=last {
            let Ok(Some(line)) = lines.next_line() else { break };
            if wanted.contains(&number) {
                found.insert(number, line.to_owned());
            }
        }
        found
    }
}

/// What a path is called in messages.
pub fn name_of(path: &Path) -> String {
    if is_standard(path) { "<stdin>".into() } else { path.display().to_string() }
}
