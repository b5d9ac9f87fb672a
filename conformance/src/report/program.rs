//! What a report adds when the traffic came from a running program: how it ended, and its source lines.

use super::Item;
use annotate_snippets::{AnnotationKind, Group, Origin as Path, Snippet};
use epdsim::internal::base::{Lines, Nanos, printable};
use epdsim::internal::bus::Origin;
use epdsim::{Finding, Related, Severity};
use serde::Serialize;
use std::fs::File;
use std::path::PathBuf;

/// The names under which an ending is reported, beside those of the rules.
const FAILED: &str = "program-failed";
const HUNG: &str = "program-hung";

/// A line of a program's source.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Place {
    /// The file, spelt as the report is to spell it.
    pub file: PathBuf,
    /// Counted from 1.
    pub line: u64,
}

/// How a program ended. Where there are places, the user's own line is first and the driver's follows.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Ending {
    /// It ran to its end.
    Finished,
    /// It was stopped where `--for` asked.
    TimeLimit,
    /// The runner stopped it for this reason, which is no failure.
    Stopped(String),
    /// It waited for a level of BUSY that will never come.
    Hung {
        /// Where it waited.
        places: Vec<Place>,
    },
    /// It raised, crashed, or went round a loop in which time stands still.
    Failed {
        /// The first line is the headline; any others become notes.
        cause: String,
        /// Where it failed.
        places: Vec<Place>,
    },
}

impl Ending {
    /// What the user would not know without being told.
    pub(crate) fn note(&self) -> Option<String> {
        if let Self::Stopped(reason) = self { Some(reason.clone()) } else { None }
    }
}

/// A place with its text, if the file can still be read.
#[derive(Clone, Serialize)]
pub struct Quote {
    pub file: String,
    pub line: u64,
    #[serde(skip)]
    text: Option<String>,
}

impl Quote {
    fn all(places: &[Place]) -> Vec<Self> {
        let quote = |place: &Place| Self {
            file: place.file.display().to_string(),
            line: place.line,
            text: line_at(place).map(|text| printable(text.replace('\t', "    ").trim_end())),
        };
        places.iter().map(quote).collect()
    }
}

fn line_at(place: &Place) -> Option<String> {
    // Opening a pipe or a terminal again would wait for more input.
    let file = place.file.is_file().then(|| File::open(&place.file))?.ok()?;
    let mut lines = Lines::new(file).ok()?;
    for _ in 1..place.line {
        lines.next_line().ok()??;
    }
    lines.next_line().ok()?.map(str::to_owned)
}

pub struct Program {
    ending: Ending,
    /// Where it hung or failed.
    last_places: Vec<Quote>,
    /// The places of every event that a finding points at.
    places: Vec<(Origin, Vec<Quote>)>,
    /// A finding says already why it hung.
    hang_is_explained: bool,
}

/// The `program` key of the JSON report.
#[derive(Serialize)]
pub struct Summary<'a> {
    ending: &'static str,
    message: Option<&'a str>,
    places: &'a [Quote],
}

impl Program {
    pub fn new(ending: Ending, findings: &[Finding], locate: &dyn Fn(Origin) -> Vec<Place>) -> Self {
        let last_places = match &ending {
            Ending::Hung { places } | Ending::Failed { places, .. } => Quote::all(places),
            _ => Vec::new(),
        };
        let related = findings.iter().flat_map(Finding::related).map(Related::origin);
        let origins = findings.iter().map(Finding::origin).chain(related);
        let explains_hang = |finding: &Finding| {
            finding.rule() == epdsim::Rule::BusyStuck && finding.severity() == Severity::Error
        };
        Self {
            ending,
            last_places,
            places: origins.map(|origin| (origin, Quote::all(&locate(origin)))).collect(),
            hang_is_explained: findings.iter().any(explains_hang),
        }
    }

    pub fn places(&self, origin: Origin) -> &[Quote] {
        self.places.iter().find(|(known, _)| *known == origin).map_or(&[], |(_, places)| places)
    }

    /// The error that its ending is, if no finding tells of it.
    pub(super) fn failure(&self, time: Nanos) -> Option<Item> {
        let (name, message) = match &self.ending {
            Ending::Failed { cause, .. } => (FAILED, cause.as_str()),
            Ending::Hung { .. } if !self.hang_is_explained => (HUNG, "the program waits for BUSY for ever"),
            _ => return None,
        };
        let mut lines = message.lines().map(printable);
        Some(Item {
            severity: Severity::Error,
            name,
            message: lines.next().unwrap_or_default(),
            line: None,
            when: format!("at {time}"),
            details: lines.map(|line| ("note", line)).collect(),
            places: self.last_places.clone(),
            related: Vec::new(),
            follows: None,
        })
    }

    pub fn summary(&self) -> Summary<'_> {
        let (ending, message) = match &self.ending {
            Ending::Finished => ("finished", None),
            Ending::TimeLimit => ("time-limit", None),
            Ending::Stopped(reason) => ("stopped", Some(reason.as_str())),
            Ending::Hung { .. } => ("hung", None),
            Ending::Failed { cause, .. } => ("failed", Some(cause.as_str())),
        };
        Summary { ending, message, places: &self.last_places }
    }
}

/// Adds places to a diagnostic. The first, the user's own line, gets the label.
pub(super) fn show<'a>(mut group: Group<'a>, places: &'a [Quote], label: &'a str) -> Group<'a> {
    for (index, place) in places.iter().enumerate() {
        let (kind, label) = match index {
            0 => (AnnotationKind::Primary, label),
            _ => (AnnotationKind::Context, "by way of this line"),
        };
        group = quoted(group, place, kind, label);
    }
    group
}

/// Adds a related place to a diagnostic: the innermost line, which is the one that sent the command.
pub(super) fn show_related<'a>(group: Group<'a>, places: &'a [Quote], label: &'a str) -> Group<'a> {
    let Some(place) = places.last() else { return group };
    quoted(group, place, AnnotationKind::Context, label)
}

fn quoted<'a>(group: Group<'a>, place: &'a Quote, kind: AnnotationKind, label: &'a str) -> Group<'a> {
    let file = printable(&place.file);
    match &place.text {
        Some(text) => {
            let code = text.len() - text.trim_start().len()..text.len();
            let snippet = Snippet::source(text).line_start(place.line as usize).path(file);
            group.element(snippet.annotation(kind.span(code).label(label)))
        }
        None => group.element(Path::path(format!("{file}:{}, {label}", place.line))),
    }
}
