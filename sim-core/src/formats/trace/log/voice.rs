//! Who printed a line, as far as what the logger put round it tells.

use super::scrub::NOISE;

/// The names of log levels. ESP-IDF, Android and glog give only the first letter.
#[rustfmt::skip]
const LEVELS: [&str; 23] = [
    "trace", "debug", "info", "notice", "warn", "warning", "error", "critical", "fatal", "verbose",
    "trc", "dbg", "inf", "wrn", "err", "vrb", "log", "t", "d", "i", "w", "e", "v",
];

/// Words of a time stamp that change during a run, or stand in only some lines.
#[rustfmt::skip]
const TIME_WORDS: [&str; 25] = [
    "jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec",
    "mon", "tue", "wed", "thu", "fri", "sat", "sun", "am", "pm", "ns", "us", "µs", "ms",
];

const SOURCE_ENDINGS: [&str; 10] = ["rs", "c", "cc", "cpp", "h", "hpp", "ino", "py", "go", "js"];

/// The words round a message that stay the same from line to line.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Voice {
    /// The names of the module or the program, in lower case. A bare print has none.
    pub tags: Vec<String>,
    /// The level and the source file, which may differ between the lines of one trace.
    pub details: Vec<String>,
    /// The message follows noise, or a print that was left without its line end.
    pub is_glued: bool,
    /// The message follows a plain word, as it does in a sentence.
    pub is_prose: bool,
}

impl Voice {
    pub fn of(before: &str, after: &str) -> Self {
        let mut voice = Self::default();
        for piece in before.split_whitespace().chain(after.split_whitespace()) {
            if is_noise(piece) {
                voice.is_glued = true;
            } else if !is_prompt(piece) {
                voice.add(piece);
            }
        }
        // Zephyr puts the function's name after the module's at this level.
        if before.contains("<dbg>") {
            voice.tags.truncate(1);
        }
        voice.is_glued |= before.trim_end().ends_with("..");
        voice.is_prose = before.ends_with(' ') && before.trim_end().ends_with(char::is_alphabetic);
        voice
    }

    /// Whether the line comes from the printer that has these tags.
    pub fn speaks_as(&self, tags: &[String]) -> bool {
        self.tags == tags || (self.is_glued && self.tags.ends_with(tags))
    }

    fn add(&mut self, piece: &str) {
        let in_path = |c: char| c.is_alphanumeric() || matches!(c, '_' | '.' | '/' | '\\');
        // A function's name says nothing, since a driver prints from several.
        let piece = piece.split_once("()").map_or(piece, |(start, _)| start.trim_end_matches(in_path));
        for path in piece.split(|c| !in_path(c)) {
            if is_source_file(path) {
                self.details.push(path.into());
                continue;
            }
            for word in path.split(['.', '/', '\\']).filter(|word| is_name(word)).map(str::to_lowercase) {
                match &*word {
                    level if LEVELS.contains(&level) => self.details.push(word),
                    time if TIME_WORDS.contains(&time) => {}
                    _ => self.tags.push(word),
                }
            }
        }
    }
}

pub fn is_source_file(path: &str) -> bool {
    path.rsplit_once('.').is_some_and(|(name, ending)| !name.is_empty() && SOURCE_ENDINGS.contains(&ending))
}

/// Whether a piece between spaces is bytes that were read at the wrong baud rate.
pub fn is_noise(piece: &str) -> bool {
    let is_high_byte = |c: &char| ('\u{80}'..='\u{ff}').contains(c);
    piece.contains(NOISE) || piece.chars().filter(is_high_byte).count() * 3 > piece.chars().count()
}

/// A shell's prompt, such as Zephyr's `uart:~$`, stands before only some lines.
fn is_prompt(piece: &str) -> bool {
    piece.ends_with('$')
}

/// Whether a word is a name, and not a time, a count, an address, or the number of a thread or core.
fn is_name(word: &str) -> bool {
    let stem = word.trim_end_matches(|c: char| c.is_ascii_digit());
    let is_numbered = stem.len() < word.len();
    let is_hex = word.contains(|c: char| c.is_ascii_digit()) && word.chars().all(|c| c.is_ascii_hexdigit());
    let counts = stem.len() == 1 || ["cpu", "core", "tid"].iter().any(|name| stem.eq_ignore_ascii_case(name));
    word.starts_with(|c: char| c.is_alphabetic() || c == '_') && !is_hex && !(is_numbered && counts)
}
