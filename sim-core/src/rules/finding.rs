//! A finding: what a user is told of one mistake.

use super::book::Rule;
use super::page::Severity;
use super::problem::Problem;
use crate::bus::{Cause, Origin};
use crate::film::Pixels;
use std::fmt;
use std::panic::Location;
use std::time::Duration;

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
    pub(super) rule: Rule,
    pub(super) problem: Problem,
    pub(super) cause: Cause,
    pub(super) severity: Severity,
    pub(super) reference: &'static str,
    /// What the first few repeats added.
    pub(super) details: Vec<String>,
}

impl Finding {
    /// The rule that was broken.
    pub fn rule(&self) -> Rule {
        self.rule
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
        self.problem.count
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

    /// Adds a sentence to the fix, from what only a live run knows.
    pub(crate) fn add_help(&mut self, sentence: &str) {
        self.problem.help = Some(format!("{}. {sentence}", self.help()));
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
        if self.problem.count > 1 {
            write!(f, ", {} times in all", self.problem.count)?;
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
