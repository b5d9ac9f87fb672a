//! `epdsim diff`.

mod compare;

use crate::Status;
use crate::output::is_standard;
use crate::phrases;
use crate::run::Run;
use crate::source::{Source, Trace};
use crate::terminal::{self, BAD, BOLD, Bar, GOOD};
use crate::text::name_of;
use compare::{Difference, Snapshot};
use epdsim::internal::base::{counted, printable};
use epdsim::internal::bus::Origin;
use epdsim::internal::formats::Progress;
use epdsim::internal::simulator::{Entry, Played, Simulator};
use epdsim::{Error, Result};
use std::io::{self, Write};
use std::path::PathBuf;
use std::sync::mpsc::{self, Receiver, SyncSender};

/// Tell what differs in effect between two traces, refresh by refresh
///
/// At each refresh it compares the registers, the waveform, the RAM behind the visible pixels, and the glass
/// afterwards; and at the end, the power state. Order, repetition, delays and addressing that change none of
/// these are not differences. Exits with 1 if anything differs.
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  epdsim diff vendor.epd mine.epd
  epdsim diff vendor.sr mine.epd     A capture takes the other trace's panel")]
pub struct Diff {
    /// A text trace or a capture, shown as -
    #[arg(value_name = "TRACE")]
    first: PathBuf,
    /// Another, shown as +
    #[arg(value_name = "TRACE")]
    second: PathBuf,
    #[command(flatten)]
    source: Source,
}

impl Diff {
    pub fn run(self) -> Result<Status> {
        if is_standard(&self.first) && is_standard(&self.second) {
            return Err(Error::new("standard input can be given only once"));
        }
        let progress = [Progress::default(), Progress::default()];
        let _bar = Bar::reading(&progress);
        let open = |path, progress| self.source.open(path, progress).map(Trace::tell_notes);
        let (mut first, mut second) = (open(&self.first, &progress[0])?, open(&self.second, &progress[1])?);
        first.panel = first.panel.or(second.panel.clone());
        second.panel = second.panel.or(first.panel.clone());
        let runs = [first.start()?, second.start()?];
        let names = [&self.first, &self.second].map(|path| printable(&name_of(path)));
        let mut count = 0;
        terminal::print(|out| compare_runs(out, runs, &names, &mut count))?;
        Ok(if count > 0 { Status::Found } else { Status::Clean })
    }
}

/// Plays the two side by side, so that memory does not grow with their length.
fn compare_runs(out: &mut dyn Write, runs: [Run; 2], names: &[String; 2], count: &mut u64) -> Result<()> {
    writeln!(out, "{BAD}- {}{BAD:#}\n{GOOD}+ {}{GOOD:#}", names[0], names[1])?;
    let panels = compare::panels(runs.each_ref().map(|run| &run.simulator));
    section(out, "at the start", &panels, count)?;
    let ends = std::thread::scope(|scope| {
        let [(a, first), (b, second)] = runs.map(|run| {
            let (sender, receiver) = mpsc::sync_channel(1);
            (receiver, scope.spawn(move || snapshots(run, &sender)))
        });
        compare_refreshes(out, [a, b], count)?;
        let join = |thread: std::thread::ScopedJoinHandle<'_, _>| {
            thread.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))
        };
        Ok::<_, Error>([join(first)?, join(second)?])
    })?;
    section(out, "at the end", &compare::ends(&ends), count)?;

    let verdict = if *count == 0 { "no difference in effect".into() } else { counted(*count, "difference") };
    writeln!(out, "\n{BOLD}{verdict}{BOLD:#}")?;
    for (mark, end) in ['-', '+'].iter().zip(&ends) {
        let (refreshes, energy) = (phrases::refreshes(end.refresh_count()), phrases::energy(end.energy_mj()));
        writeln!(out, "  {mark} {refreshes}; {energy} in {}", end.now())?;
    }
    Ok(())
}

fn compare_refreshes(out: &mut dyn Write, sides: [Receiver<Snapshot>; 2], count: &mut u64) -> io::Result<()> {
    let pairs = sides[0].iter().zip(&sides[1]);
    for (number, (a, b)) in (1..).zip(pairs) {
        let [first, second] = [&a, &b].map(|side| phrases::place(side.origin, side.played.play.start));
        section(
            out,
            &format!("refresh {number} (- {first}, + {second})"),
            &compare::refreshes([&a, &b]),
            count,
        )?;
    }
    Ok(())
}

fn section(
    out: &mut dyn Write,
    heading: &str,
    differences: &[Difference],
    count: &mut u64,
) -> io::Result<()> {
    *count += differences.len() as u64;
    if !differences.is_empty() {
        writeln!(out, "\n{BOLD}{heading}{BOLD:#}")?;
    }
    for Difference { what, sides } in differences {
        writeln!(out, "  {what}")?;
        if let Some([first, second]) = sides {
            writeln!(out, "    {BAD}- {first}{BAD:#}\n    {GOOD}+ {second}{GOOD:#}")?;
        }
    }
    Ok(())
}

/// Sends each refresh once it is known how it left the glass, and plays on if nobody listens.
fn snapshots(mut run: Run, sender: &SyncSender<Snapshot>) -> Result<Simulator> {
    run.simulator.keep_log();
    let mut last: Option<(Played, Origin)> = None;
    let send = |(played, origin), after| drop(sender.send(Snapshot { played, origin, after }));
    let simulator = run.play(|simulator| {
        for entry in simulator.take_log() {
            match (entry, &mut last) {
                (Entry::Play(played, origin), _) => {
                    let after = played.before.clone();
                    last.replace((played, origin)).into_iter().for_each(|done| send(done, after.clone()));
                }
                (Entry::Interrupted(time), Some((played, _))) => played.end = time,
                _ => {}
            }
        }
        Ok(())
    })?;
    last.into_iter().for_each(|done| send(done, simulator.glass()));
    Ok(simulator)
}
