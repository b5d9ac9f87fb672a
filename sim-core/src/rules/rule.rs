//! What can be asked of a rule, and its name as text.

use super::book::{ENTRIES, Rule};
use super::page::{Page, Severity};
use crate::base::error::{Error, nearest};
use crate::base::text::quoted;
use std::fmt;

impl Rule {
    /// Every rule.
    pub fn all() -> impl Iterator<Item = Self> {
        ENTRIES.iter().map(|entry| entry.rule)
    }

    /// Its name in reports, flags and traces, such as `command-while-busy`.
    pub fn name(self) -> &'static str {
        self.page().name
    }

    /// Its severity, unless it is denied.
    pub fn severity(self) -> Severity {
        self.page().severity
    }

    /// When it fires, in one sentence.
    pub fn summary(self) -> &'static str {
        ENTRIES[self as usize].summary
    }

    /// Its whole text.
    #[doc(hidden)]
    pub fn page(self) -> &'static Page {
        ENTRIES[self as usize].page
    }
}

impl fmt::Display for Rule {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

/// Letter case is free, and `_` may stand for `-`.
impl std::str::FromStr for Rule {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self, Error> {
        let wanted = name.trim().to_lowercase().replace('_', "-").replace("ialized", "ialised");
        if let Some(rule) = Self::all().find(|rule| rule.name() == wanted) {
            return Ok(rule);
        }
        let advice = match nearest(&wanted, Self::all().map(Self::name)) {
            Some(near) => format!("did you mean {near}?"),
            None => "`epdsim explain` lists them".into(),
        };
        Err(Error::new(format!("no rule is called {}; {advice}", quoted(name))))
    }
}
