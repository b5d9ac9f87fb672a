//! The grammar of one line.

use super::{INTERVALS, MAX_GLASS_PIXELS, MAX_REPEAT, MAX_SHADE};
use crate::base::error::{Error, Result, nearest};
use crate::base::text::quoted;
use crate::base::units::{self, expected};
use crate::bus::{Event, Glitch, Level, Wiring};

/// Every word that can start a line.
#[rustfmt::skip]
const KEYWORDS: [&str; 22] = [
    "cmd", "data", "read", "delay", "wait", "rst", "cs", "busy", "power", "timing", "glitch", "undersampled",
    "bus", "ambient", "supply", "version", "panel", "seed", "allow", "deny", "glass", "captured",
];

/// A value and how many times it stands.
pub type Run = (u8, u32);

/// What a line says.
pub enum Line {
    Header(Setting),
    /// Whichever of the wiring and the rate was given.
    Bus(Option<Wiring>, Option<u32>),
    /// A command, if there is one, and data.
    Words(Option<u8>, Vec<Run>),
    /// A count, and the reply if it was recorded.
    Read(u32, Vec<Run>),
    Event(Event<'static>),
}

/// A line that may stand only in the header.
pub enum Setting {
    Version(u64),
    Panel(String),
    Seed(u64),
    Allow(Vec<String>),
    Deny(Vec<String>),
    Glass(Vec<Run>),
    Captured,
}

fn separates(c: char) -> bool {
    c.is_whitespace() || matches!(c, ',' | ';' | '\u{200b}')
}

/// The words of a line up to its comment. `*` and `=` are words of their own.
#[derive(Clone)]
struct Words<'a>(&'a str);

impl<'a> Iterator for Words<'a> {
    type Item = &'a str;

    fn next(&mut self) -> Option<&'a str> {
        let text = self.0.trim_start_matches(separates);
        let end = match text.bytes().next()? {
            b'#' => return None,
            b'*' | b'=' => 1,
            _ => text.find(|c| separates(c) || matches!(c, '#' | '*' | '=')).unwrap_or(text.len()),
        };
        self.0 = &text[end..];
        Some(&text[..end])
    }
}

impl<'a> Words<'a> {
    fn word(&mut self) -> &'a str {
        self.next().unwrap_or_default()
    }

    /// Passes over the next word if it is this one.
    fn skip(&mut self, word: &str) -> bool {
        let mut ahead = self.clone();
        let found = ahead.word().eq_ignore_ascii_case(word);
        if found {
            *self = ahead;
        }
        found
    }

    /// All that is left before the comment, as one piece.
    fn rest(&mut self) -> &'a str {
        std::mem::take(&mut self.0).split('#').next().unwrap_or_default().trim_matches(separates)
    }

    fn one_of<T: Copy>(&mut self, choices: &[(&str, T)]) -> Result<T> {
        let word = self.word();
        let choice = choices.iter().find(|(name, _)| name.eq_ignore_ascii_case(word));
        choice.map(|(_, value)| *value).ok_or_else(|| {
            let names: Vec<_> = choices.iter().map(|(name, _)| format!("`{name}`")).collect();
            expected(&names.join(" or "), word)
        })
    }

    fn level(&mut self) -> Result<Level> {
        self.one_of(&[("low", Level::Low), ("high", Level::High)])
    }

    fn number(&mut self, what: &str, limit: u64) -> Result<u64> {
        let word = self.word();
        if word.is_empty() || !word.bytes().all(|digit| digit.is_ascii_digit()) {
            return Err(expected(&format!("a {what} in decimal"), word));
        }
        let number = word.parse().ok().filter(|number| *number <= limit);
        number.ok_or_else(|| Error::new(format!("the {what} {} is past the limit of {limit}", quoted(word))))
    }

    /// `VALUE` or `VALUE*N`, to the end of the line.
    fn runs(&mut self, value: fn(&str) -> Result<u8>, limit: u64) -> Result<Vec<Run>> {
        let mut runs = Vec::new();
        while let Some(word) = self.next() {
            let value = value(word)?;
            runs.push((value, if self.skip("*") { self.number("repeat count", limit)? as u32 } else { 1 }));
        }
        Ok(runs)
    }

    /// A name in double quotes, if one comes next. Its only escape is `\u{HEX}`, so that a Windows
    /// path can be typed as it is.
    fn quoted_name(&mut self) -> Result<Option<String>> {
        let Some(text) = self.0.trim_start_matches(separates).strip_prefix('"') else { return Ok(None) };
        let (text, after) = text.split_once('"').ok_or_else(|| Error::new("the closing `\"` is missing"))?;
        self.0 = after;
        let mut pieces = text.split("\\u{");
        let mut name = pieces.next().unwrap_or_default().to_owned();
        for piece in pieces {
            let escape = piece
                .split_once('}')
                .and_then(|(hex, rest)| Some((char::from_u32(u32::from_str_radix(hex, 16).ok()?)?, rest)));
            let (c, rest) = escape.ok_or_else(|| expected("a character's hex code after `\\u{`", piece))?;
            name.push(c);
            name += rest;
        }
        Ok(Some(name))
    }

    fn rule_names(&mut self) -> Result<Vec<String>> {
        let mut names = Vec::new();
        while let Some(name) = self.quoted_name()?.or_else(|| self.next().map(String::from)) {
            names.push(name.to_lowercase());
        }
        if names.is_empty() { Err(expected("the name of a rule", "")) } else { Ok(names) }
    }
}

