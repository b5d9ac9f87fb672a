//! Refreshes as a GIF or an APNG, in real time, with the idle time between them cut short.

mod encode;

use crate::base::error::{Error, Result};
use crate::base::time::Nanos;
use crate::film::frame::{Frame, View};
use crate::film::glass::Glass;
use crate::film::play::Play;
use crate::simulator::Played;
use encode::{Encoder, Heading};
use std::io::Write;
use std::sync::Arc;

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

/// Is handed each refresh of a run in turn, once it is known where that refresh ends.
pub type TakeRefresh<'a> = &'a mut dyn FnMut(&Played) -> Result<()>;

/// A planned animation. A run is played twice, once to plan it and once to draw it, so that a run past
/// the limits is refused before anything is drawn, and only one refresh is ever held.
pub struct Animation {
    look: Look,
    heading: Heading,
}

impl Animation {
    /// The most refreshes in one animation.
    pub const MAX_REFRESHES: usize = 1000;
    /// The most time that they may take together.
    pub const MAX_LENGTH: Nanos = Nanos::secs(600);
    /// The most pixels in all its pictures together, which bounds the work.
    pub const MAX_PIXELS: u64 = 4_000_000_000;

    /// Plans the pictures. `run` hands over its refreshes, and gives the glass after the last.
    pub fn plan(look: Look, run: impl FnOnce(TakeRefresh<'_>) -> Result<Glass>) -> Result<Self> {
        if let View::Ram(_) = look.view {
            return Err(Error::new("an animation shows the glass, so it cannot show RAM"));
        }
        let mut refreshes = 0;
        let mut length = Nanos::ZERO;
        let mut moving_pictures = 0;
        let last = run(&mut |played| {
            refreshes += 1;
            length += played.end - played.play.start;
            if refreshes > Self::MAX_REFRESHES || length > Self::MAX_LENGTH {
                return Err(Error::new(format!(
                    "an animation may hold at most {} refreshes, lasting {} in all",
                    Self::MAX_REFRESHES,
                    Self::MAX_LENGTH
                )));
            }
            moving_pictures += steps(played).count();
            Ok(())
        })?;
        // The glass rests before each refresh, and after the last.
        let pictures = (moving_pictures + refreshes + 1) as u32;
        let look = Look { scale: look.scale.max(1), ..look };
        Ok(Self { heading: heading(look, &last, pictures)?, look })
    }

    /// Writes it, to loop for ever. `run` does again what it did for the plan. `progress` is told the share
    /// that is done, from 0 to 1.
    pub fn write(
        &self,
        out: &mut dyn Write,
        format: AnimationFormat,
        progress: &dyn Fn(f64),
        run: impl FnOnce(TakeRefresh<'_>) -> Result<Glass>,
    ) -> Result<()> {
        let mut encoder = match format {
            AnimationFormat::Gif => Encoder::gif(out, &self.heading, self.look.scale)?,
            AnimationFormat::Apng => Encoder::apng(out, &self.heading, self.look.scale)?,
        };
        // Scaling is left to the encoder, which only does it to what has changed.
        let unscaled = Look { scale: 1, ..self.look };
        let mut drawn = 0;
        let mut draw = |glass: &Glass, play: Option<&Play>, centiseconds| {
            progress(f64::from(drawn) / f64::from(self.heading.pictures));
            drawn += 1;
            encoder.add(&unscaled.arrange(unscaled.view.of_glass(glass, play)), centiseconds)
        };
        let mut last_play: Option<Arc<Play>> = None;
        let last = run(&mut |played| {
            draw(&played.before, last_play.as_deref(), REST_CS)?;
            for time in steps(played) {
                draw(&played.glass_at(time), Some(&played.play), STEP_CS)?;
            }
            last_play = Some(played.play.clone());
            Ok(())
        })?;
        draw(&last, last_play.as_deref(), LAST_REST_CS)?;
        encoder.finish()
    }
}

/// The instants inside a refresh that are drawn.
fn steps(played: &Played) -> impl Iterator<Item = Nanos> {
    (1..).map(|steps| played.play.start + STEP * steps).take_while(|&time| time < played.end)
}

fn heading(look: Look, glass: &Glass, pictures: u32) -> Result<Heading> {
    let side = |pixels: u32| (u64::from(pixels) + 2 * u64::from(look.border)) * u64::from(look.scale);
    let mut width = side(glass.width);
    let mut height = side(glass.height);
    if look.quarter_turns % 2 == 1 {
        std::mem::swap(&mut width, &mut height);
    }
    let is_bounded = width * height * u64::from(pictures) <= Animation::MAX_PIXELS;
    match (u16::try_from(width), u16::try_from(height)) {
        (Ok(width), Ok(height)) if is_bounded => Ok(Heading { width, height, pictures }),
        _ => Err(Error::new(format!(
            "{pictures} pictures of {width} x {height} are past the limit of {} million pixels; use a smaller scale",
            Animation::MAX_PIXELS / 1_000_000
        ))),
    }
}
