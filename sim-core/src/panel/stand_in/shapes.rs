//! The shapes of the stand-ins: what one row of a table does to reach its target.

use crate::chip::RowTarget as Target;
use crate::film::waveform::Group;
use crate::film::waveform::level::{COLOUR, GROUND, HIGH, LOW};

/// The most frames that one phase of a table can hold.
const LONGEST_PHASE: f64 = 255.0;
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

/// One level for as long as `frames`, however many that is.
pub(super) fn hold(level: u8, frames: f64) -> Group {
    let passes = (frames / LONGEST_PHASE).ceil().max(1.0);
    let frames_a_pass = (frames / passes).round().max(1.0) as u8;
    Group {
        levels: [level, GROUND, GROUND, GROUND],
        frames: [frames_a_pass, 0, 0, 0],
        passes: passes as u16,
        ..Group::default()
    }
}

/// Flashes to black and back, which frees stuck pigment.
fn shake(target: Target, frames: f64, flashes: u16) -> Group {
    let half_flash = (frames / f64::from(2 * flashes)).round().max(1.0) as u8;
    Group {
        levels: if target == Target::Keep { [GROUND; 4] } else { [HIGH, LOW, GROUND, GROUND] },
        frames: [half_flash, half_flash, 0, 0],
        passes: flashes,
        ..Group::default()
    }
}

/// The negative picture, flashes, then the picture. Volts times seconds sum to zero.
pub(super) fn black_white(target: Target, frames: f64, flashes: u16) -> Vec<Group> {
    let shaking = shake(target, FLASHING_SHARE * frames, flashes);
    let settling = (frames - shaking.total_frames() as f64) / 2.0;
    vec![hold(away(target), settling), shaking, hold(towards(target), settling)]
}

/// The same, then a long low voltage that brings the colour up through the white.
pub(super) fn three_colour(target: Target, frames: f64) -> Vec<Group> {
    const FLASHES: u16 = 10;
    // Of 14 parts, the negative and the picture take 1.5 each, the flashes 7, and the colour the rest.
    let part = frames / 14.0;
    let settling = 1.5 * part;
    let shaking = shake(target, 7.0 * part, FLASHES);
    let colouring = 11.0 * part - shaking.total_frames() as f64;
    let last_level = if target == Target::Colour { COLOUR } else { GROUND };
    vec![hold(away(target), settling), shaking, hold(towards(target), settling), hold(last_level, colouring)]
}

/// One pulse, with no flash.
pub(super) fn direct(target: Target, frames: f64) -> Vec<Group> {
    vec![hold(towards(target), frames)]
}
