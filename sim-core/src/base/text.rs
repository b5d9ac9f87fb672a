//! The one place where text is decoded, so that every kind of text file reads the same however it
//! was saved: with a byte-order mark, in UTF-16 or UTF-32, in a legacy code page, with any line end.

use std::borrow::Cow;
use std::io::{self, BufRead, BufReader, Read};

use crate::base::encoding::Narrow;
use crate::base::error::{Error, Result, printable};

/// The longest line of any text file, in bytes.
pub const MAX_LINE: usize = 4 << 20;

/// The whole of a text file, with `\n` ending every line.
pub fn decode(bytes: &[u8]) -> Result<String> {
    let mut lines = Lines::new(bytes)?;
    let mut text = String::new();
    while let Some(line) = lines.next_line()? {
        text += line;
        text.push('\n');
    }
    Ok(text)
}

/// A piece of a user's file for a message: in quotes, harmless to a terminal, and short.
pub fn quoted(text: &str) -> String {
    const SHOWN: usize = 48;
    match text.char_indices().nth(SHOWN) {
        Some((end, _)) => format!("`{}...`", printable(&text[..end])),
        None => format!("`{}`", printable(text)),
    }
}

/// UTF-8 where the bytes are that, and Latin-1 otherwise. The true code page is unknown, but the
/// only letters outside ASCII that carry meaning here, `µ` and `°`, are the same in the common ones.
pub fn lenient(bytes: &[u8]) -> Cow<'_, str> {
    match std::str::from_utf8(bytes) {
        Ok(text) => Cow::Borrowed(text),
        Err(_) => Cow::Owned(bytes.iter().copied().map(char::from).collect()),
    }
}

/// Reads a line at a time, never waiting for more of the source than that line.
pub struct Lines<R> {
    source: BufReader<Narrow<R>>,
    bytes: Vec<u8>,
    line: String,
    number: u64,
    /// How many line feeds have been read, and how many of those came before the last line.
    feeds: u64,
    feeds_before: u64,
    /// The last line ended in CR, so an LF that comes next belongs to it.
    after_cr: bool,
}

impl<R: Read> Lines<R> {
    /// Starts on a source in any encoding.
    pub fn new(source: R) -> Result<Self> {
        let source = BufReader::with_capacity(1 << 16, Narrow::new(source)?);
        Ok(Self {
            source,
            bytes: Vec::new(),
            line: String::new(),
            number: 0,
            feeds: 0,
            feeds_before: 0,
            after_cr: false,
        })
    }

    /// The number of the line last read, counted from 1.
    pub fn number(&self) -> u64 {
        self.number
    }

    /// How many line feeds stand before the line last read.
    pub fn feeds_before(&self) -> u64 {
        self.feeds_before
    }

    /// The line last read.
    pub fn last(&self) -> &str {
        &self.line
    }

    /// The next line, without its end. One that holds a zero byte is refused.
    pub fn next_line(&mut self) -> Result<Option<&str>> {
        self.read_line(|byte| matches!(byte, b'\n' | b'\r' | 0))
    }

    /// The next line, even if it holds zero bytes, as those from a serial port may.
    pub fn next_with_zeros(&mut self) -> Result<Option<&str>> {
        self.read_line(|byte| matches!(byte, b'\n' | b'\r'))
    }

    fn read_line(&mut self, stops: impl Fn(u8) -> bool) -> Result<Option<&str>> {
        self.bytes.clear();
        self.feeds_before = self.feeds;
        loop {
            let block = match self.source.fill_buf() {
                Err(error) if error.kind() == io::ErrorKind::Interrupted => continue,
                block => block?,
            };
            let Some(&first) = block.first() else {
                if self.bytes.is_empty() {
                    return Ok(None);
                }
                break;
            };
            if std::mem::take(&mut self.after_cr) && first == b'\n' {
                self.source.consume(1);
                self.feeds += 1;
                self.feeds_before = self.feeds;
                continue;
            }
            let length = block.iter().position(|&byte| stops(byte)).unwrap_or(block.len());
            let end = block.get(length).copied();
            self.bytes.extend(&block[..length]);
            self.source.consume(length + usize::from(end.is_some()));
            let refuse = |cause: String| Err(Error::new(cause).at_line(self.number + 1));
            match end {
                _ if self.bytes.len() > MAX_LINE => {
                    return refuse(format!("the line is longer than the limit of {} MiB", MAX_LINE >> 20));
                }
                Some(0) => return refuse("this is not text: it holds a zero byte".into()),
                Some(end) => {
                    self.after_cr = end == b'\r';
                    self.feeds += u64::from(end == b'\n');
                    break;
                }
                None => {}
            }
        }
        self.number += 1;
        self.line.clear();
        // Joined files have marks inside them, and DOS editors end a file with Ctrl-Z.
        self.line += lenient(&self.bytes).trim_start_matches('\u{feff}').trim_end_matches('\x1a');
        Ok(Some(&self.line))
    }
}

