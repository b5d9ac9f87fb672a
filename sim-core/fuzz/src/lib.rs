//! What the fuzz targets share. `run.sh` runs them.

use std::io::{Cursor, Write};

use epdsim::internal::{Event, Input, InputOptions, TraceWriter};

/// The most words that are followed, to keep each run short.
const MAX_WORDS: usize = 50_000;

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

/// An input is either refused with a message that cannot steer a terminal, or converted to a trace
/// that reads back as itself.
pub fn check(input: epdsim::Result<Input>) {
    let harmless = |text: &String| assert!(!text.contains(|c: char| c.is_control() && c != '\n'), "{text:?}");
    input.iter().flat_map(Input::notes).for_each(harmless);
    match input.and_then(as_trace) {
        Ok(trace) => {
            let again =
                Input::from_bytes("again", trace.clone(), &InputOptions::default()).and_then(as_trace);
            assert_eq!(String::from_utf8(again.unwrap()), String::from_utf8(trace));
        }
        Err(error) => harmless(&error.to_string()),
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
