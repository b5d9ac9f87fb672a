//! Questions that can be put to the simulator. None of them changes it.

use super::{Entry, Played, Power, Pulse, Refresh, Simulator};
use crate::base::time::Nanos;
use crate::bus::{Bus, Level};
use crate::chip::Registers;
use crate::controller::{Context, Plane, RamCursor};
use crate::film::glass::Glass;
use crate::panel::Panel;
use crate::rules::Finding;

impl Simulator {
    /// Starts a log, to be emptied with [`Self::take_log`].
    pub fn keep_log(&mut self) {
        self.history.log.get_or_insert_default();
    }

    /// The entries since the last call.
    pub fn take_log(&mut self) -> Vec<Entry> {
        self.history.log.as_mut().map(std::mem::take).unwrap_or_default()
    }

    /// Lists every refresh, not only the last thousand.
    pub fn keep_all_refreshes(&mut self) {
        self.history.keeps_all = true;
    }

    /// The model of panel.
    pub fn panel(&self) -> &Panel {
        &self.panel
    }

    /// Virtual time.
    #[inline]
    pub fn now(&self) -> Nanos {
        self.now
    }

    /// The wiring and clock rate.
    pub fn bus(&self) -> Bus {
        self.bus
    }

    /// The temperature of the glass.
    pub fn ambient_c(&self) -> f64 {
        self.ambient_c
    }

    /// The supply.
    pub fn supply_v(&self) -> f64 {
        self.supply_v
    }

    /// Whether the model's BUSY pin shows busy.
    #[inline]
    pub fn is_busy(&self) -> bool {
        self.controller.shows_busy()
    }

    /// The level that the host reads on BUSY.
    #[inline]
    pub fn busy_input(&self) -> Level {
        let busy = self.panel.profile().chip.busy_level();
        self.busy_stuck.unwrap_or(if self.is_busy() { busy } else { !busy })
    }

    /// Whether the chip has work that will end by itself.
    #[inline]
    pub fn is_working(&self) -> bool {
        self.controller.due() != Nanos::NEVER
    }

    /// Whether time alone will change what the host reads on BUSY.
    #[inline]
    pub fn busy_will_change(&self) -> bool {
        self.busy_stuck.is_none() && self.is_working()
    }

    /// When the chip's work will end if nothing disturbs it; now, if it has none.
    pub fn release_time(&self) -> Nanos {
        let (profile, out) = (self.panel.profile(), &mut Vec::new());
        self.controller.release_time(&Context {
            now: self.now,
            profile,
            ambient_c: self.ambient_c,
            supply_v: self.supply_v,
            out,
        })
    }

    /// When the chip last finished some work.
    pub fn last_release(&self) -> Nanos {
        self.history.released
    }

    /// The byte that the chip would drive during the next data word, if it is answering a read.
    pub fn reply(&self) -> Option<u8> {
        self.controller.reply().filter(|_| self.selected)
    }

    /// The state that sets the current.
    pub fn power_state(&self) -> Power {
        self.meter.power()
    }

    /// Energy used so far.
    pub fn energy_mj(&self) -> f64 {
        self.meter.energy_mj(self.now, self.supply_v, self.panel.profile())
    }

    /// The chip's registers.
    pub fn registers(&self) -> &Registers {
        self.controller.registers()
    }

    /// Both RAM planes.
    pub fn ram(&self) -> &[Plane; 2] {
        self.controller.ram()
    }

    /// When the command began whose value a register holds. None if it holds its default, or a value from OTP.
    pub fn register_set_at(&self, opcode: u8) -> Option<Nanos> {
        self.judge.set_by(opcode).map(|cause| cause.time)
    }

    /// When the command began that wrote a byte of RAM. Of very many small writes, the oldest are forgotten.
    pub fn ram_written_at(&self, plane: usize, address: usize) -> Option<Nanos> {
        self.controller.writer(plane, address).map(|cause| cause.time)
    }

    /// The window and address counters.
    pub fn ram_cursor(&self) -> RamCursor {
        self.controller.cursor()
    }

    /// How a refresh that began now would connect RAM to the glass.
    pub fn scan_layout(&self) -> crate::film::Layout {
        self.controller.layout(self.panel.profile())
    }

    /// The waveform that is playing, or else the last one.
    pub fn played(&self) -> Option<&Played> {
        self.played.as_ref()
    }

    /// The glass at this instant.
    pub fn glass(&self) -> Glass {
        match &self.played {
            Some(played) if self.now < played.end => played.glass_at(self.now),
            _ => self.glass.clone(),
        }
    }

    /// The glass once any refresh that has been asked for has ended.
    pub fn settled_glass(&self) -> Glass {
        if self.controller.owes_waveform() { self.finished().glass } else { self.glass.clone() }
    }

    /// Refreshes whose BUSY pulse has ended, oldest first.
    pub fn refreshes(&self) -> impl ExactSizeIterator<Item = Refresh> + '_ {
        self.history.refreshes.iter().copied()
    }

    /// How many there have been, listed or not.
    pub fn refresh_count(&self) -> u64 {
        self.history.refresh_count
    }

    /// Captured BUSY pulses beside the model's.
    pub fn pulses(&self) -> &[Pulse] {
        &self.captured.pulses
    }

    /// The findings so far, causes first. The last command is only judged by [`Self::finish`].
    pub fn findings(&self) -> Vec<Finding> {
        self.verdict.as_deref().unwrap_or(&self.judge).findings(&self.policy)
    }
}
