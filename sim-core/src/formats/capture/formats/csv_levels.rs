//! A table of levels: a row of every channel's level after each change, as Saleae Logic 1 and 2, DSView and
//! most other analysers export it. sigrok's differs only in its names and times.

use super::csv::Table;
use crate::base::error::{Error, Result};
use crate::base::text::{quoted, scaled_decimal};
use crate::base::time::Nanos;
use crate::formats::capture::changes::{
    BATCH, Change, Changes, Channel, Levels, MAX_CHANNELS, Mask, SampleRate, Sampling, Timeline,
};
use crate::formats::capture::names;

/// Gives the number of the sample that a row's time stands for.
pub type SampleOf = Box<dyn FnMut(&str) -> Result<u64> + Send>;

/// How the rows are timed.
pub enum Clock {
    /// By the times in a column.
    Times,
    /// Each row is the next sample.
    Rows(SampleRate),
    /// By the samples that a column stands for.
    Samples(SampleRate, SampleOf),
}

/// What the first cell of a column shows it to be.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Cell {
    /// `0`, `1` or `X`.
    Level,
    /// A level as a spreadsheet may save it, such as `TRUE` or `1.0`.
    SpeltLevel,
    Volts,
    Text,
}

impl Cell {
    fn of(text: &str) -> Self {
        match text {
            "0" | "1" | "X" | "x" => Self::Level,
            _ if spelt_level(text, "").is_ok() => Self::SpeltLevel,
            _ if scaled_decimal(text, 0).is_some() && text.contains(['.', ',']) => Self::Volts,
            _ => Self::Text,
        }
    }
}

/// The columns that hold digital channels, judged by their names and the row that the table is at.
fn digital_columns(table: &Table) -> Vec<usize> {
    let time_column = table.time.map(|time| time.column);
    let columns = || (0..table.names.len()).filter(|&column| Some(column) != time_column);
    let cell = |column| Cell::of(table.field(column));
    let is_plain = columns().any(|column| cell(column) == Cell::Level);
    let has_volts = columns().any(|column| cell(column) == Cell::Volts);
    let is_channel = |&column: &usize| {
        let name = &table.names[column];
        let is_decimal = table.field(column).contains(['.', ',']);
        match cell(column) {
            _ if name.is_empty() || name.eq_ignore_ascii_case("trigger") => false,
            Cell::Level => true,
            // Beside plain levels or volts, `0.000` is a voltage.
            Cell::SpeltLevel => !(is_decimal && (is_plain || has_volts)),
            Cell::Volts => false,
            // Someone's remarks are passed over, but a channel with a bad cell is to be refused.
            Cell::Text => names::signal_of(name).is_some() || names::is_anonymous(name),
        }
    };
    columns().filter(is_channel).collect()
}

/// Whether the table holds voltages and no levels.
pub fn is_analogue(mut table: Table) -> bool {
    table
        .next_row()
        .is_ok_and(|in_row| in_row && digital_columns(&table).is_empty() && volts_column(&table).is_some())
}

fn volts_column(table: &Table) -> Option<usize> {
    let time_column = table.time.map(|time| time.column);
    (0..table.names.len())
        .find(|&column| Some(column) != time_column && Cell::of(table.field(column)) == Cell::Volts)
}

pub fn open(mut table: Table, clock: Clock) -> Result<Levels> {
    let in_row = table.next_row()?;
    let columns = digital_columns(&table);
    // Voltages are passed over, unless that leaves too little for a clock and data.
    if let Some(column) = volts_column(&table).filter(|_| in_row && columns.len() < 2) {
        spelt_level(table.field(column), &table.names[column]).map_err(|error| table.at_row(error))?;
    }
    if columns.len() > MAX_CHANNELS {
        let cause = format!("the table is past the limit of {MAX_CHANNELS} channels");
        return Err(table.at_row(Error::new(cause)));
    }
    let channel = |(bit, &column): (usize, &usize)| Channel::new(bit, &table.names[column]);
    let channels = columns.iter().enumerate().map(channel).collect();
    let sampling = match clock {
        Clock::Times => Sampling::Unstated,
        Clock::Rows(rate) | Clock::Samples(rate, _) => Sampling::Rate(rate),
    };
    let rows =
        Rows { table, in_row, columns, clock, rows_read: 0, timeline: Timeline::default(), last: None };
    Ok(Levels::new(channels, sampling, rows))
}

struct Rows {
    table: Table,
    /// The table is at a row that has not been used yet.
    in_row: bool,
    /// The column of each channel.
    columns: Vec<usize>,
    clock: Clock,
    rows_read: u64,
    timeline: Timeline,
    last: Option<Change>,
}

impl Rows {
    fn time(&mut self) -> Result<Nanos> {
        let nanos = match &mut self.clock {
            Clock::Times => self.table.time()?,
            Clock::Rows(rate) => rate.time(self.rows_read).0.into(),
            Clock::Samples(rate, sample_of) => rate.time(sample_of(self.table.time_field())?).0.into(),
        };
        self.timeline.place(nanos)
    }

    fn change(&mut self) -> Result<Change> {
        let levels = self.last.map_or(Mask::MAX, |last| last.levels);
        let mut change = Change::new(self.time()?, levels);
        for (bit, &column) in self.columns.iter().enumerate() {
            let high = match self.table.field(column) {
                "0" => false,
                "1" => true,
                // Saleae's mark for no data.
                "X" | "x" => {
                    change.unseen |= 1 << bit;
                    continue;
                }
                other => spelt_level(other, &self.table.names[column])?,
            };
            change.levels = change.levels & !(1 << bit) | Mask::from(high) << bit;
        }
        Ok(change)
    }
}

/// A level as a spreadsheet may have saved it.
fn spelt_level(text: &str, channel: &str) -> Result<bool> {
    const MILLIONTHS: i32 = 6;
    let cause = match (&*text.to_lowercase(), scaled_decimal(text, MILLIONTHS)) {
        ("false", _) | (_, Some(0)) => return Ok(false),
        ("true", _) | (_, Some(1_000_000)) => return Ok(true),
        ("", _) => format!("the row has no level for {}; the file may be cut short", quoted(channel)),
        _ => format!(
            "{} is {}, not 0 or 1; export the digital channels, a column each",
            quoted(channel),
            quoted(text)
        ),
    };
    Err(Error::new(cause))
}

impl Changes for Rows {
    fn read(&mut self, out: &mut Vec<Change>) -> Result<bool> {
        for _ in 0..BATCH {
            if !self.in_row {
                return Ok(false);
            }
            let change = self.change().map_err(|error| self.table.at_row(error))?;
            self.rows_read += 1;
            self.in_row = self.table.next_row()?;
            // Where each sample has a row, most change nothing. The last still marks the end.
            let repeats =
                self.last.is_some_and(|last| last.levels == change.levels && last.unseen == change.unseen);
            if !repeats || !self.in_row {
                out.push(change);
            }
            self.last = Some(change);
        }
        Ok(true)
    }
}
