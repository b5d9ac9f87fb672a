//! Assertions on panels and on the kit's reports.

use epdsim::kit::{Outcome, Report, Scenario, Verdict};
use epdsim::{Finding, RefreshKind, Rule, VirtualPanel};
use std::panic::{AssertUnwindSafe, catch_unwind};

#[track_caller]
pub fn finding(panel: &VirtualPanel, rule: Rule) -> Finding {
    let findings = panel.findings();
    let found = findings.iter().find(|finding| finding.rule() == rule).cloned();
    found.unwrap_or_else(|| panic!("no {rule} among {findings:#?}"))
}

/// The opcodes that broke a rule.
pub fn commands_breaking(panel: &VirtualPanel, rule: Rule) -> Vec<u8> {
    panel.findings().iter().filter(|finding| finding.rule() == rule).filter_map(Finding::command).collect()
}

pub fn kinds(panel: &VirtualPanel) -> Vec<RefreshKind> {
    panel.refreshes().iter().map(|refresh| refresh.kind()).collect()
}

/// The diagnosis with which the simulator stops a call that would hang.
#[track_caller]
pub fn hang<T>(call: impl FnOnce() -> T) -> String {
    let payload = catch_unwind(AssertUnwindSafe(call)).err().expect("the call came back");
    let message = *payload.downcast::<String>().unwrap();
    assert!(message.contains("busy-stuck"), "{message}");
    message
}

/// The panel of a scenario that failed with these words.
#[track_caller]
pub fn failure<'a>(report: &'a Report, scenario: Scenario, words: &str) -> &'a VirtualPanel {
    let outcome = report.outcome(scenario);
    assert!(outcome.verdict() == Verdict::Failed && outcome.reason().contains(words), "{report}");
    outcome.panel().unwrap()
}

/// Holds a report against its row of the table in `docs/drivers.md`, which is thus never stale.
#[track_caller]
pub fn assert_listed(driver: &str, report: &Report) {
    let verdicts = report.outcomes().iter().map(|outcome| match outcome.verdict() {
        Verdict::Skipped => " |".into(),
        verdict => format!(" {verdict} |"),
    });
    let mut rules: Vec<_> =
        report.outcomes().iter().flat_map(Outcome::findings).map(|finding| finding.rule().name()).collect();
    rules.sort_unstable();
    rules.dedup();
    let rules = rules.iter().map(|rule| format!("`{rule}`")).collect::<Vec<_>>().join(", ");
    let panel = report.outcomes().iter().find_map(Outcome::panel).unwrap().panel().name();
    let row =
        format!("| {driver} | {panel} |{} {rules} |", verdicts.collect::<String>()).replace("  |", " |");
    assert_in_page("drivers.md", &row, report);
}

#[track_caller]
pub fn assert_in_page(name: &str, line: &str, report: &Report) {
    let page = std::fs::read_to_string(format!("{}/../docs/{name}", env!("CARGO_MANIFEST_DIR"))).unwrap();
    assert!(page.lines().any(|other| other == line), "docs/{name} lacks the line\n{line}\n\n{report}");
}
