//! Finds the line of a trace inside a line of a log.

use super::super::line::{self, KEYWORDS, Line};
use super::scrub::NOISE;
use super::slips::{is_byte, is_near, is_plausible, is_prose, is_slip};
use super::voice::{Voice, is_noise, is_source_file};

/// No logger puts more bytes than this before a message, or a source's location after one.
const MAX_DECORATION: usize = 512;

/// How many of a line's words are tried as the start of the message.
const MAX_TRIES: usize = 8;

/// The words before bytes. A damaged line that starts with one must never go unseen.
const TRAFFIC: [&str; 2] = ["cmd", "data"];

/// With this many bytes in hex, a line is taken for traffic whatever else is wrong with it.
const SURELY_TRAFFIC: usize = 3;

/// How Zephyr and Linux, Nordic's SDK, defmt and syslog say that they have left messages out.
const LOSS_NOTICES: [&str; 4] =
    ["messages dropped", "Logs dropped", "malformed frame skipped", "message repeated"];

/// What a line of a log holds, if it has to do with a trace.
pub enum Held {
    /// A sound line of a trace.
    Line { line: Line, keyword: &'static str, is_capitalised: bool },
    /// A `cmd` or `data` line that cannot be read.
    Damaged,
    /// Nearly a line of a trace, such as the second half of one that was broken in two.
    Slip,
    /// The logger says that it has left messages out.
    Loss,
}

/// What was found in a line, with its text and who printed it.
pub struct Find<'a> {
    pub held: Held,
    pub message: &'a str,
    pub voice: Voice,
}

/// Looks through a line that has been scrubbed.
pub fn find(text: &str) -> Option<Find<'_>> {
    let mut near_miss = None;
    for (start, keyword) in keywords(text).take(MAX_TRIES) {
        let (before, rest) = text.split_at(start);
        if is_comment(before) {
            return near_miss;
        }
        let (message, after) = split_message(before, rest);
        let found = |held| Some(Find { held, message, voice: Voice::of(before, after) });
        match line::parse(message) {
            Ok(Some(line)) if is_plausible(&line) => {
                let is_capitalised = matches!(message.as_bytes(), [b'A'..=b'Z', b'a'..=b'z', ..]);
                return found(Held::Line { line, keyword, is_capitalised });
            }
            _ if is_damaged(keyword, message) => return found(Held::Damaged),
            _ if near_miss.is_none() && is_near_miss(keyword, message) => near_miss = found(Held::Slip),
            _ => {}
        }
    }
    near_miss.or_else(|| loss(text)).or_else(|| stray_bytes(text)).or_else(|| misspelt_reset(text))
}

/// Where each word that can start a line of a trace stands.
fn keywords(text: &str) -> impl Iterator<Item = (usize, &'static str)> {
    let bytes = &text.as_bytes()[..text.len().min(MAX_DECORATION)];
    let mut end = 0;
    bytes.split(|byte| !byte.is_ascii_alphabetic()).filter_map(move |letters| {
        let start = end;
        end += letters.len() + 1;
        let ends_with = |keyword: &str| {
            let at = letters.len().checked_sub(keyword.len())?;
            let is_match = letters[at..].eq_ignore_ascii_case(keyword.as_bytes());
            // Letters before it may be noise, or the end of a print that had no line end.
            let may_be_glued = || TRAFFIC.contains(&keyword) || follows_noise(&text[..start]);
            (is_match && (at == 0 || may_be_glued())).then_some(start + at)
        };
        // Damage may have put a letter in place of the space after it.
        let starts_with = |keyword: &str| letters.starts_with(keyword.as_bytes()).then_some(start);
        let whole = KEYWORDS.iter().find_map(|keyword| Some((ends_with(keyword)?, *keyword)));
        whole.or_else(|| TRAFFIC.into_iter().find_map(|keyword| Some((starts_with(keyword)?, keyword))))
    })
}

fn follows_noise(before: &str) -> bool {
    before.rsplit(' ').next().is_some_and(is_noise)
}

/// Whether a comment has begun. `#12` is a count.
fn is_comment(before: &str) -> bool {
    let starts_comment = |rest: &str| !rest.starts_with(|c: char| c.is_ascii_digit()) && !is_noise(rest);
    before
        .split_whitespace()
        .any(|piece| piece == "//" || piece.strip_prefix('#').is_some_and(starts_comment))
}

/// The message, and what the logger put after it.
fn split_message<'a>(before: &str, rest: &'a str) -> (&'a str, &'a str) {
    // JSON, CSV, and Python's way of showing the bytes that it read from a port.
    if let Some(quote @ ('"' | '\'')) = before.chars().next_back()
        && let Some((message, after)) = rest.split_once(quote)
    {
        return (message.trim_end_matches("\\n").trim_end_matches("\\r"), after);
    }
    match location(rest) {
        Some(Location { start, file }) => (rest[..start].trim_end(), file),
        None => (rest, ""),
    }
}

