//! A finding: what a user is told of one mistake.

use super::book::Rule;
use super::page::Severity;
use super::problem::Problem;
use super::related::{Place, Related};
use crate::base::time::Nanos;
use crate::bus::{Cause, Origin};
use crate::film::Pixels;
use std::fmt;
use std::panic::Location;
use std::time::Duration;

/// A mistake, what the chip did about it, and the fix. Repeats fold into one finding, which has
/// the place of the first and the words of the worst. It prints as a whole report.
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
    /// The first occurrence.
    pub(super) cause: Cause,
    /// The occurrence that `problem` tells of.
    pub(super) worst: Cause,
    pub(super) last_time: Nanos,
    /// When the first few repeats were.
    pub(super) repeats_at: Vec<Nanos>,
    pub(super) severity: Severity,
    pub(super) reference: String,
}

impl Finding {
    /// The rule that was broken.
    pub fn rule(&self) -> Rule {
        self.rule
    }

    /// Its severity if nothing is denied.
    pub(super) fn own_severity(&self) -> Severity {
        let most = if self.problem.is_mild { Severity::Warning } else { Severity::Error };
        self.rule.severity().min(most)
    }

    /// The rule's own severity, or an error if it was denied. A harmless case of an error is a warning.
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
        &self.reference
    }

    /// The other places that had a hand in it, the likeliest cause first. A wrong picture comes to light at a
    /// refresh, and these are the commands that made it wrong.
    pub fn related(&self) -> &[Related] {
        &self.problem.related
    }

    /// The pixels that it is about.
    #[doc(hidden)]
    pub fn pixels(&self) -> Option<&Pixels> {
        self.problem.pixels.as_ref()
    }
}

impl fmt::Display for Finding {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}[{}]: {}\n  --> {}", self.severity, self.rule(), self.message(), Place(self.cause))?;
        if self.problem.count > 1 {
            write!(f, ", {} times in all", self.problem.count)?;
        }
        for related in self.related() {
            write!(f, "\n   = related: {related}")?;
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
