//! Compiled files, kept between runs.
//!
//! A file's name is a digest of all that went into it, so it never changes once it is there, and any number
//! of runs may share the cache. `RECIPE.inputs` lists the sources and headers that a recipe last read.

use crate::terminal;
use epdsim::internal::base::write_whole;
use epdsim::{Error, Result};
use etcetera::BaseStrategy;
use std::collections::HashMap;
use std::fs;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::io;
use std::path::{Path, PathBuf};
use std::sync::{Mutex, PoisonError};
use std::time::{Duration, SystemTime};
use tempfile::TempDir;

const VARIABLE: &str = "EPDSIM_CACHE";
/// Older files are removed, and are compiled again if they are needed.
const KEPT_FOR: Duration = Duration::from_secs(30 * 24 * 60 * 60);

pub fn digest(value: &impl Hash) -> u64 {
    let mut hasher = DefaultHasher::new();
    value.hash(&mut hasher);
    hasher.finish()
}

pub struct Cache {
    folder: PathBuf,
    /// This run's unfinished files. Without a usable cache folder it holds everything.
    drafts: TempDir,
    /// Many sources include the same headers.
    digests: Mutex<HashMap<PathBuf, u64>>,
}

pub struct Compiled {
    pub path: PathBuf,
    /// The source and its headers.
    pub inputs: Vec<PathBuf>,
}

impl Cache {
    pub fn open() -> Result<Self> {
        let chosen = std::env::var_os(VARIABLE).filter(|folder| !folder.is_empty()).map(PathBuf::from);
        let usual =
            || Some(etcetera::base_strategy::choose_native_strategy().ok()?.cache_dir().join("epdsim"));
        let folder = chosen.or_else(usual).ok_or_else(|| io::Error::other("there is no home folder"));
        folder.and_then(|folder| Self::at(&folder)).or_else(|error| {
            terminal::note(format_args!(
                "nothing compiled is kept ({error}); set {VARIABLE} to a folder for it"
            ));
            let drafts =
                TempDir::new().map_err(|error| Error::new(format!("cannot make a folder: {error}")))?;
            Ok(Self { folder: drafts.path().into(), drafts, digests: Mutex::default() })
        })
    }

    fn at(folder: &Path) -> io::Result<Self> {
        // The folder may be one that holds the user's files too, which pruning must never meet.
        let folder = std::path::absolute(folder)?.join("compiled-sketches");
        fs::create_dir_all(&folder)?;
        prune(&folder);
        let drafts = TempDir::with_prefix_in("drafts-", &folder)?;
        Ok(Self { folder, drafts, digests: Mutex::default() })
    }

    pub fn folder(&self) -> &Path {
        &self.folder
    }

    /// The object file of a recipe. Unless one is kept, `compile` writes it and lists the files that it read.
    pub fn object<E: From<Error>>(
        &self,
        recipe: &impl Hash,
        compile: impl FnOnce(&Path) -> Result<Vec<PathBuf>, E>,
    ) -> Result<Compiled, E> {
        let recipe = digest(recipe);
        let list = self.named(recipe, ".inputs");
        if let Ok(text) = fs::read_to_string(&list) {
            let inputs: Vec<_> = text.lines().map(PathBuf::from).collect();
            let path = self.contents(&inputs).map(|contents| self.named(digest(&(recipe, contents)), ".o"));
            if let Some(path) = path.filter(|path| path.is_file()) {
                return Ok(Compiled { path, inputs });
            }
        }

        let started = SystemTime::now();
        let draft = self.drafts.path().join(format!("{recipe:016x}.o"));
        let inputs = compile(&draft)?;
        let contents =
            self.contents(&inputs).filter(|_| !inputs.iter().any(|input| is_newer(input, started)));
        // If a file was saved meanwhile, the object gets a name that no later run will ask for.
        let name =
            contents.map_or_else(|| digest(&(recipe, started)), |contents| digest(&(recipe, contents)));
        let path = self.named(name, ".o");
        keep(&draft, &path)?;
        write_whole(&list, |out| {
            Ok(inputs.iter().try_for_each(|input| writeln!(out, "{}", input.display()))?)
        })?;
        Ok(Compiled { path, inputs })
    }