fn byte(word: &str) -> Result<u8> {
    let digits = word.strip_prefix("0x").or_else(|| word.strip_prefix("0X"));
    let digits = digits.or_else(|| word.strip_suffix(['h', 'H'])).unwrap_or(word);
    match u8::from_str_radix(digits, 16) {
        Ok(byte) if digits.len() <= 2 && !digits.starts_with('+') => Ok(byte),
        _ if KEYWORDS.contains(&&*word.to_lowercase()) => {
            Err(Error::new(format!("{} needs a line of its own", quoted(word))))
        }
        _ => Err(expected("a byte in hex, 00 to FF", word)),
    }
}

fn shade(word: &str) -> Result<u8> {
    word.parse().ok().filter(|shade| *shade <= MAX_SHADE).ok_or_else(|| expected("a shade, 0 to 4", word))
}

/// Reads a line; a blank one or a comment gives nothing.
pub fn parse(text: &str) -> Result<Option<Line>> {
    let mut words = Words(text);
    let Some(keyword) = words.next() else { return Ok(None) };
    let line = after_keyword(keyword, &mut words)?;
    match words.next() {
        Some(extra) => Err(expected("the end of the line", extra)),
        None => Ok(Some(line)),
    }
}

fn after_keyword(keyword: &str, words: &mut Words<'_>) -> Result<Line> {
    Ok(match &*keyword.to_lowercase() {
        "cmd" => {
            let command = byte(words.word())?;
            if words.skip("*") {
                return Err(Error::new("a command byte cannot be repeated; only its data can"));
            }
            Line::Words(Some(command), words.runs(byte, MAX_REPEAT)?)
        }
        "data" if words.clone().next().is_none() => return Err(expected("bytes after `data`", "")),
        "data" => Line::Words(None, words.runs(byte, MAX_REPEAT)?),
        "read" => read(words)?,
        "delay" => Line::Event(Event::Delay(units::time(words.rest())?)),
        "wait" if words.clone().next().is_none() => Line::Event(Event::Wait(None)),
        "wait" => Line::Event(Event::Wait(Some(words.level()?))),
        "rst" => Line::Event(Event::Reset(words.level()?)),
        "cs" => Line::Event(Event::Select(words.level()?)),
        "busy" if words.skip("stuck") => {
            let levels = [("low", Some(Level::Low)), ("high", Some(Level::High)), ("off", None)];
            Line::Event(Event::BusyStuck(words.one_of(&levels)?))
        }
        "busy" => Line::Event(Event::Busy(words.level()?)),
        "power" => Line::Event(Event::Power(words.one_of(&[("on", true), ("off", false)])?)),
        "timing" => Line::Event(Event::Timing(words.one_of(&INTERVALS)?, units::time(words.rest())?)),
        "glitch" => Line::Event(Event::Glitch(glitch(words)?)),
        "undersampled" => Line::Event(Event::Undersampled),
        "bus" => bus(words)?,
        "ambient" => Line::Event(Event::Ambient(units::celsius(words.rest())?)),
        "supply" => Line::Event(Event::Supply(units::volts(words.rest())?)),
        "version" => Line::Header(Setting::Version(words.number("version", u64::MAX)?)),
        "panel" => match words.quoted_name()?.unwrap_or_else(|| words.rest().into()) {
            name if name.is_empty() => return Err(expected("the name of a panel or of a panel file", "")),
            name => Line::Header(Setting::Panel(name)),
        },
        "seed" => Line::Header(Setting::Seed(words.number("seed", u64::MAX)?)),
        "allow" => Line::Header(Setting::Allow(words.rule_names()?)),
        "deny" => Line::Header(Setting::Deny(words.rule_names()?)),
        "glass" => Line::Header(Setting::Glass(words.runs(shade, MAX_GLASS_PIXELS)?)),
        "captured" => Line::Header(Setting::Captured),
        other => return Err(unknown_keyword(keyword, other)),
    })
}

