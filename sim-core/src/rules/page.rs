//! The fixed text and standing of a rule.

use super::source::Source;
use std::fmt;

/// How much a finding matters.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Severity {
    /// Worth knowing.
    Note,
    /// Outside the datasheet or unwise, but working drivers do it.
    Warning,
    /// Real hardware would show the wrong picture, hang or be harmed.
    Error,
}

/// In lower case.
impl fmt::Display for Severity {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Note => "note",
            Self::Warning => "warning",
            Self::Error => "error",
        })
    }
}

/// A gap in a capture that could make a rule fire on a sound driver. The rule then keeps quiet.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Excuse {
    /// The capture began after the chip was set up.
    LateStart,
    /// The capture stopped inside a command.
    EarlyEnd,
}

/// The text of a rule: one source for findings, `epdsim explain` and the rule reference.
#[derive(Debug)]
pub struct Page {
    /// Its name in reports, flags and traces.
    pub name: &'static str,
    /// How much it matters.
    pub severity: Severity,
    /// What happens on real hardware, and why.
    pub why: &'static str,
    /// What to change.
    pub fix: &'static str,
    /// What it rests on.
    pub source: Source,
    /// A trace that fires it.
    pub fires: &'static str,
    /// A trace much like that one, which does not.
    pub near_miss: &'static str,
    /// The gaps in a capture that silence it.
    pub excuses: &'static [Excuse],
}
