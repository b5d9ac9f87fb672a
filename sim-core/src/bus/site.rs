//! Places in a hosted program: a script or a sketch that runs on the virtual board.

use std::collections::BTreeSet;
use std::fmt;
use std::sync::{Mutex, PoisonError};

/// A program that generates code as it runs could name new places for ever.
const MAX_SITES: usize = 1 << 16;

/// A line of a source file.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct SourceLine<'a> {
    /// The path, as the program's language spells it.
    pub file: &'a str,
    /// Counted from 1.
    pub line: u32,
}

/// Where a hosted program made a call.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Site {
    /// The line of the user's own code.
    pub user: SourceLine<'static>,
    /// The line of the driver that it called, unless the user's code is its own driver.
    pub driver: Option<SourceLine<'static>>,
}

/// Every file name and site so far. Each is stored once and for good, so that an origin can be `Copy`.
struct Known {
    files: BTreeSet<&'static str>,
    sites: BTreeSet<&'static Site>,
}

static KNOWN: Mutex<Known> = Mutex::new(Known { files: BTreeSet::new(), sites: BTreeSet::new() });

impl Known {
    fn keep(&mut self, place: SourceLine<'_>) -> SourceLine<'static> {
        let file = self.files.get(place.file).copied().unwrap_or_else(|| String::from(place.file).leak());
        self.files.insert(file);
        SourceLine { file, line: place.line }
    }
}

impl Site {
    /// The one stored copy of a site; none once too many are stored.
    pub(super) fn intern(user: SourceLine<'_>, driver: Option<SourceLine<'_>>) -> Option<&'static Self> {
        let mut known = KNOWN.lock().unwrap_or_else(PoisonError::into_inner);
        if known.sites.len() >= MAX_SITES {
            return None;
        }
        let user = known.keep(user);
        let driver = driver.map(|place| known.keep(place)).filter(|place| *place != user);
        let site = Self { user, driver };
        let stored = known.sites.get(&site).copied().unwrap_or_else(|| Box::leak(Box::new(site)));
        known.sites.insert(stored);
        Some(stored)
    }
}

impl fmt::Display for SourceLine<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:{}", crate::base::error::printable(self.file), self.line)
    }
}

impl fmt::Display for Site {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.driver {
            Some(driver) => write!(f, "{} (in the driver: {driver})", self.user),
            None => self.user.fmt(f),
        }
    }
}
