//! The grammar of one line.

use super::{INTERVALS, MAX_GLASS_PIXELS, MAX_SHADE};
use crate::base::error::{Error, Result, nearest};
use crate::base::hex::{self, MAX_REPEAT};
use crate::base::scanner::{Repeat, Scanner};
use crate::base::text::quoted;
use crate::base::units::{self, expected};
use crate::bus::{Event, Glitch, Level, Wiring};

/// Every word that can start a line.
#[rustfmt::skip]
pub const KEYWORDS: [&str; 23] = [
    "cmd", "data", "read", "delay", "wait", "rst", "cs", "busy", "power", "timing", "glitch", "undersampled", "gap",
    "bus", "ambient", "supply", "version", "panel", "seed", "allow", "deny", "glass", "captured",
];

/// What a line says.
pub enum Line {
    Header(Setting),
    /// Whichever of the wiring and the rate was given.
    Bus {
        wiring: Option<Wiring>,
        hz: Option<u32>,
    },
    /// A `cmd` or `data` line.
    Words {
        command: Option<u8>,
        data: Vec<Repeat>,
    },
    /// The reply is empty unless it was recorded.
    Read {
        count: u32,
        reply: Vec<Repeat>,
    },
    Event(Event<'static>),
}

impl Line {
    /// Whether the header goes on after it.
    pub fn may_stand_in_header(&self) -> bool {
        matches!(self, Self::Header(_) | Self::Bus { .. } | Self::Event(Event::Ambient(_) | Event::Supply(_)))
    }
}

/// A line with its place in the file.
pub struct Numbered {
    pub line: Line,
    pub number: u64,
    /// How many bytes of text were read for it.
    pub length: usize,
}

/// A line that may stand only in the header.
pub enum Setting {
    Version(u64),
    Panel(String),
    Seed(u64),
    Allow(Vec<String>),
    Deny(Vec<String>),
    Glass(Vec<Repeat>),
    Captured,
}

fn level(words: &mut Scanner<'_>) -> Result<Level> {
    words.one_of(&[("low", Level::Low), ("high", Level::High)])
}

fn rule_names(words: &mut Scanner<'_>) -> Result<Vec<String>> {
    let mut names = Vec::new();
    while let Some(name) = words.quoted_name()?.or_else(|| words.next().map(String::from)) {
        names.push(name.to_lowercase());
    }
    if names.is_empty() { Err(expected("the name of a rule", "")) } else { Ok(names) }
}

fn byte(word: &str) -> Result<u8> {
    match hex::byte(word) {
        Err(_) if KEYWORDS.contains(&&*word.to_lowercase()) => {
            Err(Error::new(format!("{} needs a line of its own", quoted(word))))
        }
        byte => byte,
    }
}

fn shade(word: &str) -> Result<u8> {
    word.parse().ok().filter(|shade| *shade <= MAX_SHADE).ok_or_else(|| expected("a shade, 0 to 4", word))
}

/// Reads a line; a blank one or a comment gives nothing.
pub fn parse(text: &str) -> Result<Option<Line>> {
    let mut words = Scanner::new(text);
    let Some(keyword) = words.next() else { return Ok(None) };
    let line = after_keyword(keyword, &mut words)?;
    match words.next() {
        Some(extra) => Err(expected("the end of the line", extra)),
        None => Ok(Some(line)),
    }
}

fn after_keyword(keyword: &str, words: &mut Scanner<'_>) -> Result<Line> {
    Ok(match &*keyword.to_lowercase() {
        "cmd" => {
            let command = byte(words.word())?;
            if words.skip("*") {
                return Err(Error::new("a command byte cannot be repeated; only its data can"));
            }
            Line::Words { command: Some(command), data: words.repeats(byte, MAX_REPEAT)? }
        }
        "data" if words.peek().is_none() => return Err(expected("bytes after `data`", "")),
        "data" => Line::Words { command: None, data: words.repeats(byte, MAX_REPEAT)? },
        "read" => read(words)?,
        "delay" => Line::Event(Event::Delay(units::time(words.rest())?)),
        "wait" if words.peek().is_none() => Line::Event(Event::Wait(None)),
        "wait" => Line::Event(Event::Wait(Some(level(words)?))),
        "rst" => Line::Event(Event::Reset(level(words)?)),
        "cs" => Line::Event(Event::Select(level(words)?)),
        "busy" if words.skip("stuck") => {
            let levels = [("low", Some(Level::Low)), ("high", Some(Level::High)), ("off", None)];
            Line::Event(Event::BusyStuck(words.one_of(&levels)?))
        }
        "busy" => Line::Event(Event::Busy(level(words)?)),
        "power" => Line::Event(Event::Power(words.one_of(&[("on", true), ("off", false)])?)),
        "timing" => Line::Event(Event::Timing(words.one_of(&INTERVALS)?, units::time(words.rest())?)),
        "glitch" => Line::Event(Event::Glitch(glitch(words)?)),
        "undersampled" => Line::Event(Event::Undersampled),
        "gap" => Line::Event(Event::Gap),
        "bus" => bus(words)?,
        "ambient" => Line::Event(Event::Ambient(units::celsius(words.rest())?)),
        "supply" => Line::Event(Event::Supply(units::volts(words.rest())?)),
        "version" => Line::Header(Setting::Version(words.number("version", u64::MAX)?)),
        "panel" => match words.quoted_name()?.unwrap_or_else(|| words.rest().into()) {
            name if name.is_empty() => return Err(expected("the name of a panel or of a panel file", "")),
            name => Line::Header(Setting::Panel(name)),
        },
        "seed" => Line::Header(Setting::Seed(words.number("seed", u64::MAX)?)),
        "allow" => Line::Header(Setting::Allow(rule_names(words)?)),
        "deny" => Line::Header(Setting::Deny(rule_names(words)?)),
        "glass" => Line::Header(Setting::Glass(words.repeats(shade, MAX_GLASS_PIXELS)?)),
        "captured" => Line::Header(Setting::Captured),
        other => return Err(unknown_keyword(keyword, other)),
    })
}

/// The keyword for a word that means the same.
pub fn synonym(lower_case: &str) -> Option<&'static str> {
    match lower_case {
        "command" => Some("cmd"),
        "reset" => Some("rst"),
        "sleep" => Some("delay"),
        _ => None,
    }
}

