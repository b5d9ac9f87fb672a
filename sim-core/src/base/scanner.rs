//! Splits a typed line into words, as text traces and panel files spell them.

use crate::base::error::{Error, Result};
use crate::base::text::quoted;
use crate::base::units::expected;

fn separates(c: char) -> bool {
    c.is_whitespace() || matches!(c, ',' | ';' | '\u{200b}')
}

/// A value and how many times it stands, spelt `VALUE` or `VALUE*N`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Repeat {
    pub value: u8,
    pub count: u32,
}

impl Repeat {
    /// How many values they stand for together.
    pub fn total(repeats: &[Self]) -> u64 {
        repeats.iter().map(|repeat| u64::from(repeat.count)).sum()
    }
}

/// The words of a line up to its comment. `*` and `=` are words of their own.
#[derive(Clone)]
pub struct Scanner<'a> {
    unread: &'a str,
}

impl<'a> Iterator for Scanner<'a> {
    type Item = &'a str;

    fn next(&mut self) -> Option<&'a str> {
        let text = self.unread.trim_start_matches(separates);
        let end = match text.bytes().next()? {
            b'#' => return None,
            b'*' | b'=' => 1,
            _ => text.find(|c| separates(c) || matches!(c, '#' | '*' | '=')).unwrap_or(text.len()),
        };
        self.unread = &text[end..];
        Some(&text[..end])
    }
}

impl<'a> Scanner<'a> {
    pub fn new(line: &'a str) -> Self {
        Self { unread: line }
    }

    /// Takes the next word, which is empty at the end of the line.
    pub fn word(&mut self) -> &'a str {
        self.next().unwrap_or_default()
    }

    /// The next word, without taking it.
    pub fn peek(&self) -> Option<&'a str> {
        self.clone().next()
    }

    /// Passes over the next word if it is this one.
    pub fn skip(&mut self, word: &str) -> bool {
        let mut ahead = self.clone();
        let found = ahead.word().eq_ignore_ascii_case(word);
        if found {
            *self = ahead;
        }
        found
    }

    /// All that is left before the comment, as one piece.
    pub fn rest(&mut self) -> &'a str {
        let unread = std::mem::take(&mut self.unread);
        let before_comment = unread.split('#').next().unwrap_or_default();
        before_comment.trim_matches(separates)
    }

    /// The value that the next word names.
    pub fn one_of<T: Copy>(&mut self, choices: &[(&str, T)]) -> Result<T> {
        let word = self.word();
        let choice = choices.iter().find(|(name, _)| name.eq_ignore_ascii_case(word));
        choice.map(|(_, value)| *value).ok_or_else(|| {
            let names: Vec<_> = choices.iter().map(|(name, _)| format!("`{name}`")).collect();
            expected(&names.join(" or "), word)
        })
    }

    /// A whole number in decimal. `what` names it in errors.
    pub fn number(&mut self, what: &str, limit: u64) -> Result<u64> {
        let word = self.word();
        if word.is_empty() || !word.bytes().all(|digit| digit.is_ascii_digit()) {
            return Err(expected(&format!("a {what} in decimal"), word));
        }
        let number = word.parse().ok().filter(|number| *number <= limit);
        number.ok_or_else(|| Error::new(format!("the {what} {} is past the limit of {limit}", quoted(word))))
    }

    /// `VALUE` or `VALUE*N`, to the end of the line. No `N` may be over `limit`.
    pub fn repeats(&mut self, parse: fn(&str) -> Result<u8>, limit: u32) -> Result<Vec<Repeat>> {
        let mut repeats = Vec::new();
        while let Some(word) = self.next() {
            let value = parse(word)?;
            let count = if self.skip("*") { self.number("repeat count", limit.into())? as u32 } else { 1 };
            repeats.push(Repeat { value, count });
        }
        Ok(repeats)
    }

    /// A name in double quotes, if one comes next. Its only escape is `\u{HEX}`, so that a Windows
    /// path can be typed as it is.
    pub fn quoted_name(&mut self) -> Result<Option<String>> {
        let Some(text) = self.unread.trim_start_matches(separates).strip_prefix('"') else { return Ok(None) };
        let (text, after) = text.split_once('"').ok_or_else(|| Error::new("the closing `\"` is missing"))?;
        self.unread = after;
        let mut pieces = text.split("\\u{");
        let mut name = pieces.next().unwrap_or_default().to_owned();
        for piece in pieces {
            let (character, rest) =
                unescape(piece).ok_or_else(|| expected("a character's hex code after `\\u{`", piece))?;
            name.push(character);
            name += rest;
        }
        Ok(Some(name))
    }
}

/// The character that `HEX}` stands for, and the text after it.
fn unescape(text: &str) -> Option<(char, &str)> {
    let (hex, rest) = text.split_once('}')?;
    let code = u32::from_str_radix(hex, 16).ok()?;
    Some((char::from_u32(code)?, rest))
}
