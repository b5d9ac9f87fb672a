//! The size of glass that a name gives away.

/// Part numbers that go on with the diagonal, as `GDEY029T94` does with 2.9 inches.
const PART_PREFIXES: [&str; 6] = ["gdeh", "gdem", "gdep", "gdeq", "gdew", "gdey"];
const DKE_PREFIX: &str = "depg";

/// A size in a name, and what follows it.
pub(in crate::panel) struct Sized {
    pub inches: f64,
    /// In lower case: `b-v2` for `waveshare-7in5b-v2`.
    pub rest: String,
}

/// The size in a shop's name (`2in13`), in prose (`2.13 inch`), or in a part number (`GDEY0213B74`).
pub(in crate::panel) fn inches_in(name: &str) -> Option<Sized> {
    let name = name.to_ascii_lowercase();
    written_out(&name).or_else(|| in_part_number(&name))
}

fn is_digit(c: char) -> bool {
    c.is_ascii_digit()
}

/// The digits at the start of `text`, and what is left.
fn split_digits(text: &str) -> (&str, &str) {
    text.split_at(text.find(|c| !is_digit(c)).unwrap_or(text.len()))
}

fn sized(whole: &str, fraction: &str, rest: &str) -> Option<Sized> {
    let inches = format!("{whole}.{fraction}").parse().ok()?;
    Some(Sized { inches, rest: rest.into() })
}

fn written_out(name: &str) -> Option<Sized> {
    let mut text = name;
    while let Some(start) = text.find(is_digit) {
        let (whole, after) = split_digits(&text[start..]);
        let after_point = ["in", ".", ","].into_iter().find_map(|point| after.strip_prefix(point));
        let (fraction, rest) = split_digits(after_point.unwrap_or_default());
        if whole.len() <= 2 && !fraction.is_empty() {
            return sized(whole, fraction, rest);
        }
        text = after;
    }
    None
}

fn in_part_number(name: &str) -> Option<Sized> {
    let mut prefixes = PART_PREFIXES.into_iter().chain([DKE_PREFIX]);
    let (_, after) = prefixes.find_map(|prefix| name.split_once(prefix))?;
    let (digits, rest) = split_digits(after);
    if !(3..=4).contains(&digits.len()) {
        return None;
    }
    let (whole, fraction) = digits.split_at(2);
    sized(whole, fraction, rest)
}
