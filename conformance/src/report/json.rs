//! The JSON report. Keys may be added; none may change or go.

use super::program::{Program, Quote, Summary};
use super::{Checked, Report};
use epdsim::internal::base::Nanos;
use serde::Serialize;
use std::io::{self, Write};

const VERSION: u32 = 1;

#[derive(Serialize)]
struct Document<'a> {
    version: u32,
    traces: Vec<Trace<'a>>,
    unreadable: Vec<Unreadable<'a>>,
}

#[derive(Serialize)]
struct Unreadable<'a> {
    path: &'a str,
    line: Option<u64>,
    message: String,
}

#[derive(Serialize)]
struct Trace<'a> {
    path: &'a str,
    panel: &'a str,
    chip: &'a str,
    duration_ms: f64,
    energy_mj: f64,
    power: String,
    refreshes: &'a [epdsim::Refresh],
    findings: Vec<Finding<'a>>,
    busy_pulses: Vec<Pulse>,
    notes: &'a [String],
    expect: Option<Expect<'a>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    program: Option<Summary<'a>>,
}

#[derive(Serialize)]
struct Finding<'a> {
    rule: &'a str,
    severity: String,
    time_ms: f64,
    line: Option<u64>,
    count: u64,
    command: Option<u8>,
    message: &'a str,
    effect: &'a str,
    help: &'a str,
    reference: &'a str,
    related: Vec<Related<'a>>,
    #[serde(skip_serializing_if = "<[Quote]>::is_empty")]
    places: &'a [Quote],
}

#[derive(Serialize)]
struct Related<'a> {
    line: Option<u64>,
    time_ms: f64,
    command: Option<u8>,
    message: &'a str,
    #[serde(skip_serializing_if = "<[Quote]>::is_empty")]
    places: &'a [Quote],
}

#[derive(Serialize)]
struct Pulse {
    start_ms: f64,
    command: Option<u8>,
    captured_ms: f64,
    model_ms: f64,
}

#[derive(Serialize)]
struct Expect<'a> {
    path: &'a str,
    matches: bool,
    message: Option<&'a str>,
    pixels: Option<u64>,
    difference: Option<&'a str>,
}

fn ms(time: impl Into<Nanos>) -> f64 {
    time.into().as_millis()
}

/// To the nanojoule, past which the digits are only rounding.
fn mj(energy_mj: f64) -> f64 {
    (energy_mj * 1e6).round() / 1e6
}

fn finding<'a>(checked: &'a Checked, finding: &'a epdsim::Finding) -> Finding<'a> {
    Finding {
        rule: finding.rule().name(),
        severity: finding.severity().to_string(),
        time_ms: ms(finding.time()),
        line: checked.line(finding.origin()),
        places: checked.places(finding.origin()),
        count: finding.count(),
        command: finding.command(),
        message: finding.message(),
        effect: finding.effect(),
        help: finding.help(),
        reference: finding.reference(),
        related: finding.related().iter().map(|place| related(checked, place)).collect(),
    }
}

fn related<'a>(checked: &'a Checked, related: &'a epdsim::Related) -> Related<'a> {
    Related {
        line: checked.line(related.origin()),
        time_ms: ms(related.time()),
        command: related.command(),
        message: related.message(),
        places: checked.places(related.origin()),
    }
}

fn trace(checked: &Checked) -> Trace<'_> {
    let pulses = checked.pulses.iter().map(|pulse| Pulse {
        start_ms: ms(pulse.start),
        command: pulse.opcode,
        captured_ms: ms(pulse.measured),
        model_ms: ms(pulse.model),
    });
    let mismatch = checked.mismatch().map(|(_, mismatch)| mismatch);
    Trace {
        path: &checked.path,
        panel: checked.panel.name(),
        chip: checked.panel.chip(),
        duration_ms: ms(checked.duration),
        energy_mj: mj(checked.energy_mj),
        power: checked.power.to_string().replace(' ', "-"),
        refreshes: &checked.refreshes,
        findings: checked.findings.iter().map(|found| finding(checked, found)).collect(),
        busy_pulses: pulses.collect(),
        notes: &checked.notes,
        program: checked.program.as_ref().map(Program::summary),
        expect: checked.picture.as_ref().map(|picture| Expect {
            path: &picture.path,
            matches: mismatch.is_none(),
            message: mismatch.map(|mismatch| &*mismatch.message),
            pixels: mismatch.map_or(Some(0), |mismatch| mismatch.pixels),
            difference: mismatch.and_then(|mismatch| mismatch.drawn.as_deref()),
        }),
    }
}

pub fn write(out: &mut dyn Write, report: &Report) -> io::Result<()> {
    let unreadable = report.unreadable().map(|trace| Unreadable {
        path: &trace.path,
        line: trace.error.line(),
        message: trace.error.to_string(),
    });
    let document = Document {
        version: VERSION,
        traces: report.checked().map(trace).collect(),
        unreadable: unreadable.collect(),
    };
    serde_json::to_writer_pretty(&mut *out, &document)?;
    writeln!(out)
}
