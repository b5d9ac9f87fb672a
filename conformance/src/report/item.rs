//! Findings and wrong pictures as the reports in words tell them, with users' text made harmless.

use super::program::Quote;
use super::{Checked, Mismatch};
use epdsim::internal::base::{Nanos, printable};
use epdsim::internal::rules::threads;
use epdsim::{Finding, Related, Severity};

/// The name under which a failed `--expect` is reported, beside those of the rules.
const WRONG_PICTURE: &str = "wrong-picture";

pub(super) struct Item {
    pub severity: Severity,
    pub name: &'static str,
    pub message: String,
    pub line: Option<u64>,
    /// When, and how often.
    pub when: String,
    /// Each with its label.
    pub details: Vec<(&'static str, String)>,
    /// The lines of a program: the user's own, then the driver's.
    pub places: Vec<Quote>,
    /// The likeliest cause first.
    pub related: Vec<Label>,
    /// The rule of the finding that this one comes with, and is folded under.
    pub follows: Option<&'static str>,
}

/// A related place.
pub(super) struct Label {
    pub message: String,
    pub time: Nanos,
    pub line: Option<u64>,
    pub places: Vec<Quote>,
}

impl Label {
    /// As a line of text, for where its source cannot be shown.
    pub fn sentence(&self) -> String {
        let place = match (self.places.last(), self.line) {
            (Some(place), _) => format!("{}:{}, ", printable(&place.file), place.line),
            (None, Some(line)) => format!("line {line}, "),
            (None, None) => String::new(),
        };
        format!("{} ({place}at {})", self.message, self.time)
    }
}

impl Checked {
    /// In the report's order, each followed by those that are folded under it.
    pub(super) fn items(&self) -> Vec<Item> {
        let mut items: Vec<Item> = self.failure().into_iter().collect();
        for thread in threads(&self.findings) {
            items.push(self.item(thread.lead));
            let follows = Some(thread.lead.rule().name());
            items.extend(thread.followers.iter().map(|follower| Item { follows, ..self.item(follower) }));
        }
        items.extend(self.mismatch().map(|(path, mismatch)| wrong_picture(path, mismatch)));
        items
    }

    fn item(&self, finding: &Finding) -> Item {
        let repeats = match finding.count() {
            1 => String::new(),
            count => format!(", {count} times in all"),
        };
        let details = [("effect", finding.effect()), ("help", finding.help()), ("see", finding.reference())];
        let details = details.into_iter().filter(|(_, text)| !text.is_empty());
        Item {
            severity: finding.severity(),
            name: finding.rule().name(),
            message: printable(finding.message()),
            line: self.line(finding.origin()),
            places: self.places(finding.origin()).to_vec(),
            when: format!("at {}{repeats}", Nanos::from(finding.time())),
            details: details.map(|(label, text)| (label, printable(text))).collect(),
            related: finding.related().iter().map(|related| self.label(related)).collect(),
            follows: None,
        }
    }

    fn label(&self, related: &Related) -> Label {
        Label {
            message: printable(related.message()),
            time: related.time().into(),
            line: self.line(related.origin()),
            places: self.places(related.origin()).to_vec(),
        }
    }
}

fn wrong_picture(path: &str, mismatch: &Mismatch) -> Item {
    let details = [
        ("expected", Some(path)),
        ("difference", mismatch.drawn.as_deref()),
        ("help", Some(&*mismatch.help)),
    ];
    Item {
        severity: Severity::Error,
        name: WRONG_PICTURE,
        message: mismatch.message.clone(),
        line: None,
        places: Vec::new(),
        when: "at the end".into(),
        details: details.into_iter().filter_map(|(label, text)| Some((label, printable(text?)))).collect(),
        related: Vec::new(),
        follows: None,
    }
}
