//! The report for people, in rustc's manner.

use super::{CONTEXT, Checked, Item, Report, program};
use crate::phrases;
use crate::table::Table;
use crate::terminal::{BOLD, GOOD, style_of};
use annotate_snippets::{AnnotationKind, Group, Level, Origin, Renderer, Snippet};
use epdsim::Severity;
use epdsim::internal::base::{counted, listed, printable};
use epdsim::internal::simulator::Pulse;
use std::io::{self, Write};

/// The captured BUSY pulses that are listed. The JSON report has them all.
const SHOWN_PULSES: usize = 20;
const SEVERITIES: [Severity; 3] = [Severity::Error, Severity::Warning, Severity::Note];

pub fn write(out: &mut dyn Write, report: &Report) -> io::Result<()> {
    for checked in report.checked() {
        trace(out, checked)?;
    }
    if report.traces.len() > 1 {
        writeln!(out, "{BOLD}{}{BOLD:#}", total(report))?;
    }
    let findings = report.checked().flat_map(|checked| &checked.findings);
    match findings.min_by_key(|finding| std::cmp::Reverse(finding.severity())) {
        Some(worst) => writeln!(out, "For more about a rule, run `epdsim explain {}`.", worst.rule()),
        None => Ok(()),
    }
}

/// One trace: its findings, and then its summary.
pub fn trace(out: &mut dyn Write, checked: &Checked) -> io::Result<()> {
    let (path, note) = (printable(&checked.path), style_of(Severity::Note));
    for text in &checked.notes {
        writeln!(out, "{note}note{note:#}: {path}: {}", printable(text))?;
    }
    let items = checked.items();
    for item in &items {
        writeln!(out, "{}\n", diagnostic(checked, item, Renderer::styled()))?;
    }
    pulses(out, checked)?;
    let style = SEVERITIES.into_iter().find(|&severity| checked.count(severity) > 0).map_or(GOOD, style_of);
    writeln!(out, "{BOLD}{path}{BOLD:#}: {style}{}{style:#}", tally(|severity| checked.count(severity)))?;
    writeln!(out, "  {}{}", summary(checked), if items.is_empty() { "" } else { "\n" })
}

pub(super) fn diagnostic(checked: &Checked, item: &Item, renderer: Renderer) -> String {
    let level = match item.severity {
        Severity::Error => Level::ERROR,
        Severity::Warning => Level::WARNING,
        Severity::Note => Level::NOTE,
    };
    let group = Group::with_title(level.primary_title(&item.message).id(item.name));
    let path = printable(&checked.path);
    let group = match item.line.and_then(|line| Some((line, checked.quotes.get(&line)?))) {
        _ if !item.places.is_empty() => program::show(group, &item.places, &item.when),
        Some((line, own)) => {
            let before: Vec<_> =
                checked.quotes.range(line.saturating_sub(CONTEXT)..line).map(|(_, text)| text).collect();
            let source: String = before.iter().map(|text| format!("{text}\n")).collect();
            let code = own.split('#').next().unwrap_or_default().trim_end();
            let span = source.len() + code.len() - code.trim_start().len()..source.len() + code.len();
            let snippet =
                Snippet::source(source + own).line_start(line as usize - before.len()).path(path).fold(false);
            group.element(snippet.annotation(AnnotationKind::Primary.span(span).label(&item.when)))
        }
        None => {
            let line = item.line.map(|line| format!(":{line}")).unwrap_or_default();
            group.element(Origin::path(format!("{path}{line}, {}", item.when)))
        }
    };
    let details = item.details.iter().map(|(label, text)| Level::NOTE.with_name(*label).message(text));
    renderer.render(&[group.elements(details)])
}

fn pulses(out: &mut dyn Write, checked: &Checked) -> io::Result<()> {
    if checked.pulses.is_empty() {
        return Ok(());
    }
    let mut table = Table::new([">BUSY at", "After", ">Captured", ">Model"]);
    for &Pulse { start, opcode, measured, model } in checked.pulses.iter().take(SHOWN_PULSES) {
        let after = opcode.map(|opcode| checked.panel.profile().chip.label(opcode)).unwrap_or_default();
        table.row([start.to_string(), after, measured.to_string(), model.to_string()]);
    }
    table.write(out, 2)?;
    match checked.pulses.len().saturating_sub(SHOWN_PULSES) {
        0 => writeln!(out),
        more => writeln!(out, "  and {more} more, which --format json lists\n"),
    }
}

/// `1 error and 2 warnings`.
fn tally(count: impl Fn(Severity) -> u64) -> String {
    let present = SEVERITIES.into_iter().filter(|&severity| count(severity) > 0);
    let counts: Vec<_> = present.map(|severity| counted(count(severity), &severity.to_string())).collect();
    if counts.is_empty() { "no findings".into() } else { listed(&counts, "and") }
}

pub(super) fn summary(checked: &Checked) -> String {
    let mut kinds = Vec::new();
    checked.refreshes.iter().for_each(|refresh| phrases::count_in(&mut kinds, refresh.kind()));
    let kinds: Vec<_> = kinds.iter().map(|(kind, count)| format!("{count} {kind}")).collect();
    let busy = if kinds.is_empty() {
        String::new()
    } else {
        format!(" ({}), BUSY for {}", kinds.join(", "), checked.busy())
    };
    let matched = checked.picture.as_ref().filter(|picture| picture.mismatch.is_none());
    format!(
        "{}: {}{busy}; {} in {}; at the end: {}{}",
        printable(checked.panel.name()),
        phrases::refreshes(checked.refreshes.len() as u64),
        phrases::energy(checked.energy_mj),
        checked.duration,
        checked.power,
        matched
            .map(|picture| format!("; the glass matches {}", printable(&picture.path)))
            .unwrap_or_default(),
    )
}

/// The sums over every trace.
pub(super) fn total(report: &Report) -> String {
    let unread = match report.unreadable().count() {
        0 => String::new(),
        count => format!("; {count} could not be read"),
    };
    format!(
        "{} checked, {} failed: {}{unread}",
        counted(report.checked().count() as u64, "trace"),
        report.checked().filter(|checked| checked.count(Severity::Error) > 0).count(),
        tally(|severity| report.checked().map(|checked| checked.count(severity)).sum()),
    )
}
