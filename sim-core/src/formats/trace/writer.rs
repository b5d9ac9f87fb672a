//! Writes a trace that reads back to the same events.

use std::fmt::Write as _;
use std::io::Write;

use super::{INTERVALS, VERSION};
use crate::base::error::Result;
use crate::base::scanner::Repeat;
use crate::base::time::Nanos;
use crate::base::units::{self, exact_rate, exact_time};
use crate::bus::{Bus, Event, Glitch, Header};

/// A line is broken once it is this long.
const WRAP_COLUMN: usize = 96;

/// Shorter runs of a byte are spelt out, which keeps a command's parameters easy to count.
const MIN_RUN: u32 = 5;

/// Longer runs and reads are split. That keeps any trace we write inside the reader's allowance of
/// words for each character.
const MAX_RUN: u32 = 16_384;

/// Writes events as text. Adjacent data and adjacent delays are merged.
pub struct Writer<W: Write> {
    out: W,
    /// The `cmd` or `data` line being filled.
    line: String,
    /// The bytes that come after `line`.
    run: Repeat,
    delay: Nanos,
    in_header: bool,
}

impl<W: Write> Writer<W> {
    /// Writes the header.
    pub fn new(mut out: W, header: &Header) -> Result<Self> {
        writeln!(out, "version {VERSION}")?;
        if let Some((panel, _)) = &header.panel {
            writeln!(out, "panel {}", name(panel))?;
        }
        writeln!(out, "{}", bus_line(header.bus)?)?;
        if let Some(celsius) = header.ambient {
            writeln!(out, "ambient {}", checked(celsius, units::celsius)?)?;
        }
        if let Some(volts) = header.supply {
            writeln!(out, "supply {}", checked(volts, units::volts)?)?;
        }
        if header.seed != 0 {
            writeln!(out, "seed {}", header.seed)?;
        }
        for (keyword, rules) in [("allow", &header.allow), ("deny", &header.deny)] {
            for (rule, _) in rules {
                writeln!(out, "{keyword} {}", name(rule))?;
            }
        }
        for runs in header.glass.chunks(WRAP_COLUMN / " 0*100".len()) {
            let word = |&(shade, pixels): &(u8, u32)| match pixels {
                1 => format!(" {shade}"),
                _ => format!(" {shade}*{pixels}"),
            };
            writeln!(out, "glass{}", runs.iter().map(word).collect::<String>())?;
        }
        if header.captured {
            writeln!(out, "captured")?;
        }
        Ok(Self { out, line: String::new(), run: Repeat::default(), delay: Nanos::ZERO, in_header: true })
    }

    /// Adds an event. One that is past the format's limits is an error.
    pub fn event(&mut self, event: Event<'_>) -> Result<()> {
        let line = match event {
            Event::Data([]) | Event::Read { count: 0, .. } | Event::Delay(Nanos::ZERO) => return Ok(()),
            Event::Data(bytes) => return self.data(bytes),
            Event::Command(command) => {
                self.end_line()?;
                self.line = format!("cmd {command:02X}");
                return Ok(());
            }
            Event::Delay(span) => {
                if self.delay == Nanos::ZERO || self.delay + span > Nanos::LIMIT {
                    self.end_line()?;
                }
                self.delay += span;
                return Ok(());
            }
            Event::Read { count, expected } => return self.read(count, expected),
            Event::Bus(bus) => return self.setting(&bus_line(bus)?),
            Event::Ambient(t) => return self.setting(&format!("ambient {}", checked(t, units::celsius)?)),
            Event::Supply(volts) => {
                return self.setting(&format!("supply {}", checked(volts, units::volts)?));
            }
            Event::Wait(None) => "wait".into(),
            Event::Wait(Some(level)) => format!("wait {level}"),
            Event::Reset(level) => format!("rst {level}"),
            Event::Select(level) => format!("cs {level}"),
            Event::Busy(level) => format!("busy {level}"),
            Event::BusyStuck(Some(level)) => format!("busy stuck {level}"),
            Event::BusyStuck(None) => "busy stuck off".into(),
            Event::Power(on) => format!("power {}", if on { "on" } else { "off" }),
            Event::Timing(interval, span) => {
                let name =
                    INTERVALS.iter().find(|(_, known)| *known == interval).map_or("", |(name, _)| name);
                format!("timing {name} {}", checked(exact_time(span), units::time)?)
            }
            Event::Glitch(Glitch::CutWord(bits)) => format!("glitch cut-word {bits}"),
            Event::Glitch(Glitch::DcMoved) => "glitch dc-moved".into(),
            Event::Glitch(Glitch::DataOnEdge) => "glitch data-on-edge".into(),
            Event::Gap => "gap".into(),
            Event::Undersampled => "undersampled".into(),
        };
        self.end_line()?;
        self.put(&line)
    }

