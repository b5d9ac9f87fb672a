//! The text trace format, `.epd`: one event a line, after a header. It may stand inside a log.

mod line;
mod log;
mod reader;
mod text;
mod writer;

pub use log::{Skipped, holds_traffic, quote as quote_log, starts_log};
pub use reader::Reader;
pub use writer::Writer;

use crate::bus::Interval;

/// The newest version of the format.
const VERSION: u64 = 1;

/// A trace may hold this many words, and [`WORDS_PER_CHARACTER`] more for each character in it, so
/// that the work it asks for stays in proportion to its size.
const FREE_WORDS: u64 = 20_000_000;
const WORDS_PER_CHARACTER: u64 = 2048;

/// The most pixels that `glass` lines may hold.
const MAX_GLASS_PIXELS: u32 = 4096 * 4096;

/// The highest shade in a `glass` line.
const MAX_SHADE: u8 = 4;

const INTERVALS: [(&str, Interval); 7] = [
    ("select-setup", Interval::SelectSetup),
    ("select-hold", Interval::SelectHold),
    ("select-high", Interval::SelectHigh),
    ("clock-high", Interval::ClockHigh),
    ("clock-low", Interval::ClockLow),
    ("data-setup", Interval::DataSetup),
    ("data-hold", Interval::DataHold),
];

/// Whether this is a sound line of a text trace.
pub fn parses(text: &str) -> bool {
    matches!(line::parse(text), Ok(Some(_)))
}
