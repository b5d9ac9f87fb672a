//! Mends what people type or paste, but TOML forbids. Every line stays where it was.

const BYTE_ORDER_MARK: char = '\u{feff}';
const NO_BREAK_SPACE: char = '\u{a0}';
const QUOTES: [char; 2] = ['"', '\''];

/// The text with its slips mended.
pub(super) fn mend(text: &str) -> String {
    let lines = text.trim_start_matches(BYTE_ORDER_MARK).lines();
    let mended: Vec<_> = lines.map(|line| mend_value(&plain_spaces(line))).collect();
    mended.join("\n")
}

/// A line pasted from a web page has no-break spaces, which TOML allows only inside quotes.
fn plain_spaces(line: &str) -> String {
    let first_quote = line.find(QUOTES).unwrap_or(line.len());
    let last_quote = line.rfind(QUOTES).unwrap_or_default();
    let in_quotes = first_quote..last_quote;
    let plain = |(at, c)| if c == NO_BREAK_SPACE && !in_quotes.contains(&at) { ' ' } else { c };
    line.char_indices().map(plain).collect()
}

/// Mends `0,75` and `TRUE`.
fn mend_value(line: &str) -> String {
    let Some((key, rest)) = line.split_once('=') else { return line.into() };
    let value = rest.split('#').next().unwrap_or_default().trim();
    let mended = value.replacen(',', ".", 1).to_lowercase();
    let is_number = has_decimal_comma(value) && mended.parse::<f64>().is_ok();
    let is_flag = mended.parse::<bool>().is_ok();
    if is_number || is_flag { format!("{key}= {mended}") } else { line.into() }
}

fn has_decimal_comma(value: &str) -> bool {
    let Some((whole, fraction)) = value.split_once(',') else { return false };
    // `3,000` could be three or three thousand, so it stays an error.
    let may_be_thousands = fraction.len() == 3 && whole != "0";
    !fraction.is_empty() && !may_be_thousands
}

#[cfg(test)]
mod tests {
    #[test]
    fn no_break_spaces_count_as_spaces_except_in_text() {
        let text = "extends~=~'GDEY029T94'~\n~\n~width =~8~# px\nname = 'a~b'".replace('~', "\u{a0}");
        let profile = crate::panel::file::read(&text).unwrap();
        assert_eq!((profile.width, &*profile.name), (8, "a\u{a0}b"));
    }
}