    /// Writes what is held back, and returns the destination, flushed.
    pub fn finish(mut self) -> Result<W> {
        self.end_line()?;
        self.out.flush()?;
        Ok(self.out)
    }

    fn put(&mut self, line: &str) -> Result<()> {
        self.in_header = false;
        Ok(writeln!(self.out, "{line}")?)
    }

    /// Writes a line that, as the first event, would be taken for part of the header.
    fn setting(&mut self, line: &str) -> Result<()> {
        self.end_line()?;
        if self.in_header {
            self.put("delay 0s")?;
        }
        self.put(line)
    }

    fn data(&mut self, bytes: &[u8]) -> Result<()> {
        if self.delay > Nanos::ZERO {
            self.end_line()?;
        }
        for &byte in bytes {
            if byte != self.run.value || self.run.count == MAX_RUN {
                self.end_run()?;
            }
            self.run.value = byte;
            self.run.count += 1;
        }
        Ok(())
    }

    fn read(&mut self, count: u32, expected: &[u8]) -> Result<()> {
        self.end_line()?;
        let mut replies = expected.chunks(MAX_RUN as usize).filter(|_| expected.len() == count as usize);
        for done in (0..count).step_by(MAX_RUN as usize) {
            let mut line = format!("read {}", MAX_RUN.min(count - done));
            if let Some(reply) = replies.next() {
                line += " =";
                for run in reply.chunk_by(u8::eq) {
                    push_run(&mut line, Repeat { value: run[0], count: run.len() as u32 });
                }
            }
            self.put(&line)?;
        }
        Ok(())
    }

    fn end_run(&mut self) -> Result<()> {
        if self.run.count > 0 {
            if self.line.len() >= WRAP_COLUMN {
                self.put_words()?;
            }
            if self.line.is_empty() {
                self.line += "data";
            }
            push_run(&mut self.line, std::mem::take(&mut self.run));
        }
        Ok(())
    }

    fn put_words(&mut self) -> Result<()> {
        let line = std::mem::take(&mut self.line);
        if line.is_empty() { Ok(()) } else { self.put(&line) }
    }

    /// Writes the words or the delay that are held back.
    fn end_line(&mut self) -> Result<()> {
        self.end_run()?;
        self.put_words()?;
        match std::mem::take(&mut self.delay) {
            Nanos::ZERO => Ok(()),
            delay => self.put(&format!("delay {}", checked(exact_time(delay), units::time)?)),
        }
    }
}

fn push_run(line: &mut String, Repeat { value: byte, count }: Repeat) {
    let digit = |nibble: u8| char::from(b"0123456789ABCDEF"[usize::from(nibble)]);
    for _ in 0..if count < MIN_RUN { count } else { 1 } {
        line.extend([' ', digit(byte >> 4), digit(byte & 0x0F)]);
    }
    if count >= MIN_RUN {
        // Writing to a `String` cannot fail.
        let _ = write!(line, "*{count}");
    }
}

/// A value's text, once the reader's own parser has accepted it.
fn checked<T>(value: impl ToString, parse: fn(&str) -> Result<T>) -> Result<String> {
    let text = value.to_string();
    parse(&text).map(|_| text)
}

fn bus_line(bus: Bus) -> Result<String> {
    Ok(format!("bus {} {}", bus.wiring.name(), checked(exact_rate(bus.hz.into()), units::clock_rate)?))
}

/// A user's name for something, quoted if need be, so that it cannot become a comment or a line.
fn name(text: &str) -> String {
    let plain = |c: char| c.is_alphanumeric() || matches!(c, '-' | '_' | '.' | '/');
    if !text.is_empty() && text.chars().all(plain) {
        return text.into();
    }
    let spell = |c: char| match c {
        _ if plain(c) || (matches!(c, ' '..='~') && !matches!(c, '"' | '{')) => c.to_string(),
        _ => c.escape_unicode().to_string(),
    };
    format!("\"{}\"", text.chars().map(spell).collect::<String>())
}

impl crate::bus::Recording {
    /// Writes it as a text trace.
    pub fn write_trace(&self, out: &mut dyn Write) -> Result<()> {
        let mut writer = Writer::new(out, &self.header)?;
        self.events().try_for_each(|(event, _)| writer.event(event))?;
        writer.finish().map(drop)
    }
}
