//! The glass: a palette of distinct particle states, and an index into it for each pixel.

mod sharing;
#[cfg(test)]
mod tests;

use crate::base::time::Nanos;
use crate::film::ink::{Ink, Particles, Transfer};
use crate::film::play::{DIFFERENT, Play, RefreshKind};
use crate::film::waveform::{BORDER, ROWS};
use sharing::{Sharing, share};
use std::sync::Arc;

/// Steps between black and white. Rounding to them lets states merge; it costs under 0.03 L*.
const STEPS: u16 = 4096;
/// The most states that a glass keeps. Past it they are rounded more coarsely until they fit.
pub const MAX_STATES: usize = 16_384;

/// All that the past has left in a pixel.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct PixelState {
    pigments: [u16; 3],
    balance_mvs: i32,
    /// The run has settled what it shows. Real glass starts with an unknown picture.
    pub known: bool,
}

impl PixelState {
    /// A pixel at rest.
    pub(crate) fn new(particles: Particles, known: bool) -> Self {
        Self::rounded(particles, 0.0, known, 1)
    }

    fn rounded(particles: Particles, volt_seconds: f64, known: bool, grain: u32) -> Self {
        let grain = f64::from(grain);
        let round = |value: f64| (value / grain).round() * grain;
        let pigments = [particles.free, particles.stuck, particles.colour];
        Self {
            pigments: pigments.map(|value| (round(value * f64::from(STEPS)) as u16).min(STEPS)),
            // The sum is only ever compared with a limit of hundreds, so it gives way first.
            balance_mvs: (round(volt_seconds * 1e3 / (grain * grain)) * grain * grain) as i32,
            known,
        }
    }

    /// Where the pigments are.
    pub fn particles(&self) -> Particles {
        let [free, stuck, colour] = self.pigments.map(|steps| f64::from(steps) / f64::from(STEPS));
        Particles { free, stuck, colour }
    }

    /// The running sum of volts times seconds; positive is towards black.
    pub fn volt_seconds(&self) -> f64 {
        f64::from(self.balance_mvs) / 1e3
    }
}

/// The state of every pixel. Cloning it copies no pixels.
#[derive(Clone, Debug, PartialEq)]
pub struct Glass {
    /// In pixels.
    pub width: u32,
    /// In pixels.
    pub height: u32,
    /// The pigments.
    pub ink: Ink,
    /// The states that at least one pixel is in.
    pub states: Arc<Vec<PixelState>>,
    /// Each pixel's place in `states`, row by row.
    pub index: Arc<Vec<u16>>,
    /// The strip round the picture.
    pub border: PixelState,
    /// Greys were drawn on purpose and have not been cleared since.
    pub greys: bool,
}

/// The glass after a refresh, with the (old state, row) pairs that occurred.
pub(crate) struct Outcome {
    pub glass: Glass,
    pub pairs: Vec<(u16, u8)>,
}

impl Glass {
    /// White glass whose real picture is unknown.
    pub fn blank(width: u32, height: u32, ink: Ink) -> Self {
        let white = PixelState::new(Particles::WHITE, false);
        let index = Arc::new(vec![0; width as usize * height as usize]);
        Self { width, height, ink, states: Arc::new(vec![white]), index, border: white, greys: false }
    }

    /// Puts a known picture on it, given as in [`Header::glass`](crate::bus::Header::glass).
    pub(crate) fn with_picture(self, runs: &[(u8, u32)]) -> Self {
        let colour = if self.ink.has_colour() {
            Particles { colour: 1.0, ..Particles::WHITE }
        } else {
            Particles::BLACK
        };
        let mut shades: Vec<u8> = runs.iter().map(|run| run.0).collect();
        shades.sort_unstable();
        shades.dedup();
        let particles =
            |&shade: &u8| if shade > 3 { colour } else { Particles::settled(f64::from(shade) / 3.0) };
        let place = |shade| shades.partition_point(|&other| other < shade) as u16;
        let pixels =
            runs.iter().flat_map(|&(shade, count)| std::iter::repeat_n(place(shade), count as usize));
        Self {
            states: Arc::new(shades.iter().map(|shade| PixelState::new(particles(shade), true)).collect()),
            index: Arc::new(pixels.collect()),
            greys: shades.iter().any(|shade| (1..3).contains(shade)),
            ..self
        }
    }

    /// The same picture, with no claim that real glass would show it.
    pub(crate) fn unknown(mut self) -> Self {
        Arc::make_mut(&mut self.states).iter_mut().for_each(|state| state.known = false);
        self
    }

    /// The state of one pixel, if it is on the glass.
    pub fn pixel(&self, x: u32, y: u32) -> Option<PixelState> {
        let place = (x < self.width && y < self.height).then(|| self.index[(y * self.width + x) as usize])?;
        Some(self.states[usize::from(place)])
    }

    /// The glass `elapsed` into a refresh that began with this one.
    pub fn during(&self, play: &Play, elapsed: Nanos) -> Self {
        self.moved(play, &play.waveform.transfers(play.film, elapsed)).glass
    }

    /// The glass once a refresh that began with this one has ended.
    pub fn after(&self, play: &Play) -> Self {
        self.outcome(play).glass
    }

    pub(crate) fn outcome(&self, play: &Play) -> Outcome {
        self.moved(play, &play.transfers)
    }

    fn moved(&self, play: &Play, transfers: &[Transfer; ROWS]) -> Outcome {
        let settles = transfers.map(|transfer| {
            transfer.apply(Particles::BLACK).distance(transfer.apply(Particles::WHITE), self.ink) <= DIFFERENT
        });
        let step = |state: &PixelState, row: u8, grain: u32| {
            let (transfer, known) = (&transfers[usize::from(row)], state.known || settles[usize::from(row)]);
            let volt_seconds = state.volt_seconds() + transfer.volt_seconds;
            PixelState::rounded(transfer.apply(state.particles()), volt_seconds, known, grain)
        };
        let mut grain = 1;
        let Sharing { states, index, pairs } = loop {
            match share(self, &play.scan, &|state, row| step(state, row, grain)) {
                Some(sharing) => break sharing,
                None => grain *= 2,
            }
        };
        let greys = match play.kind() {
            RefreshKind::Grey => true,
            RefreshKind::Partial => self.greys,
            RefreshKind::Full | RefreshKind::Fast => self.greys && play.scan.layout.window.is_some(),
        };
        let (states, index, border) = (Arc::new(states), Arc::new(index), step(&self.border, BORDER, 1));
        Outcome { glass: Self { states, index, border, greys, ..*self }, pairs }
    }
}
