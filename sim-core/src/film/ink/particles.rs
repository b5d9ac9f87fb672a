//! Particle motion under a voltage.

use super::Film;
use super::pigments::Pigments;
use libm::exp;

/// Where the pigments of one pixel are.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Particles {
    /// x: free pigment, most of the image; 0 is black, 1 white.
    pub free: f64,
    /// s: pigment stuck to the wall, the ghost; 0 is black, 1 white.
    pub stuck: f64,
    /// c: coloured pigment ahead of the white, 0 to 1.
    pub colour: f64,
}

impl Particles {
    /// Fully white, as a new panel is.
    pub const WHITE: Self = Self { free: 1.0, stuck: 1.0, colour: 0.0 };
    /// Fully black.
    pub const BLACK: Self = Self { free: 0.0, stuck: 0.0, colour: 0.0 };
}

/// How far beyond the wall the coloured pigment aims, so that it arrives in finite time.
const COLOUR_OVERSHOOT: f64 = 0.28;
/// ks, per second: creep of stuck pigment under a one-way pulse.
const CREEP: f64 = 0.36;
/// ka: how much a reversal against the polarisation loosens stuck pigment.
const LOOSENING: f64 = 5.0;
/// τp, seconds: build-up of polarisation.
const POLARISE_S: f64 = 0.07;
/// τr, seconds: decay of polarisation.
const RELAX_S: f64 = 0.6;
/// τf, seconds: fade of a pixel that is scanned but not driven.
const FADE_S: f64 = 400.0;
/// kc, per second: speed of the coloured pigment.
const COLOUR_RATE: f64 = 2.5;
/// The drive at which the rates are stated.
const REFERENCE_V: f64 = 15.0;

/// `gain * value + offset`, held between two stops. Two of these in a row are again one of these.
#[derive(Clone, Copy, Debug, PartialEq)]
struct Ramp {
    gain: f64,
    offset: f64,
    low: f64,
    high: f64,
}

impl Ramp {
    const UNCHANGED: Self = Self { gain: 1.0, offset: 0.0, low: 0.0, high: 1.0 };

    /// Goes on to approach `target`, with `left` of the distance remaining, stopping at 0 and 1.
    fn approach(&mut self, target: f64, left: f64) {
        let step = |value: f64| target + (value - target) * left;
        self.gain *= left;
        self.offset = step(self.offset);
        self.low = step(self.low).clamp(0.0, 1.0);
        self.high = step(self.high).clamp(0.0, 1.0);
    }

    fn apply(&self, value: f64) -> f64 {
        (self.gain * value + self.offset).max(self.low).min(self.high)
    }
}

/// What a run of voltages does to any pixel.
///
/// Polarisation is zero between refreshes and depends on the drive alone, so a whole waveform row
/// folds into one ramp for each pigment, and applying it to a state costs three multiplications.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Transfer {
    film: Film,
    free: Ramp,
    stuck: Ramp,
    colour: Ramp,
    /// p: polarisation left by the drive so far, from -1 to 1.
    pub polarisation: f64,
    /// The sum of volts times seconds.
    pub volt_seconds: f64,
}

impl Transfer {
    /// No drive yet.
    pub fn new(film: Film) -> Self {
        let still = Ramp::UNCHANGED;
        Self { film, free: still, stuck: still, colour: still, polarisation: 0.0, volt_seconds: 0.0 }
    }

    /// Holds `volts` (source minus the AC part of VCOM) for `seconds`. Positive drives to black.
    pub fn drive(&mut self, volts: f64, seconds: f64) {
        self.volt_seconds += volts * seconds;
        if self.film.ink.has_colour() && volts != 0.0 {
            self.move_colour(volts, seconds);
        }
        if volts.abs() <= self.film.threshold_v {
            self.rest(seconds);
        } else {
            self.move_black_and_white(volts, seconds);
        }
    }

    fn move_colour(&mut self, volts: f64, seconds: f64) {
        let target = if volts > 0.0 { 1.0 + COLOUR_OVERSHOOT } else { -COLOUR_OVERSHOOT };
        let speed = COLOUR_RATE * (volts.abs() / REFERENCE_V).sqrt() * self.film.mobility;
        self.colour.approach(target, exp(-speed * seconds));
    }

    /// The pixel is scanned but not driven.
    fn rest(&mut self, seconds: f64) {
        self.free.approach(1.0, exp(-seconds / FADE_S));
        self.polarisation *= exp(-seconds / RELAX_S);
    }

    fn move_black_and_white(&mut self, volts: f64, seconds: f64) {
        let threshold_v = self.film.threshold_v;
        // J: the time that the same drive would take at 15 V and 25 °C.
        let dose_s = self.film.mobility * seconds * (volts.abs() - threshold_v) / (REFERENCE_V - threshold_v);
        let to_white = volts < 0.0;
        let direction = if to_white { 1.0 } else { -1.0 };
        let wall = if to_white { 1.0 } else { 0.0 };

        let before = self.polarisation;
        self.polarisation = direction + (before - direction) * exp(-dose_s / POLARISE_S);
        let opposed = |polarisation: f64| f64::max(0.0, -direction * polarisation);
        let reversal = opposed(before) - opposed(self.polarisation);

        let pigments = Pigments::of(self.film.ink);
        self.free.approach(wall + direction * pigments.overshoot, exp(-pigments.rate * dose_s));
        self.stuck.approach(wall, exp(-CREEP * dose_s - LOOSENING * reversal));
    }

    /// Where a pixel that started at `before` ends.
    pub fn apply(&self, before: Particles) -> Particles {
        Particles {
            free: self.free.apply(before.free),
            stuck: self.stuck.apply(before.stuck),
            colour: self.colour.apply(before.colour),
        }
    }
}
