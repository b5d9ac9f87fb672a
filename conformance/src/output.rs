//! Where a command's product goes: a file that is written whole, or standard output.

use crate::{interrupt, terminal};
use clap::ValueEnum;
use epdsim::internal::base::{listed, refuse_overwrite, write_whole};
use epdsim::{Error, Result};
use std::io::Write;
use std::path::Path;

/// A place to write that is known not to be an input.
pub struct Output<'a>(&'a Path);

/// Whether a path stands for standard input or standard output.
pub fn is_standard(path: &Path) -> bool {
    path == Path::new("-")
}

impl<'a> Output<'a> {
    pub fn new(path: &'a Path, inputs: &[impl AsRef<Path>]) -> Result<Self> {
        if !is_standard(path) {
            refuse_overwrite(path, &inputs.iter().map(AsRef::as_ref).collect::<Vec<_>>())?;
        }
        Ok(Self(path))
    }

    pub fn write(&self, write: impl FnOnce(&mut dyn Write) -> Result<()>) -> Result<()> {
        if is_standard(self.0) {
            return terminal::print_bytes(write);
        }
        interrupt::watch();
        write_whole(self.0, |out| {
            let written = write(out);
            // Ctrl-C also stops a program that feeds this one, and the input then seems to have ended.
            interrupt::stop_if_asked();
            written
        })
    }
}

/// The format that was asked for, or else the one that the name ends in. With no ending, the first.
pub fn format_of<F: ValueEnum>(path: &Path, asked: Option<F>) -> Result<F> {
    match (asked, path.extension()) {
        (Some(format), _) => Ok(format),
        (None, None) => Ok(F::value_variants()[0].clone()),
        (None, Some(ending)) => F::from_str(&ending.to_string_lossy(), true).map_err(|_| {
            let formats = F::value_variants().iter().filter_map(F::to_possible_value);
            let endings: Vec<_> = formats.map(|format| format!(".{}", format.get_name())).collect();
            Error::new(format!("the name must end in {}, unless --format is given", listed(&endings, "or")))
                .in_file(path)
        }),
    }
}
