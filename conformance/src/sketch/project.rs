//! The user's own files.

use super::{SKETCH_ENDINGS, SOURCE_ENDINGS, entries, has_ending, ino, sources_in, sources_under};
use epdsim::internal::base::{decode_text, listed};
use epdsim::{Error, Result};
use std::path::{Path, PathBuf};

/// A source file larger than this is refused.
const MAX_SOURCE_BYTES: u64 = 64 << 20;

/// One .ino file.
pub struct Tab {
    pub path: PathBuf,
    pub text: String,
}

pub struct Project {
    /// What the report is named after.
    pub main: PathBuf,
    pub folder: PathBuf,
    /// The .ino files, in the order in which they are joined.
    pub tabs: Vec<Tab>,
    /// The C and C++ files that were named.
    pub named: Vec<PathBuf>,
    /// Those that belong to a sketch because they are in its folder.
    pub included: Vec<PathBuf>,
    /// Those that merely lie beside it. Each is linked only if it defines something that is missing.
    pub nearby: Vec<PathBuf>,
    /// It is written for Arduino, and not for epdsim.h.
    pub is_arduino: bool,
}

impl Project {
    pub fn find(paths: &[PathBuf]) -> Result<Self> {
        let mut tabs = Vec::new();
        let mut named = Vec::new();
        let mut includes_arduino = false;
        for path in paths {
            let path = if path.is_dir() { main_file_of(path)? } else { path.clone() };
            let text = read(&path)?;
            if has_ending(&path, SKETCH_ENDINGS) {
                tabs.push(Tab { path, text });
            } else {
                includes_arduino |= text.contains("Arduino.h") || ino::defines_setup(&text);
                named.push(path);
            }
        }
        if let [only] = &tabs[..] {
            tabs = tabs_of(&only.path)?;
        }
        let main = tabs.first().map(|tab| &tab.path).or(named.first()).cloned().unwrap_or_default();
        let folder = main.parent().unwrap_or(Path::new("")).to_owned();

        let mut beside = sources_in(&folder)?;
        if !tabs.is_empty() {
            beside.extend(sources_under(&folder.join("src"))?);
        }
        beside.retain(|path| !named.iter().any(|given| super::absolute(given) == super::absolute(path)));
        let owns_folder = !tabs.is_empty() && is_named_after_folder(&main);
        let (included, nearby) = if owns_folder { (beside, Vec::new()) } else { (Vec::new(), beside) };
        Ok(Self {
            is_arduino: !tabs.is_empty() || includes_arduino,
            main,
            folder,
            tabs,
            named,
            included,
            nearby,
        })
    }

    /// Every source file.
    pub fn files(&self) -> impl Iterator<Item = &PathBuf> {
        self.tabs.iter().map(|tab| &tab.path).chain(&self.named).chain(&self.included).chain(&self.nearby)
    }
}

fn read(path: &Path) -> Result<String> {
    let cannot = |error| Error::new(format!("cannot read: {error}")).in_file(path);
    let file = path.metadata().map_err(cannot)?;
    if !file.is_file() || !(has_ending(path, SKETCH_ENDINGS) || has_ending(path, SOURCE_ENDINGS)) {
        return Err(Error::new("give an .ino file or its folder, or .c and .cpp files").in_file(path));
    }
    if file.len() > MAX_SOURCE_BYTES {
        return Err(
            Error::new(format!("it is over the limit of {} MiB", MAX_SOURCE_BYTES >> 20)).in_file(path)
        );
    }
    decode_text(&std::fs::read(path).map_err(cannot)?).map_err(|error| error.in_file(path))
}

/// The Arduino IDE keeps `Name.ino` in a folder `Name`.
fn is_named_after_folder(path: &Path) -> bool {
    let whole = path.canonicalize().unwrap_or_else(|_| path.into());
    whole.parent().and_then(Path::file_name) == whole.file_stem()
}

fn sketch_files(folder: &Path) -> Result<Vec<PathBuf>> {
    let mut files = entries(folder)?;
    files.retain(|path| has_ending(path, SKETCH_ENDINGS) && path.is_file());
    // The IDE orders its tabs without regard to case.
    files.sort_by_key(|path| path.to_string_lossy().to_lowercase());
    Ok(files)
}

fn main_file_of(folder: &Path) -> Result<PathBuf> {
    let files = sketch_files(folder)?;
    if let Some(main) = files.iter().find(|path| is_named_after_folder(path)) {
        return Ok(main.clone());
    }
    let with_setup = |path: &&PathBuf| read(path).is_ok_and(|text| ino::defines_setup(&text));
    let cause = match files.iter().filter(with_setup).collect::<Vec<_>>()[..] {
        [only] => return Ok(only.clone()),
        [] => "this folder holds no .ino file with a setup(); name the source files".into(),
        ref several => {
            let names: Vec<_> = several.iter().map(|path| path.display().to_string()).collect();
            format!("this folder holds several sketches; name {}", listed(&names, "or"))
        }
    };
    Err(Error::new(cause).in_file(folder))
}

/// The tabs of the sketch that `given` is one of, with the main one first.
fn tabs_of(given: &Path) -> Result<Vec<Tab>> {
    let mut tabs = Vec::new();
    for path in sketch_files(given.parent().unwrap_or(Path::new("")))? {
        tabs.push(Tab { text: read(&path)?, path });
    }
    // On Windows and macOS the name may have been typed in another letter case.
    let real = given.canonicalize().ok();
    let is_listed = tabs.iter().any(|tab| tab.path.canonicalize().ok() == real);
    // A folder of separate sketches has a setup() in each.
    let has_several_setups = tabs.iter().filter(|tab| ino::defines_setup(&tab.text)).count() > 1;
    if !is_listed || (has_several_setups && !is_named_after_folder(given)) {
        return Ok(vec![Tab { path: given.into(), text: read(given)? }]);
    }
    let named_after_folder = tabs.iter().position(|tab| is_named_after_folder(&tab.path));
    let with_setup = tabs.iter().position(|tab| ino::defines_setup(&tab.text));
    let main = named_after_folder.or(with_setup).unwrap_or(0);
    tabs[..=main].rotate_right(1);
    Ok(tabs)
}
