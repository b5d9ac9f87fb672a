//! Makes the list of built-in panels from the files in `panels/`, so that adding one means adding one file.
//!
//! It reads only a few one-line keys of each file, which needs no TOML parser on the build machine.
//! A test holds what it finds against the real reader.

use std::error::Error;
use std::fmt::Write;
use std::path::{Path, PathBuf};
use std::{env, fs};

/// Where several panels fit some traffic equally well, the earliest in the list is suggested.
/// These come first, in this order. The rest follow by name.
const PREFERRED: [&str; 15] = [
    "GDEY0213B74",
    "GDEM0154Z91",
    "GDEH0213B73",
    "GDEW042C37",
    "GDEW0371W7",
    "GDEW029T5D",
    "GDEW029Z13",
    "BADGER2040",
    "GDEY029T94",
    "GDEM029T94",
    "DEPG0213BN",
    "GDEY0213Z98",
    "GDEH0213B72",
    "GDEW042T2",
    "GDEY0154D67",
];

type Result<T> = std::result::Result<T, Box<dyn Error>>;

/// What the list needs to know of one panel file.
struct PanelFile {
    name: String,
    aliases: Vec<String>,
    /// The documentation of its constant.
    summary: String,
}

impl PanelFile {
    fn read(path: &Path) -> Result<Self> {
        let text = fs::read_to_string(path)?;
        let required = |key: &str| {
            let found = value(&text, key).map(|value| value.trim_matches('"'));
            found.ok_or_else(|| format!("{} needs a line `{key} = ...`", path.display()))
        };
        let name = required("name")?;
        if path.file_stem() != Some(name.as_ref()) {
            return Err(format!("{} must be called {name}.toml", path.display()).into());
        }
        let in_quotes = value(&text, "aliases").unwrap_or_default().split('"').skip(1).step_by(2);
        let summary = format!(
            "{}. It has {} x {} pixels on the {}.",
            required("description")?,
            required("width")?,
            required("height")?,
            required("chip")?
        );
        Ok(Self { name: name.into(), aliases: in_quotes.map(String::from).collect(), summary })
    }

    fn rank(&self) -> usize {
        PREFERRED.iter().position(|name| *name == self.name).unwrap_or(PREFERRED.len())
    }
}

/// What follows `key = ` on the first line that starts so, up to a comment.
fn value<'a>(text: &'a str, key: &str) -> Option<&'a str> {
    let rest = text.lines().find_map(|line| line.strip_prefix(key)?.strip_prefix(" = "))?;
    rest.split(" #").next().map(str::trim)
}

fn read_all() -> Result<Vec<PanelFile>> {
    let mut panels = Vec::new();
    for entry in fs::read_dir("panels")? {
        let path = entry?.path();
        if path.extension() == Some("toml".as_ref()) {
            panels.push(PanelFile::read(&path)?);
        }
    }
    panels.sort_by_key(|panel| (panel.rank(), panel.name.clone()));
    Ok(panels)
}

/// The call of the `built_in!` macro in `src/panel/built_in.rs`.
fn list(panels: &[PanelFile]) -> Result<String> {
    let mut code = String::from("built_in! {\n");
    for (place, PanelFile { name, aliases, summary }) in panels.iter().enumerate() {
        let constant = name.replace('-', "_");
        writeln!(code, "    {place} {constant} {name:?} {aliases:?} {summary:?};")?;
    }
    Ok(code + "}\n")
}

fn main() -> Result<()> {
    println!("cargo::rerun-if-changed=panels");
    let out = PathBuf::from(env::var_os("OUT_DIR").ok_or("cargo sets OUT_DIR")?);
    fs::write(out.join("panels.rs"), list(&read_all()?)?)?;
    Ok(())
}
