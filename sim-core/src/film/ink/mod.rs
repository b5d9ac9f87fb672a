//! The ink: how a pixel's voltage history becomes a colour. It knows no chip.
//!
//! Its parameters were fitted so that published waveform tables give what their authors ship them
//! for, and to two photographed curves of greys. `docs/fidelity.md` has the equations.

mod colour;
mod lab;
mod particles;
mod pigments;
#[cfg(test)]
pub(crate) mod tests;

pub use colour::Shade;
pub(crate) use colour::{BLACK_L, MID_L, WHITE_L};
pub use particles::{Particles, Transfer};

/// The pigments in a panel's film.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Ink {
    /// Black and white; greys are part-driven states of it.
    BlackWhite,
    /// Black, white and red.
    Red,
    /// Black, white and yellow.
    Yellow,
}

impl Ink {
    pub(crate) const ALL: [Self; 3] = [Self::BlackWhite, Self::Red, Self::Yellow];

    pub(crate) fn has_colour(self) -> bool {
        self != Self::BlackWhite
    }
}

/// As a panel file spells it.
impl std::fmt::Display for Ink {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.pad(match self {
            Self::BlackWhite => "black-white",
            Self::Red => "red",
            Self::Yellow => "yellow",
        })
    }
}

/// An ink at a temperature.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Film {
    /// The pigments.
    pub ink: Ink,
    /// θ: how fast they move, where 1 is the reference film at 25 °C.
    pub mobility: f64,
    /// V0: up to this voltage the black and white pigments stay put.
    threshold_v: f64,
}

impl Film {
    /// Arrhenius slope in kelvin; a compromise between fits of 2400 and 4200.
    const ACTIVATION_K: f64 = 3000.0;
    /// 25 °C, at which the rates are stated.
    const REFERENCE_K: f64 = 298.15;
    const ZERO_CELSIUS_K: f64 = 273.15;

    /// `speed` is the panel's own factor. `libm` keeps the result the same on every platform.
    pub fn new(ink: Ink, speed: f64, celsius: f64) -> Self {
        let kelvin = (celsius + Self::ZERO_CELSIUS_K).max(1.0);
        let warmth = libm::exp(Self::ACTIVATION_K * (1.0 / Self::REFERENCE_K - 1.0 / kelvin));
        Self { ink, mobility: speed * warmth, threshold_v: Self::threshold_v(ink, celsius) }
    }

    /// On three-colour film the threshold is high, which lets a low voltage move the colour alone.
    ///
    /// It rises in the cold. That is fitted to the factory tables of a red UC8176 shelf label, dumped by
    /// the EPD-nRF5 project, which raise the colour voltage from 5.4 V at 25 °C to 7.6 V at 5 °C.
    /// Nothing is known below 0 °C, so it stops there.
    fn threshold_v(ink: Ink, celsius: f64) -> f64 {
        const RISES_BELOW_C: f64 = 20.0;
        const RISE_V_A_DEGREE: f64 = 0.1;
        if !ink.has_colour() {
            return 0.8;
        }
        6.5 + RISE_V_A_DEGREE * (RISES_BELOW_C - celsius.clamp(0.0, RISES_BELOW_C))
    }
}

/// Volt-seconds at which imbalance is reported. Three-colour tables are one-sided by design.
pub fn imbalance_limit(ink: Ink) -> f64 {
    if ink.has_colour() { 1500.0 } else { 150.0 }
}
