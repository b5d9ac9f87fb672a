//! `epdsim render`.

use crate::animate::InputAnimation;
use crate::output::{Output, format_of};
use crate::run::Run;
use crate::source::Source;
use crate::terminal::{self, Bar};
use epdsim::internal::base::{Nanos, units};
use epdsim::internal::film::View;
use epdsim::internal::formats::{AnimationFormat, Look, Progress};
use epdsim::internal::simulator::Simulator;
use epdsim::{Error, Frame, Power, Result};
use std::path::PathBuf;
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

/// Draw the glass as a picture, or its refreshes as an animation
///
/// The picture comes from the particles, and is drawn whatever the trace did wrong.
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  epdsim render run.epd -o glass.png
  epdsim render run.epd -o half-way.png --at 1.5s
  epdsim render run.epd -o ghosts.png --view ghost --scale 3
  epdsim render run.epd -o run.gif --rotate 90 --border")]
pub struct Render {
    /// A text trace or a capture; - for standard input
    trace: PathBuf,
    /// A .png, .gif or .apng file; - for standard output
    #[arg(short, long, value_name = "FILE")]
    output: PathBuf,
    /// The kind of file, if its name does not tell
    #[arg(long, ignore_case = true)]
    format: Option<Format>,
    /// What to show
    #[arg(long, default_value = "ink", ignore_case = true)]
    view: Shown,
    /// Stop at this time from the start, as in 1.5s or 250ms [default: when the last refresh is over]
    #[arg(long, value_name = "TIME", value_parser = units::time, allow_hyphen_values = true)]
    at: Option<Nanos>,
    /// Draw each pixel N times as wide and high, up to 16
    #[arg(long, value_name = "N", default_value_t = 1, value_parser = clap::value_parser!(u8).range(1..=16))]
    scale: u8,
    /// Turn clockwise by 0, 90, 180 or 270 degrees
    #[arg(long, value_name = "DEG", default_value = "0", value_parser = quarter_turns, allow_hyphen_values = true)]
    rotate: u8,
    /// Draw the border electrode, this many pixels wide [default: 4]
    #[arg(long, value_name = "PIXELS", num_args = 0..=1, default_missing_value = "4", value_parser = clap::value_parser!(u8).range(..=64))]
    border: Option<u8>,
    #[command(flatten)]
    source: Source,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Format {
    Png,
    Gif,
    Apng,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Shown {
    /// The ink as it looks
    Ink,
    /// The particles snapped to pure colours
    Flat,
    /// All of RAM 24h or DTM1, as the last refresh found it; bytes never written are tinted
    #[value(alias = "ram1")]
    Ram,
    /// The same for RAM 26h or DTM2
    Ram2,
    /// Each pixel's table row in the last refresh: 0 blue, 1 orange, 2 green, 3 pink
    Rows,
    /// Stuck pigment: blue where a pixel is darker than it should be, orange where lighter
    #[value(alias = "ghosting")]
    Ghost,
    /// DC balance: blue where the sum of volts x seconds is towards black, orange towards white
    #[value(alias = "dc")]
    Balance,
}

impl From<Shown> for View {
    fn from(shown: Shown) -> Self {
        match shown {
            Shown::Ink => Self::Ink,
            Shown::Flat => Self::Flat,
            Shown::Ram => Self::Ram(0),
            Shown::Ram2 => Self::Ram(1),
            Shown::Rows => Self::Rows,
            Shown::Ghost => Self::Ghost,
            Shown::Balance => Self::Balance,
        }
    }
}

fn quarter_turns(degrees: &str) -> Result<u8> {
    match degrees.trim().trim_end_matches('°').parse::<i32>() {
        Ok(degrees) if degrees % 90 == 0 => Ok((degrees / 90).rem_euclid(4) as u8),
        _ => Err(Error::new("give 0, 90, 180 or 270")),
    }
}

impl Render {
    pub fn run(self) -> Result<()> {
        let format = format_of(&self.output, self.format)?;
        let view = self.view.into();
        let border = self.border.unwrap_or(0);
        let look = Look { view, border, quarter_turns: self.rotate, scale: self.scale };
        let progress = Progress::default();
        let bar = Bar::reading(std::slice::from_ref(&progress));
        let trace = self.source.open(&self.trace, &progress)?.tell_notes();
        let output = Output::new(&self.output, &trace.files())?;
        let header = trace.header.clone();
        let run = trace.start()?;
        let format = match format {
            Format::Gif => AnimationFormat::Gif,
            Format::Apng => AnimationFormat::Apng,
            Format::Png => {
                let frame = look.arrange(self.still(run, view)?);
                return output.write(|out| Ok(out.write_all(&frame.to_png())?));
            }
        };
        let (animation, ended) = InputAnimation::plan(run, &header, self.at, look)?;
        self.tell_if_blank(&ended);
        drop(bar);
        let done = Arc::new(AtomicU64::new(0));
        let seen = done.clone();
        let _bar = Bar::new("drawing", move || f64::from_bits(seen.load(Relaxed)));
        output.write(|out| animation.write(out, format, &|share| done.store(share.to_bits(), Relaxed)))
    }

    fn tell_if_blank(&self, ended: &Simulator) {
        if self.at.is_none() && ended.played().is_none() && !matches!(self.view.into(), View::Ram(_)) {
            terminal::note("no refresh ran, so the glass is as it began; `epdsim check` may say why");
        }
    }

    fn still(&self, run: Run, view: View) -> Result<Frame> {
        // By the end RAM has often been swapped, or lost to deep sleep.
        let wants_ram_at_refresh = self.at.is_none() && matches!(view, View::Ram(_));
        let mut at_refresh = None;
        let mut was_refreshing = false;
        let simulator = run.play_until(self.at, |simulator| {
            let refreshing = simulator.power_state() == Power::Refreshing;
            if !std::mem::replace(&mut was_refreshing, refreshing) && refreshing && wants_ram_at_refresh {
                at_refresh = Some(simulator.clone());
            }
            Ok(())
        })?;
        self.tell_if_blank(&simulator);
        Ok(at_refresh.unwrap_or(simulator).view(view))
    }
}
