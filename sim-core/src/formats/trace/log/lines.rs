//! The lines of a log, numbered as an editor shows them.

use std::io::Read;

use crate::base::error::Result;
use crate::base::text::Lines;

/// A carriage return always ends a line. But in a log whose lines end in line feeds it is given no
/// number of its own, since there it comes from noise, a progress bar, or `\r\r\n`.
pub struct LogLines<R> {
    lines: Lines<R>,
    /// The line that `lines` is at has yet to be given.
    is_unread: bool,
    /// How many lines that are not blank have been given, and the line feeds before the last of them.
    given: u64,
    feeds: u64,
}

impl<R: Read> LogLines<R> {
    /// Goes on from the line that `lines` is at, or from the start.
    pub fn new(lines: Lines<R>) -> Self {
        Self { is_unread: lines.number() > 0, lines, given: 0, feeds: 0 }
    }

    /// The number and the text of the next line that is not blank.
    pub fn next(&mut self) -> Result<Option<(u64, &str)>> {
        while !std::mem::take(&mut self.is_unread) || self.lines.last().trim().is_empty() {
            match self.lines.next_with_zeros() {
                Ok(Some(_)) => self.is_unread = true,
                Ok(None) => return Ok(None),
                Err(error) => return Err(error.moved_to_line(self.number(self.lines.number() + 1))),
            }
        }
        let number = self.number(self.lines.number());
        self.given += 1;
        self.feeds = self.lines.feeds_before();
        Ok(Some((number, self.lines.last())))
    }

    /// The number of the line at hand, which is the `counted` one if carriage returns count too.
    fn number(&self, counted: u64) -> u64 {
        let feeds = self.lines.feeds_before();
        let uses_feeds = feeds > self.feeds || feeds * 2 > self.given;
        if uses_feeds { feeds + 1 } else { counted }
    }
}
