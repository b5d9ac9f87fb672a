//! The keys of a parsed file, each with its line, and their values as the types that a profile holds.

use crate::base::english::listed;
use crate::base::error::{Error, Result, nearest};
use crate::base::text::quoted;
use crate::base::time::Nanos;
use crate::chip::{Chip, Takes};
use std::collections::BTreeMap;
use std::fmt::Display;
use std::ops::RangeInclusive;
use toml::de::{DeTable, DeValue};

/// The longest time that a key may give: two minutes.
const MILLIS: RangeInclusive<f64> = 0.0..=120_000.0;

/// Where each line of a text starts.
pub(super) struct Lines {
    starts: Vec<usize>,
}

impl Lines {
    pub fn new(text: &str) -> Self {
        let later = text.match_indices('\n').map(|(at, _)| at + 1);
        Self { starts: std::iter::once(0).chain(later).collect() }
    }

    /// The line that holds a byte, counted from 1.
    pub fn of(&self, offset: usize) -> u64 {
        self.starts.partition_point(|&start| start <= offset) as u64
    }

    /// The keys of a table, in the order of the file.
    pub fn entries<'a>(&'a self, table: &'a DeTable<'a>) -> Result<Vec<Entry<'a>>> {
        let mut by_name = BTreeMap::new();
        for (key, value) in table {
            let entry = Entry {
                name: plain_key(key.get_ref()),
                line: self.of(key.span().start),
                value: value.get_ref(),
                lines: self,
            };
            if let Some(twin) = by_name.insert(entry.name.clone(), entry) {
                return Err(twin.error("is given twice"));
            }
        }
        let mut entries: Vec<_> = by_name.into_values().collect();
        entries.sort_by_key(|entry| entry.line);
        Ok(entries)
    }
}

/// A key as it is compared: in lower case, with `_` for `-`.
pub(super) fn plain_key(key: &str) -> String {
    key.to_lowercase().replace('-', "_")
}

/// One key with its value.
pub(super) struct Entry<'a> {
    /// As [`plain_key`] gives it.
    pub name: String,
    line: u64,
    value: &'a DeValue<'a>,
    lines: &'a Lines,
}

impl<'a> Entry<'a> {
    /// An error that names this key and its line.
    pub fn error(&self, cause: impl Display) -> Error {
        Error::new(format!("key {}: {cause}", quoted(&self.name))).at_line(self.line)
    }

    /// The error for a key that is not one of `known`.
    pub fn unknown<'k>(&self, known: impl IntoIterator<Item = &'k str>) -> Error {
        match nearest(&self.name, known) {
            Some(name) => self.error(format!("no such key here; did you mean `{name}`?")),
            None => self.error("no such key here"),
        }
    }

    fn expected(&self, what: &str) -> Error {
        self.error(format!("expected {what}, found {}", self.value.type_str()))
    }

    pub fn text(&self) -> Result<&'a str> {
        let text = self.value.as_str().ok_or_else(|| self.expected("text in quotes"))?;
        Ok(text.trim())
    }

    pub fn names(&self) -> Result<Vec<String>> {
        let items = self.value.as_array().ok_or_else(|| self.expected("a list of names"))?;
        let mut names = Vec::new();
        for item in items {
            let name = item.get_ref().as_str().ok_or_else(|| self.error("names go in quotes"))?;
            names.push(name.into());
        }
        Ok(names)
    }

    pub fn flag(&self) -> Result<bool> {
        self.value.as_bool().ok_or_else(|| self.expected("true or false"))
    }

    pub fn number(&self, range: RangeInclusive<f64>) -> Result<f64> {
        let number = match self.value {
            DeValue::Integer(integer) => {
                i64::from_str_radix(integer.as_str(), integer.radix()).ok().map(|whole| whole as f64)
            }
            DeValue::Float(float) => float.as_str().parse().ok(),
            _ => return Err(self.expected("a number")),
        };
        match number {
            Some(number) if range.contains(&number) => Ok(number),
            _ => Err(self.error(format!("must be from {} to {}", range.start(), range.end()))),
        }
    }

    pub fn count(&self, range: RangeInclusive<f64>) -> Result<u32> {
        let number = self.number(range)?;
        if number.fract() != 0.0 {
            return Err(self.error("must be a whole number"));
        }
        Ok(number as u32)
    }

    pub fn millis(&self) -> Result<Nanos> {
        Ok(Nanos::from_secs_f64(self.number(MILLIS)? / 1e3))
    }

    /// The one of `choices` whose name the value is, in any letter case.
    pub fn choice<T>(&self, choices: impl IntoIterator<Item = T>, name: impl Fn(&T) -> String) -> Result<T> {
        let text = self.text()?;
        let mut names = Vec::new();
        for choice in choices {
            let name = name(&choice);
            if name.eq_ignore_ascii_case(text) {
                return Ok(choice);
            }
            names.push(name);
        }
        Err(self.error(format!("{} is not {}", quoted(text), listed(&names, "or"))))
    }

    /// A key that is an opcode, with the bytes of that register.
    pub fn register(&self, chip: &Chip) -> Result<(u8, Vec<u8>)> {
        let digits = self.name.trim_start_matches("0x").trim_end_matches('h');
        let Ok(opcode) = u8::from_str_radix(digits, 16) else {
            return Err(self.error("expected a register's opcode in hex"));
        };
        let command = chip.command(opcode);
        let stored = command.filter(|command| matches!(command.takes, Takes::Setting(_) | Takes::Table(_)));
        let Some(command) = stored else {
            return Err(self.error(format!("the {} has no such register", chip.name)));
        };
        let bytes = crate::base::hex::bytes(self.text()?, command.stored_len());
        Ok((opcode, bytes.map_err(|error| self.error(error))?))
    }

    /// The keys of a `[section]`.
    pub fn section(&self) -> Result<Vec<Entry<'a>>> {
        let table = self.value.as_table().ok_or_else(|| self.expected("a [section]"))?;
        self.lines.entries(table)
    }

    /// Each of the sections of a `[[list]]`.
    pub fn sections(&self) -> Result<Vec<Entry<'a>>> {
        let Some(items) = self.value.as_array() else {
            return Err(self.expected(&format!("[[{}]] with two brackets", self.name)));
        };
        let entries = items.iter().map(|item| Entry {
            name: self.name.clone(),
            line: self.lines.of(item.span().start),
            value: item.get_ref(),
            lines: self.lines,
        });
        Ok(entries.collect())
    }
}
