//! What the fuzz targets share. `run.sh` runs them.

use std::io::{Cursor, Write};

use epdsim::internal::bus::{Event, Origin};
use epdsim::internal::formats::{Input, InputOptions, TraceWriter};
use epdsim::internal::simulator::{Entry, Simulator};
use epdsim::{Frame, Panel, Rule};

/// The most words that are followed, to keep each run short.
const MAX_WORDS: usize = 50_000;

/// Checks that a message cannot steer a terminal.
pub fn harmless(message: impl ToString) {
    let text = message.to_string();
    assert!(!text.contains(|c: char| c.is_control() && c != '\n'), "{text:?}");
}

/// Plays a trace that is known to be sound, and asks for all that a report shows. With `split`, each
/// byte of data is an event of its own.
pub fn simulate(panel: &Panel, trace: &str, split: bool) -> (Frame, Vec<Rule>) {
    let input = Input::from_bytes("fuzz", trace.into(), &InputOptions::default()).unwrap();
    let mut simulator = Simulator::new(panel.clone(), input.header()).unwrap();
    simulator.keep_log();
    let played = input.play(&mut |event, _| match event {
        Event::Data(bytes) if split => {
            bytes.chunks(1).try_for_each(|byte| simulator.feed(Event::Data(byte), Origin::Unknown))
        }
        _ => simulator.feed(event, Origin::Unknown),
    });
    played.unwrap_or_else(harmless);
    simulator.finish();
    for entry in simulator.take_log() {
        if let Entry::Command(transfer) = entry {
            harmless(transfer.describe(panel.profile().chip));
        }
    }
    assert!(simulator.energy_mj().is_finite() && simulator.energy_mj() >= 0.0);
    let findings = simulator.findings();
    findings.iter().for_each(harmless);
    let rules = Rule::all().filter(|&rule| findings.iter().any(|finding| finding.rule() == rule));
    (Frame::of(&simulator.glass()), rules.collect())
}

/// An input as a text trace, if it is sound and short.
fn as_trace(input: Input) -> epdsim::Result<Vec<u8>> {
    let mut writer =
        TraceWriter::new(Vec::new(), input.header()).expect("a header that was read can be written");
    let mut words = 0;
    input.play(&mut |event, _| {
        words += match event {
            Event::Data(bytes) => bytes.len(),
            Event::Read { count, .. } => count as usize,
            _ => 0,
        };
        if words > MAX_WORDS { Err(epdsim::Error::new("long enough")) } else { writer.event(event) }
    })?;
    writer.finish()
}

/// An input is either refused with a harmless message, or converted to a trace that
/// reads back as itself.
pub fn check(input: epdsim::Result<Input>) {
    input.iter().flat_map(Input::notes).for_each(harmless);
    let skipped = input.as_ref().map(Input::skipped).unwrap_or_default();
    let trace = input.and_then(as_trace);
    skipped.notes().iter().for_each(harmless);
    match trace {
        Ok(trace) => {
            let again =
                Input::from_bytes("again", trace.clone(), &InputOptions::default()).and_then(as_trace);
            assert_eq!(String::from_utf8(again.unwrap()), String::from_utf8(trace));
        }
        Err(error) => harmless(error),
    }
}

/// [`check`] for a file's content.
pub fn check_bytes(bytes: &[u8]) {
    check(Input::from_bytes("fuzz", bytes.to_vec(), &InputOptions::default()));
}

/// Splits one fuzz input into several files, at each `~~`.
pub fn parts(mut bytes: &[u8]) -> Vec<&[u8]> {
    let mut parts = Vec::new();
    while let Some(at) = bytes.windows(2).position(|pair| pair == b"~~") {
        parts.push(&bytes[..at]);
        bytes = &bytes[at + 2..];
    }
    parts.push(bytes);
    parts
}

/// Checks a ZIP file as it is. Anything else is made into one with these members, so that the
/// fuzzer need not find checksums to reach what is inside.
pub fn check_zip(bytes: &[u8], members: &[&str]) {
    if bytes.starts_with(b"PK") {
        return check_bytes(bytes);
    }
    let mut zip = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, content) in members.iter().zip(parts(bytes)) {
        zip.start_file(*name, zip::write::SimpleFileOptions::default()).unwrap();
        zip.write_all(content).unwrap();
    }
    check_bytes(&zip.finish().unwrap().into_inner());
}
