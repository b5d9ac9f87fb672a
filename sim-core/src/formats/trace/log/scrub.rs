//! Takes what a terminal would not show out of a line of a log.

use std::borrow::Cow;

/// Stands for a byte that is no text.
pub const NOISE: char = char::REPLACEMENT_CHARACTER;

/// The escape character, and how programs that do not obey it spell it.
const ESCAPES: [&str; 8] = ["\x1b", "␛", "^[", "\\x1b", "\\033", "\\u001b", "#033", "<ESC>"];

/// How monitors that show line ends spell them.
const SHOWN_ENDS: [&str; 9] = ["␍", "␊", "^M", "<CR>", "<LF>", "<\\r>", "<\\n>", "#015", "\0"];

/// The line without colours, cursor movements and shown line ends, and with [`NOISE`] for each other
/// control character.
pub fn scrub(line: &str) -> Cow<'_, str> {
    let mut line = line.trim_start_matches('\0').trim_end();
    while let Some(shorter) = SHOWN_ENDS.iter().find_map(|end| line.strip_suffix(end)) {
        line = shorter.trim_end();
    }
    if !line.bytes().any(|byte| byte == b'[' || !(b' '..=b'~').contains(&byte)) {
        return Cow::Borrowed(line);
    }
    let mut shown = String::with_capacity(line.len());
    let mut chars = line.chars();
    loop {
        if let Some(rest) = after_sequence(chars.as_str()) {
            chars = rest.chars();
            continue;
        }
        match chars.next() {
            None => return Cow::Owned(shown),
            // The Arduino IDE shows a byte that is no text as a reversed question mark.
            Some(c) if c == '⸮' || (c.is_control() && c != '\t') => shown.push(NOISE),
            Some(c) => shown.push(c),
        }
    }
}

/// The text after the escape sequence that it starts with, if it does (ECMA-48, section 5.4).
fn after_sequence(text: &str) -> Option<&str> {
    let first = *text.as_bytes().first()?;
    if first == b'[' {
        return after_bare_colour(text);
    }
    let rest =
        ESCAPES.iter().filter(|escape| escape.as_bytes()[0] == first).find_map(|e| text.strip_prefix(e))?;
    if let Some(rest) = rest.strip_prefix('[') {
        let end = rest.trim_start_matches(|c| matches!(c, '0'..='?'));
        return Some(end.strip_prefix(|c| matches!(c, '@'..='~')).unwrap_or(end));
    }
    // A window's title or a link, which a bell or another escape ends.
    if let Some(rest) = rest.strip_prefix(']') {
        let end = rest.trim_start_matches(|c| c != '\x07' && c != '\x1b');
        return Some(end.strip_prefix('\x07').unwrap_or(end));
    }
    // The choice of a character set, and the sequences of one character that terminal programs send.
    rest.strip_prefix("(B").or_else(|| rest.strip_prefix(['7', '8', '=', '>', '\\']))
}

/// A colour such as `[0;32m`, whose escape character a monitor has dropped. `[12ms]` is none.
fn after_bare_colour(text: &str) -> Option<&str> {
    let numbers = text.strip_prefix('[')?;
    let end = numbers.trim_start_matches(|c: char| c.is_ascii_digit() || c == ';');
    end.strip_prefix('m').filter(|rest| end.len() < numbers.len() && !rest.starts_with(['s', ']']))
}
