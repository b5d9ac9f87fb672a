//! Waveform tables as source code: pasted in from a driver, or copied out to one.

mod assign;
mod find;
#[cfg(test)]
mod tests;
mod tokens;
mod write;

pub use write::{Language, write_array};

use crate::base::error::{Error, Result};
use crate::chip::{Registers, Role};
use crate::film::waveform::Table;

/// The most text that is searched for arrays. Vendors' driver files are under 100 KiB.
pub const MAX_ARRAY_TEXT: usize = 4 << 20;

/// A table that was found in source code.
#[derive(Clone, Debug)]
pub struct Pasted {
    /// The name of its array, or of the first of its arrays; empty if it has none.
    pub name: String,
    /// Where that begins.
    pub line: u64,
    /// The registers with the table in them, and any voltages and frame rate that came with it.
    pub registers: Registers,
    /// What was assumed or left out, a sentence each.
    pub notes: Vec<String>,
}

/// Whether a text that is no trace was meant as arrays or bytes.
pub fn looks_like_arrays(text: &str) -> bool {
    let tokens = tokens::split(text);
    let is_byte = |token: &tokens::Token<'_>| match token.kind {
        tokens::Kind::Number(_) => true,
        tokens::Kind::Name(name) => name.len() == 2 && u8::from_str_radix(name, 16).is_ok(),
        _ => false,
    };
    tokens.first().is_some_and(is_byte) || tokens.iter().any(|token| token.is_any("{[="))
}

/// Finds every table in C, Rust or Python source, in bare bytes, or in `cmd` lines. There is at
/// least one. What a table does not set is as in `base`.
pub fn read_arrays(text: &str, base: &Registers) -> Result<Vec<Pasted>> {
    if text.len() > MAX_ARRAY_TEXT {
        return Err(Error::new(format!(
            "arrays are looked for in at most {} MiB of text",
            MAX_ARRAY_TEXT >> 20
        )));
    }
    let mut blank = base.clone();
    blank.set_table(&Table::default());
    match assign::commands(text, &blank)? {
        Some(pasted) => Ok(vec![pasted]),
        None if blank.chip().has(Role::WholeTable) => assign::whole_tables(find::arrays(text)?, &blank),
        None => assign::row_tables(find::arrays(text)?, &blank),
    }
}
