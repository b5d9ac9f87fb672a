//! A trace inside a log: among time stamps, levels, tags, colours, noise and other prints.
//!
//! No logger is known by name. Each line is scrubbed, and searched for the place from which it reads
//! as a line of a trace. What stands before that place tells who printed it, and the lines of one
//! printer are taken as the trace. Whatever is left out but could have been traffic is named.

mod find;
mod lines;
mod scrub;
mod skipped;
mod slips;
mod speaker;
mod voice;

use std::collections::{BTreeMap, BTreeSet, VecDeque};
use std::io::Read;

pub use skipped::Skipped;

use super::line::{self, Line, Numbered, Setting};
use crate::base::error::{Error, Result};
use crate::base::text::{Lines, quoted};
use find::{Held, find};
use lines::LogLines;
use scrub::{NOISE, scrub};
use speaker::{Candidate, Digits, Speaker};

/// The most lines that wait while it is not known who prints the trace.
const MAX_WAITING: usize = 256;

/// The most bytes in those lines.
const MAX_WAITING_BYTES: usize = 1 << 20;

/// So many characters of a message are kept for a note, which shows fewer.
const EXCERPT_CHARS: usize = 64;

/// A file with this many bytes of noise, and no trace yet, is not a log.
const MAX_NOISE_BYTES: usize = 16 << 20;

/// Whether the first line of a file that says anything shows it to be a log. A line of a trace does
/// not, and nor does a slip for one: that must be refused, and not skipped.
pub fn starts_log(text: &str) -> bool {
    let code = text.split('#').next().unwrap_or_default();
    if code.contains(|c: char| c.is_control() && !c.is_whitespace()) || scrub(code).trim() != code.trim() {
        return true;
    }
    match line::parse(text) {
        _ if find::location(code).is_some() => true,
        Ok(Some(line)) => match &line {
            Line::Header(Setting::Panel(name)) => name.contains(' ') && !slips::is_plausible(&line),
            _ => false,
        },
        Ok(None) => false,
        Err(_) => !slips::is_slip(text),
    }
}

/// Whether a line of a log holds traffic.
pub fn holds_traffic(text: &str) -> bool {
    matches!(find(&scrub(text)).map(|found| found.held), Some(Held::Line { keyword: "cmd" | "rst", .. }))
}

/// These lines of a log, as a terminal would show them, as far as they can be read.
pub fn quote(source: impl Read, wanted: &BTreeSet<u64>) -> BTreeMap<u64, String> {
    let mut quotes = BTreeMap::new();
    let (Some(&last), Ok(lines)) = (wanted.last(), Lines::new(source)) else { return quotes };
    let mut lines = LogLines::new(lines);
    while let Ok(Some((number, text))) = lines.next()
        && number <= last
    {
        if wanted.contains(&number) {
            quotes.insert(number, scrub(text).into_owned());
        }
    }
    quotes
}

/// Gives the lines of the trace in a log, in flat memory.
pub struct Log<R> {
    lines: LogLines<R>,
    skipped: Skipped,
    /// The number of the last line that was counted as skipped.
    last_skipped: u64,
    speaker: Option<Speaker>,
    /// What has been read and not yet judged.
    waiting: VecDeque<Candidate>,
    /// The length of the candidates that have been read since a line was last given.
    bytes_read: usize,
    noise_bytes: usize,
    /// The first line, for the error if there is no trace.
    first: Option<(u64, String)>,
}

impl<R: Read> Log<R> {
    /// Goes on from the line that `lines` is at.
    pub fn new(lines: Lines<R>, skipped: Skipped) -> Self {
        skipped.begin_log();
        Self {
            lines: LogLines::new(lines),
            skipped,
            last_skipped: 0,
            speaker: None,
            waiting: VecDeque::new(),
            bytes_read: 0,
            noise_bytes: 0,
            first: None,
        }
    }

    /// The next line of the trace. Once its printer is known, no line is waited for beyond that one.
    pub fn next(&mut self) -> Result<Option<Numbered>> {
        let mut speaker = match self.speaker.take() {
            Some(speaker) => speaker,
            None => self.find_speaker()?,
        };
        let next = self.next_from(&mut speaker);
        self.speaker = Some(speaker);
        next
    }

