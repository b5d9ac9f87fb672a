//! What is only known once a stretch of idling, or the whole run, has ended.

use super::{Power, Simulator, setting};
use crate::bus::{Cause, Origin};
use crate::rules::{Ending, Sight};

impl Simulator {
    /// The idling that has gone on up to now, with the event that began it.
    pub(super) fn idling(&self) -> Option<(Cause, Sight<'static>)> {
        let since = self.meter.since();
        let power = self.meter.power();
        let time = self.now - since.time;
        let energy_mj = power.current_ma(self.panel.profile()) * self.supply_v * time.as_secs();
        match power {
            Power::HighVoltage => Some((since, Sight::BoosterIdled { time, energy_mj })),
            Power::Idle if self.reset_fell.is_none() => Some((since, Sight::ChipIdled { time, energy_mj })),
            _ => None,
        }
    }

    /// Shows a copy of the rules the end of the run, so that nothing they say sticks if it goes on.
    pub(super) fn judge_ending(&mut self) {
        let mut judge = self.judge.clone();
        let setting = setting(&self.panel, &self.controller, self.captured.is_cut);
        if let Some((since, idling)) = self.idling() {
            judge.see(&idling, since, setting);
        }
        let ending = Ending { glass: &self.glass, words: self.words, reset_fell: self.reset_fell };
        let end = Cause { time: self.now, origin: Origin::Unknown, opcode: None };
        judge.see(&Sight::RunEnded(&ending), end, setting);
        self.verdict = Some(Box::new(judge));
    }
}
