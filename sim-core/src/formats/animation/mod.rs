//! Refreshes as a GIF or an APNG, in real time, with the idle time between them cut short.

mod encode;

use crate::base::error::{Error, Result};
use crate::base::time::Nanos;
use crate::film::frame::{Frame, View};
use crate::film::glass::Glass;
use crate::simulator::Played;
use std::io::Write;

/// 25 pictures a second. GIF counts in hundredths of a second, so every time here does.
const STEP: Nanos = Nanos::millis(40);
const STEP_CS: u16 = 4;
/// How long the glass rests before each refresh, and after the last.
const REST_CS: u16 = 60;
const LAST_REST_CS: u16 = 200;

/// The kinds of animated file.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum AnimationFormat {
    /// Shown everywhere. Exact unless one step changes pixels to over 256 colours.
    Gif,
    /// Animated PNG. Always exact.
    Apng,
}

/// How a simulation is drawn.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Look {
    /// What is shown.
    pub view: View,
    /// The width of the border electrode, in the panel's pixels.
    pub border: u8,
    /// Clockwise.
    pub quarter_turns: u8,
    /// The side of one of the panel's pixels.
    pub scale: u8,
}

impl Default for Look {
    fn default() -> Self {
        Self { view: View::Ink, border: 0, quarter_turns: 0, scale: 1 }
    }
}

impl Look {
    /// Adds the border, turns and scales.
    pub fn arrange(&self, frame: Frame) -> Frame {
        let frame = if self.border > 0 { frame.with_border(self.border) } else { frame };
        let frame = frame.rotated(self.quarter_turns);
        if self.scale > 1 { frame.scaled(self.scale) } else { frame }
    }
}

/// One picture of an animation. Refreshes are given by their place in the list.
enum Still {
    /// The glass at rest, after this refresh if any has run.
    Resting(Glass, Option<usize>),
    /// An instant of a refresh.
    Moving(usize, Nanos),
}

/// A planned animation. Its pictures are drawn one at a time as it is written.
pub struct Animation {
    refreshes: Vec<Played>,
    look: Look,
    /// Each with how long it shows, in hundredths of a second.
    stills: Vec<(Still, u16)>,
}

impl Animation {
    /// The most refreshes in one animation.
    pub const MAX_REFRESHES: usize = 1000;
    /// The most time that they may take together.
    pub const MAX_LENGTH: Nanos = Nanos::secs(600);
    /// The most pixels in all its pictures together, which bounds the work.
    pub const MAX_PIXELS: u64 = 4_000_000_000;

    /// Fails if these refreshes are too many or too long. It is cheap, so that a caller who gathers
    /// them can stop early.
    pub fn check_length(refreshes: &[Played]) -> Result<()> {
        let length = refreshes.iter().fold(Nanos::ZERO, |sum, played| sum + (played.end - played.play.start));
        if refreshes.len() > Self::MAX_REFRESHES || length > Self::MAX_LENGTH {
            return Err(Error::new(format!(
                "an animation may hold at most {} refreshes, lasting {} in all",
                Self::MAX_REFRESHES,
                Self::MAX_LENGTH
            )));
        }
        Ok(())
    }

    /// Plans the pictures. `last` is the glass after the last of the refreshes.
    pub fn new(refreshes: &[Played], last: &Glass, look: Look) -> Result<Self> {
        if let View::Ram(_) = look.view {
            return Err(Error::new("an animation shows the glass, so it cannot show RAM"));
        }
        Self::check_length(refreshes)?;
        let mut stills = Vec::new();
        for (n, played) in refreshes.iter().enumerate() {
            stills.push((Still::Resting(played.before.clone(), n.checked_sub(1)), REST_CS));
            let times =
                (1..).map(|steps| played.play.start + STEP * steps).take_while(|&time| time < played.end);
            stills.extend(times.map(|time| (Still::Moving(n, time), STEP_CS)));
        }
        stills.push((Still::Resting(last.clone(), refreshes.len().checked_sub(1)), LAST_REST_CS));

        let side =
            |pixels: u32| (u64::from(pixels) + 2 * u64::from(look.border)) * u64::from(look.scale.max(1));
        let width = side(last.width);
        let height = side(last.height);
        if width * height * stills.len() as u64 > Self::MAX_PIXELS || width.max(height) > u16::MAX.into() {
            return Err(Error::new(format!(
                "{} pictures of {width} x {height} are past the limit of {} million pixels; use a smaller scale",
                stills.len(),
                Self::MAX_PIXELS / 1_000_000
            )));
        }
        Ok(Self { refreshes: refreshes.to_vec(), look, stills })
    }

    /// Writes it, to loop for ever. `progress` is told the share that is done, from 0 to 1.
    pub fn write(&self, out: &mut dyn Write, format: AnimationFormat, progress: &dyn Fn(f64)) -> Result<()> {
        let pictures = self.stills.iter().enumerate().map(|(n, (still, centiseconds))| {
            progress(n as f64 / self.stills.len() as f64);
            (self.draw(still), *centiseconds)
        });
        match format {
            AnimationFormat::Gif => encode::gif(out, pictures, self.look.scale.max(1)),
            AnimationFormat::Apng => encode::apng(out, pictures, self.look.scale.max(1)),
        }
    }

    /// Scaling is left to the encoder, which only does it to what has changed.
    fn draw(&self, still: &Still) -> Frame {
        let (glass, refresh) = match *still {
            Still::Resting(ref glass, refresh) => (glass.clone(), refresh),
            Still::Moving(refresh, time) => (self.refreshes[refresh].glass_at(time), Some(refresh)),
        };
        let frame = self.look.view.of_glass(&glass, refresh.map(|n| &*self.refreshes[n].play));
        Look { scale: 1, ..self.look }.arrange(frame)
    }
}
