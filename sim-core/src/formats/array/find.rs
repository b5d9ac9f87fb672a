//! Finds the arrays of bytes in source code, and passes over everything else.

use super::tokens::{Kind, Token, split};
use crate::base::error::{Error, Result};
use crate::base::text::quoted;
use std::collections::HashMap;

/// The longest array that is read whole. Longer ones are pictures or fonts.
const MAX_LEN: usize = 512;
/// The most arrays in one text. Vendors' files have a few dozen.
const MAX_ARRAYS: usize = 1000;
/// Brackets within brackets.
const MAX_DEPTH: usize = 4;
/// Fewer numbers than one UltraChip group make no table.
pub const MIN_TABLE: usize = 6;
/// Rows of a two-dimensional array that are all this long are tables of their own.
const MIN_OWN_ROW: usize = 30;
/// Words that may stand round a list without changing its bytes.
const WRAPPERS: [&str; 8] = ["bytes", "bytearray", "const", "vec", "list", "tuple", "memoryview", "b"];

/// Bytes with the name that they were given, or an empty one.
pub struct Array {
    pub name: String,
    pub line: u64,
    pub bytes: Vec<u8>,
}

/// Every array in the text, or else its bare bytes as one.
pub fn arrays(text: &str) -> Result<Vec<Array>> {
    let tokens = split(text);
    let mut found = Vec::<Array>::new();
    let mut constants = HashMap::new();
    // Where the statement that is being read can have begun, and where to look next.
    let mut floor = 0;
    let mut at = 0;
    while let Some(token) = tokens.get(at) {
        let is_assigned = token.is_any("=");
        let start = at + usize::from(is_assigned);
        at += 1;
        if !is_assigned && !token.is_any("{[") {
            continue;
        }
        let name = if is_assigned { name_in(&tokens[std::mem::replace(&mut floor, at)..at - 1]) } else { "" };
        let mut reader =
            Reader { tokens: &tokens, at: start, constants: &constants, arrays: &found, rows: Vec::new() };
        match reader.sum(0) {
            Ok(bytes) if is_assigned || bytes.len() >= MIN_TABLE => {
                let rows = reader.rows;
                let line = token.line;
                floor = reader.at;
                at = reader.at;
                let is_list = tokens[start..at].iter().any(|token| token.is_any("{["));
                if let (&[value], false) = (&bytes[..], is_list) {
                    constants.insert(name, value);
                } else if found.len() >= MAX_ARRAYS {
                    return Err(Error::new(format!("there are more than {MAX_ARRAYS} arrays")).at_line(line));
                } else if rows.len() > 1 && rows.iter().all(|row| row.len() >= MIN_OWN_ROW) {
                    let row = |(n, bytes)| Array { name: format!("{name}[{n}]"), line, bytes };
                    found.extend(rows.into_iter().enumerate().map(row));
                } else {
                    found.push(Array { name: name.into(), line, bytes });
                }
            }
            Err(error) if (is_assigned || start == 0) && is_mostly_numbers(&tokens[start..]) => {
                return Err(error);
            }
            _ => {}
        }
    }
    if found.is_empty() && !tokens.iter().any(|token| token.is_any("{[=")) {
        found.push(bare(&tokens)?);
    }
    found.retain(|array| array.bytes.len() <= MAX_LEN);
    Ok(found)
}

/// The name in a declaration: the last word before its size or type.
fn name_in<'a>(before: &[Token<'a>]) -> &'a str {
    let line = before.last().map_or(0, |last| last.line);
    let declaration = &before[before.partition_point(|token| token.line < line)..];
    let is_colon = |at: usize| declaration.get(at).is_some_and(|token| token.is_any(":"));
    let mut name = "";
    for (at, token) in declaration.iter().enumerate() {
        match token.kind {
            Kind::Name(word) if word != "PROGMEM" => name = word,
            Kind::Mark('[') => break,
            Kind::Mark(':') if !is_colon(at + 1) && !is_colon(at.wrapping_sub(1)) => break,
            _ => {}
        }
    }
    name
}

