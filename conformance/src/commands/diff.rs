//! `epdsim diff`.

use crate::Status;
use crate::output::is_standard;
use crate::phrases;
use crate::run::Run;
use crate::source::{Source, Trace};
use crate::terminal::{self, BAD, BOLD, Bar, GOOD};
use crate::text::name_of;
use epdsim::internal::base::{counted, printable};
use epdsim::internal::formats::Progress;
use epdsim::internal::simulator::{Camera, Comparer, Simulator, Snapshot};
use epdsim::{Comparison, Difference, Error, Result};
use std::io::{self, Write};
use std::path::PathBuf;
use std::sync::mpsc::{self, SyncSender};
use std::thread::{self, ScopedJoinHandle};

/// Tell what differs in effect between two traces, refresh by refresh
///
/// Refreshes are paired by what they show. For each pair it compares the registers, the waveform, the RAM
/// behind the visible pixels, and the glass afterwards; and at the end, the power state. Order, repetition,
/// delays and addressing that change none of these are not differences. If the pictures differ, the cause
/// stands on top. Exits with 1 if anything differs.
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
        let mut first = open(&self.first, &progress[0])?;
        let mut second = open(&self.second, &progress[1])?;
        first.panel = first.panel.or(second.panel.clone());
        second.panel = second.panel.or(first.panel.clone());
        let (comparison, ends) = compare([first.start()?, second.start()?])?;
        let names = [&self.first, &self.second].map(|path| printable(&name_of(path)));
        terminal::print(|out| Ok(write_report(out, &names, &comparison, &ends)?))?;
        Ok(if comparison.differences().is_empty() { Status::Clean } else { Status::Found })
    }
}

/// Plays the two side by side, so that only a few refreshes of each are in memory at a time.
fn compare(runs: [Run; 2]) -> Result<(Comparison, [Simulator; 2])> {
    let mut comparer = Comparer::new(runs.each_ref().map(|run| run.simulator.panel()));
    let [first, second] = thread::scope(|scope| {
        let players = runs.map(|run| {
            let (sender, receiver) = mpsc::sync_channel(1);
            (receiver, scope.spawn(move || play(run, &sender)))
        });
        comparer.add_refreshes(players.each_ref().map(|(receiver, _)| receiver.iter()));
        players.map(|(_, player)| join(player))
    });
    let ends = [first?, second?];
    Ok((comparer.finish(ends.each_ref()), ends))
}

fn join<T>(thread: ScopedJoinHandle<'_, T>) -> T {
    thread.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))
}

fn play(mut run: Run, sender: &SyncSender<Snapshot>) -> Result<Simulator> {
    let mut camera = Camera::on(&mut run.simulator);
    let send = |snapshot| sender.send(snapshot).map_err(|_| Error::new("the comparison has stopped"));
    let simulator = run.play(|simulator| camera.watch(simulator).into_iter().try_for_each(send))?;
    camera.finish(&simulator).into_iter().try_for_each(send)?;
    Ok(simulator)
}

fn write_report(
    out: &mut dyn Write,
    names: &[String; 2],
    comparison: &Comparison,
    ends: &[Simulator; 2],
) -> io::Result<()> {
    writeln!(out, "{BAD}- {}{BAD:#}\n{GOOD}+ {}{GOOD:#}", names[0], names[1])?;
    let differences = comparison.differences();
    if let Some(main) = comparison.main_difference().filter(|_| comparison.pictures_differ()) {
        writeln!(out, "\n{BOLD}why the pictures differ: {}{BOLD:#}", main.place())?;
        write_difference(out, main)?;
    }
    for section in differences.chunk_by(|one, next| one.place() == next.place()) {
        writeln!(out, "\n{BOLD}{}{BOLD:#}", section[0].place())?;
        section.iter().try_for_each(|difference| write_difference(out, difference))?;
    }

    let count = counted(differences.len() as u64, "difference");
    let verdict = match differences {
        [] => "no difference in effect".into(),
        _ if comparison.pictures_differ() => count,
        _ => format!("{count}, but the pictures are the same"),
    };
    writeln!(out, "\n{BOLD}{verdict}{BOLD:#}")?;
    for (mark, end) in ['-', '+'].iter().zip(ends) {
        let refreshes = phrases::refreshes(end.refresh_count());
        writeln!(out, "  {mark} {refreshes}; {} in {}", phrases::energy(end.energy_mj()), end.now())?;
    }
    Ok(())
}

fn write_difference(out: &mut dyn Write, difference: &Difference) -> io::Result<()> {
    writeln!(out, "  {}", difference.subject())?;
    if let Some([first, second]) = difference.sides() {
        writeln!(out, "    {BAD}- {first}{BAD:#}\n    {GOOD}+ {second}{GOOD:#}")?;
    }
    Ok(())
}
