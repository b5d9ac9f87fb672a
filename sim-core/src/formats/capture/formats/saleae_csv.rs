//! Saleae digital CSV, from Logic 1 and 2: a row of every channel's level after each change.

use super::csv::Table;
use crate::base::error::{Error, Result};
use crate::base::text::{quoted, scaled_decimal};
use crate::formats::capture::changes::{
    BATCH, Change, Changes, Channel, Levels, MAX_CHANNELS, Mask, Sampling, Timeline,
};
use crate::formats::capture::names;

pub fn open(mut table: Table) -> Result<Levels> {
    let in_row = table.next_row()?;
    // Someone's remarks beside the levels are known by their name and their first cell.
    let is_channel = |column: &usize| {
        let (name, cell) = (&table.names[*column], table.field(*column));
        let level_like = cell.eq_ignore_ascii_case("x")
            || spelt_level(cell, name).is_ok()
            || scaled_decimal(cell, 0).is_some();
        let channel_like = names::signal_of(name).is_some() || names::is_anonymous(name);
        *column != table.time_column && !name.is_empty() && (level_like || channel_like)
    };
    let columns: Vec<usize> = (0..table.names.len()).filter(is_channel).collect();
    if columns.len() > MAX_CHANNELS {
        return Err(
            table.at_row(Error::new(format!("the table is past the limit of {MAX_CHANNELS} channels")))
        );
    }
    let channels =
        columns.iter().enumerate().map(|(bit, &column)| Channel::new(bit, &table.names[column])).collect();
    let rows = Rows { table, in_row, columns, timeline: Timeline::default(), levels: Mask::MAX };
    Ok(Levels::new(channels, Sampling::Unstated, rows))
}

struct Rows {
    table: Table,
    /// The table is at a row that has not been used yet.
    in_row: bool,
    /// The column of each channel.
    columns: Vec<usize>,
    timeline: Timeline,
    levels: Mask,
}

impl Rows {
    fn change(&mut self) -> Result<Change> {
        let at = self.timeline.place(self.table.time()?)?;
        for (bit, &column) in self.columns.iter().enumerate() {
            let high = match self.table.field(column) {
                "0" => false,
                "1" => true,
                // Saleae's mark for no data.
                "X" | "x" => continue,
                other => spelt_level(other, &self.table.names[column])?,
            };
            self.levels = self.levels & !(1 << bit) | Mask::from(high) << bit;
        }
        Ok(Change { at, levels: self.levels })
    }
}

/// A level as a spreadsheet may have saved it.
fn spelt_level(text: &str, channel: &str) -> Result<bool> {
    let (channel, found) = (quoted(channel), quoted(text));
    Err(Error::new(match (&*text.to_lowercase(), scaled_decimal(text, 6)) {
        ("false", _) | (_, Some(0)) => return Ok(false),
        ("true", _) | (_, Some(1_000_000)) => return Ok(true),
        ("", _) => format!("the row has no level for {channel}; the file may be cut short"),
        _ => format!("{channel} is {found}, not 0 or 1; export the digital channels, a column each"),
    }))
}

impl Changes for Rows {
    fn read(&mut self, out: &mut Vec<Change>) -> Result<bool> {
        for _ in 0..BATCH {
            if !self.in_row {
                return Ok(false);
            }
            out.push(self.change().map_err(|error| self.table.at_row(error))?);
            self.in_row = self.table.next_row()?;
        }
        Ok(true)
    }
}
