//! Stand-ins for the built-in waveforms, which no maker publishes.
//!
//! They are real tables in the chip's own layout, as long as the measured BUSY times, and designed
//! only against our ink model. They must never be put on real glass.

use super::{OtpSet, Profile};
use crate::base::time::Nanos;
use crate::chip::RowTarget as Target;
use crate::film::play::TableSource;
use crate::film::waveform::level::{COLOUR, GROUND, HIGH, LOW};
use crate::film::waveform::{Group, Table};

/// Temperature bands as (above, up to, stretch). Cold ink is slow, so its tables are longer.
const BANDS: [(f64, f64, f64); 4] =
    [(-128.0, 5.0, 1.9), (5.0, 15.0, 1.5), (15.0, 30.0, 1.0), (30.0, 128.0, 0.85)];
/// Makers file their fast waveform under an impossible temperature; drivers force 90 or 100 °C.
const FAST_BAND: (f64, f64, f64) = (85.0, 115.0, 1.0);
/// Frames that the chips add after a table.
const TAIL_FRAMES: f64 = 2.0;

/// One level for as long as `frames`, however many that is.
fn hold(level: u8, frames: f64) -> Group {
    let passes = (frames / 255.0).ceil().max(1.0);
    let frames = (frames / passes).round().max(1.0) as u8;
    Group { levels: [level, 0, 0, 0], frames: [frames, 0, 0, 0], passes: passes as u16, ..Group::default() }
}

/// Flashes to black and back, which frees stuck pigment.
fn shake(target: Target, frames: f64, flashes: u16) -> Group {
    let half = (frames / f64::from(2 * flashes)).round().max(1.0) as u8;
    let levels = if target == Target::Keep { [GROUND; 4] } else { [HIGH, LOW, 0, 0] };
    Group { levels, frames: [half, half, 0, 0], passes: flashes, ..Group::default() }
}

/// The levels that drive towards a target and away from it.
fn drive(target: Target) -> (u8, u8) {
    match target {
        Target::Black => (HIGH, LOW),
        Target::White => (LOW, HIGH),
        Target::Colour => (LOW, GROUND),
        Target::Keep => (GROUND, GROUND),
    }
}

/// The negative picture, flashes, then the picture. Volts times seconds sum to zero.
fn full(target: Target, frames: f64, flashes: u16) -> Vec<Group> {
    let ((towards, away), flashes) = (drive(target), shake(target, 0.56 * frames, flashes));
    let settle = (frames - flashes.total_frames() as f64) / 2.0;
    vec![hold(away, settle), flashes, hold(towards, settle)]
}

/// The same, then a long low voltage that brings the colour up through the white.
fn three_colour(target: Target, frames: f64) -> Vec<Group> {
    let ((towards, away), unit) = (drive(target), frames / 14.0);
    let flashes = shake(target, 7.0 * unit, 10);
    let last = if target == Target::Colour { COLOUR } else { GROUND };
    vec![
        hold(away, 1.5 * unit),
        flashes,
        hold(towards, 1.5 * unit),
        hold(last, 11.0 * unit - flashes.total_frames() as f64),
    ]
}

/// The stand-ins for a panel, at every temperature.
pub(super) fn design(profile: &Profile) -> Vec<OtpSet> {
    use Target::{Black, Keep, White};
    let mut base = profile.registers();
    base.set_frame_rate(profile.frame_hz);
    base.set_stand_in_drive(profile.vcom_v);
    let rate = base.table().rows[0][0].rate;
    let set_rows = |rows: Vec<Vec<Group>>| {
        let mut registers = base.clone();
        let rows =
            rows.into_iter().map(|groups| groups.into_iter().map(|group| Group { rate, ..group }).collect());
        registers.set_table(&Table { rows: rows.collect() });
        registers
    };
    let frame = set_rows(vec![vec![hold(GROUND, 1.0)]; 5]).waveform().phases[0].frame;

    let colour = profile.ink.has_colour();
    let targets = profile.chip.full_refresh_targets(colour);
    let whole = |frames: f64, flashes: u16| -> Vec<_> {
        targets
            .map(|target| if colour { three_colour(target, frames) } else { full(target, frames, flashes) })
            .into()
    };
    let changes = |frames: f64| {
        [Keep, White, Black, Keep, Keep].map(|target| vec![hold(drive(target).0, frames)]).into()
    };

    let mut sets = Vec::new();
    let mut add = |name: &str,
                   mode_2,
                   length: Nanos,
                   bands: &[(f64, f64, f64)],
                   rows: &dyn Fn(f64) -> Vec<Vec<Group>>| {
        for &(above_c, up_to_c, stretch) in bands.iter().filter(|_| length > Nanos::ZERO) {
            let registers = set_rows(rows(stretch * length.as_secs() / frame.as_secs() - TAIL_FRAMES));
            let source = TableSource::Otp { name: name.into(), stand_in: true };
            sets.push(OtpSet { source, mode_2, above_c, up_to_c, registers });
        }
    };
    add("full", false, profile.full, &BANDS, &|frames| whole(frames, 3));
    add("fast", false, profile.fast, &[FAST_BAND], &|frames| whole(frames, 2));
    if profile.chip.has_display_modes() {
        if colour {
            add("full", true, profile.full, &BANDS, &|frames| whole(frames, 3));
        } else {
            add("partial", true, profile.partial, &BANDS, &changes);
        }
    }
    sets
}