    fn next_from(&mut self, speaker: &mut Speaker) -> Result<Option<Numbered>> {
        while !self.waiting.is_empty() || self.read_candidate(true)? {
            let Some(mut candidate) = self.waiting.pop_front() else { break };
            let number = candidate.number;
            let excerpt = std::mem::take(&mut candidate.excerpt);
            let verdict = speaker.judge(candidate);
            if verdict.is_skipped {
                self.skipped.add(&excerpt);
            }
            if let Some(doubt) = verdict.doubt {
                self.skipped.name(number, doubt, &excerpt);
            }
            if let Some(line) = verdict.line {
                return Ok(Some(Numbered { line, number, length: std::mem::take(&mut self.bytes_read) }));
            }
        }
        Ok(None)
    }

    /// Reads until it is clear who prints the trace, and puts the header's lines first.
    fn find_speaker(&mut self) -> Result<Speaker> {
        let mut speaker = loop {
            let goes_on = self.read_candidate(false)?;
            let waiting = &*self.waiting.make_contiguous();
            let speaker = match waiting {
                // A pipe that starts as a clean trace is played from its first line.
                [only] if self.skipped.count() == 0 && is_bare(only) => Some(Speaker::of(only)),
                _ => Speaker::evident_in(waiting),
            };
            let is_full = waiting.len() >= MAX_WAITING || self.bytes_read >= MAX_WAITING_BYTES;
            let cannot_wait = is_full || !goes_on;
            match speaker.or_else(|| cannot_wait.then(|| Speaker::likeliest_in(waiting))?) {
                Some(speaker) => break speaker,
                None if !goes_on => return Err(self.no_trace()),
                None if is_full => {
                    self.waiting.drain(..).for_each(|candidate| self.skipped.add(&candidate.excerpt));
                    self.bytes_read = 0;
                }
                None => {}
            }
        };
        speaker.put_header_first(self.waiting.make_contiguous());
        Ok(speaker)
    }

    /// Skips to the next line that has to do with a trace, and lets it wait. False at the end.
    fn read_candidate(&mut self, trace_has_begun: bool) -> Result<bool> {
        while let Some((number, raw)) = self.lines.next()? {
            let text = scrub(raw);
            // The first line feed shows that the carriage returns before it began no lines.
            if !trace_has_begun && self.skipped.limit_count(number - 1) {
                self.last_skipped = 0;
            }
            if self.first.is_none() {
                self.first = Some((number, excerpt(&text)));
            }
            if let Some(found) = find(&text) {
                self.bytes_read += text.len();
                self.waiting.push_back(Candidate {
                    number,
                    held: found.held,
                    excerpt: excerpt(found.message),
                    voice: found.voice,
                    digits: Digits::of(found.message),
                });
                return Ok(true);
            }
            if number != self.last_skipped {
                self.skipped.add(&text);
                self.last_skipped = number;
            }
            if !trace_has_begun && text.matches(NOISE).count() * 10 > text.len() {
                self.noise_bytes += raw.len();
            }
            if self.noise_bytes > MAX_NOISE_BYTES {
                return Err(Error::new("this is not text, nor a capture of a kind that is known"));
            }
        }
        Ok(false)
    }

    fn no_trace(&self) -> Error {
        let Some((number, text)) = &self.first else { return Error::new("the file is empty") };
        let cause = match line::parse(text) {
            _ if text.contains(NOISE) => "this is not text; if it is a log, check the baud rate".into(),
            Err(error) => error.to_string(),
            Ok(_) => format!("{} is not traffic", quoted(text)),
        };
        Error::new(format!("{cause}\nread as a log, the file holds no line of a trace, such as `cmd 12`"))
            .at_line(*number)
    }
}

fn is_bare(candidate: &Candidate) -> bool {
    matches!(candidate.held, Held::Line { .. }) && candidate.voice == voice::Voice::default()
}

fn excerpt(text: &str) -> String {
    let end = text.char_indices().nth(EXCERPT_CHARS).map_or(text.len(), |(end, _)| end);
    text[..end].into()
}
