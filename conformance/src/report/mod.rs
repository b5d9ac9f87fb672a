//! What `check` found, and one module for each way of telling it.

mod github;
pub mod human;
mod item;
mod json;
mod junit;
pub mod program;

use crate::text::Text;
use crate::{Status, terminal};
use epdsim::internal::base::{Nanos, printable};
use epdsim::internal::bus::Origin;
use epdsim::internal::rules::mend_first;
use epdsim::internal::simulator::{Pulse, Simulator};
use epdsim::{Error, Finding, Panel, Power, Refresh, Related, Result, Severity};
use item::Item;
use program::{Program, Quote};
use std::collections::BTreeMap;

/// How many lines are quoted before a finding's own.
const CONTEXT: u64 = 2;

#[derive(Clone, Copy, clap::ValueEnum)]
pub enum Format {
    /// For people, with the lines at fault
    Human,
    /// For programs; keys are only ever added
    Json,
    /// JUnit XML, a test case for each trace
    Junit,
    /// Annotations for GitHub Actions
    Github,
}

/// Every trace, in the order given.
pub struct Report {
    pub traces: Vec<Result<Checked, Unreadable>>,
}

/// A trace that could not be played.
pub struct Unreadable {
    pub path: String,
    pub error: Error,
}

/// A trace that was played to its end.
pub struct Checked {
    pub path: String,
    pub panel: Panel,
    pub duration: Nanos,
    pub energy_mj: f64,
    /// The state that it left the panel in.
    pub power: Power,
    pub refreshes: Vec<Refresh>,
    /// The one to mend first comes first.
    pub findings: Vec<Finding>,
    pub pulses: Vec<Pulse>,
    /// What was guessed about a capture.
    pub notes: Vec<String>,
    pub picture: Option<Picture>,
    /// What made the traffic, if it was no trace.
    pub program: Option<Program>,
    /// The lines round each finding, by number, made fit to print.
    quotes: BTreeMap<u64, String>,
}

/// The outcome of `--expect`.
pub struct Picture {
    pub path: String,
    pub mismatch: Option<Mismatch>,
}

pub struct Mismatch {
    pub message: String,
    /// How many differ, if the sizes agree.
    pub pixels: Option<u64>,
    /// The file that shows which.
    pub drawn: Option<String>,
    pub help: String,
}

impl Report {
    pub fn status(&self) -> Status {
        let status = |trace: &Result<Checked, _>| match trace {
            Ok(checked) if checked.count(Severity::Error) > 0 => Status::Found,
            Ok(_) => Status::Clean,
            Err(_) => Status::CouldNotRun,
        };
        self.traces.iter().map(status).max().unwrap_or(Status::Clean)
    }

    /// Writes it to standard output. Why a trace could not be read goes to standard error as well.
    pub fn print(&self, format: Format) -> Result<()> {
        match format {
            Format::Human => terminal::print(|out| Ok(human::write(out, self)?))?,
            Format::Json => terminal::print_bytes(|out| Ok(json::write(out, self)?))?,
            Format::Junit => terminal::print_bytes(|out| junit::write(out, self))?,
            Format::Github => terminal::print_bytes(|out| Ok(github::write(out, self)?))?,
        }
        self.unreadable().for_each(|trace| terminal::error(&trace.error));
        Ok(())
    }

    fn checked(&self) -> impl Iterator<Item = &Checked> {
        self.traces.iter().flatten()
    }

    fn unreadable(&self) -> impl Iterator<Item = &Unreadable> {
        self.traces.iter().filter_map(|trace| trace.as_ref().err())
    }
}

impl Checked {
    pub fn new(path: String, simulator: &Simulator) -> Self {
        let mut findings = simulator.findings();
        mend_first(&mut findings);
        Self {
            path,
            panel: simulator.panel().clone(),
            duration: simulator.now(),
            energy_mj: simulator.energy_mj(),
            power: simulator.power_state(),
            refreshes: simulator.refreshes().collect(),
            findings,
            pulses: simulator.pulses().to_vec(),
            notes: Vec::new(),
            picture: None,
            program: None,
            quotes: BTreeMap::new(),
        }
    }

    /// Fetches the lines that the findings point at.
    pub fn quote(&mut self, text: &Text) {
        const WIDTH: usize = 90;
        let lines = self.findings.iter().filter_map(Finding::line);
        let related = self.findings.iter().flat_map(Finding::related).filter_map(Related::line);
        let wanted = lines.flat_map(|line| line.saturating_sub(CONTEXT)..=line).chain(related).collect();
        let fit = |(number, line): (u64, String)| {
            let line = line.trim_end();
            let end = line
                .char_indices()
                .nth(WIDTH)
                .map_or(line.len(), |(at, _)| line[..at].rfind(' ').unwrap_or(at));
            let more = if end < line.len() { " ..." } else { "" };
            (number, printable(&line[..end].replace('\t', " ")) + more)
        };
        self.quotes = text.lines(&wanted).into_iter().map(fit).collect();
    }

    fn mismatch(&self) -> Option<(&str, &Mismatch)> {
        self.picture.as_ref().and_then(|picture| Some((&*picture.path, picture.mismatch.as_ref()?)))
    }

    fn count(&self, severity: Severity) -> u64 {
        let findings = self.findings.iter().filter(|finding| finding.severity() == severity).count();
        let other_errors = u64::from(self.mismatch().is_some()) + u64::from(self.failure().is_some());
        findings as u64 + if severity == Severity::Error { other_errors } else { 0 }
    }

    fn failure(&self) -> Option<Item> {
        self.program.as_ref()?.failure(self.duration)
    }

    /// The lines of a program that an event came from.
    fn places(&self, origin: Origin) -> &[Quote] {
        self.program.as_ref().map_or(&[], |program| program.places(origin))
    }

    /// The line of the trace, or the user's own line of the program.
    fn line(&self, origin: Origin) -> Option<u64> {
        match (&self.program, origin) {
            (Some(_), _) => self.places(origin).first().map(|place| place.line),
            (None, Origin::Line(line)) => Some(line),
            (None, _) => None,
        }
    }

    /// The time that its refreshes held BUSY.
    fn busy(&self) -> Nanos {
        self.refreshes.iter().fold(Nanos::ZERO, |sum, refresh| sum + refresh.busy().into())
    }
}
