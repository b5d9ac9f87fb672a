//! The channels that a capture offers, for a user to choose from.

use std::fs::File;
use std::path::Path;

use crate::base::error::Result;
use crate::formats::capture;
use crate::formats::source::detect::detect;
use crate::formats::source::{Opened, Progress};

/// The names of a capture's channels, even if it cannot be told which is which. A text trace has none.
pub fn channel_names(path: &Path) -> Result<Vec<String>> {
    let names = match capture::table_in(path) {
        Some(table) => names_in_file(&table),
        None if path.is_dir() => capture::channel_names_in(path),
        None => names_in_file(path),
    };
    names.map_err(|error| error.in_file(path))
}

fn names_in_file(path: &Path) -> Result<Vec<String>> {
    let mut source = Box::new(File::open(path)?);
    let (Some(format), start) = detect(&mut source)? else { return Ok(Vec::new()) };
    capture::channel_names(format, Opened { path: Some(path), start, source, progress: &Progress::default() })
}
