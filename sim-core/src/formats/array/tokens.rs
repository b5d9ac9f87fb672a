//! As much of C, Rust and Python as it takes to tell numbers from comments and strings.

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Kind<'a> {
    Name(&'a str),
    /// Anything that begins with a digit.
    Number(&'a str),
    /// What is between the quotes.
    Text(&'a str),
    Mark(char),
}

#[derive(Clone, Copy, Debug)]
pub struct Token<'a> {
    pub kind: Kind<'a>,
    pub line: u64,
}

impl Token<'_> {
    pub fn is_any(&self, marks: &str) -> bool {
        matches!(self.kind, Kind::Mark(mark) if marks.contains(mark))
    }
}

/// `#define NAME` comes out as `NAME =`, as the other languages have it.
pub fn split(text: &str) -> Vec<Token<'_>> {
    let mut tokens = Vec::<Token<'_>>::new();
    let mut rest = text;
    let mut line = 1;
    let mut defining = false;
    while let Some(first) = rest.chars().next() {
        let through =
            |from: usize, end: &str| rest[from..].find(end).map_or(rest.len(), |at| from + at + end.len());
        let is_lifetime = || tokens.last().is_some_and(|last| last.is_any("&<"));
        let (len, kind) = match first {
            '#' if rest.starts_with("#define") => {
                defining = true;
                ("#define".len(), None)
            }
            '#' if rest.starts_with("#[") => (through(1, "]").min(through(1, "\n")), None),
            '#' => (through(1, "\n"), None),
            '/' if rest.starts_with("//") => (through(2, "\n"), None),
            '/' if rest.starts_with("/*") => (through(2, "*/"), None),
            '"' | '\'' if rest.starts_with("\"\"\"") || rest.starts_with("'''") => {
                (through(3, &rest[..3]), None)
            }
            '"' | '\'' if !is_lifetime() => match closing_quote(rest, first) {
                Some(end) => (end + 1, Some(Kind::Text(&rest[1..end]))),
                None => (1, None),
            },
            _ if first.is_whitespace() || matches!(first, '\\' | '\u{feff}') => (first.len_utf8(), None),
            _ if is_in_word(first) => {
                let word = &rest[..rest.find(|c| !is_in_word(c)).unwrap_or(rest.len())];
                (word.len(), Some(if first.is_ascii_digit() { Kind::Number(word) } else { Kind::Name(word) }))
            }
            _ => (first.len_utf8(), Some(Kind::Mark(first))),
        };
        tokens.extend(kind.map(|kind| Token { kind, line }));
        if kind.is_some() && std::mem::take(&mut defining) {
            tokens.push(Token { kind: Kind::Mark('='), line });
        }
        line += rest[..len].matches('\n').count() as u64;
        rest = &rest[len..];
    }
    tokens
}

fn is_in_word(c: char) -> bool {
    c.is_alphanumeric() || c == '_'
}

/// Where the string that `text` begins with ends, if it does so on its line.
fn closing_quote(text: &str, quote: char) -> Option<usize> {
    let mut escaped = false;
    for (at, c) in text.char_indices().skip(1) {
        if !escaped && (c == quote || c == '\n') {
            return (c == quote).then_some(at);
        }
        escaped = !escaped && c == '\\';
    }
    None
}
