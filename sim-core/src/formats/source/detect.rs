//! Tells the format of an input by its content.

use std::io::{self, Read};

use crate::base::error::{Error, Result};
use crate::base::text::Lines;
use crate::formats::trace;

/// How many lines of title may stand above the start of a text capture.
const MAX_TITLE_LINES: usize = 16;

/// How many bytes are looked at. No capture has so long a preamble.
const MAX_LOOKAHEAD: u64 = 1 << 16;

/// The separators that a CSV file may use.
pub const CSV_SEPARATORS: [char; 4] = [',', ';', '\t', '|'];

/// The kind of a capture.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Format {
    /// sigrok and DSView sessions, and Logic 2 save files.
    Zip,
    Vcd,
    Csv,
    SaleaeBinary,
}

/// Keeps a copy of what is read, so that a pipe can be read again from its start.
struct Tee<R>(R, Vec<u8>);

impl<R: Read> Read for Tee<R> {
    fn read(&mut self, out: &mut [u8]) -> io::Result<usize> {
        let count = self.0.read(out)?;
        self.1.extend(&out[..count]);
        Ok(count)
    }
}

/// The format of a capture, or none for a text trace, and the bytes that were read to tell it. A trace is known by its first line, so one
/// that is still being written is not waited for.
pub fn detect(source: &mut dyn Read) -> Result<(Option<Format>, Vec<u8>)> {
    let mut tee = Tee(source.take(MAX_LOOKAHEAD), Vec::new());
    let mut start = Vec::new();
    tee.by_ref().take(4).read_to_end(&mut start)?;
    let format = match &start[..] {
        b"PK\x03\x04" | b"PK\x05\x06" => Some(Format::Zip),
        b"<SAL" => Some(Format::SaleaeBinary),
        b"\x89PNG" | b"GIF8" | [0xFF, 0xD8, 0xFF, _] => return Err(not_an_input("a picture", "")),
        [0x1F, 0x8B, ..] => return Err(not_an_input("packed with gzip", "; unpack it first")),
        _ => text_format(Lines::new(start.chain(&mut tee))?),
    };
    if tee.1.get(5..15) == Some(b"Data save2") {
        return Err(Error::new(
            "this is a Saleae Logic 1 save file, whose layout is not published\n\
             in Logic, choose Options > Export data, then CSV with a row for each change, and give that file",
        ));
    }
    Ok((format, tee.1))
}

fn not_an_input(what: &str, advice: &str) -> Error {
    Error::new(format!("this file is {what}, not a text trace or a capture{advice}"))
}

/// What is not recognised counts as a trace, whose reader then says what is wrong with it.
fn text_format(mut lines: Lines<impl Read>) -> Option<Format> {
    let mut titles = 0;
    while let (Ok(Some(line)), ..MAX_TITLE_LINES) = (lines.next_line(), titles) {
        match line.trim_start() {
            line if line.is_empty() || line.starts_with('#') => {}
            line if line.starts_with('$') => return Some(Format::Vcd),
            line if is_csv_header(line.split('#').next().unwrap_or(line)) => return Some(Format::Csv),
            // A title may start with a word such as "Data", but is unlikely to go on as a trace would.
            line if trace::parses(line) => break,
            _ => titles += 1,
        }
    }
    None
}

/// Whether this is the row of column names in an analyser's CSV export.
pub fn is_csv_header(line: &str) -> bool {
    !line.trim_start().starts_with('#')
        && line.contains(CSV_SEPARATORS)
        && line.split(CSV_SEPARATORS).any(|name| time_column_power(name).is_some())
}

/// A name's letters and digits, in lower case.
pub fn simplified(name: &str) -> String {
    name.chars().filter(|c| c.is_alphanumeric()).flat_map(char::to_lowercase).collect()
}

/// If a CSV column of this name holds the time of each row, its unit in nanoseconds, as a power of ten.
pub fn time_column_power(name: &str) -> Option<i32> {
    match &*simplified(name) {
        "time" | "times" | "starttime" => Some(9),
        "timems" => Some(6),
        "timeus" | "timeµs" => Some(3),
        "timens" => Some(0),
        _ => None,
    }
}
