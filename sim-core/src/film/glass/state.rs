//! The state of one pixel, rounded so that pixels can share it.

use crate::film::ink::Particles;

/// Steps between black and white. Rounding to them lets states merge; it costs under 0.03 L*.
const STEPS: u16 = 4096;

/// All that the past has left in a pixel.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct PixelState {
    /// The fields of [`Particles`], in [`STEPS`].
    free: u16,
    stuck: u16,
    colour: u16,
    /// The running sum of millivolts times seconds.
    balance_mvs: i32,
    /// The run has settled what it shows. Real glass starts with an unknown picture.
    pub known: bool,
}

impl PixelState {
    /// A pixel at rest.
    pub(crate) fn new(particles: Particles, known: bool) -> Self {
        Self::rounded(particles, 0.0, known, 1)
    }

    /// With the pigments at a multiple of `grain` steps.
    pub(super) fn rounded(particles: Particles, volt_seconds: f64, known: bool, grain: u32) -> Self {
        let grain = f64::from(grain);
        let round = |value: f64| (value / grain).round() * grain;
        let in_steps = |pigment: f64| (round(pigment * f64::from(STEPS)) as u16).min(STEPS);
        // The sum is only ever compared with a limit of hundreds, so it gives way first.
        let balance_unit = grain * grain;
        Self {
            free: in_steps(particles.free),
            stuck: in_steps(particles.stuck),
            colour: in_steps(particles.colour),
            balance_mvs: (round(volt_seconds * 1e3 / balance_unit) * balance_unit) as i32,
            known,
        }
    }

    /// Where the pigments are.
    pub fn particles(&self) -> Particles {
        let share = |steps: u16| f64::from(steps) / f64::from(STEPS);
        Particles { free: share(self.free), stuck: share(self.stuck), colour: share(self.colour) }
    }

    /// The running sum of volts times seconds; positive is towards black.
    pub fn volt_seconds(&self) -> f64 {
        f64::from(self.balance_mvs) / 1e3
    }
}
