//! Finds the traces in folders.

use crate::output::is_standard;
use epdsim::internal::base::listed;
use epdsim::internal::formats::is_analogue_table;
use epdsim::{Error, Result};
use std::io;
use std::path::{Path, PathBuf};

/// What is taken from a folder. A file that is named outright may be called anything.
const ENDINGS: [&str; 5] = ["epd", "sr", "vcd", "dsl", "csv"];

/// The paths with each folder replaced by what it holds, at any depth, in order of name.
pub fn traces(paths: &[PathBuf]) -> Result<Vec<PathBuf>> {
    if paths.iter().filter(|path| is_standard(path)).count() > 1 {
        return Err(Error::new("standard input can be given only once"));
    }
    let mut found = Vec::new();
    for path in paths {
        let before = found.len();
        if path.is_dir() && !is_standard(path) {
            walk(path, &mut found)?;
        } else {
            found.push(path.clone());
        }
        if found.len() == before {
            let endings = listed(&ENDINGS.map(|ending| format!(".{ending}")), "or");
            return Err(Error::new(format!("this folder holds no {endings} file")).in_file(path));
        }
    }
    Ok(found)
}

fn walk(folder: &Path, found: &mut Vec<PathBuf>) -> Result<()> {
    let entries = folder.read_dir().and_then(Iterator::collect::<io::Result<Vec<_>>>);
    let mut entries = entries.map_err(|error| Error::new(format!("cannot list: {error}")).in_file(folder))?;
    entries.sort_by_key(std::fs::DirEntry::file_name);
    let name = |entry: &std::fs::DirEntry| entry.file_name().to_string_lossy().to_lowercase();
    // Logic 2 exports one capture as a folder with a file for each channel.
    if entries.iter().map(name).any(|name| name.starts_with("digital_") && name.ends_with(".bin")) {
        found.push(folder.into());
    }
    for entry in entries.iter().filter(|entry| !name(entry).starts_with('.')) {
        // Links to folders are not followed, since they may form a loop.
        if entry.file_type().is_ok_and(|kind| kind.is_dir()) {
            walk(&entry.path(), found)?;
        } else if let Some((_, ending)) = name(entry).rsplit_once('.')
&& ENDINGS.contains(&ending)
// Logic 2 exports the analogue channels beside the digital ones.
&& !(ending == "csv" && is_analogue_table(&entry.path()))
        {
            found.push(entry.path());
        }
    }
    Ok(())
}
