//! Which rules are silenced, and which count as errors.

use super::book::Rule;
use super::page::Severity;
use crate::base::error::Result;

/// Allowed and denied rules. For any one rule the last word holds.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Policy {
    /// True for denied.
    choices: Vec<(Rule, bool)>,
    denies_warnings: bool,
}

impl Policy {
    /// The name that stands for every warning in a denial.
    pub const WARNINGS: &str = "warnings";

    /// Silences the rule with this name.
    pub fn allow(&mut self, name: &str) -> Result<()> {
        self.choices.push((name.parse()?, false));
        Ok(())
    }

    /// Makes the rule with this name, or all `warnings`, an error.
    pub fn deny(&mut self, name: &str) -> Result<()> {
        if name.eq_ignore_ascii_case(Self::WARNINGS) {
            self.denies_warnings = true;
        } else {
            self.choices.push((name.parse()?, true));
        }
        Ok(())
    }

    /// How a finding of this rule and severity is reported, if at all.
    pub fn severity(&self, rule: Rule, own: Severity) -> Option<Severity> {
        match self.choices.iter().rfind(|choice| choice.0 == rule) {
            Some(&(_, denied)) => denied.then_some(Severity::Error),
            None if self.denies_warnings && own == Severity::Warning => Some(Severity::Error),
            None => Some(own),
        }
    }
}
