//! The findings of a run, in which repeats fold together.

use super::book::{Rule, wrong_controller};
use super::finding::Finding;
use super::page::Severity;
use super::policy::Policy;
use super::problem::Problem;
use super::related::Related;
use crate::base::time::Nanos;
use crate::bus::Cause;
use crate::chip::Chip;

/// How many lost commands a finding names, the first included.
const DETAILS: usize = 9;
/// How many repeats a finding remembers the time of, to tell which other findings follow from it.
const REPEATS: usize = 64;

/// Rules and keys are few, so the list stays short however long the run is.
#[derive(Clone, Default)]
pub(super) struct Findings(Vec<Finding>);

impl Findings {
    pub fn add(&mut self, chip: &Chip, rule: Rule, cause: Cause, problem: Problem) {
        let is_repeat = |finding: &&mut Finding| finding.rule == rule && finding.problem.key == problem.key;
        if let Some(finding) = self.0.iter_mut().find(is_repeat) {
            return fold(finding, cause, problem);
        }
        self.0.push(Finding {
            rule,
            cause,
            worst: cause,
            last_time: cause.time,
            repeats_at: problem.details.iter().map(|detail| detail.time).collect(),
            severity: rule.severity(),
            reference: rule.page().source.cite(chip),
            problem,
        });
    }

    pub fn iter(&self) -> impl Iterator<Item = &Finding> {
        self.0.iter()
    }

    pub fn has(&self, rule: Rule) -> bool {
        self.iter().any(|finding| finding.rule == rule)
    }

    /// The finding of one of these rules that was given for the event at `time`.
    pub fn at(&self, time: Nanos, rules: &[Rule]) -> Option<&Finding> {
        let was_then = |finding: &&Finding| finding.cause.time == time || finding.last_time == time;
        self.iter().filter(|finding| rules.contains(&finding.rule)).find(was_then)
    }

    /// Causes before consequences: the wrong chip first, then by time.
    pub fn sorted(&self, policy: &Policy) -> Vec<Finding> {
        let mut findings: Vec<_> = self.iter().filter_map(|finding| judged(finding, policy)).collect();
        let is_other_family = |finding: &Finding| {
            finding.rule == Rule::WrongController && finding.problem.key == wrong_controller::OTHER_FAMILY
        };
        if findings.iter().any(is_other_family) {
            // Every command of another family misfits; one finding has said so.
            let misfits = [Rule::UnknownCommand, Rule::ParameterCount];
            findings
                .retain(|finding| !misfits.contains(&finding.rule) || finding.severity == Severity::Error);
        }
        findings.sort_by_key(|finding| (finding.rule != Rule::WrongController, finding.cause.time));
        findings
    }
}

/// Adds a repeat. The finding keeps the place of the first, and takes the words of the worst.
fn fold(finding: &mut Finding, cause: Cause, mut repeat: Problem) {
    finding.last_time = finding.last_time.max(cause.time);
    if finding.repeats_at.len() < REPEATS {
        finding.repeats_at.push(cause.time);
    }
    let count = finding.problem.count + repeat.count;
    let mut details = std::mem::take(&mut finding.problem.details);
    details.append(&mut repeat.details);
    details.truncate(DETAILS);
    let badness = |problem: &Problem| (!problem.is_mild, problem.weight);
    if !repeat.message.is_empty() && badness(&repeat) > badness(&finding.problem) {
        // A mistake that explained the first is still to be mended.
        let mistakes = finding.problem.related.drain(..).filter(|related| related.is_mistake);
        finding.problem = repeat.related(mistakes.collect::<Vec<_>>());
        finding.worst = cause;
    }
    finding.problem.count = count;
    finding.problem.details = details;
}

/// The finding as it is reported, unless its rule is allowed.
fn judged(finding: &Finding, policy: &Policy) -> Option<Finding> {
    let severity = policy.severity(finding.rule, finding.own_severity())?;
    let mut finding = Finding { severity, ..finding.clone() };
    let problem = &mut finding.problem;
    let others: Vec<_> =
        problem.details.iter().skip(1).take(DETAILS - 1).map(|detail| &*detail.text).collect();
    if !others.is_empty() {
        let more = if problem.count > others.len() as u64 + 1 { ", ..." } else { "" };
        problem.effect += &format!("; also lost: {}{more}", others.join(", "));
    }
    problem.related.retain(|related| related.cause != finding.cause);
    if finding.worst != finding.cause {
        problem
            .related
            .push(Related::new(finding.worst, "the worst case, which is the one described, is here"));
    }
    Some(finding)
}
