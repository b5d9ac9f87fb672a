//! Finding a built-in panel by name, and advice for a name that is none.

mod advice;
mod out_of_scope;
mod size;

pub(super) use advice::unknown;
pub(super) use size::inches_in;

use super::built_in::BUILT_IN;

/// What Waveshare and its libraries put before a panel's size, as in `waveshare_epd.epd2in13_V2`.
const PREFIXES: [&str; 3] = ["waveshare", "epd", "epd"];

/// The place in [`BUILT_IN`] of the panel with this name or alias. It parses no panel file.
pub(super) fn find(name: &str) -> Option<usize> {
    // Most callers spell the name as the list does, and this is many times quicker in an unoptimised test.
    let by_name = BUILT_IN.iter().position(|panel| panel.name == name);
    let by_alias = || BUILT_IN.iter().position(|panel| panel.aliases.contains(&name));
    if let Some(place) = by_name.or_else(by_alias) {
        return Some(place);
    }
    let wanted = essence(name);
    BUILT_IN.iter().position(|panel| panel.names().any(|known| letters(known).eq(wanted.chars())))
}

/// What two spellings of one name share: `epd2in13_V2` and `waveshare-2in13-v2` both give `2in13v2`.
pub(super) fn essence(name: &str) -> String {
    letters(name).collect()
}

fn letters(name: &str) -> impl Iterator<Item = char> + '_ {
    let mut rest = name.trim_start_matches(is_separator);
    for prefix in PREFIXES {
        if let Some((start, end)) = rest.split_at_checked(prefix.len())
            && start.eq_ignore_ascii_case(prefix)
        {
            rest = end.trim_start_matches(is_separator);
        }
    }
    rest.chars().filter(|&c| !is_separator(c)).map(|c| c.to_ascii_lowercase())
}

/// Web pages and word processors turn a hyphen into one of the dashes from U+2010 to U+2015.
fn is_separator(c: char) -> bool {
    matches!(c, '-' | '_' | '.' | '\u{2010}'..='\u{2015}') || c.is_whitespace()
}