fn unknown_keyword(typed: &str, lower_case: &str) -> Error {
    let meant = synonym(lower_case).or_else(|| nearest(lower_case, KEYWORDS));
    let advice = match meant {
        _ if byte(typed).is_ok() => "bytes need `cmd` or `data` before them".into(),
        Some(keyword) => format!("did you mean `{keyword}`?"),
        None => "a line of a text trace starts with a word such as `panel`, `cmd`, `delay` or `wait`".into(),
    };
    Error::new(format!("unknown word {}; {advice}", quoted(typed)))
}

fn read(words: &mut Scanner<'_>) -> Result<Line> {
    let count = words.number("count of bytes", MAX_REPEAT.into())?;
    if !words.skip("=") {
        return Ok(Line::Read { count: count as u32, reply: Vec::new() });
    }
    let reply = words.repeats(byte, MAX_REPEAT)?;
    match Repeat::total(&reply) {
        length if length == count => Ok(Line::Read { count: count as u32, reply }),
        length => Err(Error::new(format!("`read {count}` needs {count} bytes after `=`, not {length}"))),
    }
}

fn bus(words: &mut Scanner<'_>) -> Result<Line> {
    let wiring = match words.peek().unwrap_or_default() {
        word if word.is_empty() || word.to_lowercase().contains("wire") => Some(words.word().parse()?),
        _ => None,
    };
    let rate = Some(words.rest()).filter(|rate| !rate.is_empty());
    Ok(Line::Bus { wiring, hz: rate.map(units::clock_rate).transpose()? })
}

fn glitch(words: &mut Scanner<'_>) -> Result<Glitch> {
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
