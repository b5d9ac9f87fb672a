//! A finding, and the list in which repeats fold together.

use super::{Policy, Rule, Severity};
use crate::bus::{Cause, Origin};
use crate::chip::Chip;
use crate::film::Pixels;
use std::fmt;
use std::panic::Location;
use std::time::Duration;

/// One occurrence of a rule, in words.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Problem {
    pub rule: Rule,
    /// Problems of one rule fold together if this is equal.
    key: u16,
    message: String,
    effect: String,
    help: Option<String>,
    /// What a repeat adds to the finding.
    detail: Option<String>,
    pixels: Option<Pixels>,
}

impl Problem {
    /// What the host did, and what the chip did about it.
    pub fn new(rule: Rule, message: impl Into<String>, effect: impl Into<String>) -> Self {
        Self {
            rule,
            key: 0,
            message: message.into(),
            effect: effect.into(),
            help: None,
            detail: None,
            pixels: None,
        }
    }

    /// Keeps it apart from problems with another key.
    pub fn keyed(self, key: impl Into<u16>) -> Self {
        Self { key: key.into(), ..self }
    }

    /// Advice that fits better than the rule's own.
    pub fn help(self, help: impl Into<Option<String>>) -> Self {
        Self { help: help.into().or(self.help), ..self }
    }

    pub fn detail(self, detail: String) -> Self {
        Self { detail: Some(detail), ..self }
    }

    pub fn pixels(self, pixels: Pixels) -> Self {
        Self { pixels: Some(pixels), ..self }
    }
}

/// A mistake, what the chip did about it, and the fix. Repeats fold into one finding, which tells
/// of the first. It prints as a whole report.
///
/// ```
/// use embedded_hal::{digital::OutputPin, spi::SpiDevice};
///
/// let panel = epdsim::VirtualPanel::named("GDEY0213B74")?;
/// panel.dc().set_low()?;
/// panel.spi().write(&[0x12, 0x20])?; // a software reset, and no wait for it
/// let finding = &panel.findings()[0];
/// assert_eq!((finding.rule(), finding.command()), (epdsim::Rule::CommandWhileBusy, Some(0x20)));
/// println!("{finding}");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, PartialEq)]
pub struct Finding {
    problem: Problem,
    cause: Cause,
    severity: Severity,
    count: u64,
    reference: &'static str,
    details: Vec<String>,
}

impl Finding {
    /// The rule that was broken.
    pub fn rule(&self) -> Rule {
        self.problem.rule
    }

    /// The rule's own severity, or an error if it was denied.
    pub fn severity(&self) -> Severity {
        self.severity
    }

    /// When it first happened, in virtual time from the start of the run.
    pub fn time(&self) -> Duration {
        self.cause.time.into()
    }

    /// How many times it happened.
    pub fn count(&self) -> u64 {
        self.count
    }

    /// The opcode of the command at fault, if it was a command.
    pub fn command(&self) -> Option<u8> {
        self.cause.opcode
    }

    /// The line at fault, if the run came from a text trace.
    #[doc(hidden)]
    pub fn line(&self) -> Option<u64> {
        if let Origin::Line(line) = self.cause.origin { Some(line) } else { None }
    }

    /// Where the event at fault came from.
    #[doc(hidden)]
    pub fn origin(&self) -> Origin {
        self.cause.origin
    }

    /// The code that called the bus or pin.
    pub fn location(&self) -> Option<&'static Location<'static>> {
        if let Origin::Caller(location) = self.cause.origin { Some(location) } else { None }
    }

    /// What the host did.
    pub fn message(&self) -> &str {
        &self.problem.message
    }

    /// What the chip did about it.
    pub fn effect(&self) -> &str {
        &self.problem.effect
    }

    /// The fix.
    pub fn help(&self) -> &str {
        self.problem.help.as_deref().unwrap_or(self.rule().page().fix)
    }

    /// The datasheet section, hardware report or assumption that the rule rests on.
    pub fn reference(&self) -> &str {
        self.reference
    }

    /// The pixels that it is about.
    #[doc(hidden)]
    pub fn pixels(&self) -> Option<&Pixels> {
        self.problem.pixels.as_ref()
    }
}

impl fmt::Display for Finding {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}[{}]: {}\n  --> ", self.severity, self.rule(), self.message())?;
        match self.cause.origin {
            Origin::Caller(location) => write!(f, "{location}, ")?,
            Origin::Program(site) => write!(f, "{site}, ")?,
            Origin::Line(line) => write!(f, "line {line}, ")?,
            Origin::Unknown => {}
        }
        write!(f, "at {}", self.cause.time)?;
        if self.count > 1 {
            write!(f, ", {} times in all", self.count)?;
        }
        write!(
            f,
            "\n   = effect: {}\n   = help: {}\n   = see: {}",
            self.effect(),
            self.help(),
            self.reference
        )
    }
}

/// The same as `Display`, so that a failed assertion reads well.
impl fmt::Debug for Finding {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

/// The findings of a run. Rules and keys are few, so the list stays short however long the run is.
#[derive(Clone, Default)]
pub(crate) struct Findings(Vec<Finding>);

impl Findings {
    /// How many repeats a finding names.
    const DETAILS: usize = 8;

    pub fn add(&mut self, chip: &Chip, cause: Cause, problem: Problem) {
        let same = |finding: &&mut Finding| {
            (finding.problem.rule, finding.problem.key) == (problem.rule, problem.key)
        };
        if let Some(finding) = self.0.iter_mut().find(same) {
            finding.count += 1;
            finding.details.extend(problem.detail.filter(|_| finding.details.len() < Self::DETAILS));
            return;
        }
        let [solomon, ultrachip] = problem.rule.page().references;
        let reference = if (chip.is_solomon() && !solomon.is_empty()) || ultrachip.is_empty() {
            solomon
        } else {
            ultrachip
        };
        self.0.push(Finding {
            severity: problem.rule.severity(),
            problem,
            cause,
            count: 1,
            reference,
            details: Vec::new(),
        });
    }

    /// Counts a repeat of a rule that has fired, without the cost of wording it.
    pub fn repeat(&mut self, rule: Rule) -> bool {
        self.0.iter_mut().find(|finding| finding.rule() == rule).map(|finding| finding.count += 1).is_some()
    }

    /// Causes before consequences: the wrong chip first, then by time.
    pub fn sorted(&self, policy: &Policy) -> Vec<Finding> {
        let judged = |finding: &Finding| {
            let mut finding = Finding { severity: policy.severity(finding.rule())?, ..finding.clone() };
            if !finding.details.is_empty() {
                let more = if finding.count > finding.details.len() as u64 + 1 { ", ..." } else { "" };
                finding.problem.effect += &format!("; also lost: {}{more}", finding.details.join(", "));
            }
            Some(finding)
        };
        let mut findings: Vec<_> = self.0.iter().filter_map(judged).collect();
        let other_family =
            |finding: &Finding| (finding.rule(), finding.problem.key) == (Rule::WrongController, 0);
        if findings.iter().any(other_family) {
            // Every command of another family misfits; one finding has said so.
            let misfits = [Rule::UnknownCommand, Rule::ParameterCount];
            findings
                .retain(|finding| !misfits.contains(&finding.rule()) || finding.severity == Severity::Error);
        }
        findings.sort_by_key(|finding| (finding.rule() != Rule::WrongController, finding.cause.time));
        findings
    }
}
