//! Choosing the object files that a program needs, as a linker does with an archive.

use super::cache::Compiled;
use epdsim::{Error, Result};
use object::{Architecture, BinaryFormat, Object as _, ObjectSymbol};
use std::collections::{BTreeSet, HashSet};
use std::path::{Path, PathBuf};

pub struct Object {
    pub path: PathBuf,
    /// The source and its headers.
    pub inputs: Vec<PathBuf>,
    defined: Vec<String>,
    undefined: Vec<String>,
}

impl Object {
    pub fn read(compiled: Compiled) -> Result<Self> {
        let Compiled { path, inputs } = compiled;
        let damaged = |cause: String| Error::new(format!("cannot read: {cause}; delete it")).in_file(&path);
        let bytes = std::fs::read(&path).map_err(|error| damaged(error.to_string()))?;
        let file = object::File::parse(&*bytes).map_err(|error| damaged(error.to_string()))?;
        let mut defined = Vec::new();
        let mut undefined = Vec::new();
        for symbol in file.symbols().filter(|symbol| !symbol.is_local()) {
            let list = if symbol.is_undefined() { &mut undefined } else { &mut defined };
            list.extend(symbol.name().map(|name| plain_name(&file, name).to_owned()));
        }
        Ok(Self { path, inputs, defined, undefined })
    }

    /// Whether a program starts in it.
    pub fn is_program(&self) -> bool {
        self.defined.iter().any(|name| name == "main" || name == "setup")
    }
}

/// macOS and 32-bit Windows put an underscore before every name.
pub fn plain_name<'a>(file: &object::File<'_>, symbol: &'a str) -> &'a str {
    let has_prefix = match file.format() {
        BinaryFormat::MachO => true,
        BinaryFormat::Coff | BinaryFormat::Pe => file.architecture() == Architecture::I386,
        _ => false,
    };
    symbol.strip_prefix('_').filter(|_| has_prefix).unwrap_or(symbol)
}

/// The objects that are to be linked.
pub struct Selection<'a> {
    pub objects: Vec<&'a Object>,
    /// What they use and do not define. Much of it is in the C library.
    pub missing: BTreeSet<&'a str>,
    defined: HashSet<&'a str>,
}

impl<'a> Selection<'a> {
    /// All of `required`, and those of `optional` that define something missing. The first such one wins.
    pub fn new(required: &'a [Object], optional: &[&'a Object]) -> Self {
        let mut selection =
            Self { objects: Vec::new(), missing: BTreeSet::from(["main"]), defined: HashSet::new() };
        required.iter().for_each(|object| selection.add(object));
        while let Some(object) = optional.iter().find(|object| selection.needs(object)) {
            selection.add(object);
        }
        selection
    }

    fn needs(&self, object: &Object) -> bool {
        object.defined.iter().any(|name| self.missing.contains(name.as_str()))
    }

    fn add(&mut self, object: &'a Object) {
        self.objects.push(object);
        for name in &object.defined {
            self.defined.insert(name);
            self.missing.remove(name.as_str());
        }
        self.missing
            .extend(object.undefined.iter().map(String::as_str).filter(|name| !self.defined.contains(name)));
    }

    /// Whether a source file is named after something that is missing.
    pub fn seems_to_need(&self, source: &Path) -> bool {
        let stem = source.file_stem().unwrap_or_default().to_string_lossy();
        self.missing.iter().any(|symbol| is_named_after(&stem, symbol))
    }
}

/// `Adafruit_GFX.cpp` holds the class `Adafruit_GFX`, and `EPD_4in2.c` holds `EPD_4IN2_Init`.
fn is_named_after(stem: &str, symbol: &str) -> bool {
    // A C++ symbol gives the length of each name before it, after letters that say what kind it is.
    let class = symbol.strip_prefix("_Z").map(|rest| rest.trim_start_matches(char::is_uppercase));
    let is_class = class.is_some_and(|class| class.starts_with(&format!("{}{stem}", stem.len())));
    is_class || symbol.to_lowercase().starts_with(&format!("{}_", stem.to_lowercase()))
}

#[test]
fn a_file_is_known_by_the_names_in_it() {
    assert!(is_named_after("GxEPD2_290", "_ZN10GxEPD2_290C1Essss"));
    assert!(is_named_after("GxEPD2_290", "_ZTV10GxEPD2_290"));
    assert!(!is_named_after("GxEPD2_290", "_ZN13GxEPD2_290_T5C1Essss"));
    assert!(is_named_after("EPD_4in2", "EPD_4IN2_Init"));
    assert!(!is_named_after("EPD_4in2", "EPD_4IN2BC_Init"));
}
