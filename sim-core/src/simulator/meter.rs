//! Energy, from the datasheet's typical current for each state.

use crate::base::time::Nanos;
use crate::bus::Cause;
use crate::controller::{Activity, Controller};
use crate::panel::Profile;

/// The state that decides how much current the panel draws.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Power {
    /// No supply.
    Off,
    /// Deep sleep.
    Asleep,
    /// Awake, with the booster off.
    #[default]
    Idle,
    /// The booster is on, but no refresh is running.
    HighVoltage,
    /// In the BUSY pulse of a refresh.
    Refreshing,
}

impl Power {
    pub(super) fn of(controller: &Controller) -> Self {
        if !controller.is_supplied() {
            Self::Off
        } else if controller.is_asleep() {
            Self::Asleep
        } else if controller.activity() == Some(Activity::Refresh) {
            Self::Refreshing
        } else if controller.high_voltage() {
            Self::HighVoltage
        } else {
            Self::Idle
        }
    }

    /// What a panel draws in this state.
    #[doc(hidden)]
    pub fn current_ma(self, profile: &Profile) -> f64 {
        match self {
            Self::Off => 0.0,
            Self::Asleep => profile.sleep_ua / 1e3,
            Self::Idle => profile.idle_ua / 1e3,
            Self::HighVoltage => profile.high_voltage_ma,
            Self::Refreshing => profile.refresh_ma,
        }
    }
}

/// In lower-case words.
impl std::fmt::Display for Power {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.pad(match self {
            Self::Off => "off",
            Self::Asleep => "asleep",
            Self::Idle => "idle",
            Self::HighVoltage => "high voltage on",
            Self::Refreshing => "refreshing",
        })
    }
}

#[derive(Clone, Default)]
pub(super) struct Meter {
    power: Power,
    counted_to: Nanos,
    energy_mj: f64,
    /// When, and after which command, this state began.
    since: Cause,
}

impl Meter {
    pub fn power(&self) -> Power {
        self.power
    }

    pub fn energy_mj(&self, now: Nanos, supply_v: f64, profile: &Profile) -> f64 {
        self.energy_mj + self.power.current_ma(profile) * supply_v * (now - self.counted_to).as_secs()
    }

    /// Adds up the time so far, before the state or the supply changes.
    pub fn count(&mut self, now: Nanos, supply_v: f64, profile: &Profile) {
        self.energy_mj = self.energy_mj(now, supply_v, profile);
        self.counted_to = now;
    }

    pub fn enter(&mut self, power: Power, cause: Cause) {
        self.power = power;
        self.since = cause;
    }

    pub fn since(&self) -> Cause {
        self.since
    }
}
