//! Gathering a line of text, so that it is written in one piece.

use core::fmt::{self, Write};

/// Short enough for the buffers of common loggers.
const CAPACITY: usize = 96;

/// A writer, and the line that is being made for it.
pub(super) struct Line<W> {
    out: W,
    text: [u8; CAPACITY],
    length: usize,
    /// Stays an error once a write has failed. Nothing is written after that.
    pub(super) outcome: fmt::Result,
}

impl<W: Write> Line<W> {
    pub(super) fn new(out: W) -> Self {
        Self { out, text: [0; CAPACITY], length: 0, outcome: Ok(()) }
    }

    pub(super) fn is_empty(&self) -> bool {
        self.length == 0
    }

    /// How many more characters fit before the line feed.
    pub(super) fn room(&self) -> usize {
        CAPACITY.saturating_sub(self.length + 1)
    }

    pub(super) fn push(&mut self, text: fmt::Arguments<'_>) {
        // An error is kept in `outcome`.
        let _ = self.write_fmt(text);
    }

    /// Ends the line and writes it, if one was begun.
    pub(super) fn end(&mut self) {
        if !self.is_empty() {
            self.push(format_args!("\n"));
            self.spill();
        }
    }

    fn spill(&mut self) {
        if self.outcome.is_ok() {
            let text = str::from_utf8(&self.text[..self.length]).map_err(|_| fmt::Error);
            self.outcome = text.and_then(|text| self.out.write_str(text));
        }
        self.length = 0;
    }
}

impl<W: Write> Write for Line<W> {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        for character in text.chars() {
            // Only a very long panel name gets here, and goes out in pieces.
            if self.length + character.len_utf8() > CAPACITY {
                self.spill();
            }
            self.length += character.encode_utf8(&mut self.text[self.length..]).len();
        }
        self.outcome
    }
}
