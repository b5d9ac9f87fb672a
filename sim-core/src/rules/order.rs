//! The order of a report: the finding to mend first, and under each finding those that follow from it.

use super::book::{Rule, wrong_controller};
use super::finding::Finding;
use super::page::Severity;
use super::related::Related;
use std::cmp::Reverse;

/// The rules whose finding is a mistake that others can follow from.
const MISTAKES: [Rule; 12] = [
    Rule::CommandWhileBusy,
    Rule::CommandWhileAsleep,
    Rule::SleepWhileBusy,
    Rule::BusyPolarity,
    Rule::ParameterCount,
    Rule::LutLength,
    Rule::InvalidWindow,
    Rule::WindowLeftSet,
    Rule::RamOverflow,
    Rule::ShortWrite,
    Rule::CounterOutsideWindow,
    Rule::PictureNotAsSent,
];
/// The rules that only describe a picture. They follow from any finding that points at the same commands.
const SYMPTOMS: [Rule; 3] = [Rule::PictureSheared, Rule::InkOffGlass, Rule::MostlyBlack];

/// A finding, with the others that are likely to go when it is mended.
pub struct Thread<'a> {
    /// The one to mend.
    pub lead: &'a Finding,
    /// In the report's order.
    pub followers: Vec<&'a Finding>,
}

/// Sorts findings for a report: the wrong wiring, the wrong chip, then other errors, warnings and notes, each
/// by time. Denying a rule fails the run, but makes it no likelier to be the cause.
pub fn mend_first(findings: &mut [Finding]) {
    findings.sort_by_key(|finding| {
        // Wrong wiring can make any traffic look like another chip's.
        let spoils_everything = [Rule::NotSelected, Rule::WrongController].map(|rule| finding.rule == rule);
        (
            Reverse(spoils_everything),
            Reverse(finding.severity),
            Reverse(finding.own_severity()),
            finding.cause.time,
        )
    });
}

/// Whether two findings come of one mistake. `lead` is the one that stands higher in the report.
fn follows(finding: &Finding, lead: &Finding) -> bool {
    let is_other_family =
        lead.rule == Rule::WrongController && lead.problem.key == wrong_controller::OTHER_FAMILY;
    if is_other_family || lead.rule == Rule::NotSelected {
        return true;
    }
    if SYMPTOMS.contains(&finding.rule) {
        let shares = |place: &Related| {
            is_at(lead, place) || lead.related().iter().any(|other| other.cause == place.cause)
        };
        return lead.own_severity() > Severity::Note && finding.related().iter().any(shares);
    }
    let blames = |one: &Finding, other: &Finding| {
        MISTAKES.contains(&other.rule) && mistakes(one).any(|place| is_at(other, place))
    };
    let share_a_mistake =
        mistakes(finding).any(|place| mistakes(lead).any(|other| other.cause == place.cause));
    blames(finding, lead) || blames(lead, finding) || share_a_mistake
}

fn mistakes(finding: &Finding) -> impl Iterator<Item = &Related> {
    finding.related().iter().filter(|related| related.is_mistake)
}

/// Whether a finding, or one of its repeats, is about this place.
fn is_at(finding: &Finding, place: &Related) -> bool {
    finding.cause.time == place.cause.time || finding.repeats_at.contains(&place.cause.time)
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
