//! The ink: how a pixel's voltage history becomes a colour. It knows no chip.
//!
//! The model is plausible, not measured: its parameters were fitted so that published waveform
//! tables give what their authors ship them for. `docs/fidelity.md` has the equations.

mod colour;
mod particles;
#[cfg(test)]
pub(crate) mod tests;

pub(crate) use colour::MID_L;
pub use colour::Shade;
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
}

impl Film {
    /// Arrhenius slope in kelvin; a compromise between fits of 2400 and 4200.
    const ACTIVATION_K: f64 = 3000.0;

    /// `speed` is the panel's own factor. `libm` keeps the result the same on every platform.
    pub fn new(ink: Ink, speed: f64, celsius: f64) -> Self {
        let kelvin = (celsius + 273.15).max(1.0);
        Self { ink, mobility: speed * libm::exp(Self::ACTIVATION_K * (1.0 / 298.15 - 1.0 / kelvin)) }
    }
}

/// Volt-seconds at which imbalance is reported. Three-colour tables are one-sided by design.
pub fn imbalance_limit(ink: Ink) -> f64 {
    if ink.has_colour() { 1500.0 } else { 150.0 }
}