/// Whether the brackets that come first were meant as a table, so that a slip in them is an error.
fn is_mostly_numbers(tokens: &[Token<'_>]) -> bool {
    let mut depth = 0;
    let mut numbers = 0;
    let mut others = 0;
    for token in tokens.iter().take(2 * MAX_LEN) {
        match token.kind {
            Kind::Mark('{' | '[' | '(') => depth += 1,
            Kind::Mark('}' | ']' | ')') if depth <= 1 => return numbers >= MIN_TABLE.max(2 * others),
            Kind::Mark('}' | ']' | ')') => depth -= 1,
            Kind::Mark(',' | '&' | '!') => {}
            Kind::Name(word) if WRAPPERS.contains(&word) => {}
            _ if depth == 0 || others > numbers + MIN_TABLE => return false,
            Kind::Number(_) => numbers += 1,
            _ => others += 1,
        }
    }
    tokens.len() < 2 * MAX_LEN && numbers >= MIN_TABLE
}

/// Bytes with no brackets. They are hex if all have two digits, as in a trace or a hex dump.
fn bare(tokens: &[Token<'_>]) -> Result<Array> {
    let words = tokens.iter().filter(|token| !token.is_any(",;")).map(|token| match token.kind {
        Kind::Name(word) | Kind::Number(word) => Ok((word, token.line)),
        _ => Err(unexpected(token)),
    });
    let words = words.collect::<Result<Vec<_>>>()?;
    let is_hex = words.iter().all(|(word, _)| word.len() == 2);
    let read = |&(word, line): &(&str, u64)| match u8::from_str_radix(word, 16) {
        Ok(byte) if is_hex => Ok(byte),
        _ => byte(word).map_err(|error| error.at_line(line)),
    };
    let line = words.first().map_or(1, |first| first.1);
    Ok(Array { name: String::new(), line, bytes: words.iter().map(read).collect::<Result<_>>()? })
}

fn unexpected(token: &Token<'_>) -> Error {
    let cause = match token.kind {
        Kind::Name(name) => format!("{} is not a number, nor a constant that is defined above", quoted(name)),
        Kind::Number(text) | Kind::Text(text) => format!("{} was not expected here", quoted(text)),
        Kind::Mark(mark) => {
            format!("{} was not expected here; give plain numbers", quoted(&mark.to_string()))
        }
    };
    Error::new(cause).at_line(token.line)
}

/// An integer as the three languages write one.
fn number(word: &str) -> Result<usize> {
    let plain = word.to_ascii_lowercase().replace('_', "");
    let plain = plain.strip_suffix("u8").unwrap_or(&plain).trim_end_matches(['u', 'l']);
    let (digits, radix) = match (plain.split_at_checked(2), plain.strip_suffix('h')) {
        (Some(("0x", digits)), _) | (_, Some(digits)) => (digits, 16),
        (Some(("0b", digits)), _) => (digits, 2),
        (Some(("0o", digits)), _) => (digits, 8),
        _ => (plain, 10),
    };
    match usize::from_str_radix(digits, radix) {
        Ok(8..) if radix == 10 && digits.starts_with('0') => {
            Err(Error::new(format!("{} could be octal, decimal or hex; write 0x before hex", quoted(word))))
        }
        Ok(value) => Ok(value),
        Err(_) => Err(Error::new(format!("{} is not a number; hex needs 0x before it", quoted(word)))),
    }
}

fn byte(word: &str) -> Result<u8> {
    u8::try_from(number(word)?).map_err(|_| Error::new(format!("{} is more than a byte holds", quoted(word))))
}

/// A Python or Rust byte string, or C's.
fn string(text: &str) -> Option<Vec<u8>> {
    let mut bytes = Vec::new();
    let mut rest = text.as_bytes();
    while !rest.is_empty() {
        let (len, byte) = match *rest {
            [b'\\', b'x', high, low, ..] => {
                (4, u8::from_str_radix(str::from_utf8(&[high, low]).ok()?, 16).ok()?)
            }
            [b'\\', b'0', b'0'..=b'7', ..] => return None,
            [b'\\', b'0', ..] => (2, 0),
            [b'\\', b't', ..] => (2, b'\t'),
            [b'\\', b'n', ..] => (2, b'\n'),
            [b'\\', b'r', ..] => (2, b'\r'),
            [b'\\', escaped @ (b'\\' | b'\'' | b'"'), ..] => (2, escaped),
            [b'\\', b'\n', ..] => {
                rest = &rest[2..];
                continue;
            }
            [plain, ..] if plain != b'\\' => (1, plain),
            _ => return None,
        };
        bytes.push(byte);
        rest = &rest[len..];
    }
    Some(bytes)
}

/// Reads one value.
struct Reader<'a> {
    tokens: &'a [Token<'a>],
    at: usize,
    constants: &'a HashMap<&'a str, u8>,
    arrays: &'a [Array],
    /// The items of its outermost list.
    rows: Vec<Vec<u8>>,
}

