//! A whole run played again with an edited table. Only the ink is worked out again: every refresh keeps
//! its picture and its place in the run.

use super::asked::Asked;
use super::job::Control;
use super::replay::each_refresh;
use super::verdict::Verdict;
use epdsim::internal::base::Nanos;
use epdsim::internal::bus::Recording;
use epdsim::internal::chip::Registers;
use epdsim::internal::film::{Glass, Pixels, Play};
use epdsim::internal::simulator::{Played, Snapshot};
use epdsim::{Error, Panel, Result};
use std::sync::Arc;

/// The glass after one refresh, in figures.
#[derive(Clone, Copy, Debug)]
pub struct Standing {
    pub wrong_pixels: u64,
    pub ghost_l: f64,
    pub volt_seconds: f64,
}

impl From<&Verdict> for Standing {
    fn from(verdict: &Verdict) -> Self {
        Self {
            wrong_pixels: verdict.wrong_pixels(),
            ghost_l: verdict.ghost_l,
            volt_seconds: verdict.volt_seconds,
        }
    }
}

pub struct Trial {
    /// After each refresh of the run as it was.
    pub own: Vec<Standing>,
    /// The same with the edited table.
    pub edited: Vec<Standing>,
    /// How many refreshes took the edited table.
    pub replaced: usize,
    /// The last refresh, the glass that it leaves, and the pixels that are wrong there.
    pub play: Arc<Play>,
    pub glass: Glass,
    pub wrong: Option<Pixels>,
}

/// `registers` with the table, voltages and frame rate of `edit`.
pub fn with_table_of(registers: &Registers, edit: &Registers) -> Registers {
    let mut registers = registers.clone();
    for opcode in edit.chip().waveform_registers() {
        registers.set(opcode, edit.get(opcode));
    }
    registers
}

impl Trial {
    /// Gives the table of `edit` to every refresh that played the table of `original`.
    pub fn run(
        recording: &Recording,
        panel: Panel,
        original: &Registers,
        edit: &Registers,
        control: &Control,
    ) -> Result<Self> {
        let mut trial: Option<Self> = None;
        each_refresh(recording, panel, control, |Snapshot { played, .. }| {
            let is_replaced = with_table_of(&played.registers, original) == *played.registers;
            let play = match is_replaced {
                true => played.with_registers(with_table_of(&played.registers, edit)).play,
                false => played.play.clone(),
            };
            let trial = trial.get_or_insert_with(|| Self::starting_with(&played));
            trial.replaced += usize::from(is_replaced);
            trial.add(&played, play);
            Ok(())
        })?;
        trial.ok_or_else(|| Error::new("the run has no refresh"))
    }

    fn starting_with(first: &Played) -> Self {
        let (play, glass) = (first.play.clone(), first.before.clone());
        Self { own: Vec::new(), edited: Vec::new(), replaced: 0, play, glass, wrong: None }
    }

    /// Plays `play` in the place of `played`.
    fn add(&mut self, played: &Played, play: Arc<Play>) {
        let asked = &Asked::of(played);
        self.own.push((&Verdict::of(&played.glass_at(played.end), &played.play, asked)).into());
        let was_cut_short = played.end < played.play.end();
        let elapsed = if was_cut_short { played.end - play.start } else { Nanos::NEVER };
        self.glass = self.glass.during(&play, elapsed);
        let verdict = Verdict::of(&self.glass, &play, asked);
        self.edited.push((&verdict).into());
        self.wrong = verdict.miss.map(|miss| miss.pixels);
        self.play = play;
    }
}
