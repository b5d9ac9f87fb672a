//! Workflow commands, which GitHub Actions shows as annotations on the lines of a trace.

use super::{Report, human};
use epdsim::Severity;
use epdsim::internal::base::with_forward_slashes;
use std::io::{self, Write};

pub fn write(out: &mut dyn Write, report: &Report) -> io::Result<()> {
    for checked in report.checked() {
        for note in &checked.notes {
            annotate(out, Severity::Note, &checked.path, None, "epdsim", note)?;
        }
        for item in checked.items() {
            let details: String =
                item.details.iter().map(|(label, text)| format!("\n{label}: {text}")).collect();
            let related: String =
                item.related.iter().map(|label| format!("\nrelated: {}", label.sentence())).collect();
            let follows = item
                .follows
                .map(|lead| format!("\nit comes with the {lead} finding: mend that first"))
                .unwrap_or_default();
            let text = format!("{} ({}){follows}{related}{details}", item.message, item.when);
            match item.places.first() {
                Some(own) => annotate(out, item.severity, &own.file, Some(own.line), item.name, &text)?,
                None => annotate(out, item.severity, &checked.path, item.line, item.name, &text)?,
            }
        }
    }
    for trace in report.unreadable() {
        annotate(
            out,
            Severity::Error,
            &trace.path,
            trace.error.line(),
            "cannot be read",
            &trace.error.to_string(),
        )?;
    }
    writeln!(out, "{}", human::total(report))
}

fn annotate(
    out: &mut dyn Write,
    severity: Severity,
    path: &str,
    line: Option<u64>,
    title: &str,
    text: &str,
) -> io::Result<()> {
    let command = match severity {
        Severity::Error => "error",
        Severity::Warning => "warning",
        Severity::Note => "notice",
    };
    let line = line.map(|line| format!(",line={line}")).unwrap_or_default();
    // GitHub only places an annotation whose path is spelt as in the repository.
    let path = with_forward_slashes(path);
    let file = escaped(path.strip_prefix("./").unwrap_or(&path), ":,");
    writeln!(out, "::{command} file={file}{line},title={title}::{}", escaped(text, ""))
}

fn escaped(text: &str, marks: &str) -> String {
    let is_special = |c: char| c == '%' || c.is_ascii_control() || marks.contains(c);
    text.chars().map(|c| if is_special(c) { format!("%{:02X}", c as u8) } else { c.into() }).collect()
}