    /// The executable of a recipe, which `link` writes unless it is kept.
    pub fn executable<E: From<Error>>(
        &self,
        recipe: &impl Hash,
        link: impl FnOnce(&Path) -> Result<(), E>,
    ) -> Result<PathBuf, E> {
        let path = self.named(digest(recipe), std::env::consts::EXE_SUFFIX);
        if !path.is_file() {
            let draft = self.drafts.path().join(format!("program{}", std::env::consts::EXE_SUFFIX));
            link(&draft)?;
            keep(&draft, &path)?;
        }
        Ok(path)
    }

    fn named(&self, digest: u64, ending: &str) -> PathBuf {
        self.folder.join(format!("{digest:016x}{ending}"))
    }

    /// One digest of what these files hold, if all can be read.
    fn contents(&self, files: &[PathBuf]) -> Option<u64> {
        let mut digests = self.digests.lock().unwrap_or_else(PoisonError::into_inner);
        let mut each = Vec::new();
        for file in files {
            if !digests.contains_key(file) {
                digests.insert(file.clone(), digest(&fs::read(file).ok()?));
            }
            each.push((file, digests[file]));
        }
        Some(digest(&each))
    }
}

fn is_newer(file: &Path, time: SystemTime) -> bool {
    let modified = file.metadata().and_then(|file| file.modified());
    modified.is_ok_and(|modified| time < modified && modified <= SystemTime::now())
}

/// Another run may have got there first, and Windows refuses to replace a file that is in use.
fn keep(draft: &Path, path: &Path) -> Result<()> {
    if path.is_file() {
        return Ok(());
    }
    match fs::rename(draft, path) {
        Err(error) if !path.is_file() => Err(Error::new(format!("cannot write: {error}")).in_file(path)),
        _ => Ok(()),
    }
}

/// What cannot be removed does no harm.
fn prune(folder: &Path) {
    for entry in folder.read_dir().into_iter().flatten().flatten() {
        let age = entry.metadata().and_then(|file| file.modified()).ok().and_then(|time| time.elapsed().ok());
        if age.is_some_and(|age| age > KEPT_FOR) {
            let _ = fs::remove_file(entry.path()).or_else(|_| fs::remove_dir_all(entry.path()));
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Copies `source` as a compiler would, and tells what the object holds and whether it was made anew.
    fn copy(folder: &Path, recipe: &str, source: &Path) -> (String, bool) {
        let mut was_compiled = false;
        let compiled = Cache::at(folder).unwrap().object(&recipe, |draft| {
            was_compiled = true;
            fs::copy(source, draft)?;
            Ok::<_, Error>(vec![source.to_owned()])
        });
        (fs::read_to_string(compiled.unwrap().path).unwrap(), was_compiled)
    }

    #[test]
    fn an_object_is_kept_until_its_recipe_or_an_input_changes() {
        let folder = TempDir::new().unwrap();
        let source = folder.path().join("a b.c");
        let save = |text: &str| {
            fs::write(&source, text).unwrap();
            fs::File::options()
                .write(true)
                .open(&source)
                .unwrap()
                .set_modified(SystemTime::UNIX_EPOCH)
                .unwrap();
        };
        save("one");
        assert_eq!(copy(folder.path(), "-O0", &source), ("one".into(), true));
        assert_eq!(copy(folder.path(), "-O0", &source), ("one".into(), false));
        assert_eq!(copy(folder.path(), "-O2", &source), ("one".into(), true));
        save("two");
        assert_eq!(copy(folder.path(), "-O0", &source), ("two".into(), true));
        save("one");
        assert_eq!(copy(folder.path(), "-O0", &source), ("one".into(), false));
    }

    #[test]
    fn only_our_own_old_files_are_removed() {
        let folder = TempDir::new().unwrap();
        let ours = Cache::at(folder.path()).unwrap().named(1, ".o");
        let theirs = folder.path().join("notes.txt");
        for path in [&ours, &theirs] {
            fs::File::create(path).unwrap().set_modified(SystemTime::UNIX_EPOCH).unwrap();
        }
        Cache::at(folder.path()).unwrap();
        assert!(!ours.exists());
        assert!(theirs.exists());
    }
}