impl<'a> Reader<'a> {
    fn next(&mut self) -> Result<Token<'a>> {
        self.at += 1;
        self.tokens.get(self.at - 1).copied().ok_or_else(|| {
            Error::new("the text ends inside an array")
                .at_line(self.tokens.last().map_or(1, |last| last.line))
        })
    }

    fn peek(&self) -> Option<Kind<'a>> {
        self.tokens.get(self.at).map(|token| token.kind)
    }

    fn take(&mut self, mark: char) -> bool {
        let found = self.peek() == Some(Kind::Mark(mark));
        self.at += usize::from(found);
        found
    }

    /// Lists joined and repeated as Python does it: `[1, 2] + [0] * 40`.
    fn sum(&mut self, depth: usize) -> Result<Vec<u8>> {
        let mut bytes = Vec::new();
        loop {
            // Between plain numbers these marks are arithmetic, which is not done here.
            let is_list = match self.peek() {
                Some(Kind::Number(_)) => false,
                Some(Kind::Name(name)) => !self.constants.contains_key(name),
                _ => true,
            };
            if !is_list && !bytes.is_empty() {
                return Err(unexpected(&self.next()?));
            }
            let value = self.value(depth)?;
            bytes.extend(if is_list && self.take('*') { self.repeated(&value)? } else { value });
            bytes.truncate(MAX_LEN + 1);
            if !(is_list && self.take('+')) {
                return Ok(bytes);
            }
        }
    }

    fn repeated(&mut self, bytes: &[u8]) -> Result<Vec<u8>> {
        let token = self.next()?;
        let times = match token.kind {
            Kind::Number(word) => number(word).map_err(|error| error.at_line(token.line))?,
            Kind::Name(name) => self.constants.get(name).copied().ok_or_else(|| unexpected(&token))?.into(),
            _ => return Err(unexpected(&token)),
        };
        Ok(bytes.iter().copied().cycle().take(bytes.len().saturating_mul(times).min(MAX_LEN + 1)).collect())
    }

    fn value(&mut self, depth: usize) -> Result<Vec<u8>> {
        let mut token = self.next()?;
        for _ in 0..MAX_DEPTH {
            if token.is_any("&!") || matches!(token.kind, Kind::Name(word) if WRAPPERS.contains(&word)) {
                token = self.next()?;
            }
        }
        match token.kind {
            Kind::Number(word) => Ok(vec![byte(word).map_err(|error| error.at_line(token.line))?]),
            Kind::Name(name) => {
                let array =
                    || self.arrays.iter().rfind(|array| array.name == name).map(|array| array.bytes.clone());
                self.constants
                    .get(name)
                    .map(|&byte| vec![byte])
                    .or_else(array)
                    .ok_or_else(|| unexpected(&token))
            }
            Kind::Text(text) if text.contains("\\x") => self.strings(text).ok_or_else(|| unexpected(&token)),
            Kind::Mark('{') if depth < MAX_DEPTH => self.list('}', depth),
            Kind::Mark('[') if depth < MAX_DEPTH => self.list(']', depth),
            Kind::Mark('(') if depth < MAX_DEPTH => self.list(')', depth),
            _ => Err(unexpected(&token)),
        }
    }

    /// A byte string and those that follow it.
    fn strings(&mut self, first: &str) -> Option<Vec<u8>> {
        let mut bytes = string(first)?;
        loop {
            let prefix = usize::from(self.peek() == Some(Kind::Name("b")));
            let Some(Kind::Text(text)) = self.tokens.get(self.at + prefix).map(|token| token.kind) else {
                return Some(bytes);
            };
            bytes.extend(string(text)?);
            self.at += prefix + 1;
        }
    }

    fn list(&mut self, close: char, depth: usize) -> Result<Vec<u8>> {
        let mut items = Vec::new();
        let mut len = 0;
        while !self.take(close) {
            let item = self.sum(depth + 1)?;
            let item = if close == ']' && self.take(';') { self.repeated(&item)? } else { item };
            if len <= MAX_LEN {
                len += item.len();
                items.push(item);
            }
            if !self.take(',') && self.peek() != Some(Kind::Mark(close)) {
                let token = self.next()?;
                return Err(match token.kind {
                    Kind::Number(word) => {
                        Error::new(format!("a comma is missing before {}", quoted(word))).at_line(token.line)
                    }
                    _ => unexpected(&token),
                });
            }
        }
        let bytes = items.concat();
        if items.len() > 1 {
            self.rows = items;
        }
        Ok(bytes)
    }
}
