//! JUnit XML: a test case for each trace, which fails if a finding is an error.

use super::{Checked, Report, Unreadable, human};
use annotate_snippets::Renderer;
use epdsim::internal::base::printable;
use epdsim::{Error, Result, Severity};
use quick_junit::{NonSuccessKind, TestCase, TestCaseStatus, TestSuite};
use std::io::Write;

const NAME: &str = "epdsim";

pub fn write(out: &mut dyn Write, report: &Report) -> Result<()> {
    let mut suite = TestSuite::new(NAME);
    suite.add_test_cases(report.traces.iter().map(|trace| trace.as_ref().map_or_else(unreadable, checked)));
    let mut document = quick_junit::Report::new(NAME);
    document.add_test_suite(suite);
    let xml = document.to_string().map_err(|error| Error::new(error.to_string()))?;
    // XML has no way at all to hold these two.
    Ok(out.write_all(xml.replace(['\u{fffe}', '\u{ffff}'], "\u{fffd}").as_bytes())?)
}

fn case(path: &str, status: TestCaseStatus) -> TestCase {
    let mut case = TestCase::new(printable(path), status);
    case.set_classname(NAME);
    case
}

fn checked(checked: &Checked) -> TestCase {
    let items = checked.items();
    let findings: String =
        items.iter().map(|item| human::diagnostic(checked, item, Renderer::plain()) + "\n\n").collect();
    let notes: String = checked.notes.iter().map(|note| format!("note: {}\n", printable(note))).collect();
    let mut status = TestCaseStatus::success();
    if let Some(first) = items.iter().find(|item| item.severity == Severity::Error) {
        status = TestCaseStatus::non_success(NonSuccessKind::Failure);
        status.set_type(first.name).set_message(&*first.message).set_description(findings.trim_end());
    }
    let mut case = case(&checked.path, status);
    case.set_system_out(notes + &findings + &human::summary(checked));
    case
}

fn unreadable(trace: &Unreadable) -> TestCase {
    let mut status = TestCaseStatus::non_success(NonSuccessKind::Error);
    status.set_type("unreadable").set_message(trace.error.to_string());
    case(&trace.path, status)
}
