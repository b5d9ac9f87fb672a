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
use crate::film::ink::{Film, Particles, Transfer};
use crate::film::play::{RefreshKind, TableSource};
use crate::film::waveform::level::{GROUND, HIGH};
use crate::film::waveform::{Group, Table, Waveform};
use bands::Band;
use shapes::{GreyPulses, Shapes};

/// The temperature for which greys are designed.
const ROOM_C: f64 = 25.0;
/// Flashes in a full and in a fast refresh of black and white glass.
const FULL_FLASHES: u16 = 3;
const FAST_FLASHES: u16 = 2;

/// In both families, row 1 is black to white and row 2 is white to black. The last row is VCOM.
const CHANGES_ONLY: [RowTarget; 5] = [Keep, White, Black, Keep, Keep];

/// The stand-ins for a panel, at every temperature. It keeps them to `room` sets if it can.
pub(super) fn design(profile: &Profile, room: usize) -> Vec<OtpSet> {
    let designer = Designer::new(profile, false);
    if !profile.ink.has_colour() {
        return designer.all(&bands::BLACK_WHITE);
    }
    let sets = designer.all(&bands::THREE_COLOUR);
    if sets.len() <= room { sets } else { designer.all(&bands::THREE_COLOUR_COARSE) }
}

/// What the stand-ins of one panel share.
struct Designer<'a> {
    profile: &'a Profile,
    /// Their voltages and frame rate.
    base: Registers,
    /// The frame-rate code, on chips that keep one in each group.
    rate: u8,
    shapes: Shapes,
}

impl<'a> Designer<'a> {
    fn new(profile: &'a Profile, mode_2: bool) -> Self {
        let mut base = profile.registers();
        base.set_display_mode(mode_2);
        base.set_frame_rate(profile.frame_hz);
        base.set_stand_in_drive(profile.vcom_v);
        let rate = base.table().rows[0][0].rate;
        let shapes = Shapes { longest_phase: profile.chip.table_format().max_frames };
        Self { profile, base, rate, shapes }
    }

    /// Every set, in the order of OTP, where the last that fits is chosen.
    fn all(&self, full_bands: &[Band]) -> Vec<OtpSet> {
        let profile = self.profile;
        let mut sets = self.sets(RefreshKind::Full, profile.full, full_bands);
        sets.extend(self.sets(RefreshKind::Fast, profile.fast, &[bands::FAST]));
        for forced in &profile.forced {
            let band = Band { above_c: forced.above_c, up_to_c: forced.up_to_c, stretch: 1.0 };
            sets.extend(self.sets(forced.kind, forced.length, &[band]));
        }
        if profile.chip.has_display_modes() {
            let mode_2 = Self::new(profile, true).mode_2_sets(full_bands);
            sets.extend(mode_2.into_iter().map(|set| OtpSet { mode_2: true, ..set }));
        }
        sets
    }

    /// The partial waveform. Most three-colour glass has none, and plays its full one instead.
    fn mode_2_sets(&self, full_bands: &[Band]) -> Vec<OtpSet> {
        let profile = self.profile;
        if !profile.ink.has_colour() {
            self.sets(RefreshKind::Partial, profile.partial, &bands::BLACK_WHITE)
        } else if profile.partial > Nanos::ZERO {
            self.sets(RefreshKind::Partial, profile.partial, &bands::PARTIAL_ON_COLOUR)
        } else {
            self.sets(RefreshKind::Full, profile.full, full_bands)
        }
    }

    /// One set for each band, for display mode 1. A `length` of zero gives none.
    fn sets(&self, kind: RefreshKind, length: Nanos, bands: &[Band]) -> Vec<OtpSet> {
        if length == Nanos::ZERO {
            return Vec::new();
        }
        let one_frame = self.one_frame();
        let frame = one_frame.phases[0].frame;
        // What the chip adds after any table.
        let tail = one_frame.duration() - frame;
        let set = |band: &Band| {
            let frames = (band.stretch * length.as_secs() - tail.as_secs()) / frame.as_secs();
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

    /// A frame that drives towards black, at the nearest rate that the chip has.
    fn one_frame(&self) -> Waveform {
        let rows = [HIGH, HIGH, HIGH, HIGH, GROUND].map(|level| vec![self.shapes.hold(level, 1.0)]);
        self.registers(rows).waveform()
    }

    fn rows(&self, kind: RefreshKind, frames: f64) -> [Vec<Group>; 5] {
        let shapes = &self.shapes;
        let colour = self.profile.ink.has_colour();
        let targets = self.base.full_refresh_targets(colour);
        match kind {
            RefreshKind::Partial => CHANGES_ONLY.map(|target| shapes.direct(target, frames)),
            _ if colour => targets.map(|target| shapes.three_colour(target, frames)),
            RefreshKind::Full => targets.map(|target| shapes.black_white(target, frames, FULL_FLASHES)),
            RefreshKind::Fast => targets.map(|target| shapes.black_white(target, frames, FAST_FLASHES)),
            RefreshKind::Grey => shapes.greys(self.grey_pulses(), frames, FAST_FLASHES),
        }
    }

    /// The pulses that bring this panel's ink nearest to even greys, at room temperature.
    fn grey_pulses(&self) -> GreyPulses {
        let film = Film::new(self.profile.ink, self.profile.ink_speed, ROOM_C);
        let phase = self.one_frame().phases[0];
        let frames_for = |whiteness: f64| {
            let miss = |&frames: &u8| {
                let mut transfer = Transfer::new(film);
                transfer.drive(phase.volts(1), f64::from(frames) * phase.frame.as_secs());
                transfer.apply(Particles::WHITE).distance(Particles::settled(whiteness, film.ink), film.ink)
            };
            (1..self.shapes.longest_phase).min_by(|a, b| miss(a).total_cmp(&miss(b))).unwrap_or(1)
        };
        let light = frames_for(2.0 / 3.0);
        GreyPulses { light, dark: frames_for(1.0 / 3.0).max(light + 1) }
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
