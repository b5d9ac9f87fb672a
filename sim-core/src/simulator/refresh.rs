//! Putting a refresh on the glass, and judging it.

use super::{Entry, Simulator, setting};
use crate::base::time::Nanos;
use crate::bus::Cause;
use crate::chip::Registers;
use crate::film::glass::Glass;
use crate::film::play::Play;
use crate::film::play::TableSource;
use crate::rules::{Interrupter, Judge, Scene, Sight};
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
        self.show(cause, Sight::Waveform(&play));
        let end = play.end();
        if end == play.start {
            return;
        }
        let outcome = self.glass.outcome(&play);
        let kind = play.kind();
        let scene = Scene {
            play: &play,
            kind,
            ambient_c: self.ambient_c,
            registers: &registers,
            ram: self.controller.ram(),
            before: &self.glass,
            outcome: &outcome,
        };
        let setting = setting(&self.panel, &self.controller, false);
        self.judge.see(&Sight::Driven(&scene), cause, setting);
        if let Some(last) = &self.played {
            self.judge.see(&Sight::Rested(play.start - last.end), cause, setting);
        }
        self.judge.see(&Sight::Settled(&scene), cause, setting);
        self.judge.see(&Sight::Shown(&scene), cause, setting);
        // A capture that missed the picture has not settled what the glass shows.
        let is_guess = setting.started_late && Judge::shows_noise(&scene);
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
    pub(super) fn interrupt(&mut self, by: Interrupter, cause: Cause) {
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
            played.end = self.now;
            elapsed = self.now - played.play.start;
            self.glass = played.glass_at(self.now);
            self.history.log(|| Entry::Interrupted(self.now));
        }
        self.show(cause, Sight::Interrupted { by, played: elapsed, left });
    }
}
