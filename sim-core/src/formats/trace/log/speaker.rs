//! Which lines of a log are the trace's, of all those that look as if they could be.
//!
//! The trace is what one printer says. Another tag's `power off` must not cut the panel's supply, nor
//! an SD card's `cmd 17` reach its controller.

use std::collections::BTreeSet;

use super::super::line::{Line, Setting};
use super::find::Held;
use super::skipped::Doubt;
use super::voice::Voice;
use crate::bus::Event;
use crate::panel::Panel;

/// The most levels and source files that are remembered for one trace.
const MAX_DETAILS: usize = 64;

/// Words that other prints seldom start with and go on as a trace would.
const TELLING: [&str; 5] = ["cmd", "data", "rst", "panel", "bus"];

/// Words that a driver may well print from another source file than its commands.
const USUAL: [&str; 5] = ["wait", "delay", "cs", "busy", "read"];

/// A line of a log that has to do with a trace.
pub struct Candidate {
    pub number: u64,
    pub held: Held,
    /// The start of its message.
    pub excerpt: String,
    pub voice: Voice,
    pub digits: Digits,
}

/// How the bytes of a line are spelt.
#[derive(Clone, Copy, Default)]
pub struct Digits {
    /// Some byte has a leading zero.
    padded: bool,
    /// Some byte has a single digit.
    single: bool,
    /// A `#` touches a byte, and so may have taken the place of a digit.
    cut: bool,
}

impl Digits {
    pub fn of(message: &str) -> Self {
        let mut digits = Self::default();
        let (code, comment) = message.split_once('#').unwrap_or((message, " "));
        let is_apart = code.ends_with([' ', '\t']) && !comment.starts_with(|c: char| c.is_ascii_hexdigit());
        digits.cut = code.len() < message.len() && !is_apart;
        for word in code.split_ascii_whitespace() {
            match word.as_bytes() {
                // A count that stands apart would pass for a byte.
                [.., b'*'] => break,
                [digit] | [digit, b'*', ..] => digits.single |= digit.is_ascii_hexdigit(),
                [b'0', _] | [b'0', _, b'*', ..] => digits.padded = true,
                _ => {}
            }
        }
        digits
    }
}

impl Candidate {
    fn keyword(&self) -> Option<&'static str> {
        if let Held::Line { keyword, .. } = self.held { Some(keyword) } else { None }
    }

    fn is_header(&self) -> bool {
        matches!(self.held, Held::Line { line: Line::Header(_), .. })
    }

    fn names_known_panel(&self) -> bool {
        matches!(&self.held, Held::Line { line: Line::Header(Setting::Panel(name)), .. } if Panel::named(name).is_ok())
    }
}

/// What becomes of a candidate.
pub struct Verdict {
    /// What is played. For a line that was lost, that is a gap.
    pub line: Option<Line>,
    pub is_skipped: bool,
    pub doubt: Option<Doubt>,
}

impl Verdict {
    fn take(line: Line, doubt: Option<Doubt>) -> Self {
        Self { line: Some(line), is_skipped: false, doubt }
    }

    fn skip(doubt: Option<Doubt>) -> Self {
        Self { line: None, is_skipped: true, doubt }
    }

    fn gap(doubt: Doubt) -> Self {
        Self { line: Some(Line::Event(Event::Gap)), is_skipped: true, doubt: Some(doubt) }
    }
}

/// The printer of the trace, and its habits.
pub struct Speaker {
    tags: Vec<String>,
    is_capitalised: bool,
    is_prose: bool,
    /// Its own lines name no panel, so another printer's may.
    lacks_panel: bool,
    /// The levels and source files of its telling lines, and the words that have come from those.
    details: Vec<Vec<String>>,
    familiar_words: BTreeSet<&'static str>,
    /// The words after which it has given a byte a leading zero.
    padded_words: BTreeSet<&'static str>,
    /// The panel that the header names.
    panel: Option<String>,
    in_header: bool,
}

impl Speaker {
    /// The printer of this line.
    pub fn of(candidate: &Candidate) -> Self {
        Self {
            tags: candidate.voice.tags.clone(),
            is_capitalised: matches!(candidate.held, Held::Line { is_capitalised: true, .. }),
            is_prose: candidate.voice.is_prose,
            lacks_panel: false,
            details: vec![candidate.voice.details.clone()],
            familiar_words: BTreeSet::new(),
            padded_words: BTreeSet::new(),
            panel: None,
            in_header: true,
        }
    }

