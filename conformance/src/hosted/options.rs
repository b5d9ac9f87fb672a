//! The flags that every runner takes.

use super::Host;
use super::picture::Picture;
use crate::commands::Expectation;
use crate::output::is_standard;
use crate::report::Format;
use epdsim::internal::base::{Nanos, refuse_overwrite, units};
use epdsim::internal::hal::PinMap;
use epdsim::internal::rules::Policy;
use epdsim::{Error, Panel, Result};
use std::path::{Path, PathBuf};

#[derive(Clone, clap::Args)]
pub struct Options {
    /// The panel; `epdsim panels` lists them
    #[arg(short, long, value_name = "NAME|FILE.toml")]
    pub(super) panel: String,
    /// Which of the program's pins reach the panel, as in dc=25,rst=17,busy=24,cs=8; sram=N fits an SPI SRAM
    #[arg(long, value_name = "SIGNAL=PIN,...")]
    pub(super) pins: Option<PinMap>,
    /// Stop after this much virtual time, as in 3min; that is not a failure
    #[arg(long = "for", value_name = "TIME", value_parser = run_time, allow_hyphen_values = true)]
    pub(super) limit: Option<Nanos>,
    /// Draw the glass in a .png file, or its refreshes in a .gif or .apng file
    #[arg(short, long, value_name = "FILE")]
    pub(super) output: Option<PathBuf>,
    /// Keep the traffic as a text trace, which replays to the same frames and findings
    #[arg(long, value_name = "FILE.epd")]
    pub(super) record: Option<PathBuf>,
    /// The form of the report; unless it is human, the program prints to standard error
    #[arg(long, default_value = "human", ignore_case = true)]
    pub(super) format: Format,
    /// Show the run in epdsim-gui
    #[arg(long)]
    pub(super) window: bool,
    /// The temperature, in °C [default: 25]
    #[arg(long, value_name = "C", value_parser = units::celsius, allow_hyphen_values = true)]
    pub(super) ambient: Option<f64>,
    /// Silence a rule, even one that is denied; `epdsim explain` lists them
    #[arg(short = 'A', long, value_name = "RULE", value_delimiter = ',')]
    pub(super) allow: Vec<String>,
    /// Make a rule, or every warning, an error
    #[arg(short = 'D', long, value_name = "RULE|warnings", value_delimiter = ',')]
    pub(super) deny: Vec<String>,
    /// The picture that must end on the glass; a difference is drawn in NAME.diff.png beside it
    #[arg(long, value_name = "PNG")]
    pub(super) expect: Option<PathBuf>,
    /// How far red, green and blue may each be from that picture, of 255; a ghost is about 12
    #[arg(long, value_name = "N", default_value_t = 0, requires = "expect")]
    pub(super) tolerance: u8,
}

impl Options {
    /// Finds every slip in the flags now, so that none waits for the end of a long run.
    pub fn prepare(self, program: &Path) -> Result<Host> {
        let panel = Panel::resolve(&self.panel, Path::new(""))?;
        let mut policy = Policy::default();
        self.deny.iter().try_for_each(|name| policy.deny(name))?;
        self.allow.iter().try_for_each(|name| policy.allow(name))?;

        let mut inputs = vec![program.to_owned()];
        inputs.extend(panel.profile().path.clone());
        inputs.extend(self.expect.clone());
        for output in self.output.iter().chain(&self.record) {
            check_output(output, &inputs)?;
        }
        if let Some(output) = self.output.as_ref().filter(|_| self.output == self.record) {
            return Err(Error::new("the picture and the recording cannot share a file").in_file(output));
        }

        let picture = self.output.as_deref().map(Picture::new).transpose()?;
        let load = |png| Expectation::load(png, self.tolerance, &[]);
        let expectation = self.expect.as_deref().map(load).transpose()?;
        Ok(Host { options: self, program: program.into(), panel, inputs, picture, expectation, window: None })
    }
}

/// A time as a trace spells it, or in the longer units that a run needs.
fn run_time(text: &str) -> Result<Nanos> {
    const LONG_UNITS: [(&str, u64); 3] = [("min", 60), ("h", 3600), ("d", 86_400)];
    let lower = text.trim().to_lowercase();
    let long = LONG_UNITS.iter().find_map(|&(unit, seconds)| Some((lower.strip_suffix(unit)?, seconds)));
    let time = match long {
        Some((number, seconds)) => units::time(&format!("{number}s")).map(|time| time * seconds),
        None => units::time(text),
    };
    time.ok().filter(|time| *time <= Nanos::LIMIT).ok_or_else(|| {
        Error::new("expected a time of up to 100 years with its unit (ms, s, min, h or d), such as `3min`")
    })
}

impl Host {
    /// Refuses an output that would replace one of the program's other files.
    pub fn protect<'a>(&mut self, files: impl Iterator<Item = &'a PathBuf>) -> Result<()> {
        self.inputs.extend(files.cloned());
        let mut outputs = self.options.output.iter().chain(&self.options.record);
        outputs.try_for_each(|output| check_output(output, &self.inputs))
    }
}

fn check_output(output: &Path, inputs: &[PathBuf]) -> Result<()> {
    if is_standard(output) {
        return Err(Error::new("standard output is for the report; give -o and --record a file"));
    }
    let folder = output.parent().filter(|folder| !folder.as_os_str().is_empty());
    if folder.is_some_and(|folder| !folder.is_dir()) {
        return Err(Error::new("cannot write: its folder does not exist").in_file(output));
    }
    refuse_overwrite(output, &inputs.iter().map(PathBuf::as_path).collect::<Vec<_>>())
}
