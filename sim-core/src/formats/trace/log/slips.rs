//! Tells a mistyped or damaged line of a trace from a print that only shares a word with one.

use super::super::VERSION;
use super::super::line::{self, KEYWORDS, Line, Setting, synonym};
use crate::base::hex;
use crate::base::scanner::Scanner;
use crate::panel::Panel;
use crate::rules::Policy;

/// Whether a word is a byte of two digits, or a run of one.
pub fn is_byte(word: &str) -> bool {
    let (value, count) = word.split_once('*').unwrap_or((word.trim_end_matches(','), ""));
    value.len() >= 2 && count.bytes().all(|digit| digit.is_ascii_digit()) && hex::byte(value).is_ok()
}

/// Whether a word is one of a sentence.
pub fn is_prose(word: &str) -> bool {
    let letters = word.split(|c: char| !c.is_ascii_alphabetic()).next().unwrap_or_default();
    letters.len() >= 3 && !letters.chars().all(|c| c.is_ascii_hexdigit())
}

/// Whether one letter added, lost, changed or swapped makes `word` of `keyword`.
pub fn is_near(word: &str, keyword: &str) -> bool {
    word.len().abs_diff(keyword.len()) <= 1 && strsim::osa_distance(&word.to_lowercase(), keyword) <= 1
}

/// Whether a line that parses means what it seems to. `panel ready` and `allow retries` do not.
pub fn is_plausible(line: &Line) -> bool {
    match line {
        Line::Header(Setting::Panel(name)) => {
            let is_part_number = name.contains(|c: char| c.is_ascii_digit())
                && name.starts_with(char::is_alphabetic)
                && name.chars().all(|c| c.is_alphanumeric() || matches!(c, '-' | '_' | '.'));
            is_part_number || name.to_lowercase().ends_with(".toml") || Panel::named(name).is_ok()
        }
        Line::Header(Setting::Allow(rules) | Setting::Deny(rules)) => {
            rules.iter().all(|rule| Policy::default().deny(rule).is_ok())
        }
        Line::Header(Setting::Version(version)) => *version == VERSION,
        _ => true,
    }
}

/// Whether a line that does not parse was surely meant as a line of a trace.
pub fn is_slip(text: &str) -> bool {
    let mut words = Scanner::new(text);
    let first = words.word();
    let rest = words.clone().rest();
    if is_byte(first) {
        return words.all(|word| word == "*" || is_byte(word) || word.parse::<u32>().is_ok());
    }
    let lower = first.to_lowercase();
    let is_capitalised = first != lower && first != first.to_uppercase();
    if KEYWORDS.contains(&&*lower) {
        let prose = words.filter(|word| is_prose(word)).count();
        return match &*lower {
            _ if is_capitalised => prose == 0 && lower != "version" && !rest.is_empty(),
            "data" => prose == 0,
            "version" => prose == 0 && !rest.contains('.'),
            "allow" | "deny" => true,
            _ => prose < 2,
        };
    }
    // Too many plain words are one letter from these two: `speed`, `send`, `ready`.
    let mistypable = KEYWORDS.into_iter().filter(|keyword| !matches!(*keyword, "seed" | "read"));
    let is_label = is_capitalised && first.ends_with(':') || lower == "version:";
    let mut meant = mistypable.filter(|keyword| !is_label && is_near(first, keyword)).chain(synonym(&lower));
    meant.any(
        |keyword| matches!(line::parse(&format!("{keyword} {rest}")), Ok(Some(line)) if is_plausible(&line)),
    )
}