fn unknown_keyword(typed: &str, lower_case: &str) -> Error {
    let meant = match lower_case {
        "command" => Some("cmd"),
        "reset" => Some("rst"),
        "sleep" => Some("delay"),
        _ => nearest(lower_case, KEYWORDS),
    };
    let advice = match meant {
        _ if byte(typed).is_ok() => "bytes need `cmd` or `data` before them".into(),
        Some(keyword) => format!("did you mean `{keyword}`?"),
        None => "a line of a text trace starts with a word such as `panel`, `cmd`, `delay` or `wait`".into(),
    };
    Error::new(format!("unknown word {}; {advice}", quoted(typed)))
}

fn read(words: &mut Words<'_>) -> Result<Line> {
    let count = words.number("count of bytes", MAX_REPEAT)?;
    if !words.skip("=") {
        return Ok(Line::Read(count as u32, Vec::new()));
    }
    let reply = words.runs(byte, MAX_REPEAT)?;
    match total(&reply) {
        length if length == count => Ok(Line::Read(count as u32, reply)),
        length => Err(Error::new(format!("`read {count}` needs {count} bytes after `=`, not {length}"))),
    }
}

fn bus(words: &mut Words<'_>) -> Result<Line> {
    let wiring = match words.clone().word() {
        word if word.is_empty() || word.to_lowercase().contains("wire") => Some(words.word().parse()?),
        _ => None,
    };
    let rate = Some(words.rest()).filter(|rate| !rate.is_empty());
    Ok(Line::Bus(wiring, rate.map(units::clock_rate).transpose()?))
}

fn glitch(words: &mut Words<'_>) -> Result<Glitch> {
    let kinds = [
        ("cut-word", Glitch::CutWord(0)),
        ("dc-moved", Glitch::DcMoved),
        ("data-on-edge", Glitch::DataOnEdge),
    ];
    Ok(match words.one_of(&kinds)? {
        Glitch::CutWord(_) => Glitch::CutWord(words.number("count of bits", 8)? as u8),
        other => other,
    })
}

/// How many values the runs stand for.
pub fn total(runs: &[Run]) -> u64 {
    runs.iter().map(|(_, count)| u64::from(*count)).sum()
}

/// Bytes spelt as on a `data` line, over any number of lines; more than `most` are refused.
pub fn bytes(text: &str, most: usize) -> Result<Vec<u8>> {
    let mut bytes = Vec::new();
    for line in text.lines() {
        let runs = Words(line).runs(byte, MAX_REPEAT)?;
        if bytes.len() as u64 + total(&runs) > most as u64 {
            return Err(Error::new(format!("there are more bytes than the {most} that it holds")));
        }
        bytes.extend(runs.iter().flat_map(|&(byte, count)| std::iter::repeat_n(byte, count as usize)));
    }
    Ok(bytes)
}
