//! What came of the scenarios.

use super::Scenario;
use crate::base::error::{Error, Result};
use crate::film::frame::Frame;
use crate::hal::panel::VirtualPanel;
use crate::rules::Finding;
use std::fmt;
use std::path::Path;

/// Whether a scenario passed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Verdict {
    /// Every picture was right, and no finding was an error.
    Passed,
    /// A picture was wrong, a finding was an error, a closure panicked, or sleep was not reached.
    Failed,
    /// It was left out, or needs a closure that was not given.
    Skipped,
}

/// As the table has it: `pass`, `FAIL` or `skip`.
impl fmt::Display for Verdict {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Passed => "pass",
            Self::Failed => "FAIL",
            Self::Skipped => "skip",
        })
    }
}

/// What came of one scenario.
#[derive(Clone, Debug)]
pub struct Outcome {
    pub(super) scenario: Scenario,
    pub(super) verdict: Verdict,
    pub(super) reason: String,
    /// The panel, and what it should show.
    pub(super) end: Option<(VirtualPanel, Frame)>,
}

impl Outcome {
    /// Which one.
    pub fn scenario(&self) -> Scenario {
        self.scenario
    }

    /// Whether it passed.
    pub fn verdict(&self) -> Verdict {
        self.verdict
    }

    /// Why it failed or was skipped, in words that may change; empty if it passed.
    pub fn reason(&self) -> &str {
        &self.reason
    }

    /// The panel as the scenario left it, to ask for its frame, trace or energy; none if it was skipped.
    pub fn panel(&self) -> Option<&VirtualPanel> {
        self.end.as_ref().map(|end| &end.0)
    }

    /// What the glass should show at that point; none if it was skipped.
    pub fn expected(&self) -> Option<&Frame> {
        self.end.as_ref().map(|end| &end.1)
    }

    /// The rules that were broken, warnings and notes included.
    pub fn findings(&self) -> Vec<Finding> {
        self.panel().map(VirtualPanel::findings).unwrap_or_default()
    }
}

/// The outcome of every scenario. It prints as a table, and then each failure with its findings.
#[derive(Clone)]
#[must_use = "a report fails no test until `assert_passed` is called"]
pub struct Report {
    panel: String,
    outcomes: Vec<Outcome>,
}

impl Report {
    pub(super) fn new(panel: &str, outcomes: Vec<Outcome>) -> Self {
        Self { panel: crate::base::error::printable(panel), outcomes }
    }

    /// One for each scenario, in the order of [`Scenario::all`].
    pub fn outcomes(&self) -> &[Outcome] {
        &self.outcomes
    }

    /// What came of one scenario.
    pub fn outcome(&self, scenario: Scenario) -> &Outcome {
        self.outcomes
            .iter()
            .find(|outcome| outcome.scenario == scenario)
            .expect("every scenario has an outcome")
    }

    fn with(&self, verdict: Verdict) -> impl Iterator<Item = &Outcome> {
        self.outcomes.iter().filter(move |outcome| outcome.verdict == verdict)
    }

    /// Whether no scenario failed.
    pub fn passed(&self) -> bool {
        self.with(Verdict::Failed).next().is_none()
    }

    /// # Panics
    /// With the whole report, if a scenario failed.
    #[track_caller]
    pub fn assert_passed(&self) {
        assert!(self.passed(), "{self}");
    }

    /// Writes three files for each scenario that failed: `NAME.expected.png`, the glass as
    /// `NAME.actual.png`, and the trace as `NAME.epd`. The folder is made if need be.
    pub fn save_failures(&self, folder: impl AsRef<Path>) -> Result<()> {
        let folder = folder.as_ref();
        for outcome in self.with(Verdict::Failed) {
            let Some((panel, expected)) = &outcome.end else { continue };
            std::fs::create_dir_all(folder).map_err(|error| Error::from(error).in_file(folder))?;
            let path = |ending: &str| folder.join(format!("{}.{ending}", outcome.scenario));
            expected.save_png(path("expected.png"))?;
            panel.frame().save_png(path("actual.png"))?;
            panel.save_trace(path("epd"))?;
        }
        Ok(())
    }
}

impl fmt::Display for Report {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let [passed, failed, skipped] =
            [Verdict::Passed, Verdict::Failed, Verdict::Skipped].map(|verdict| self.with(verdict).count());
        writeln!(f, "{}: {passed} passed, {failed} failed, {skipped} skipped\n", self.panel)?;
        for outcome in &self.outcomes {
            let mut rules: Vec<_> = outcome.findings().iter().map(|finding| finding.rule().name()).collect();
            rules.sort_unstable();
            rules.dedup();
            let remark =
                if outcome.verdict == Verdict::Skipped { &outcome.reason } else { &rules.join(", ") };
            writeln!(f, "{}", format!("{:<16}{}  {remark}", outcome.scenario, outcome.verdict).trim_end())?;
        }
        // One mistake often fails several scenarios, and is told in full only once.
        let mut told = Vec::new();
        for outcome in self.with(Verdict::Failed) {
            writeln!(f, "\n{}: {}", outcome.scenario, outcome.reason)?;
            for finding in outcome.findings() {
                let identity = (finding.rule(), finding.command());
                if !told.contains(&identity) {
                    told.push(identity);
                    writeln!(f, "\n{finding}")?;
                }
            }
        }
        Ok(())
    }
}

/// The same as `Display`, so that a failed assertion reads well.
impl fmt::Debug for Report {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
