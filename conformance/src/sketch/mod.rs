//! Compiling an Arduino sketch or C firmware for this computer, and running it on the virtual board.
//!
//! The program is a process of its own, so that its crash cannot harm the report. Our Arduino core, in the
//! package's `arduino` folder, turns each of its calls into a message, which [`run`] applies to the board.

mod build;
mod ino;
mod library;
mod project;
mod run;

pub use build::{Settings, build};
pub use project::Project;
pub use run::{run, scout};

use epdsim::{Error, Result};
use std::io;
use std::path::{Path, PathBuf};

const SKETCH_ENDINGS: &[&str] = &["ino", "pde"];
const SOURCE_ENDINGS: &[&str] = &["c", "cc", "cpp", "cxx"];
const HEADER_ENDINGS: &[&str] = &["h", "hh", "hpp"];

fn has_ending(path: &Path, endings: &[&str]) -> bool {
    path.extension().is_some_and(|ending| endings.iter().any(|known| ending.eq_ignore_ascii_case(known)))
}

/// What a folder holds, in order of name, but for hidden files.
fn entries(folder: &Path) -> Result<Vec<PathBuf>> {
    let listed = if folder.as_os_str().is_empty() { Path::new(".") } else { folder };
    let entries = listed.read_dir().and_then(Iterator::collect::<io::Result<Vec<_>>>);
    let entries = entries.map_err(|error| Error::new(format!("cannot list: {error}")).in_file(listed))?;
    let names = entries.iter().map(|entry| entry.file_name());
    let mut paths: Vec<_> = names
        .filter(|name| !name.as_encoded_bytes().starts_with(b"."))
        .map(|name| folder.join(name))
        .collect();
    paths.sort();
    Ok(paths)
}

/// The C and C++ files directly in a folder.
fn sources_in(folder: &Path) -> Result<Vec<PathBuf>> {
    Ok(entries(folder)?
        .into_iter()
        .filter(|path| has_ending(path, SOURCE_ENDINGS) && path.is_file())
        .collect())
}

/// The C and C++ files in a folder at any depth. There are none if there is no such folder.
fn sources_under(folder: &Path) -> Result<Vec<PathBuf>> {
    if !folder.is_dir() {
        return Ok(Vec::new());
    }
    let mut sources = sources_in(folder)?;
    // Links to folders are not followed, since they may form a loop.
    for inner in entries(folder)?.iter().filter(|path| !path.is_symlink()) {
        sources.extend(sources_under(inner)?);
    }
    Ok(sources)
}

/// The compiler is given whole paths, so that one cached file serves every working folder.
fn absolute(path: &Path) -> PathBuf {
    let path = if path.as_os_str().is_empty() { Path::new(".") } else { path };
    std::path::absolute(path).unwrap_or_else(|_| path.into())
}
