//! The words that Saleae's SPI analyser decoded, in any of its three exports:
//!
//! - `Time [s],Packet ID,MOSI,MISO`, the analyser's own;
//! - `Time [s], Analyzer Name, Decoded Protocol Result`, from Logic 1;
//! - `name,type,start_time,duration,mosi,miso`, the data table of Logic 2.
//!
//! Values are in whatever radix was on display, which the file does not name.

use super::csv::Table;
use crate::base::error::{Error, Result};
use crate::base::text::quoted;
use crate::base::time::Nanos;
use crate::formats::capture::changes::Timeline;
use crate::formats::source::Channels;
use crate::formats::source::channels::Signal;

const RESULT: &str = "Decoded Protocol Result";

/// Whether the table holds words, not levels.
pub fn holds_words(table: &Table) -> bool {
    [RESULT, "Packet ID", "type", "start_time"].iter().any(|name| table.column(name).is_some())
}

/// A value whose radix may not be known yet.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Value {
    Number(u32),
    /// From a character, which shows that the file is in the ASCII radix.
    Character(u32),
    /// One digit, which is a number or a character as the rest of the file is.
    Digit(u8),
}

impl Value {
    pub fn resolve(self, ascii: bool) -> u32 {
        match self {
            Self::Number(value) | Self::Character(value) => value,
            Self::Digit(digit) => u32::from(if ascii { digit } else { digit - b'0' }),
        }
    }

    fn parse(field: &str) -> Option<Self> {
        // A space is a character of its own when it stands alone or after an escape.
        let text = match field.trim() {
            "" => " ",
            _ if field.starts_with('\\') => field,
            trimmed => trimmed,
        };
        // "ASCII & Hex" is `A (0x41)`.
        let text = text.strip_suffix(')').and_then(|text| text.rsplit_once('(')).map_or(text, |(_, hex)| hex);
        let digits = |digits: &str, radix| u32::from_str_radix(&digits.replace(' ', ""), radix).ok();
        Some(match text.as_bytes() {
            [b'0', b'x' | b'X', _, ..] => Self::Number(digits(&text[2..], 16)?),
            [b'0', b'b' | b'B', _, ..] => Self::Number(digits(&text[2..], 2)?),
            [digit @ b'0'..=b'9'] => Self::Digit(*digit),
            // Logic 1 puts a value with no character in single quotes.
            b"' '" => Self::Character(b' '.into()),
            b"COMMA" => Self::Character(b','.into()),
            [b'\'', _, .., b'\''] => Self::Character(digits(&text[1..text.len() - 1], 10)?),
            _ => digits(text, 10).map(Self::Number).or_else(|| characters(text).map(Self::Character))?,
        })
    }
}

/// One character, or two of which the first is escaped, as a big-endian number.
fn characters(text: &str) -> Option<u32> {
    let first = |text: &str| -> Option<(u32, usize)> {
        Some(match text.as_bytes() {
            [b'\\', b'x', _, _, ..] => (u8::from_str_radix(text.get(2..4)?, 16).ok()?.into(), 4),
            [b'\\', letter, ..] => {
                let place = b"0abtnvfr\\\"'".iter().position(|known| known == letter)?;
                (b"\0\x07\x08\t\n\x0B\x0C\r\\\"'"[place].into(), 2)
            }
            [byte, ..] if byte.is_ascii() => ((*byte).into(), 1),
            _ => return None,
        })
    };
    match first(text)? {
        (only, used) if used == text.len() => Some(only),
        (high @ 0..=1, used) => {
            let rest = &text[used..];
            first(rest).filter(|(_, used)| *used == rest.len()).map(|(low, _)| high << 8 | low)
        }
        _ => None,
    }
}

/// A word, timed at its start.
#[derive(Clone, Copy, Debug)]
pub struct Listed {
    pub at: Nanos,
    pub value: Value,
    /// From the other data column, when that was wired to D/C.
    pub dc: Option<Value>,
}

