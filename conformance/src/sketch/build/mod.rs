//! From source files to an executable, compiling only what is needed and not yet in the cache.

mod cache;
mod compiler;
mod core;
mod failure;
mod symbols;

pub use symbols::plain_name;

use self::core::Core;
use super::library::{Libraries, Library};
use super::{Project, absolute, has_ending, ino};
use crate::terminal::Bar;
use cache::Cache;
use compiler::{Compiler, Language};
use epdsim::{Error, Result};
use failure::Failure;
use rayon::prelude::*;
use std::collections::HashSet;
use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use symbols::{Object, Selection};

/// The version of the Arduino IDE whose core ours follows: 1.8.19.
const ARDUINO_MACRO: &str = "ARDUINO=10819";

/// What the command line says about compiling.
pub struct Settings {
    pub libraries: Vec<PathBuf>,
    pub defines: Vec<String>,
    pub compiler: Option<String>,
}

/// An executable, and where its source is.
pub struct Program<'a> {
    pub executable: PathBuf,
    pub project: &'a Project,
    pub libraries: Vec<Library>,
    pub core_folder: PathBuf,
    /// It may be a temporary folder, which goes when this does.
    _cache: Cache,
}

pub fn build<'a>(project: &'a Project, settings: &Settings) -> Result<Program<'a>> {
    let mut libraries = Libraries::find(&settings.libraries, &project.folder)?;
    let compiler = Compiler::find(settings.compiler.as_deref())?;
    let cache = Cache::open()?;
    let core = Core::unpack(&cache)?;
    // As the Arduino IDE does, try again with one more library each time that a header is missing.
    loop {
        let build = Build {
            project,
            settings,
            libraries: &libraries.in_use,
            compiler: &compiler,
            cache: &cache,
            core: &core,
        };
        match build.executable() {
            Ok(executable) => {
                let libraries = libraries.in_use;
                return Ok(Program {
                    executable,
                    project,
                    libraries,
                    core_folder: core.folder,
                    _cache: cache,
                });
            }
            Err(failure) if failure.missing_headers.iter().any(|header| libraries.add_for(header)) => {}
            Err(failure) => return Err(failure.error),
        }
    }
}

/// Whose a source file is, which decides its flags.
#[derive(Clone, Copy, PartialEq)]
enum Owner {
    Link,
    Core,
    Library,
    User,
}

/// A file that is linked only if it is needed.
#[derive(Clone)]
struct Candidate {
    source: PathBuf,
    owner: Owner,
}

struct Build<'a> {
    project: &'a Project,
    settings: &'a Settings,
    libraries: &'a [Library],
    compiler: &'a Compiler,
    cache: &'a Cache,
    core: &'a Core,
}

