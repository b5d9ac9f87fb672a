//! The constants in which black and white film differs from three-colour film.

use super::Ink;
use libm::pow;

/// How the black and white pigments of one kind of film move and show.
pub(super) struct Pigments {
    /// k, per second: their speed.
    pub rate: f64,
    /// η: how far beyond the wall their drift aims, so that they arrive in finite time.
    pub overshoot: f64,
    /// h: the share of its travel after which the white pigment hides all behind it. For the rest
    /// it only packs tighter, so a white pixel is slow to start darkening.
    hides_at: f64,
    /// γ: bends the travel before that into lightness.
    gamma: f64,
}

/// The rate is fitted to published tables. The other three are fitted to photographed greys of a
/// Badger 2040 and a Waveshare 2.13 V4; `docs/fidelity.md` gives the sources and the errors.
const BLACK_WHITE: Pigments = Pigments { rate: 9.0, overshoot: 0.24, hides_at: 0.87, gamma: 1.05 };
/// Chosen so that published tables give their colours. No measured curve is known.
const THREE_COLOUR: Pigments = Pigments { rate: 4.0, overshoot: 0.28, hides_at: 1.0, gamma: 0.75 };

impl Pigments {
    pub fn of(ink: Ink) -> &'static Self {
        if ink.has_colour() { &THREE_COLOUR } else { &BLACK_WHITE }
    }

    /// How white the free pigment looks, from 0 to 1, after this share of its travel.
    pub fn showing(&self, travel: f64) -> f64 {
        pow((travel / self.hides_at).min(1.0), self.gamma)
    }

    /// The travel that shows `whiteness`. Full white is packed against the wall.
    pub fn travel_for(&self, whiteness: f64) -> f64 {
        if whiteness >= 1.0 { 1.0 } else { self.hides_at * pow(whiteness, 1.0 / self.gamma) }
    }
}
