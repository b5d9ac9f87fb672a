//! The shapes of the stand-ins: what one row of a table does to reach its target.

use crate::chip::RowTarget as Target;
use crate::film::waveform::Group;
use crate::film::waveform::level::{COLOUR, GROUND, HIGH, LOW};

/// The share of a black and white refresh that is spent flashing.
const FLASHING_SHARE: f64 = 0.56;

/// The level that drives the ink to a target. Colour starts from white.
fn towards(target: Target) -> u8 {
    match target {
        Target::Black => HIGH,
        Target::White | Target::Colour => LOW,
        Target::Keep => GROUND,
    }
}

/// The level that balances [`towards`]. For colour, its own low voltage does that.
fn away(target: Target) -> u8 {
    match target {
        Target::Black => LOW,
        Target::White => HIGH,
        Target::Colour | Target::Keep => GROUND,
    }
}

/// The frames towards black that take white ink to each of the two greys.
#[derive(Clone, Copy)]
pub(super) struct GreyPulses {
    pub light: u8,
    pub dark: u8,
}

/// Makes rows that fit one chip's table.
pub(super) struct Shapes {
    /// The most frames that one phase can hold.
    pub longest_phase: u8,
}

impl Shapes {
    /// The fewest phases that hold so many frames.
    fn phases_for(&self, frames: f64) -> f64 {
        (frames / f64::from(self.longest_phase)).ceil().max(1.0)
    }

    /// One level for as long as `frames`, however many that is.
    pub fn hold(&self, level: u8, frames: f64) -> Group {
        let passes = self.phases_for(frames);
        let frames_a_pass = (frames / passes).round().max(1.0) as u8;
        Group {
            levels: [level, GROUND, GROUND, GROUND],
            frames: [frames_a_pass, 0, 0, 0],
            passes: passes as u16,
            ..Group::default()
        }
    }

    /// Flashes to black and back, which frees stuck pigment. It adds flashes if they would not fit a phase.
    fn shake(&self, target: Target, frames: f64, flashes: u16) -> Group {
        let flashes = flashes.max(self.phases_for(frames / 2.0) as u16);
        let half_flash = (frames / (2.0 * f64::from(flashes))).round().max(1.0) as u8;
        Group {
            levels: if target == Target::Keep { [GROUND; 4] } else { [HIGH, LOW, GROUND, GROUND] },
            frames: [half_flash, half_flash, 0, 0],
            passes: flashes,
            ..Group::default()
        }
    }

    /// The negative picture, flashes, then the picture. Volts times seconds sum to zero.
    pub fn black_white(&self, target: Target, frames: f64, flashes: u16) -> Vec<Group> {
        let shaking = self.shake(target, FLASHING_SHARE * frames, flashes);
        let settling = (frames - shaking.total_frames() as f64) / 2.0;
        vec![self.hold(away(target), settling), shaking, self.hold(towards(target), settling)]
    }

    /// The same, then a long low voltage that brings the colour up through the white.
    pub fn three_colour(&self, target: Target, frames: f64) -> Vec<Group> {
        const FLASHES: u16 = 10;
        // Of 14 parts, the negative and the picture take 1.5 each, the flashes 7, and the colour the rest.
        let part = frames / 14.0;
        let settling = 1.5 * part;
        let shaking = self.shake(target, 7.0 * part, FLASHES);
        let colouring = 11.0 * part - shaking.total_frames() as f64;
        let last_level = if target == Target::Colour { COLOUR } else { GROUND };
        vec![
            self.hold(away(target), settling),
            shaking,
            self.hold(towards(target), settling),
            self.hold(last_level, colouring),
        ]
    }

    /// One pulse, with no flash.
    pub fn direct(&self, target: Target, frames: f64) -> Vec<Group> {
        vec![self.hold(towards(target), frames)]
    }

    /// White, light grey, dark grey, black and VCOM. The greys go to white with a full refresh, and
    /// then get a pulse towards black. The same pulse the other way comes first, to balance it.
    pub fn greys(&self, pulses: GreyPulses, frames: f64, flashes: u16) -> [Vec<Group>; 5] {
        // Phase A is the pulse of both greys, and phase B what the dark one gets besides.
        let pulse = |level: u8, phases: usize| Group {
            levels: std::array::from_fn(|phase| if phase < phases { level } else { GROUND }),
            frames: [pulses.light, pulses.dark - pulses.light, 0, 0],
            passes: 1,
            ..Group::default()
        };
        let refreshing = frames - 2.0 * f64::from(pulses.dark);
        let row = |target: Target, phases: usize| {
            let mut groups = vec![pulse(LOW, phases)];
            groups.extend(self.black_white(target, refreshing, flashes));
            groups.push(pulse(HIGH, phases));
            groups
        };
        [
            row(Target::White, 0),
            row(Target::White, 1),
            row(Target::White, 2),
            row(Target::Black, 0),
            row(Target::Keep, 0),
        ]
    }
}
