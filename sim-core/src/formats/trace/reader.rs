//! Reads a trace a line at a time.

use std::io::Read;

use super::line::{Line, Numbered, Setting};
use super::log::Skipped;
use super::text::Text;
use super::{FREE_WORDS, MAX_GLASS_PIXELS, VERSION, WORDS_PER_CHARACTER};
use crate::base::error::{Error, Result};
use crate::base::scanner::Repeat;
use crate::base::time::Nanos;
use crate::bus::{Bus, Event, Header, Wiring};

/// The most data in one event, so that a long repeat needs no memory.
const BLOCK_BYTES: usize = 1 << 16;

/// A text trace whose header has been read.
pub struct Reader<R> {
    text: Text<R>,
    header: Header,
    bus: Bus,
    /// The line that ended the header.
    first: Option<Numbered>,
    words_left: u64,
    glass_pixels: u64,
    /// The delays so far, which are all that can be known of the time without a panel.
    delayed: Nanos,
}

impl<R: Read> Reader<R> {
    /// Reads up to the first event. If it is a log, as `is_log` or its first line says, `skipped` is
    /// told of what is left out.
    pub fn new(source: R, is_log: bool, skipped: &Skipped) -> Result<Self> {
        let mut reader = Self {
            text: Text::open(source, is_log, skipped)?,
            header: Header::default(),
            bus: Bus::default(),
            first: None,
            words_left: FREE_WORDS,
            glass_pixels: 0,
            delayed: Nanos::ZERO,
        };
        while let Some(next) = reader.next_line()? {
            let number = next.number;
            match next.line {
                Line::Header(setting) => {
                    reader.set(setting, number).map_err(|error| error.at_line(number))?
                }
                Line::Bus { wiring, hz } => reader.header.bus = reader.change_bus(wiring, hz),
                Line::Event(Event::Ambient(celsius)) => reader.header.ambient = Some(celsius),
                Line::Event(Event::Supply(volts)) => reader.header.supply = Some(volts),
                _ => {
                    reader.first = Some(next);
                    break;
                }
            }
        }
        Ok(reader)
    }

    /// What stood before the first event.
    pub fn header(&self) -> &Header {
        &self.header
    }

    /// Hands each event to `sink` with its line, as soon as that line has arrived.
    pub fn play(mut self, sink: &mut dyn FnMut(Event<'_>, u64) -> Result<()>) -> Result<()> {
        let mut next = self.first.take();
        while let Some(Numbered { line, number, .. }) = next {
            self.emit(line, &mut |event| sink(event, number)).map_err(|error| error.at_line(number))?;
            next = self.next_line()?;
        }
        Ok(())
    }

    fn next_line(&mut self) -> Result<Option<Numbered>> {
        let next = self.text.next()?;
        let length = next.as_ref().map_or(0, |next| next.length as u64);
        self.words_left = self.words_left.saturating_add(length.saturating_mul(WORDS_PER_CHARACTER));
        Ok(next)
    }

    fn change_bus(&mut self, wiring: Option<Wiring>, hz: Option<u32>) -> Bus {
        self.bus = Bus { wiring: wiring.unwrap_or(self.bus.wiring), hz: hz.unwrap_or(self.bus.hz) };
        self.bus
    }

    fn set(&mut self, setting: Setting, number: u64) -> Result<()> {
        let header = &mut self.header;
        match setting {
            Setting::Version(VERSION) => {}
            Setting::Version(0) => return Err(Error::new("there is no version 0; the first is 1")),
            Setting::Version(newer) => {
                return Err(Error::new(format!(
                    "this trace is version {newer}, and this epdsim reads only version {VERSION}; update epdsim"
                )));
            }
            Setting::Panel(name) => match &header.panel {
                Some((first, line)) if !first.eq_ignore_ascii_case(&name) => {
                    return Err(Error::new(format!("line {line} has already named another panel")));
                }
                _ => header.panel = Some((name, number)),
            },
            Setting::Seed(seed) => header.seed = seed,
            Setting::Allow(rules) => header.allow.extend(rules.into_iter().map(|rule| (rule, number))),
            Setting::Deny(rules) => header.deny.extend(rules.into_iter().map(|rule| (rule, number))),
            Setting::Glass(runs) => {
                self.glass_pixels += Repeat::total(&runs);
                if self.glass_pixels > MAX_GLASS_PIXELS.into() {
                    return Err(Error::new(format!(
                        "the glass is past the limit of {MAX_GLASS_PIXELS} pixels"
                    )));
                }
                let runs = runs.into_iter().filter(|run| run.count > 0);
                header.glass.extend(runs.map(|run| (run.value, run.count)));
            }
            Setting::Captured => header.captured = true,
        }
        Ok(())
    }

    fn spend(&mut self, words: u64) -> Result<()> {
        self.words_left = self.words_left.checked_sub(words).ok_or_else(|| {
            Error::new(format!(
                "the repeat counts add up past the limit of {FREE_WORDS} bytes, \
                 plus {WORDS_PER_CHARACTER} for each character of the trace"
            ))
        })?;
        Ok(())
    }

    fn emit(&mut self, line: Line, sink: &mut dyn FnMut(Event<'_>) -> Result<()>) -> Result<()> {
        match line {
            Line::Header(_) => Err(Error::new("this is a header line; move it before the first event")),
            Line::Bus { wiring, hz } => sink(Event::Bus(self.change_bus(wiring, hz))),
            Line::Words { command, data } => {
                self.spend(Repeat::total(&data))?;
                if let Some(command) = command {
                    sink(Event::Command(command))?;
                }
                expand(&data, |block| sink(Event::Data(block)))
            }
            Line::Read { count: 0, .. } | Line::Event(Event::Delay(Nanos::ZERO)) => Ok(()),
            Line::Read { count, reply } => {
                self.spend(count.into())?;
                if reply.is_empty() {
                    return sink(Event::Read { count, expected: &[] });
                }
                expand(&reply, |expected| sink(Event::Read { count: expected.len() as u32, expected }))
            }
            Line::Event(Event::Delay(span)) => {
                self.delayed = (self.delayed + span).within_limit()?;
                sink(Event::Delay(span))
            }
            Line::Event(event) => sink(event),
        }
    }
}

/// Spells runs out, a block at a time.
fn expand(runs: &[Repeat], mut sink: impl FnMut(&[u8]) -> Result<()>) -> Result<()> {
    let mut block = Vec::with_capacity(Repeat::total(runs).min(BLOCK_BYTES as u64) as usize);
    for &Repeat { value: byte, count } in runs {
        let mut left = count as usize;
        while left > 0 {
            let taken = left.min(BLOCK_BYTES - block.len());
            block.resize(block.len() + taken, byte);
            left -= taken;
            if block.len() == BLOCK_BYTES {
                sink(&block)?;
                block.clear();
            }
        }
    }
    if block.is_empty() { Ok(()) } else { sink(&block) }
}
