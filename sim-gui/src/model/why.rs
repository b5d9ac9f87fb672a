//! Why a pixel is as it is: who wrote its bits, which table row they chose, and what that row did.

use super::asked::Asked;
use super::probe::{row_name, row_of};
use super::run::Run;
use super::search::opcode;
use super::seek::Seeker;
use super::session::{Session, Version};
use epdsim::internal::base::Nanos;
use epdsim::internal::bus::Origin;
use epdsim::internal::film::{OUTSIDE, Play, cell};
use epdsim::internal::simulator::{Played, Simulator};

/// A write that set one of the pixel's bits.
#[derive(Clone, Debug, PartialEq)]
pub struct Write {
    pub plane_name: &'static str,
    /// When it ended.
    pub time: Nanos,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Answer {
    pub sentence: String,
    pub writes: Vec<Write>,
}

/// The simulator as a refresh began to play.
struct Start {
    run: Version,
    refresh: usize,
    seeker: Seeker,
}

/// It keeps its place in the run, since it is asked on every frame.
#[derive(Default)]
pub struct Why {
    start: Option<Start>,
}

impl Why {
    /// Answers for the refresh that is in view.
    pub fn answer(&mut self, session: &Session, pixel: [u32; 2]) -> Option<Answer> {
        let (refresh, _, played) = session.refresh()?;
        self.start.take_if(|start| start.run.run != session.version().run || start.refresh != refresh);
        let start = self.start.get_or_insert_with(|| {
            let mut seeker = Seeker::new(&session.run);
            seeker.seek(&session.run, played.play.start);
            Start { run: session.version(), refresh, seeker }
        });
        explain(&session.run, start.seeker.simulator(), played, refresh + 1, pixel)
    }
}

fn explain(
    run: &Run,
    simulator: &Simulator,
    played: &Played,
    number: usize,
    pixel: [u32; 2],
) -> Option<Answer> {
    let (play, ink, row) = (&played.play, played.before.ink, row_of(played, pixel));
    let start = played.before.pixel(pixel[0], pixel[1])?.particles();
    let end = play.waveform.transfer(row, play.film, played.end - play.start).apply(start);
    let [before, after] = [start, end].map(|particles| particles.shade(ink, true));
    let change = if before == after {
        format!("left it {after}")
    } else {
        format!("took it from {before} to {after}")
    };
    let position = play.scan.layout.ram_position(pixel[0] as usize, pixel[1] as usize);
    let Some((column, line)) = position.filter(|_| row < OUTSIDE) else {
        let why = match position {
            _ if row > OUTSIDE => "does not scan this pixel's line",
            Some(_) => "has this pixel outside its window",
            None => "does not drive this pixel's column",
        };
        return Some(Answer {
            sentence: format!("Refresh {number} {why}, and so {change}."),
            writes: Vec::new(),
        });
    };

    let bits = play.scan.cells[(pixel[1] * played.before.width + pixel[0]) as usize] & cell::BITS;
    let first = played.registers.picture_plane();
    let mut writes = Vec::new();
    let sources = [first, 1 - first].map(|plane| {
        let (plane_name, bit) = (run.chip().plane_names()[plane], bits >> plane & 1);
        let ram = &simulator.ram()[plane];
        let index = ram.address(column / 8, line).filter(|&index| ram.written[index]);
        let Some(index) = index else {
            return format!("{plane_name} was never written, and held a random {bit}");
        };
        match writer(run, simulator, plane, index).map(|number| &run.index.commands[number]) {
            Some(command) => {
                writes.push(Write { plane_name, time: command.end });
                // In running code every command may come from one line, so its time tells more.
                let place = match command.origin {
                    Origin::Line(line) => format!("on line {line}"),
                    _ => format!("at {}", command.start),
                };
                format!("the {} {place} put a {bit} in {plane_name}", opcode(command))
            }
            None => format!("{plane_name} held a {bit}"),
        }
    });

    let asked = Asked::of_pixel(played, start, row);
    let miss = if asked == after { String::new() } else { format!(", though {asked} was asked for") };
    let cut = if played.end < play.end() { " until it was cut short," } else { "" };
    let sentence = format!(
        "In refresh {number} this pixel took row {}, because {} and {}; that row {}{cut} and {change}{miss}.",
        row_name(&played.registers, row),
        sources[0],
        sources[1],
        drive(play, row, played.end - play.start),
    );
    Some(Answer { sentence, writes })
}

/// The number of the command that last wrote a byte of RAM.
fn writer(run: &Run, simulator: &Simulator, plane: usize, index: usize) -> Option<usize> {
    run.index.command_during(simulator.ram_written_at(plane, index)?)
}

/// What the first `elapsed` of a row puts across the ink, in words.
fn drive(play: &Play, row: u8, elapsed: Nanos) -> String {
    let (mut to_black, mut to_white) = (Nanos::ZERO, Nanos::ZERO);
    let mut left = elapsed;
    for (volts, length) in play.waveform.runs(row) {
        if volts > 0.0 {
            to_black += length.min(left);
        } else if volts < 0.0 {
            to_white += length.min(left);
        }
        left = left - length;
    }
    // On three-colour glass a positive voltage also brings up the colour.
    let dark = if play.film.ink == epdsim::Ink::BlackWhite {
        "black".into()
    } else {
        format!("black or {}", play.film.ink)
    };
    match (to_black, to_white) {
        (Nanos::ZERO, Nanos::ZERO) => "gave it no voltage".into(),
        (_, Nanos::ZERO) => format!("drove it towards {dark} for {to_black}"),
        (Nanos::ZERO, _) => format!("drove it towards white for {to_white}"),
        _ => format!("drove it towards {dark} for {to_black} and towards white for {to_white}"),
    }
}
