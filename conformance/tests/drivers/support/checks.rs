//! Assertions on panels and on the kit's reports.

use epdsim::kit::{Kit, Report, Scenario, Verdict};
use epdsim::{Finding, Panel, RefreshKind, Rule, VirtualPanel};
use std::panic::{AssertUnwindSafe, catch_unwind};

#[track_caller]
pub fn named(name: &str) -> Panel {
    Panel::named(name).unwrap()
}

pub fn only_scenario<D>(wanted: Scenario, kit: Kit<'_, D>) -> Kit<'_, D> {
    Scenario::all().filter(|&scenario| scenario != wanted).fold(kit, Kit::skip)
}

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