/// Where one of the two data lines is in a row.
#[derive(Clone, Copy)]
enum Place {
    Column(usize),
    /// After a label in `MOSI: 0x03;  MISO: 0xFF`.
    Labelled(usize, &'static str),
}

pub struct WordList {
    table: Table,
    data: Place,
    dc: Option<Place>,
    kind_column: Option<usize>,
    name_column: Option<usize>,
    /// The analyser whose rows count, and whether the user chose it.
    analyser: Option<(String, bool)>,
    timeline: Timeline,
}

impl WordList {
    pub fn open(table: Table, asked: &Channels) -> Result<Self> {
        let place = |name: &str| {
            let label = ["MOSI:", "MISO:"].into_iter().find(|label| label[..4].eq_ignore_ascii_case(name));
            let labelled =
                table.column(RESULT).zip(label).map(|(column, label)| Place::Labelled(column, label));
            labelled.or(table.column(name).map(Place::Column)).ok_or_else(|| {
                table.at_row(Error::new(format!(
                    "no column is named {}; is this an SPI analyser's table?",
                    quoted(name)
                )))
            })
        };
        Ok(Self {
            data: place(asked.get(Signal::Sda).unwrap_or("MOSI"))?,
            dc: asked.get(Signal::Dc).filter(|_| !asked.is_absent(Signal::Dc)).map(place).transpose()?,
            kind_column: table.column("type"),
            name_column: table.column("name").or(table.column("Analyzer Name")),
            analyser: asked
                .get(Signal::Cs)
                .filter(|_| !asked.is_absent(Signal::Cs))
                .map(|name| (name.into(), true)),
            timeline: Timeline::default(),
            table,
        })
    }

    /// The next word, of at most nine bits.
    pub fn next(&mut self) -> Result<Option<Listed>> {
        while self.table.next_row()? {
            if let Some(word) = self.word().map_err(|error| self.table.at_row(error))? {
                return Ok(Some(word));
            }
        }
        Ok(None)
    }

    fn value(&self, place: Place) -> Result<Option<Value>> {
        let text = match place {
            Place::Column(column) => self.table.raw(column),
            Place::Labelled(column, label) => {
                let text = self.table.field(column);
                if text.is_empty() {
                    return Err(Error::new("the row has no result; the file may be cut short"));
                }
                let upper = text.to_ascii_uppercase();
                let Some(start) = upper.find(label).map(|at| at + label.len()) else { return Ok(None) };
                match upper[start..].find("MISO:") {
                    Some(length) => text[start..][..length].trim_end().strip_suffix(';').unwrap_or_default(),
                    None => &text[start..],
                }
            }
        };
        // Only Logic 2's table holds a space as itself; elsewhere it is padding.
        let text = if self.kind_column.is_some() { text } else { text.trim() };
        match Value::parse(text) {
            _ if text.is_empty() => Ok(None),
            Some(value) if value.resolve(true) < 1 << 9 => Ok(Some(value)),
            Some(_) => Err(Error::new(format!("the word {} has more than 9 bits", quoted(text)))),
            None => {
                Err(Error::new(format!("cannot read the word {}; export it in hexadecimal", quoted(text))))
            }
        }
    }

    fn word(&mut self) -> Result<Option<Listed>> {
        let name = self.name_column.map_or("", |column| self.table.field(column));
        let other = self.analyser.as_ref().filter(|(analyser, _)| !analyser.eq_ignore_ascii_case(name));
        let is_result =
            self.kind_column.is_none_or(|column| self.table.field(column).eq_ignore_ascii_case("result"));
        if !is_result || other.is_some_and(|(_, chosen)| *chosen) {
            return Ok(None);
        }
        let Some(value) = self.value(self.data)? else { return Ok(None) };
        if let Some((first, _)) = other {
            let first = quoted(first);
            let second = quoted(name);
            return Err(Error::new(format!(
                "the table holds two SPI analysers, {first} and {second}; choose one with `--channels cs=NAME`"
            )));
        }
        self.analyser.get_or_insert_with(|| (name.into(), false));
        let dc =
            self.dc.map(|place| self.value(place)?.ok_or_else(|| Error::new("the row has no value for D/C")));
        Ok(Some(Listed { at: self.timeline.place(self.table.time()?)?, value, dc: dc.transpose()? }))
    }
}
