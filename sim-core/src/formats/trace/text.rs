//! The lines of a trace, from a clean file or out of a log. The first line tells which it is.

use std::io::Read;

use super::line::{self, Numbered};
use super::log::{self, Log, Skipped};
use crate::base::error::{Error, Result};
use crate::base::scanner::Scanner;
use crate::base::text::Lines;

pub enum Text<R> {
    /// Every line must be one of a trace.
    Clean {
        lines: Box<Lines<R>>,
        /// The line that `lines` is at has yet to be given.
        is_unread: bool,
    },
    Log(Box<Log<R>>),
}

impl<R: Read> Text<R> {
    /// Reads up to the first line that says anything. With `is_log`, that line has no say.
    pub fn open(source: R, is_log: bool, skipped: &Skipped) -> Result<Self> {
        let mut lines = Lines::new(source)?;
        while let Some(text) = lines.next_with_zeros()? {
            if Scanner::new(text).peek().is_none() {
                continue;
            }
            return Ok(if is_log || log::starts_log(text) {
                Self::Log(Box::new(Log::new(lines, skipped.clone())))
            } else {
                Self::Clean { lines: Box::new(lines), is_unread: true }
            });
        }
        let blank = if lines.number() == 0 { "" } else { " but for blank lines and comments" };
        Err(Error::new(format!("the file is empty{blank}")))
    }

    /// The next line that says anything.
    pub fn next(&mut self) -> Result<Option<Numbered>> {
        let (lines, is_unread) = match self {
            Self::Log(log) => return log.next(),
            Self::Clean { lines, is_unread } => (lines, is_unread),
        };
        let mut length = 0;
        while std::mem::take(is_unread) || lines.next_with_zeros()?.is_some() {
            let text = lines.last();
            let number = lines.number();
            length += text.len();
            if let Some(line) = parse_strictly(text).map_err(|error| error.at_line(number))? {
                return Ok(Some(Numbered { line, number, length }));
            }
        }
        Ok(None)
    }
}

fn parse_strictly(text: &str) -> Result<Option<line::Line>> {
    const ADVICE: &str =
        "if this is a log with other prints in it, give `--log`, or let it start with one of them";
    if text.contains('\0') {
        return Err(Error::new(format!("this is not text: it holds a zero byte\n{ADVICE}")));
    }
    line::parse(text)
        .map_err(|error| if log::starts_log(text) { Error::new(format!("{error}\n{ADVICE}")) } else { error })
}
