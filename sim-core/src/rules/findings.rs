//! The findings of a run, in which repeats fold together.

use super::book::{Rule, wrong_controller};
use super::finding::Finding;
use super::page::Severity;
use super::policy::Policy;
use super::problem::Problem;
use crate::bus::Cause;
use crate::chip::Chip;

/// How many repeats a finding names.
const DETAILS: usize = 8;

/// Rules and keys are few, so the list stays short however long the run is.
#[derive(Clone, Default)]
pub(super) struct Findings(Vec<Finding>);

impl Findings {
    pub fn add(&mut self, chip: &Chip, rule: Rule, cause: Cause, problem: Problem) {
        let earlier =
            self.0.iter_mut().find(|finding| finding.rule == rule && finding.problem.key == problem.key);
        if let Some(finding) = earlier {
            finding.problem.count += problem.count;
            if finding.details.len() < DETAILS {
                finding.details.extend(problem.detail);
            }
            return;
        }
        let [solomon, ultrachip] = rule.page().references;
        let is_solomons = (chip.is_solomon() && !solomon.is_empty()) || ultrachip.is_empty();
        let reference = if is_solomons { solomon } else { ultrachip };
        self.0.push(Finding {
            rule,
            problem,
            cause,
            severity: rule.severity(),
            reference,
            details: Vec::new(),
        });
    }

    pub fn has(&self, rule: Rule) -> bool {
        self.0.iter().any(|finding| finding.rule == rule)
    }

    /// Causes before consequences: the wrong chip first, then by time.
    pub fn sorted(&self, policy: &Policy) -> Vec<Finding> {
        let mut findings: Vec<_> = self.0.iter().filter_map(|finding| judged(finding, policy)).collect();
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

/// The finding as it is reported, unless its rule is allowed.
fn judged(finding: &Finding, policy: &Policy) -> Option<Finding> {
    let mut finding = Finding { severity: policy.severity(finding.rule)?, ..finding.clone() };
    if !finding.details.is_empty() {
        let named = finding.details.len() as u64 + 1;
        let more = if finding.count() > named { ", ..." } else { "" };
        finding.problem.effect += &format!("; also lost: {}{more}", finding.details.join(", "));
    }
    Some(finding)
}
