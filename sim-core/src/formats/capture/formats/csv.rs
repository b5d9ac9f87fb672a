//! What the CSV exports share: a row of names, a column of times, and whatever separator, decimal
//! mark and title a spreadsheet has given them.

use std::ops::Range;

use super::iso_8601;
use crate::base::error::{Error, Result};
use crate::base::text::{Lines, quoted, scaled_decimal};
use crate::formats::source::Stream;
use crate::formats::source::detect::{
    CSV_SEPARATORS, TimeColumn, is_csv_header, is_row_of_levels, simplified, time_column,
};

/// What sigrok calls a digital channel unless it is asked for names. A table with no names gets it too.
pub const UNNAMED: &str = "logic";

/// How much of what stands above a table is kept.
const MAX_PREAMBLE_LINES: usize = 32;
const MAX_PREAMBLE_WIDTH: usize = 4096;

/// Not a bare `#`, which also starts a spreadsheet's `#VALUE!`.
fn is_comment(line: &str) -> bool {
    line.starts_with("# ") || line.trim_start_matches('"').starts_with("; ")
}

/// The fields of a line.
struct Row {
    parser: csv_core::Reader,
    bytes: Vec<u8>,
    fields: Vec<Range<usize>>,
}

impl Row {
    fn new(separator: char) -> Self {
        let parser = csv_core::ReaderBuilder::new().delimiter(separator as u8).build();
        Self { parser, bytes: Vec::new(), fields: Vec::new() }
    }

    /// A line, split at the separator that gives most fields. Of equals, a comma is the last resort,
    /// since it may be a decimal mark.
    fn widest(line: &str) -> Self {
        let split_at = |separator| {
            let mut row = Self::new(separator);
            row.split(line);
            row
        };
        let [first, others @ ..] = CSV_SEPARATORS.map(split_at);
        others.into_iter().fold(first, |best, row| if row.width() >= best.width() { row } else { best })
    }

    fn split(&mut self, line: &str) {
        self.parser.reset();
        self.fields.clear();
        self.bytes.resize(line.len() + 1, 0);
        let mut input = line.as_bytes();
        let mut start = 0;
        let mut end = 0;
        loop {
            let (result, used, made) = self.parser.read_field(input, &mut self.bytes[end..]);
            input = &input[used..];
            end += made;
            match result {
                csv_core::ReadFieldResult::InputEmpty => {}
                csv_core::ReadFieldResult::Field { .. } => {
                    self.fields.push(std::mem::replace(&mut start, end)..end)
                }
                _ => return,
            }
        }
    }

    /// A field as it stands; empty if there is none.
    fn raw(&self, column: usize) -> &str {
        let bytes = self.fields.get(column).map_or(&[][..], |range| &self.bytes[range.clone()]);
        std::str::from_utf8(bytes).unwrap_or_default()
    }

    /// The number of fields, not counting empty ones at the end.
    fn width(&self) -> usize {
        (0..self.fields.len()).rfind(|&column| !self.raw(column).trim().is_empty()).map_or(0, |last| last + 1)
    }

    fn names(&self) -> Vec<String> {
        (0..self.width()).map(|column| self.raw(column).trim().trim_matches('"').into()).collect()
    }
}

/// The column that times the rows.
#[derive(Clone, Copy)]
pub struct Time {
    pub column: usize,
    pub counts: TimeColumn,
}

pub struct Table {
    lines: Lines<Stream>,
    row: Row,
    /// `row` holds a row of values that has yet to be given.
    is_unread: bool,
    /// The first lines above the table.
    pub preamble: Vec<String>,
    pub names: Vec<String>,
    pub time: Option<Time>,
}

impl Table {
    /// Reads up to the row of names. If no row names a column of times, that is the one above the
    /// first row of levels, or else is missing.
    pub fn open(source: Stream) -> Result<Self> {
        let mut lines = Lines::new(source)?;
        let mut preamble = Vec::new();
        let mut above = String::new();
        while let Some(line) = lines.next_line()? {
            if is_row_of_levels(line) {
                let row = Row::widest(line);
                let names = Row::widest(&above).names();
                let has_names = !is_comment(&above) && names.len() >= row.width() && !above.contains(": ");
                let names = if has_names { names } else { vec![UNNAMED.into(); row.width()] };
                return Ok(Self::unlabelled(Self {
                    lines,
                    row,
                    is_unread: true,
                    preamble,
                    names,
                    time: None,
                }));
            }
            if is_csv_header(line) && !line.contains("Channels (") {
                let row = Row::widest(line);
                let names = row.names();
                let timed =
                    |(column, name): (usize, &String)| Some(Time { column, counts: time_column(name)? });
                // A column of times says more than one of sample numbers beside it.
                let times = names.iter().enumerate().filter_map(timed);
                if let Some(time) = times.min_by_key(|time| time.counts == TimeColumn::Samples) {
                    return Ok(Self { lines, row, is_unread: false, preamble, names, time: Some(time) });
                }
            }
            if !line.trim().is_empty() {
                line.clone_into(&mut above);
                if preamble.len() < MAX_PREAMBLE_LINES && line.len() <= MAX_PREAMBLE_WIDTH {
                    preamble.push(line.into());
                }
            }
        }
        Err(Error::new("no row names a column of times, such as `Time [s]`, and none holds levels"))
    }

    /// A first column that has no name and starts with no level is sigrok's column of times.
    fn unlabelled(mut self) -> Self {
        if self.names[0] == UNNAMED && !matches!(self.field(0), "0" | "1") {
            self.time = Some(Time { column: 0, counts: TimeColumn::Bare });
        }
        self
    }

    /// The column of this name, whatever its case and punctuation.
    pub fn column(&self, name: &str) -> Option<usize> {
        self.names.iter().position(|known| simplified(known) == simplified(name))
    }

    /// Gives an error the line of the row last read.
    pub fn at_row(&self, error: Error) -> Error {
        error.at_line(self.lines.number())
    }

    /// Moves to the next row that holds anything; false at the end.
    pub fn next_row(&mut self) -> Result<bool> {
        if std::mem::take(&mut self.is_unread) {
            return Ok(true);
        }
        while let Some(line) = self.lines.next_line()? {
            if is_comment(line) {
                continue;
            }
            self.row.split(line);
            let width = self.row.width();
            let columns = self.names.len();
            if width > columns {
                return Err(self.at_row(Error::new(format!(
                    "the row has {width} fields under {columns} names; \
                     a decimal comma needs quotes round it, or `;` between the fields"
                ))));
            }
            // Joined files repeat their row of names.
            let repeats_names = self.time.is_some_and(|time| self.time_field() == self.names[time.column]);
            if width > 0 && !repeats_names {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// A field with its spaces.
    pub fn raw(&self, column: usize) -> &str {
        self.row.raw(column)
    }

    pub fn field(&self, column: usize) -> &str {
        self.raw(column).trim()
    }

    /// What the row has in the column of times.
    pub fn time_field(&self) -> &str {
        self.time.map_or("", |time| self.field(time.column))
    }

    /// The row's time, in nanoseconds. A column whose name gives no unit is in seconds.
    pub fn time(&self) -> Result<i128> {
        const SECONDS: i32 = 9;
        let text = self.time_field();
        let power =
            if let Some(Time { counts: TimeColumn::Unit(power), .. }) = self.time { power } else { SECONDS };
        scaled_decimal(text, power).or_else(|| iso_8601::parse(text)).ok_or_else(|| {
            Error::new(format!("expected a time in seconds or in ISO 8601, found {}", quoted(text)))
        })
    }
}
