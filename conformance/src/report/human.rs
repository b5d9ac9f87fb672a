//! The report for people, in rustc's manner.

use super::item::Label;
use super::{CONTEXT, Checked, Item, Report, program};
use crate::phrases;
use crate::table::Table;
use crate::terminal::{BOLD, GOOD, style_of};
use annotate_snippets::{AnnotationKind, Group, Level, Origin, Renderer, Snippet};
use epdsim::Severity;
use epdsim::internal::base::{counted, listed, printable};
use epdsim::internal::simulator::Pulse;
use std::io::{self, Write};
use std::ops::Range;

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
    let firsts = report.checked().filter_map(|checked| checked.findings.first());
    match firsts.min_by_key(|finding| std::cmp::Reverse(finding.severity())) {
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
    for thread in items.chunk_by(|_, next| next.follows.is_some()) {
        writeln!(out, "{}", diagnostic(checked, &thread[0], Renderer::styled()))?;
        followers(out, &thread[1..])?;
        writeln!(out)?;
    }
    pulses(out, checked)?;
    let style = SEVERITIES.into_iter().find(|&severity| checked.count(severity) > 0).map_or(GOOD, style_of);
    writeln!(out, "{BOLD}{path}{BOLD:#}: {style}{}{style:#}", tally(|severity| checked.count(severity)))?;
    writeln!(out, "  {}{}", summary(checked), if items.is_empty() { "" } else { "\n" })
}

/// The findings that are folded under another, one line each.
fn followers(out: &mut dyn Write, items: &[Item]) -> io::Result<()> {
    if !items.is_empty() {
        writeln!(out, "  These come with it, and may go when it is mended:")?;
    }
    for item in items {
        let style = style_of(item.severity);
        let line = item.line.map(|line| format!("line {line}, ")).unwrap_or_default();
        writeln!(
            out,
            "    {style}{}[{}]{style:#}: {} ({line}{})",
            item.severity, item.name, item.message, item.when
        )?;
    }
    Ok(())
}

/// Where the trace's own words lie in a line, without its indent and comment.
fn code_span(line: &str) -> Range<usize> {
    let code = line.split('#').next().unwrap_or_default().trim_end();
    code.len() - code.trim_start().len()..code.len()
}

/// Adds a related place: under its line of the trace or the program if that can be shown, and else as a note.
fn show_related<'a>(group: Group<'a>, label: &'a Label, checked: &'a Checked) -> Group<'a> {
    if !label.places.is_empty() {
        return program::show_related(group, &label.places, &label.message);
    }
    let Some((line, text)) = label.line.and_then(|line| Some((line, checked.quotes.get(&line)?))) else {
        return group.element(Level::NOTE.with_name("related").message(label.sentence()));
    };
    let snippet = Snippet::source(text).line_start(line as usize).path(printable(&checked.path));
    group.element(snippet.annotation(AnnotationKind::Context.span(code_span(text)).label(&label.message)))
}

pub(super) fn diagnostic(checked: &Checked, item: &Item, renderer: Renderer) -> String {
    let level = match item.severity {
        Severity::Error => Level::ERROR,
        Severity::Warning => Level::WARNING,
        Severity::Note => Level::NOTE,
    };
    let group = Group::with_title(level.primary_title(&item.message).id(item.name));
    let path = printable(&checked.path);
    // The lines that are quoted with the finding's own. A related place among them is marked there.
    let quoted = item.line.filter(|line| item.places.is_empty() && checked.quotes.contains_key(line));
    let first = quoted.unwrap_or_default().saturating_sub(CONTEXT);
    let is_shown = |line: u64| quoted.is_some_and(|last| (first..=last).contains(&line));
    let group = match item.line.and_then(|line| Some((line, checked.quotes.get(&line)?))) {
        _ if !item.places.is_empty() => program::show(group, &item.places, &item.when),
        Some((line, own)) => {
            let before: Vec<_> =
                checked.quotes.range(line.saturating_sub(CONTEXT)..line).map(|(_, text)| text).collect();
            let source: String = before.iter().map(|text| format!("{text}\n")).collect();
            let code = code_span(own);
            let span = source.len() + code.start..source.len() + code.end;
            let snippet =
                Snippet::source(source + own).line_start(line as usize - before.len()).path(path).fold(false);
            let labels = item.related.iter().filter_map(|label| {
                let text = checked.quotes.get(&label.line?)?;
                let above = checked.quotes.range(first..label.line.filter(|&at| is_shown(at))?);
                let start: usize = above.map(|(_, text)| text.len() + 1).sum();
                let code = code_span(text);
                Some(AnnotationKind::Context.span(start + code.start..start + code.end).label(&label.message))
            });
            group.element(
                snippet.annotation(AnnotationKind::Primary.span(span).label(&item.when)).annotations(labels),
            )
        }
        None => {
            let line = item.line.map(|line| format!(":{line}")).unwrap_or_default();
            group.element(Origin::path(format!("{path}{line}, {}", item.when)))
        }
    };
    let elsewhere = item.related.iter().filter(|label| !label.line.is_some_and(is_shown));
    let group = elsewhere.fold(group, |group, label| show_related(group, label, checked));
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
