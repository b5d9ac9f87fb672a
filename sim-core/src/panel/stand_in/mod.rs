//! Stand-ins for the built-in waveforms, which no maker publishes.
//!
//! They are real tables in the chip's own layout, as long as the measured BUSY times, and designed
//! only against our ink model. They must never be put on real glass.

mod bands;
mod shapes;

use super::{OtpSet, Profile};
use crate::base::time::Nanos;
use crate::chip::Registers;
use crate::chip::RowTarget::{self, Black, Keep, White};
use crate::film::play::{RefreshKind, TableSource};
use crate::film::waveform::level::GROUND;
use crate::film::waveform::{Group, Table};
use bands::Band;

/// Frames that the chips add after a table.
const TAIL_FRAMES: f64 = 2.0;
/// Flashes in a full and in a fast refresh of black and white glass.
const FULL_FLASHES: u16 = 3;
const FAST_FLASHES: u16 = 2;

/// In both families, row 1 is black to white and row 2 is white to black. The last row is VCOM.
const CHANGES_ONLY: [RowTarget; 5] = [Keep, White, Black, Keep, Keep];

/// The stand-ins for a panel, at every temperature.
pub(super) fn design(profile: &Profile) -> Vec<OtpSet> {
    let designer = Designer::new(profile);
    let mut sets = designer.sets(RefreshKind::Full, profile.full, &bands::ORDINARY);
    sets.extend(designer.sets(RefreshKind::Fast, profile.fast, &[bands::FAST]));
    if profile.chip.has_display_modes() {
        let mode_2 = if profile.ink.has_colour() {
            designer.sets(RefreshKind::Full, profile.full, &bands::ORDINARY)
        } else {
            designer.sets(RefreshKind::Partial, profile.partial, &bands::ORDINARY)
        };
        sets.extend(mode_2.into_iter().map(|set| OtpSet { mode_2: true, ..set }));
    }
    sets
}

/// What the stand-ins of one panel share.
struct Designer<'a> {
    profile: &'a Profile,
    /// Their voltages and frame rate.
    base: Registers,
    /// The frame-rate code, on chips that keep one in each group.
    rate: u8,
}

impl<'a> Designer<'a> {
    fn new(profile: &'a Profile) -> Self {
        let mut base = profile.registers();
        base.set_frame_rate(profile.frame_hz);
        base.set_stand_in_drive(profile.vcom_v);
        let rate = base.table().rows[0][0].rate;
        Self { profile, base, rate }
    }

    /// One set for each band, for display mode 1. A `length` of zero gives none.
    fn sets(&self, kind: RefreshKind, length: Nanos, bands: &[Band]) -> Vec<OtpSet> {
        if length == Nanos::ZERO {
            return Vec::new();
        }
        let frame = self.frame();
        let set = |band: &Band| {
            let frames = band.stretch * length.as_secs() / frame.as_secs() - TAIL_FRAMES;
            OtpSet {
                source: TableSource::Otp { name: kind.to_string().into(), stand_in: true },
                mode_2: false,
                above_c: band.above_c,
                up_to_c: band.up_to_c,
                registers: self.registers(self.rows(kind, frames)),
            }
        };
        bands.iter().map(set).collect()
    }

    /// The length of a frame, at the nearest rate that the chip has.
    fn frame(&self) -> Nanos {
        let one_frame = CHANGES_ONLY.map(|_| vec![shapes::hold(GROUND, 1.0)]);
        self.registers(one_frame).waveform().phases[0].frame
    }

    fn rows(&self, kind: RefreshKind, frames: f64) -> [Vec<Group>; 5] {
        if kind == RefreshKind::Partial {
            return CHANGES_ONLY.map(|target| shapes::direct(target, frames));
        }
        let colour = self.profile.ink.has_colour();
        let targets = self.profile.chip.full_refresh_targets(colour);
        if colour {
            return targets.map(|target| shapes::three_colour(target, frames));
        }
        let flashes = if kind == RefreshKind::Fast { FAST_FLASHES } else { FULL_FLASHES };
        targets.map(|target| shapes::black_white(target, frames, flashes))
    }

    fn registers(&self, mut rows: [Vec<Group>; 5]) -> Registers {
        for group in rows.iter_mut().flatten() {
            group.rate = self.rate;
        }
        let mut registers = self.base.clone();
        registers.set_table(&Table { rows: rows.into() });
        registers
    }
}
