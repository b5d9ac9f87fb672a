//! `epdsim decode`.

use crate::source::Source;
use crate::terminal::{self, BAD, BOLD, DIM};
use epdsim::internal::base::{Nanos, counted};
use epdsim::internal::bus::Origin;
use epdsim::internal::chip::{Chip, hex};
use epdsim::internal::controller::{Fate, Transfer};
use epdsim::internal::formats::Progress;
use epdsim::internal::simulator::Entry;
use epdsim::{Power, Result};
use std::io::{self, Write};
use std::path::PathBuf;

/// List every command, with its fields in words and units, and what the chip did
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  epdsim decode run.epd
  epdsim decode board.sr --panel GDEW029T5D | less")]
pub struct Decode {
    /// A text trace or a capture; - for standard input
    trace: PathBuf,
    #[command(flatten)]
    source: Source,
}

impl Decode {
    pub fn run(self) -> Result<()> {
        let mut run = self.source.open(&self.trace, &Progress::default())?.tell_notes().start()?;
        run.simulator.keep_log();
        let chip = run.simulator.panel().profile().chip;
        terminal::print(|out| {
            writeln!(
                out,
                "{BOLD}{:>12} {:>6}  {:BYTES_WIDTH$}  Meaning{BOLD:#}",
                "Time, ms", "Line", "Bytes"
            )?;
            let mut listing = Listing { out, chip, held: Vec::new(), busy_since: Nanos::ZERO, refreshes: 0 };
            let played = run.play(|simulator| Ok(listing.take(simulator.take_log())?));
            listing.release(Nanos::NEVER)?;
            played.map(drop)
        })
    }
}

/// The data bytes that are shown of one command, and the room that they take.
const SHOWN_BYTES: usize = 7;
const BYTES_WIDTH: usize = 3 * SHOWN_BYTES + 2;
/// The most lines that wait for the command before them.
const MAX_HELD: usize = 1000;

/// Writes the log in time order. A command is only logged once its data has ended, after what it
/// caused, so other lines are held until then.
struct Listing<'a> {
    out: &'a mut dyn Write,
    chip: &'static Chip,
    held: Vec<(Nanos, Origin, String)>,
    busy_since: Nanos,
    refreshes: u64,
}

impl Listing<'_> {
    fn take(&mut self, entries: Vec<Entry>) -> io::Result<()> {
        for entry in &entries {
            match entry {
                Entry::Command(transfer) => self.command(transfer)?,
                other => {
                    let line = self.describe(other);
                    self.held.extend(line);
                }
            }
        }
        if self.held.len() > MAX_HELD {
            self.release(Nanos::NEVER)?;
        }
        // Nothing is lost by a full buffer, but a trace that arrives live should be seen live.
        if entries.iter().any(|entry| matches!(entry, Entry::Refresh(_))) { self.out.flush() } else { Ok(()) }
    }

    fn describe(&mut self, entry: &Entry) -> Option<(Nanos, Origin, String)> {
        let (time, text) = match *entry {
            Entry::Reset(time, level, origin) => return Some((time, origin, format!("reset pin {level}"))),
            Entry::Busy(time, true) => {
                self.busy_since = time;
                (time, "BUSY".into())
            }
            Entry::Busy(time, false) => (time, format!("BUSY released after {}", time - self.busy_since)),
            Entry::Power(time, power) if power != Power::Refreshing => (time, format!("power: {power}")),
            Entry::Play(ref played, _) => {
                self.refreshes += 1;
                let (play, number) = (&played.play, self.refreshes);
                let length = play.waveform.duration();
                (play.start, format!("refresh {number}: {}, {length}, {}", play.kind(), play.source))
            }
            Entry::Interrupted(time) => (time, "the refresh is cut short".into()),
            _ => return None,
        };
        Some((time, Origin::Unknown, text))
    }

    /// Writes the held lines up to this time.
    fn release(&mut self, until: Nanos) -> io::Result<()> {
        let due = self.held.iter().take_while(|line| line.0 <= until).count();
        for (time, origin, text) in self.held.drain(..due) {
            writeln!(self.out, "{}  {:BYTES_WIDTH$}  {DIM}-- {text}{DIM:#}", stamp(time, origin), "")?;
        }
        Ok(())
    }

    fn command(&mut self, transfer: &Transfer) -> io::Result<()> {
        self.release(transfer.start)?;
        let opcode = transfer.opcode.map_or("--".into(), |opcode| format!("{opcode:02X}"));
        let is_whole = transfer.count <= SHOWN_BYTES as u64;
        let shown = transfer.bytes.len().min(if is_whole { SHOWN_BYTES } else { SHOWN_BYTES - 1 });
        let data = format!("{}{}", hex(&transfer.bytes[..shown]), if is_whole { "" } else { " .." });
        let (stamp, name) = (stamp(transfer.start, transfer.origin), transfer.name(self.chip));
        write!(self.out, "{stamp}  {BOLD}{opcode}{BOLD:#} {data:0$}  {name}", BYTES_WIDTH - 3)?;
        let fields = transfer.describe(self.chip);
        if !fields.is_empty() {
            write!(self.out, ": {fields}")?;
        }
        let command = transfer.opcode.and_then(|opcode| self.chip.command(opcode));
        if transfer.count > 0 && command.is_none_or(|command| !command.accepts(transfer.count)) {
            write!(self.out, " [{} sent]", counted(transfer.count, "byte"))?;
        }
        let lost = match transfer.fate {
            Fate::Obeyed => return writeln!(self.out),
            Fate::Busy => "BUSY",
            Fate::InReset => "in reset",
            Fate::Asleep => "asleep",
            Fate::Unpowered => "no supply",
        };
        writeln!(self.out, " {BAD}[lost: {lost}]{BAD:#}")
    }
}

fn stamp(time: Nanos, origin: Origin) -> String {
    let line = if let Origin::Line(line) = origin { line.to_string() } else { String::new() };
    format!("{:12.3} {line:>6}", time.as_millis())
}
