//! The glass: a palette of distinct particle states, and an index into it for each pixel.

mod sharing;
mod state;
#[cfg(test)]
mod tests;

pub use state::PixelState;

use crate::base::spare::Buffer;
use crate::base::time::Nanos;
use crate::film::ink::{Ink, Particles, Transfer};
use crate::film::play::{DIFFERENT, Play, RefreshKind};
use crate::film::waveform::{BORDER, ROWS};
use sharing::{Sharing, share};
use std::sync::Arc;

/// The most states that a glass keeps. Past it they are rounded more coarsely until they fit.
pub const MAX_STATES: usize = 16_384;
/// In a starting picture, shades run from black at 0 to white at this. Any higher one is the colour.
const WHITE_SHADE: u8 = 3;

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
    pub index: Arc<Buffer<u16>>,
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
        let index = Arc::new(Buffer::filled(0, width as usize * height as usize));
        Self { width, height, ink, states: Arc::new(vec![white]), index, border: white, greys: false }
    }

    /// Puts a known picture on it, given as in [`Header::glass`](crate::bus::Header::glass).
    pub(crate) fn with_picture(self, runs: &[(u8, u32)]) -> Self {
        let mut shades: Vec<u8> = runs.iter().map(|&(shade, _)| shade).collect();
        shades.sort_unstable();
        shades.dedup();
        let mut index = Vec::with_capacity(self.index.len());
        for &(shade, count) in runs {
            let place = shades.partition_point(|&other| other < shade) as u16;
            index.extend(std::iter::repeat_n(place, count as usize));
        }
        let state = |&shade: &u8| PixelState::new(self.particles_showing(shade), true);
        Self {
            states: Arc::new(shades.iter().map(state).collect()),
            index: Arc::new(index.into()),
            greys: shades.iter().any(|shade| (1..WHITE_SHADE).contains(shade)),
            ..self
        }
    }

    fn particles_showing(&self, shade: u8) -> Particles {
        match shade {
            0..=WHITE_SHADE => Particles::settled(f64::from(shade) / f64::from(WHITE_SHADE), self.ink),
            _ if self.ink.has_colour() => Particles { colour: 1.0, ..Particles::WHITE },
            _ => Particles::BLACK,
        }
    }

    /// The same picture, with no claim that real glass would show it.
    pub(crate) fn unknown(mut self) -> Self {
        Arc::make_mut(&mut self.states).iter_mut().for_each(|state| state.known = false);
        self
    }

    /// The state of one pixel, if it is on the glass.
    pub fn pixel(&self, x: u32, y: u32) -> Option<PixelState> {
        if x >= self.width || y >= self.height {
            return None;
        }
        let place = self.index[(y * self.width + x) as usize];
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
        // A row settles a pixel if it ends the same whatever was there before.
        let settles = transfers.map(|transfer| {
            let from_black = transfer.apply(Particles::BLACK);
            let from_white = transfer.apply(Particles::WHITE);
            from_black.distance(from_white, self.ink) <= DIFFERENT
        });
        let step = |state: &PixelState, row: u8, grain: u32| {
            let transfer = &transfers[usize::from(row)];
            let known = state.known || settles[usize::from(row)];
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
        let glass = Self {
            states: Arc::new(states),
            index: Arc::new(index),
            border: step(&self.border, BORDER, 1),
            greys,
            ..*self
        };
        Outcome { glass, pairs }
    }
}