/// A decimal number times ten to the `power`, to the nearest whole number. Unlike a float it keeps
/// every digit. It takes a sign, a decimal point or comma, and an exponent, and saturates.
pub fn scaled_decimal(text: &str, power: i32) -> Option<i128> {
    let (negative, text) = match text.strip_prefix(['-', '\u{2212}']) {
        Some(rest) => (true, rest),
        None => (false, text.strip_prefix('+').unwrap_or(text)),
    };
    let (number, exponent) = match text.split_once(['e', 'E']) {
        Some((number, exponent)) => (number, exponent.parse::<i32>().ok()?),
        None => (text, 0),
    };
    let (whole, fraction) = number.split_once(['.', ',']).unwrap_or((number, ""));
    let digits = || whole.bytes().chain(fraction.bytes());
    if digits().next().is_none() || !digits().all(|digit| digit.is_ascii_digit()) {
        return None;
    }
    // How many digits stand before the point once it has moved.
    let mut places = whole.len() as i64 + i64::from(exponent) + i64::from(power);
    let mut value = 0_i128;
    for digit in digits().map(|digit| i128::from(digit - b'0')) {
        match places {
            1.. => value = value.saturating_mul(10).saturating_add(digit),
            0 if digit >= 5 => value = value.saturating_add(1),
            _ => {}
        }
        places -= 1;
    }
    value = value.saturating_mul(10_i128.saturating_pow(places.clamp(0, 40) as u32));
    Some(if negative { -value } else { value })
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Hands over one byte at a time, as a slow pipe does.
    struct Trickle<'a>(&'a [u8]);

    impl Read for Trickle<'_> {
        fn read(&mut self, out: &mut [u8]) -> io::Result<usize> {
            self.0.read(&mut out[..1])
        }
    }

    #[test]
    fn every_encoding_and_line_end_reads_the_same() {
        let clean = "# 25 °C 🙂\n\ndelay 5µs\n";
        for (end, mark) in [("\n", ""), ("\r\n", "\u{feff}"), ("\r", ""), ("\r\n", "")] {
            let text = format!("{mark}{}", clean.replace('\n', end));
            let forms: [Vec<u8>; 5] = [
                text.bytes().collect(),
                text.encode_utf16().flat_map(u16::to_le_bytes).collect(),
                text.encode_utf16().flat_map(u16::to_be_bytes).collect(),
                text.chars().flat_map(|c| u32::from(c).to_le_bytes()).collect(),
                text.chars().flat_map(|c| u32::from(c).to_be_bytes()).collect(),
            ];
            for bytes in forms {
                assert_eq!(decode(&bytes).unwrap(), clean);
                let mut lines = Lines::new(Trickle(&bytes)).unwrap();
                for expected in clean.lines() {
                    assert_eq!(lines.next_line().unwrap(), Some(expected));
                }
                assert_eq!((lines.number(), lines.next_line().unwrap()), (3, None));
            }
        }
    }

    #[test]
    fn a_legacy_code_page_keeps_its_units() {
        assert_eq!(decode(b"delay 5\xB5s # 25 \xB0C").unwrap(), "delay 5µs # 25 °C\n");
    }

    #[test]
    fn an_endless_line_and_binary_data_are_refused_with_the_line() {
        let mut lines = Lines::new(b"wait\n".chain(io::repeat(b'a'))).unwrap();
        lines.next_line().unwrap();
        assert_eq!(lines.next_line().unwrap_err().line(), Some(2));
        assert!(decode(b"ab\ncd\0").unwrap_err().to_string().starts_with("line 2: this is not text"));
    }

    #[test]
    fn decimals_keep_every_digit() {
        assert_eq!(scaled_decimal("3153599999.999999999", 9), Some(3_153_599_999_999_999_999));
        assert_eq!(scaled_decimal("9.375e-006", 9), Some(9375));
        assert_eq!(scaled_decimal("-0,5", 3), Some(-500));
        assert_eq!(scaled_decimal(".0015", 3), Some(2));
        assert_eq!(scaled_decimal("5e-2", 0), Some(0));
        assert_eq!(scaled_decimal("1e999", 0), Some(i128::MAX));
        for wrong in ["", ".", "1.2.3", "nan", "1e", "--1"] {
            assert_eq!(scaled_decimal(wrong, 0), None, "{wrong}");
        }
    }
}
