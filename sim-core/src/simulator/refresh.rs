//! Putting a refresh on the glass, and judging it.

use super::{Entry, Simulator};
use crate::base::time::Nanos;
use crate::bus::Cause;
use crate::chip::Registers;
use crate::film::glass::Glass;
use crate::film::play::TableSource;
use crate::film::play::{Play, RefreshKind};
use crate::rules::picture::Scene;
use crate::rules::{self, Rule};
use std::sync::Arc;

/// A waveform that has begun, with the glass that it found.
#[derive(Clone, Debug)]
pub struct Played {
    /// The refresh.
    pub play: Arc<Play>,
    /// The registers in force, table included.
    pub registers: Arc<Registers>,
    /// The glass before it.
    pub before: Glass,
    /// When it ends, or was cut short.
    pub end: Nanos,
}

impl Played {
    /// The same refresh, played to its end with another table: what an editor previews.
    pub fn with_registers(&self, registers: Registers) -> Self {
        let Play { start, film, .. } = *self.play;
        let play = Play::new(start, film, registers.waveform(), TableSource::Host, self.play.scan.clone());
        Self {
            end: play.end(),
            play: Arc::new(play),
            registers: Arc::new(registers),
            before: self.before.clone(),
        }
    }

    /// The glass at any instant up to the next refresh.
    pub fn glass_at(&self, time: Nanos) -> Glass {
        self.before.during(&self.play, time.min(self.end) - self.play.start)
    }
}

impl Simulator {
    pub(super) fn begin_play(&mut self, cause: Cause, play: Play, registers: Registers) {
        self.report(
            cause,
            rules::table::no_waveform(&play, registers.chip(), self.controller.table_length()),
        );
        let end = play.end();
        if end == play.start {
            return;
        }
        let outcome = self.glass.outcome(&play);
        let (profile, kind) = (self.panel.profile(), play.kind());
        let scene = Scene {
            play: &play,
            registers: &registers,
            before: &self.glass,
            outcome: &outcome,
            ram: self.controller.ram(),
        };
        self.partials_in_a_row =
            if kind == RefreshKind::Partial { self.partials_in_a_row.saturating_add(1) } else { 0 };
        let ghost_l =
            || outcome.glass.states.iter().map(|state| state.particles().ghost_l().abs()).fold(0.0, f64::max);
        let skipped = scene.skipped();
        let uninitialised = scene.uninitialised();
        // A capture that missed the picture has not settled what the glass shows.
        let is_guess = uninitialised.is_some() && self.controller.unseen_start();
        let problems = [
            uninitialised,
            (!skipped.is_empty()).then(|| scene.stale(&skipped)).flatten(),
            (scene.is_imbalanced() && !self.findings.repeat(Rule::DcImbalance))
                .then(|| scene.imbalance())
                .flatten(),
            rules::limits::temperature(profile, self.ambient_c),
            self.played.as_ref().and_then(|last| rules::limits::rest(profile, play.start - last.end)),
            rules::limits::partials(profile, self.partials_in_a_row, ghost_l),
            scene.off_glass(),
            scene.mirrored(),
        ];
        for problem in problems {
            self.report(cause, problem);
        }
        let after = if is_guess { outcome.glass.unknown() } else { outcome.glass };
        let played = Played {
            play: Arc::new(play),
            registers: Arc::new(registers),
            before: std::mem::replace(&mut self.glass, after),
            end,
        };
        self.history.begin_refresh(kind);
        self.history.log(|| Entry::Play(played.clone(), cause.origin));
        self.played = Some(played);
    }

    /// The controller is about to drop its work: the ink stays where it is.
    pub(super) fn interrupt(&mut self, by: &str, cause: Cause) {
        if !self.controller.owes_waveform() {
            return;
        }
        // A capture's BUSY line knows better than the model whether the waveform had ended.
        if self.captured_busy() == Some(false) {
            return;
        }
        let left = self.release_time() - self.now;
        let mut elapsed = Nanos::ZERO;
        if let Some(played) = self.played.as_mut().filter(|played| self.now < played.end) {
            (played.end, elapsed) = (self.now, self.now - played.play.start);
            self.glass = played.glass_at(self.now);
            self.history.log(|| Entry::Interrupted(self.now));
        }
        self.report(cause, rules::power::interrupted(by, elapsed, left));
    }
}
