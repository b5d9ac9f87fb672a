//! What the CSV exports share: a row of names, a column of times, and whatever separator, decimal
//! mark and title a spreadsheet has given them.

use std::ops::Range;

use crate::base::error::{Error, Result};
use crate::base::text::{Lines, quoted, scaled_decimal};
use crate::formats::source::Stream;
use crate::formats::source::detect::{CSV_SEPARATORS, is_csv_header, simplified, time_column_power};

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

    fn split(&mut self, line: &str) {
        self.parser.reset();
        self.fields.clear();
        self.bytes.resize(line.len() + 1, 0);
        let (mut input, mut start, mut end) = (line.as_bytes(), 0, 0);
        loop {
            let (result, used, made) = self.parser.read_field(input, &mut self.bytes[end..]);
            (input, end) = (&input[used..], end + made);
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

pub struct Table {
    lines: Lines<Stream>,
    row: Row,
    pub names: Vec<String>,
    pub time_column: usize,
    /// The power of ten that turns that column into nanoseconds.
    time_power: i32,
}

impl Table {
    /// Reads up to the row of names.
    pub fn open(source: Stream) -> Result<Self> {
        let mut lines = Lines::new(source)?;
        while let Some(line) = lines.next_line()? {
            let parse = |separator| {
                let mut row = Row::new(separator);
                row.split(line);
                let names = row.names();
                let time = names
                    .iter()
                    .enumerate()
                    .find_map(|(column, name)| Some((column, time_column_power(name)?)));
                Some((row, names, time?))
            };
            let separators = CSV_SEPARATORS.into_iter().filter(|_| is_csv_header(line));
            if let Some((row, names, time)) =
                separators.filter_map(parse).max_by_key(|(_, names, _)| names.len())
            {
                return Ok(Self { lines, row, names, time_column: time.0, time_power: time.1 });
            }
        }
        Err(Error::new("no row names a column of times, such as `Time [s]`"))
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
        while let Some(line) = self.lines.next_line()? {
            // Not a bare `#`, which also starts a spreadsheet's `#VALUE!`.
            if line.starts_with("# ") {
                continue;
            }
            self.row.split(line);
            let (width, columns) = (self.row.width(), self.names.len());
            if width > columns {
                return Err(self.at_row(Error::new(format!(
                    "the row has {width} fields under {columns} names; \
                     a decimal comma needs quotes round it, or `;` between the fields"
                ))));
            }
            if width > 0 && self.field(self.time_column) != self.names[self.time_column] {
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

    /// The row's time, in nanoseconds.
    pub fn time(&self) -> Result<i128> {
        let text = self.field(self.time_column);
        scaled_decimal(text, self.time_power).or_else(|| iso_8601(text)).ok_or_else(|| {
            Error::new(format!("expected a time in seconds or in ISO 8601, found {}", quoted(text)))
        })
    }
}

/// `2022-06-24T18:51:08.852112100+00:00` as nanoseconds since the year 0.
fn iso_8601(text: &str) -> Option<i128> {
    fn two(text: &str, range: std::ops::RangeInclusive<u8>) -> Option<i128> {
        text.parse().ok().filter(|number| range.contains(number)).map(i128::from)
    }
    let (date, time) = text.split_once(['T', 't', ' '])?;
    let (time, zone) = time.split_at(time.find(['+', '-', 'Z', 'z']).unwrap_or(time.len()));
    let (year, (month, day)) =
        date.split_once('-').and_then(|(year, rest)| Some((year, rest.split_once('-')?)))?;
    let (hour, (minute, second)) =
        time.split_once(':').and_then(|(hour, rest)| Some((hour, rest.split_once(':')?)))?;

    // Years that start in March have their leap day last.
    let month = (two(month, 1..=12)? + 9) % 12;
    let year = i128::from(year.parse::<u16>().ok()?) - month / 10;
    let days = year * 365 + year / 4 - year / 100 + year / 400 + (month * 153 + 2) / 5 + two(day, 1..=31)?;

    let offset = match zone.trim_start_matches(['+', '-', 'Z', 'z']).replace(':', "").parse::<u16>() {
        Ok(hhmm) if zone.len() > 3 => i128::from(hhmm / 100 * 60 + hhmm % 100),
        Ok(hours) => i128::from(hours) * 60,
        Err(_) if zone.len() <= 1 => 0,
        Err(_) => return None,
    };
    let local = (days * 24 + two(hour, 0..=23)?) * 60 + two(minute, 0..=59)?;
    let minutes = if zone.starts_with('-') { local + offset } else { local - offset };
    (minutes * 60_000_000_000).checked_add(scaled_decimal(second.trim(), 9)?)
}

#[cfg(test)]
mod tests {
    use super::iso_8601;

    #[test]
    fn dates_agree_with_unix_time() {
        let since_1970 = |text| iso_8601(text).unwrap() - iso_8601("1970-01-01T00:00:00Z").unwrap();
        // The seconds are from `date -u -d TEXT +%s`.
        assert_eq!(since_1970("2022-06-24T18:51:08.852112100+00:00"), 1_656_096_668_852_112_100);
        assert_eq!(since_1970("2024-02-29 23:30:00,5-05:30"), 1_709_269_200_500_000_000);
        assert_eq!(since_1970("2100-03-01T01:00:00+01"), 4_107_542_400_000_000_000);
        assert_eq!(iso_8601("2024-13-01T00:00:00"), None);
    }
}
