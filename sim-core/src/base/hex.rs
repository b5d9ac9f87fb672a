//! Bytes typed in hex: `F9`, `0xF9` or `F9h`, and `FF*4000` for a run of them.

use crate::base::error::{Error, Result};
use crate::base::scanner::{Repeat, Scanner};
use crate::base::units::expected;

/// The largest `N` in `BYTE*N`, which is far more than any chip's RAM holds.
pub const MAX_REPEAT: u32 = 10_000_000;

/// One byte.
pub fn byte(word: &str) -> Result<u8> {
    let digits = word.strip_prefix("0x").or_else(|| word.strip_prefix("0X"));
    let digits = digits.or_else(|| word.strip_suffix(['h', 'H'])).unwrap_or(word);
    match u8::from_str_radix(digits, 16) {
        Ok(byte) if digits.len() <= 2 && !digits.starts_with('+') => Ok(byte),
        _ => Err(expected("a byte in hex, 00 to FF", word)),
    }
}

/// Bytes and runs of bytes, over any number of lines. More than `most` are refused.
pub fn bytes(text: &str, most: usize) -> Result<Vec<u8>> {
    let mut bytes = Vec::new();
    for line in text.lines() {
        let repeats = Scanner::new(line).repeats(byte, MAX_REPEAT)?;
        if bytes.len() as u64 + Repeat::total(&repeats) > most as u64 {
            return Err(Error::new(format!("there are more bytes than the {most} that it holds")));
        }
        for Repeat { value, count } in repeats {
            bytes.extend(std::iter::repeat_n(value, count as usize));
        }
    }
    Ok(bytes)
}
