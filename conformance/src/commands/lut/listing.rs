//! A table in words and columns.

use super::Found;
use crate::phrases;
use crate::table::Table;
use crate::terminal::BOLD;
use epdsim::internal::base::{Nanos, counted};
use epdsim::internal::chip::Takes;
use epdsim::internal::film::{BORDER, Phase};
use std::io::{self, Write};

/// The most phases that are listed, once repeats are folded.
const MAX_LINES: usize = 200;
/// The longest run of phases that is looked for as a repeat.
const MAX_PERIOD: usize = 32;
/// The most refreshes that are named.
const MAX_PLAYS: usize = 8;

pub fn write(out: &mut dyn Write, table: &Found) -> io::Result<()> {
    writeln!(out, "{BOLD}{}{BOLD:#}", table.heading())?;
    table.notes.iter().try_for_each(|note| writeln!(out, "  note: {note}"))?;
    if table.waveform.phases.is_empty() {
        return writeln!(
            out,
            "  every phase has a length of zero; `--array c` shows what the chip takes each byte for"
        );
    }
    let frames = table.waveform.phases.iter().map(|phase| u64::from(phase.frames)).sum();
    writeln!(out, "  {} in {}{}", table.waveform.duration(), counted(frames, "frame"), plays(table))?;
    let chip = table.registers.chip();
    for command in chip.waveform_registers().into_iter().filter_map(|opcode| chip.command(opcode)) {
        if !matches!(command.takes, Takes::Table(_)) {
            writeln!(out, "  {}: {}", chip.label(command.opcode), table.registers.describe(command.opcode))?;
        }
    }
    writeln!(out, "\n  Volts across the ink; positive drives towards black:")?;
    phases(out, table)?;
    writeln!(out, "\n  In the ink model at {} °C:", table.celsius)?;
    outcomes(table).write(out, 2)
}

fn plays(table: &Found) -> String {
    let numbers: Vec<_> = table.plays.iter().take(MAX_PLAYS).map(u64::to_string).collect();
    match table.plays.len() {
        0 => String::new(),
        1 => format!("; played by refresh {}", numbers[0]),
        count if count > MAX_PLAYS => {
            format!("; played by refreshes {} and {} more", numbers.join(", "), count - MAX_PLAYS)
        }
        _ => format!("; played by refreshes {}", numbers.join(", ")),
    }
}

/// The run of phases at the start whose repeats cover the most, and how many times it plays.
fn leading_repeat(phases: &[Phase]) -> (&[Phase], usize) {
    let repeat = |period| {
        let run = &phases[..period];
        (run, phases.chunks_exact(period).take_while(|next| *next == run).count())
    };
    let repeats = (1..=MAX_PERIOD.min(phases.len() / 2)).rev().map(repeat).filter(|(_, times)| *times > 1);
    repeats.max_by_key(|(run, times)| run.len() * times).unwrap_or((&phases[..1], 1))
}

fn phases(out: &mut dyn Write, table: &Found) -> io::Result<()> {
    let mut rows: Vec<_> =
        table.outcomes().iter().map(|outcome| (outcome.row, format!(">{}", outcome.name))).collect();
    rows.push((BORDER, ">Border".into()));
    let headings = [">From", ">Group", ">Frames", ">Time"].into_iter().chain(rows.iter().map(|row| &*row.1));
    let mut listing = Table::new(headings.chain([">VCOM", ""]));
    let volts = |volts: f64| if volts == 0.0 { ".".into() } else { format!("{volts:+}") };
    let (mut rest, mut from, mut lines) = (&table.waveform.phases[..], Nanos::ZERO, 0);
    while !rest.is_empty() && lines < MAX_LINES {
        let (run, times) = leading_repeat(rest);
        for (n, phase) in run.iter().enumerate() {
            let start = if n == 0 { phrases::instant(from) } else { String::new() };
            let timing =
                [start, phase.group.to_string(), phase.frames.to_string(), phase.duration().to_string()];
            let vcom = phase.vcom_mv.map_or("floats".into(), |millivolts| volts(f64::from(millivolts) / 1e3));
            let repeat = match (times, n) {
                (1, _) => String::new(),
                (_, 0) => format!("| {times} times"),
                _ => "|".into(),
            };
            listing.row(
                timing
                    .into_iter()
                    .chain(rows.iter().map(|row| volts(phase.volts(row.0))))
                    .chain([vcom, repeat]),
            );
        }
        from = run.iter().fold(from, |sum, phase| sum + phase.duration() * times as u64);
        (rest, lines) = (&rest[run.len() * times..], lines + run.len());
    }
    listing.write(out, 2)?;
    if rest.is_empty() { Ok(()) } else { writeln!(out, "  and {} more", counted(rest.len() as u64, "phase")) }
}

fn outcomes(table: &Found) -> Table {
    let [first, second] = table.registers.chip().plane_names();
    let bits_heading = table.rows.map(|_| format!("{first}, {second}"));
    let mut listing = Table::new(
        ["Row", ">Driven", ">DC balance", "From black", "From white"]
            .into_iter()
            .chain(bits_heading.as_deref()),
    );
    for outcome in table.outcomes() {
        let runs = table.waveform.runs(outcome.row).filter(|run| run.0 != 0.0);
        let driven = runs.fold(Nanos::ZERO, |sum, run| sum + run.1);
        let driven = if driven == Nanos::ZERO { "never".into() } else { driven.to_string() };
        let bits = table.rows.map(|rows| {
            let choices = (0..4)
                .filter(|&bits| rows[bits] == outcome.row)
                .map(|bits| format!("{}, {}", bits & 1, bits >> 1));
            Some(choices.collect::<Vec<_>>().join(" or "))
                .filter(|text| !text.is_empty())
                .unwrap_or("not chosen".into())
        });
        let cells = [outcome.name.into(), driven, phrases::balance(outcome.volt_seconds)];
        listing.row(cells.into_iter().chain(outcome.ends.map(|end| table.shade(end))).chain(bits));
    }
    listing
}
