//! Questions that can be put to the controller. None of them changes it.

use super::machine::Step;
use super::{Activity, Controller, Fate, Plane, RamCursor};
use crate::base::time::Nanos;
use crate::bus::{Cause, Level};
use crate::chip::Registers;
use crate::film::Layout;
use crate::panel::Profile;

impl Controller {
    /// Why the chip hears nothing at all, if it does not.
    #[inline]
    pub fn deafness(&self) -> Option<Fate> {
        if !self.supplied {
            Some(Fate::Unpowered)
        } else if self.reset_low {
            Some(Fate::InReset)
        } else if self.is_asleep() {
            Some(Fate::Asleep)
        } else {
            None
        }
    }

    /// When the running step ends; never, if there is none.
    #[inline]
    pub fn due(&self) -> Nanos {
        self.core.due
    }

    /// Whether the BUSY pin is at its busy level. Without a supply the pin is low.
    #[inline]
    pub fn shows_busy(&self) -> bool {
        match self.deafness() {
            Some(Fate::Unpowered) => self.core.chip().busy_level() == Level::Low,
            Some(fate) => self.machine.holds_busy(fate),
            None => self.core.is_working(),
        }
    }

    /// What the chip is working on.
    pub fn activity(&self) -> Option<Activity> {
        self.core.activity.filter(|_| self.core.is_working())
    }

    /// The command that set it working.
    pub fn started_by(&self) -> Cause {
        self.core.started_by
    }

    /// Whether a waveform is playing or still to come in this BUSY pulse.
    pub fn owes_waveform(&self) -> bool {
        self.core.steps.contains(&Step::Played)
    }

    pub fn high_voltage(&self) -> bool {
        self.core.high_voltage
    }

    pub fn is_asleep(&self) -> bool {
        self.core.asleep.is_some()
    }

    pub fn asleep_since(&self) -> Option<Nanos> {
        self.core.asleep
    }

    pub fn is_supplied(&self) -> bool {
        self.supplied
    }

    pub fn unseen_start(&self) -> bool {
        self.core.unseen_start
    }

    pub fn registers(&self) -> &Registers {
        &self.core.registers
    }

    pub fn ram(&self) -> &[Plane; 2] {
        &self.core.ram
    }

    pub fn layout(&self, profile: &Profile) -> Layout {
        self.machine.layout(&self.core, profile)
    }

    /// The command that wrote a byte of RAM, unless that was too many writes ago.
    pub fn writer(&self, plane: usize, address: usize) -> Option<Cause> {
        self.writers.cause(*self.core.ram.get(plane)?.writers.get(address)?)
    }

    pub fn cursor(&self) -> RamCursor {
        self.machine.cursor(&self.core)
    }
}
