//! The tokens of a sketch's own lines, from the preprocessor's output.

/// A word, a literal, or one character of punctuation.
#[derive(Clone, Copy, Debug)]
pub struct Token<'a> {
    pub text: &'a str,
    /// Where it starts, in bytes.
    pub offset: usize,
    pub line: u64,
    /// The name of its file, in quotes as the preprocessor gave it.
    pub file: &'a str,
}

impl Token<'_> {
    pub fn end(&self) -> usize {
        self.offset + self.text.len()
    }

    pub fn is_word(&self) -> bool {
        self.text.starts_with(|first: char| is_in_word(first) && !first.is_ascii_digit())
            && !self.text.ends_with('"')
    }
}

#[derive(Default)]
pub struct Source<'a> {
    pub tokens: Vec<Token<'a>>,
    /// Where each header that the sketch includes begins.
    pub includes: Vec<usize>,
}

/// `# 12 "name" 1`: the next line is line 12 of that file, and it is being entered.
struct Marker<'a> {
    line: u64,
    file: &'a str,
    enters: bool,
    returns: bool,
}

impl<'a> Marker<'a> {
    fn parse(directive: &'a str) -> Option<Self> {
        let (line, rest) = directive.strip_prefix("# ")?.split_once(' ')?;
        let (file, flags) = rest.split_at(rest.rfind('"')? + 1);
        let first_flag = flags.split_whitespace().next();
        Some(Self {
            line: line.parse().ok()?,
            file,
            enters: first_flag == Some("1"),
            returns: first_flag == Some("2"),
        })
    }
}

pub fn read(text: &str) -> Source<'_> {
    let mut source = Source::default();
    let mut offset = 0;
    let mut line = 1;
    let mut file = "\"\"";
    let mut header_depth = 0_usize;
    while let Some(first) = text[offset..].chars().next() {
        let rest = &text[offset..];
        let rest_of_line = || rest.split_inclusive('\n').next().unwrap_or_default();
        if first == '#'
            && let Some(marker) = Marker::parse(rest_of_line().trim_end())
        {
            if marker.enters && header_depth == 0 {
                source.includes.push(offset);
            }
            header_depth =
                (header_depth + usize::from(marker.enters)).saturating_sub(usize::from(marker.returns));
            line = marker.line;
            file = marker.file;
            offset += rest_of_line().len();
            continue;
        }
        let skipped = if header_depth > 0 || first == '#' || rest.starts_with("//") {
            rest_of_line().len()
        } else if let Some(comment) = rest.strip_prefix("/*") {
            comment.find("*/").map_or(rest.len(), |end| end + "/**/".len())
        } else {
            rest.len() - rest.trim_start().len()
        };
        let length = if skipped > 0 { skipped } else { token_length(rest, first) };
        if skipped == 0 {
            source.tokens.push(Token { text: &rest[..length], offset, line, file });
        }
        line += rest[..length].matches('\n').count() as u64;
        offset += length;
    }
    source
}

fn is_in_word(character: char) -> bool {
    character.is_alphanumeric() || matches!(character, '_' | '$')
}

fn token_length(rest: &str, first: char) -> usize {
    if matches!(first, '"' | '\'') {
        return quoted_length(rest, first);
    }
    if !is_in_word(first) {
        return first.len_utf8();
    }
    // A number may hold apostrophes, as in 4'000'000.
    let goes_on = |character: char| is_in_word(character) || (first.is_ascii_digit() && character == '\'');
    let word = rest.find(|character| !goes_on(character)).unwrap_or(rest.len());
    if matches!(&rest[..word], "R" | "LR" | "uR" | "UR" | "u8R") {
        return word + raw_string_length(&rest[word..]).unwrap_or(0);
    }
    word
}

/// One that is never closed ends with its line.
fn quoted_length(rest: &str, quote: char) -> usize {
    let mut characters = rest.char_indices().skip(1);
    while let Some((at, character)) = characters.next() {
        match character {
            '\\' => _ = characters.next(),
            '\n' => return at,
            _ if character == quote => return at + 1,
            _ => {}
        }
    }
    rest.len()
}

/// `"tag( anything )tag"`.
fn raw_string_length(rest: &str) -> Option<usize> {
    let (tag, _) = rest.strip_prefix('"')?.split_once('(')?;
    let closing = format!("){tag}\"");
    Some(rest.find(&closing)? + closing.len())
}
