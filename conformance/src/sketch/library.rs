//! Libraries, laid out as the Arduino IDE expects, or a plain folder of C files.

use super::{HEADER_ENDINGS, SOURCE_ENDINGS, absolute, entries, has_ending, sources_in, sources_under};
use epdsim::{Error, Result};
use std::path::{Component, Path, PathBuf};

/// Where the Arduino IDE installs libraries, below the home folder, on one system or another.
const SKETCHBOOKS: [&str; 3] = ["Arduino", "Documents/Arduino", "OneDrive/Documents/Arduino"];

#[derive(Clone, PartialEq)]
pub struct Library {
    pub root: PathBuf,
}

impl Library {
    fn is_at(folder: &Path) -> bool {
        let is_code = |path: &PathBuf| has_ending(path, HEADER_ENDINGS) || has_ending(path, SOURCE_ENDINGS);
        folder.join("src").is_dir() || entries(folder).is_ok_and(|paths| paths.iter().any(is_code))
    }

    /// The folders that its headers are included from.
    pub fn include_folders(&self) -> Vec<PathBuf> {
        let mut folders = vec![self.root.join("src"), self.root.join("include"), self.root.clone()];
        if !self.root.join("src").is_dir() {
            folders.push(self.root.join("utility"));
        }
        folders.retain(|folder| folder.is_dir());
        folders
    }

    /// All of `src`, or without one the top folder and `utility`. Examples and tools are left out.
    pub fn sources(&self) -> Result<Vec<PathBuf>> {
        if self.root.join("src").is_dir() {
            return sources_under(&self.root.join("src"));
        }
        Ok([sources_in(&self.root)?, sources_under(&self.root.join("utility"))?].concat())
    }

    /// Whether a file is one of its own. Another library may have included it as `../Fonts/fonts.h`.
    pub fn holds(&self, file: &Path) -> bool {
        without_steps_up(file).starts_with(without_steps_up(&self.root))
    }

    fn has(&self, header: &str) -> bool {
        self.include_folders().iter().any(|folder| folder.join(header).is_file())
    }

    /// Whether the folder's name is the header's, as in `Adafruit_GFX_Library` or `GxEPD2-master`.
    fn is_named_like(&self, header: &str) -> bool {
        let letters = |name: &str| name.to_lowercase().replace(|c: char| !c.is_alphanumeric(), "");
        let stem = letters(&Path::new(header).file_stem().unwrap_or_default().to_string_lossy());
        let name = letters(&self.root.file_name().unwrap_or_default().to_string_lossy());
        name.starts_with(&stem) || stem.starts_with(&name)
    }
}

/// The libraries in use, and the folders from which more are taken as their headers are asked for.
pub struct Libraries {
    pub in_use: Vec<Library>,
    shelves: Vec<PathBuf>,
}

impl Libraries {
    pub fn find(given: &[PathBuf], sketch_folder: &Path) -> Result<Self> {
        let mut libraries = Self { in_use: Vec::new(), shelves: Vec::new() };
        for folder in given {
            if !folder.is_dir() {
                let cause = if folder.exists() {
                    "--library needs a folder; unpack it first"
                } else {
                    "no such folder"
                };
                return Err(Error::new(cause).in_file(folder));
            }
            let root = absolute(folder);
            if Library::is_at(&root) {
                libraries.in_use.push(Library { root: root.clone() });
            } else if shelved(&root).is_empty() && shelved(&root.join("libraries")).is_empty() {
                let cause = "this folder holds no C or C++ files, and no libraries";
                return Err(Error::new(cause).in_file(folder));
            }
            libraries.shelves.extend([root.join("libraries"), root]);
        }
        let sketch_folder = absolute(sketch_folder);
        libraries.shelves.push(sketch_folder.join("libraries"));
        // PlatformIO keeps them beside `src`.
        if sketch_folder.ends_with("src") {
            libraries.shelves.push(sketch_folder.with_file_name("lib"));
        }
        if let Some(home) = std::env::home_dir() {
            libraries.shelves.extend(SKETCHBOOKS.map(|sketchbook| home.join(sketchbook).join("libraries")));
        }
        Ok(libraries)
    }

    /// Takes a library that has this header into use, and tells whether there was one.
    pub fn add_for(&mut self, header: &str) -> bool {
        for shelf in &self.shelves {
            let mut found = shelved(shelf);
            found.retain(|library| library.has(header) && !self.in_use.contains(library));
            if let Some(best) = found.iter().find(|library| library.is_named_like(header)).or(found.first()) {
                self.in_use.push(best.clone());
                return true;
            }
        }
        false
    }
}

/// The path with each `..` taken out, and the folder before it.
fn without_steps_up(path: &Path) -> PathBuf {
    let mut direct = PathBuf::new();
    for part in path.components() {
        if part == Component::ParentDir {
            direct.pop();
        } else {
            direct.push(part);
        }
    }
    direct
}

fn shelved(shelf: &Path) -> Vec<Library> {
    let folders = entries(shelf).unwrap_or_default();
    folders.into_iter().filter(|folder| Library::is_at(folder)).map(|root| Library { root }).collect()
}