impl Build<'_> {
    /// A library may have a driver for each of a hundred panels. So only the files named after something
    /// that is missing are compiled at first, and the rest if the program does not link without them.
    fn executable(&self) -> Result<PathBuf, Failure> {
        let own = self.own_objects()?;
        // The link's variables come first in memory, out of reach of an array that the program overruns.
        let mut required = self.compile_each(&self.core.link_sources(), Owner::Link)?;
        required.extend(own);
        let core = self.compile_each(&self.core.library_sources(), Owner::Core)?;

        let has_start = required.iter().any(Object::is_program);
        let mut compiled = Vec::new();
        let mut tried = HashSet::new();
        let mut failures = Vec::new();
        loop {
            let optional: Vec<_> = compiled.iter().chain(&core).collect();
            let selection = Selection::new(&required, &optional);
            let mut batch = self.candidates(&selection)?;
            batch.retain(|candidate| !tried.contains(&candidate.source));
            if batch.iter().any(|candidate| selection.seems_to_need(&candidate.source)) {
                batch.retain(|candidate| selection.seems_to_need(&candidate.source));
            } else {
                match self.link(&selection) {
                    Ok(executable) => return Ok(executable),
                    Err(failure) if batch.is_empty() => return Err(explain(failure, &selection, failures)),
                    Err(_) => {}
                }
            }
            for (candidate, result) in batch.iter().zip(self.compile_all(&batch)) {
                tried.insert(candidate.source.clone());
                match result {
                    // Another program that happens to share the folder.
                    Ok(object) if has_start && object.is_program() => {}
                    Ok(object) => compiled.push(object),
                    Err(failure) => failures.push((candidate.source.clone(), failure)),
                }
            }
        }
    }

    fn own_objects(&self) -> Result<Vec<Object>, Failure> {
        let project = self.project;
        let mut objects = Vec::new();
        if !project.tabs.is_empty() {
            let joined = ino::join(&project.tabs);
            let flags = self.flags(Owner::User, Language::Cpp);
            let recipe = (self.compiler, &flags, &joined, env!("CARGO_PKG_VERSION"));
            let compiled =
                self.cache.object(&recipe, |object| self.compiler.compile_tabs(&joined, &flags, object));
            objects.push(Object::read(compiled?)?);
        }
        let sources: Vec<_> =
            project.named.iter().chain(&project.included).map(|path| absolute(path)).collect();
        objects.extend(self.compile_each(&sources, Owner::User)?);
        Ok(objects)
    }

    /// The files beside the program, and those of each library whose headers it reads.
    fn candidates(&self, selection: &Selection<'_>) -> Result<Vec<Candidate>> {
        let nearby = self.project.nearby.iter();
        let mut candidates: Vec<_> =
            nearby.map(|path| Candidate { source: absolute(path), owner: Owner::User }).collect();
        for library in self.libraries {
            let mut inputs = selection.objects.iter().flat_map(|object| &object.inputs);
            if inputs.any(|input| library.holds(input)) {
                let sources = library.sources()?.into_iter();
                candidates.extend(sources.map(|source| Candidate { source, owner: Owner::Library }));
            }
        }
        // A library may be the program's own folder, or be named twice.
        let mut seen = HashSet::new();
        candidates.retain(|candidate| seen.insert(candidate.source.clone()));
        Ok(candidates)
    }

    fn flags(&self, owner: Owner, language: Language) -> Vec<OsString> {
        if owner == Owner::Link {
            return Compiler::link_source_flags();
        }
        let mut defines = vec!["EPDSIM=1"];
        let mut folders = vec![self.core.include_folder()];
        if owner != Owner::Core {
            defines.extend(self.project.is_arduino.then_some(ARDUINO_MACRO));
            defines.extend(self.settings.defines.iter().map(String::as_str));
            folders.extend(self.libraries.iter().flat_map(Library::include_folders));
        }
        // A C driver may include a header of the firmware's. An Arduino library cannot, and so serves every sketch.
        if owner == Owner::User || (owner == Owner::Library && !self.project.is_arduino) {
            let folder = absolute(&self.project.folder);
            let beside_src =
                folder.parent().filter(|_| folder.ends_with("src")).map(|parent| parent.join("include"));
            folders.extend([folder].into_iter().chain(beside_src));
        }
        if self.project.is_arduino && owner != Owner::Core {
            folders.push(self.core.lower_case_folder());
        } else {
            // Where case does not matter, our SPI.h must not hide the firmware's own spi.h.
            folders.rotate_left(1);
        }
        let mut flags = self.compiler.program_flags(language);
        flags.extend(defines.into_iter().map(|define| format!("-D{define}").into()));
        flags.extend(folders.into_iter().flat_map(|folder| ["-I".into(), folder.into_os_string()]));
        flags
    }

    fn compile(&self, candidate: &Candidate) -> Result<Object, Failure> {
        let source = &candidate.source;
        let language = if has_ending(source, &["c"]) { Language::C } else { Language::Cpp };
        let flags = self.flags(candidate.owner, language);
        let recipe = (self.compiler, &flags, source);
        let compiled =
            self.cache.object(&recipe, |object| self.compiler.compile(source, language, &flags, object))?;
        Ok(Object::read(compiled)?)
    }

    fn compile_all(&self, batch: &[Candidate]) -> Vec<Result<Object, Failure>> {
        let done = Arc::new(AtomicUsize::new(0));
        let (seen, total) = (done.clone(), batch.len());
        let _bar = Bar::new("compiling", move || seen.load(Relaxed) as f64 / total as f64);
        let compile = |candidate| {
            let object = self.compile(candidate);
            done.fetch_add(1, Relaxed);
            object
        };
        batch.par_iter().map(compile).collect()
    }

    /// Compiles files that must all compile.
    fn compile_each(&self, sources: &[PathBuf], owner: Owner) -> Result<Vec<Object>, Failure> {
        let batch: Vec<_> =
            sources.iter().map(|source| Candidate { source: source.clone(), owner }).collect();
        self.compile_all(&batch).into_iter().collect()
    }

    fn link(&self, selection: &Selection<'_>) -> Result<PathBuf, Failure> {
        let objects: Vec<&Path> = selection.objects.iter().map(|object| object.path.as_path()).collect();
        self.cache
            .executable(&(self.compiler, &objects), |executable| self.compiler.link(&objects, executable))
    }
}

/// The likeliest reason that a program does not link, given the files that did not compile.
fn explain(link: Failure, selection: &Selection<'_>, failures: Vec<(PathBuf, Failure)>) -> Failure {
    if let Some(name) = ["setup", "loop"].into_iter().find(|name| selection.missing.contains(name)) {
        return Error::new(format!("the program has no {name}(): it needs setup() and loop(), or main()"))
            .into();
    }
    if let Some((_, failure)) = failures.iter().find(|(source, _)| selection.seems_to_need(source)) {
        return failure.clone();
    }
    let Some((source, first)) = failures.first() else { return link };
    let error = Error::new(format!(
        "{}\nwhat is missing may be in {}, but {}",
        link.error,
        source.display(),
        first.error
    ));
    Failure {
        error,
        missing_headers: failures.into_iter().flat_map(|(_, failure)| failure.missing_headers).collect(),
    }
}