    /// The printer that has sent a command, and has shown by another line that it drives a panel.
    pub fn evident_in(candidates: &[Candidate]) -> Option<Self> {
        let newest = candidates.last()?;
        let own = || candidates.iter().filter(|other| other.voice.speaks_as(&newest.voice.tags));
        let command = own().find(|own| own.keyword() == Some("cmd") && !own.voice.is_glued)?;
        let drives_panel = own().any(|own| matches!(own.keyword(), Some("panel" | "bus" | "rst" | "wait")));
        drives_panel.then(|| Self::of(command))
    }

    /// The printer of most of the telling lines, if there are any.
    pub fn likeliest_in(candidates: &[Candidate]) -> Option<Self> {
        let telling =
            || candidates.iter().filter(|it| it.keyword().is_some_and(|word| TELLING.contains(&word)));
        let lines = |one: &&Candidate| telling().filter(|other| other.voice.tags == one.voice.tags).count();
        telling().rev().max_by_key(lines).map(Self::of)
    }

    /// Moves the lines of the header to the front, since the log may start part-way through an earlier run.
    pub fn put_header_first(&mut self, candidates: &mut [Candidate]) {
        let names_panel = |it: &Candidate| it.keyword() == Some("panel") && it.voice.speaks_as(&self.tags);
        self.lacks_panel = !candidates.iter().any(names_panel);
        candidates.sort_by_key(|candidate| !self.heads(candidate));
    }

    fn heads(&self, candidate: &Candidate) -> bool {
        let may_name_panel = self.lacks_panel && self.panel.is_none() && candidate.names_known_panel();
        candidate.is_header() && (candidate.voice.speaks_as(&self.tags) || may_name_panel)
    }

    pub fn judge(&mut self, candidate: Candidate) -> Verdict {
        let is_own = candidate.voice.speaks_as(&self.tags) || self.heads(&candidate);
        let Candidate { held, voice, digits, .. } = candidate;
        let verdict = match held {
            Held::Line { line, keyword, is_capitalised } => {
                if is_own && self.suits(keyword, is_capitalised, &voice) {
                    self.take(line, keyword, digits)
                } else {
                    let is_suspect =
                        TELLING.contains(&keyword) || (USUAL.contains(&keyword) && !voice.is_prose);
                    Verdict::skip((is_own || is_suspect).then_some(Doubt::OtherPrefix))
                }
            }
            Held::Damaged if is_own => Verdict::gap(Doubt::Damaged),
            Held::Damaged => Verdict::skip((!voice.is_prose).then_some(Doubt::Slip)),
            // The second half of a broken line has lost its prefix.
            Held::Slip => Verdict::skip((is_own || voice.tags.is_empty()).then_some(Doubt::Slip)),
            Held::Loss => Verdict::gap(Doubt::Loss),
        };
        let is_setting = |line: &Line| line.may_stand_in_header();
        self.in_header &= verdict.line.as_ref().is_none_or(is_setting);
        verdict
    }

    /// Whether a line with the right tags is also printed in the trace's manner.
    fn suits(&mut self, keyword: &'static str, is_capitalised: bool, voice: &Voice) -> bool {
        let is_telling = TELLING.contains(&keyword);
        // `Power off`, `500 ms wait` and `Loading... wait` are prints.
        let reads_as_print = (is_capitalised && !self.is_capitalised)
            || (voice.is_prose && !self.is_prose && !voice.is_glued)
            || (voice.is_glued && voice.tags != self.tags);
        if reads_as_print && !is_telling {
            return false;
        }
        let is_familiar = self.details.contains(&voice.details);
        if is_telling && !is_familiar && self.details.len() < MAX_DETAILS {
            self.details.push(voice.details.clone());
        }
        if is_telling || is_familiar {
            self.familiar_words.insert(keyword);
            return true;
        }
        self.in_header && keyword != "power"
            || USUAL.contains(&keyword) && !self.familiar_words.contains(keyword)
    }

    fn take(&mut self, line: Line, keyword: &'static str, digits: Digits) -> Verdict {
        match &line {
            Line::Words { .. } => {
                if digits.padded {
                    self.padded_words.insert(keyword);
                }
                let is_short = digits.single && self.padded_words.contains(keyword);
                Verdict::take(line, (is_short || digits.cut).then_some(Doubt::ShortByte))
            }
            Line::Header(Setting::Panel(name)) if self.in_header => {
                self.panel = Some(name.clone());
                Verdict::take(line, None)
            }
            Line::Header(Setting::Panel(name)) if self.panel.as_ref() != Some(name) => {
                Verdict::skip(Some(Doubt::LateHeader))
            }
            // A board that restarts prints its header again.
            Line::Header(_) if !self.in_header => Verdict::skip(None),
            _ => Verdict::take(line, None),
        }
    }
}
