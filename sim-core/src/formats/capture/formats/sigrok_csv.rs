//! The CSV of sigrok-cli and PulseView. Comments above the table give the channels' names and the sample
//! rate. It has a row for each sample or, with a column of times, for each change.
//!
//! The unit of those times is not written down: it is the largest of s, ms, µs, ns and ps in which a
//! sample lasts at least 1. libsigrok 0.5 then adds that length, rounded down, for each sample from the
//! first on, so that at 24 MHz a sample counts as 41 ns. Its times are turned back into samples here.

use super::csv::{Table, UNNAMED};
use super::csv_levels::{self, Clock};
use crate::base::error::{Error, Result};
use crate::base::text::{quoted, scaled_decimal};
use crate::formats::capture::changes::{Levels, SampleRate};
use crate::formats::source::detect::{CSV_SEPARATORS, TimeColumn, simplified};

/// Whether the rows are timed in one of sigrok's ways, which other programs share in part.
pub fn counts_samples(table: &Table) -> bool {
    let is_sigrok =
        table.preamble.iter().any(|line| line.contains("libsigrok") || line.contains("amplerate"));
    match table.time.map(|time| time.counts) {
        None | Some(TimeColumn::Samples) => true,
        Some(TimeColumn::Bare) => is_sigrok,
        Some(TimeColumn::Unit(_)) => table.column(UNNAMED).is_some(),
    }
}

pub fn open(mut table: Table) -> Result<Levels> {
    let hz = stated_hz(&table)?;
    name_channels(&mut table);
    let counts = table.time.map(|time| time.counts);
    let clock = match (counts, hz) {
        (Some(TimeColumn::Unit(_)), None) => Clock::Times,
        (_, None) => {
            return Err(Error::new(
                "the table gives neither its sample rate nor times with a unit\n\
                 export it with its header, or put a line such as `; Samplerate: 24 MHz` above it",
            ));
        }
        (None, Some(hz)) => Clock::Rows(SampleRate::from_hz(hz)?),
        (Some(TimeColumn::Samples), Some(hz)) => {
            Clock::Samples(SampleRate::from_hz(hz)?, Box::new(sample_number))
        }
        (Some(_), Some(hz)) => Clock::Samples(SampleRate::from_hz(hz)?, Box::new(sample_of_time(hz))),
    };
    csv_levels::open(table, clock)
}

/// The text after the colon of the comment that has this key.
fn stated<'a>(table: &'a Table, key: &str) -> Option<&'a str> {
    let value = |line: &'a String| {
        let (name, value) = line.split_once(':')?;
        let is_padding = |c: char| c == ' ' || c == '"' || CSV_SEPARATORS.contains(&c);
        simplified(name).trim_start_matches("meta").starts_with(key).then(|| value.trim_matches(is_padding))
    };
    table.preamble.iter().find_map(value)
}

fn stated_hz(table: &Table) -> Result<Option<u64>> {
    stated(table, "samplerate").map(SampleRate::parse_hz).transpose()
}

/// Gives the columns that have no names those of `; Channels (5/8): CLK, DIN, ...`, or else numbers.
fn name_channels(table: &mut Table) {
    let listed = stated(table, "channels").unwrap_or_default().split(CSV_SEPARATORS);
    let listed: Vec<String> = listed.map(|name| name.trim_matches([' ', '"']).into()).collect();
    let time_column = table.time.map(|time| time.column);
    let columns = table.names.iter_mut().enumerate().filter(|(column, _)| Some(*column) != time_column);
    let mut channels: Vec<_> = columns.map(|(_, name)| name).collect();
    // Analogue channels are listed too, but a column for the trigger or for remarks is not.
    if channels.len() != listed.len() {
        channels.retain(|name| name.eq_ignore_ascii_case(UNNAMED));
    }
    // A name may hold a comma, and then the list cannot be taken apart.
    let is_sound = channels.len() == listed.len();
    for (number, name) in channels.into_iter().enumerate() {
        if name.eq_ignore_ascii_case(UNNAMED) {
            *name = if is_sound { listed[number].clone() } else { number.to_string() };
        }
    }
}

fn sample_number(text: &str) -> Result<u64> {
    let number = scaled_decimal(text, 0).and_then(|number| u64::try_from(number).ok());
    number.ok_or_else(|| {
        Error::new(format!("expected a whole number in the column of times, found {}", quoted(text)))
    })
}

fn sample_of_time(hz: u64) -> impl FnMut(&str) -> Result<u64> {
    let mut units_per_second = 1_u128;
    while units_per_second < hz.into() {
        units_per_second *= 1000;
    }
    let period = (units_per_second / u128::from(hz)) as u64;
    let mut adds_periods = None;
    move |text| {
        let time = sample_number(text)?;
        // Later versions start at zero, and give each sample its true time.
        if *adds_periods.get_or_insert(time > 0) {
            return Ok((time / period).saturating_sub(1));
        }
        let sample = (u128::from(time) * u128::from(hz)).div_ceil(units_per_second);
        Ok(sample as u64)
    }
}
