//! Holding the manual to the results, so that it is never stale.

use epdsim::kit::{Outcome, Report, Verdict};
use std::sync::Mutex;

/// Holds a report against its row of the table in `docs/drivers.md`. `EPDSIM_UPDATE=1` writes the row.
#[track_caller]
pub fn assert_listed(driver: &str, report: &Report) {
    // Shown by `--show-output`, and when the test fails.
    println!("{driver} on {report}");
    let panel = report.outcomes().iter().find_map(Outcome::panel).unwrap().panel().name();
    let heading = format!("| {driver} | {panel} |");
    let row = heading.clone() + &cells(report);
    if std::env::var_os("EPDSIM_UPDATE").is_some() {
        write_row(&heading, &row);
    } else {
        assert_in_page("drivers.md", &row);
    }
}

/// Each scenario's verdict, and then every rule that fired.
fn cells(report: &Report) -> String {
    let mut cells = String::new();
    for outcome in report.outcomes() {
        cells += &match outcome.verdict() {
            Verdict::Skipped => " |".into(),
            verdict => format!(" {verdict} |"),
        };
    }
    let findings = report.outcomes().iter().flat_map(Outcome::findings);
    let mut rules: Vec<_> = findings.map(|finding| format!(" `{}`", finding.rule().name())).collect();
    rules.sort_unstable();
    rules.dedup();
    cells + &rules.join(",") + " |"
}

/// Puts a row into the table of results, in place of the one with its heading, and keeps the table sorted.
fn write_row(heading: &str, row: &str) {
    static ONE_AT_A_TIME: Mutex<()> = Mutex::new(());
    let _turn = ONE_AT_A_TIME.lock().unwrap();
    let page = std::fs::read_to_string(path("drivers.md")).unwrap();
    let mut lines: Vec<_> = page.lines().filter(|line| !line.starts_with(heading)).collect();
    let header = lines.iter().position(|line| line.starts_with("| Driver | Panel |")).unwrap();
    // A line of dashes follows the header.
    let first = header + 2;
    lines.insert(first, row);
    let rows = lines[first..].iter().take_while(|line| line.starts_with('|')).count();
    lines[first..first + rows].sort_by_key(|line| line.replace(['|', '`'], " "));
    std::fs::write(path("drivers.md"), lines.join("\n") + "\n").unwrap();
}

#[track_caller]
pub fn assert_in_page(name: &str, line: &str) {
    let page = std::fs::read_to_string(path(name)).unwrap();
    assert!(page.lines().any(|other| other == line), "docs/{name} lacks the line\n{line}");
}

fn path(name: &str) -> String {
    format!("{}/../docs/{name}", env!("CARGO_MANIFEST_DIR"))
}