/// The place in the source that a logger has put after a message.
pub struct Location<'a> {
    start: usize,
    file: &'a str,
}

/// Finds `(badge src/trace.rs:18)`, `└─ badge::emit @ src/trace.rs:18` or `[epd.c:40]` at the end.
pub fn location(text: &str) -> Option<Location<'_>> {
    let numbered = text.trim_end_matches([')', ']', '>', ' ']);
    let unnumbered = numbered.trim_end_matches(|c: char| c.is_ascii_digit() || c == ':');
    if !numbered[unnumbered.len()..].starts_with(':') {
        return None;
    }
    let file =
        unnumbered.rsplit([' ', '\t', '(', '[', '<', '@']).next().filter(|file| is_source_file(file))?;
    let before_file = &unnumbered[..unnumbered.len() - file.len()];
    let is_open = |at: &usize| !before_file[*at..].contains([')', ']', '>']);
    let bracket = || before_file.rfind(['(', '[', '<']).filter(is_open);
    let start =
        before_file.find('└').or_else(bracket).unwrap_or(before_file.trim_end_matches([' ', '@', '|']).len());
    Some(Location { start, file })
}

/// What follows `cmd` or `data`, if the message starts with one of those and is not, say, `data: 12`.
fn operands<'a>(keyword: &str, message: &'a str) -> Option<&'a str> {
    let operands = message.get(keyword.len()..).filter(|_| TRAFFIC.contains(&keyword))?;
    (!operands.starts_with([':', '=', '_'])).then_some(operands)
}

/// Whether a message that does not parse is surely traffic all the same. `data 21.5` may be a print.
fn is_damaged(keyword: &str, message: &str) -> bool {
    let Some(operands) = operands(keyword, message) else { return false };
    let bytes = operands.split_whitespace().filter(|word| is_byte(word)).count();
    let prose = operands.split_whitespace().filter(|word| is_prose(word)).count();
    // In `data - cmd 24 00 01` and `database: cmd 24 00 01`, the first word is a tag.
    let first = operands.split_whitespace().next().unwrap_or_default();
    if is_prose(first) || !first.contains(|c: char| c.is_ascii_hexdigit() || c == NOISE) {
        return false;
    }
    match prose {
        0 => bytes > 1 || operands.contains(NOISE),
        _ => bytes >= SURELY_TRAFFIC && bytes > prose,
    }
}

/// Whether a message that does not parse may have been meant as a line of a trace.
fn is_near_miss(keyword: &str, message: &str) -> bool {
    let has_bytes = |operands: &str| {
        let first = operands.split_whitespace().next().unwrap_or_default();
        first.contains(|c: char| c.is_ascii_digit()) || operands.split_whitespace().any(is_byte)
    };
    let is_traffic =
        operands(keyword, message).is_some_and(|operands| keyword == "cmd" || has_bytes(operands));
    // A driver that sends no data prints `data` alone.
    is_traffic || (is_slip(message) && message != keyword)
}

fn loss(text: &str) -> Option<Find<'_>> {
    let is_notice = LOSS_NOTICES.iter().any(|notice| text.contains(notice));
    is_notice.then(|| Find { held: Held::Loss, message: text, voice: Voice::default() })
}

/// Bytes at the end of a line whose `cmd` or `data` is damaged or missing.
fn stray_bytes(text: &str) -> Option<Find<'_>> {
    let (mut head, after) = split_message("", text.trim_end());
    let mut bytes = 0;
    let last_word = |text: &str| text.rsplit(char::is_whitespace).next().unwrap_or_default().len();
    while is_byte(&head[head.len() - last_word(head)..]) {
        head = head[..head.len() - last_word(head)].trim_end();
        bytes += 1;
    }
    if bytes == 0 || head.len() > MAX_DECORATION {
        return None;
    }
    let (before, word) = head.split_at(head.len() - last_word(head));
    if is_comment(before) || word == "#" {
        return None;
    }
    let is_keyword = TRAFFIC.iter().any(|keyword| is_near(word, keyword) || word.starts_with(keyword));
    if is_keyword || is_noise(word) {
        let held = if bytes >= SURELY_TRAFFIC { Held::Damaged } else { Held::Slip };
        return Some(Find { held, message: &text[before.len()..], voice: Voice::of(before, after) });
    }
    let message = text[head.len()..].trim_start();
    let held = match bytes {
        // Nothing but a trace spells a run as `FF*20`.
        _ if message.contains('*') => Held::Damaged,
        1 => return None,
        _ => Held::Slip,
    };
    Some(Find { held, message, voice: Voice::of(head, after) })
}

/// `reset low`, which is the commonest slip in a trace that firmware prints.
fn misspelt_reset(text: &str) -> Option<Find<'_>> {
    let (text, after) = split_message("", text);
    let before = text.strip_suffix("reset low").or_else(|| text.strip_suffix("reset high"))?;
    let voice = (before.len() <= MAX_DECORATION).then(|| Voice::of(before, after))?;
    Some(Find { held: Held::Slip, message: &text[before.len()..], voice })
}
