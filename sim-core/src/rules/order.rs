//! The order of a report: the finding to mend first, and under each finding those that follow from it.

use super::book::{Rule, wrong_controller};
use super::finding::Finding;
use std::cmp::Reverse;

/// A finding, with the others that are likely to go when it is mended.
pub struct Thread<'a> {
    /// The one to mend.
    pub lead: &'a Finding,
    /// In the report's order.
    pub followers: Vec<&'a Finding>,
}

/// Sorts findings for a report: the wrong chip or the wrong wiring, then other errors, warnings and notes, each
/// by time. Denying a rule fails the run, but makes it no likelier to be the cause.
pub fn mend_first(findings: &mut [Finding]) {
    findings.sort_by_key(|finding| {
        let spoils_everything = matches!(finding.rule, Rule::WrongController | Rule::NotSelected);
        (!spoils_everything, Reverse(finding.severity), Reverse(finding.own_severity()), finding.cause.time)
    });
}

/// Whether two findings come of one mistake. `lead` is the one that stands higher in the report.
fn follows(finding: &Finding, lead: &Finding) -> bool {
    let is_other_family =
        lead.rule == Rule::WrongController && lead.problem.key == wrong_controller::OTHER_FAMILY;
    if is_other_family || lead.rule == Rule::NotSelected {
        return true;
    }
    let mistakes = |finding: &Finding| {
        let related = finding.related().iter().filter(|related| related.is_mistake);
        related.map(|related| related.cause.time).collect::<Vec<_>>()
    };
    let (blamed, blamed_by_lead) = (mistakes(finding), mistakes(lead));
    let covers = |finding: &Finding, time| finding.cause.time == time || finding.repeats_at.contains(&time);
    blamed.iter().any(|&time| covers(lead, time) || blamed_by_lead.contains(&time))
        || blamed_by_lead.iter().any(|&time| covers(finding, time))
}

/// Groups findings that are in [`mend_first`] order.
pub fn threads(findings: &[Finding]) -> Vec<Thread<'_>> {
    let mut threads: Vec<Thread<'_>> = Vec::new();
    for finding in findings {
        let holds = |thread: &&mut Thread<'_>| {
            let mut members = std::iter::once(&thread.lead).chain(&thread.followers);
            members.any(|member| follows(finding, member))
        };
        match threads.iter_mut().find(holds) {
            Some(thread) => thread.followers.push(finding),
            None => threads.push(Thread { lead: finding, followers: Vec::new() }),
        }
    }
    threads
}
