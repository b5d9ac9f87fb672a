//! Changing what surrounds a virtual panel: time, temperature, supply and faults.

use super::caller;
use super::fault::{Fault, Faults};
use super::panel::VirtualPanel;
use crate::base::units::{CELSIUS, VOLTS};
use crate::bus::Event;
use std::time::Duration;

/// A temperature held to what a trace can give; none if it is not a number.
pub(super) fn ambient(celsius: f64) -> Option<f64> {
    (!celsius.is_nan()).then(|| celsius.clamp(*CELSIUS.start(), *CELSIUS.end()))
}

/// Likewise a supply.
pub(super) fn supply(volts: f64) -> Option<f64> {
    (!volts.is_nan()).then(|| volts.clamp(*VOLTS.start(), *VOLTS.end()))
}

/// Its surroundings.
impl VirtualPanel {
    #[track_caller]
    fn feed(&self, event: Event<'_>) {
        let origin = caller();
        self.slot(|slot| slot.feed(event, origin));
    }

    /// Lets virtual time pass.
    #[track_caller]
    pub fn advance(&self, time: Duration) {
        self.port.delay(time.into(), caller());
    }

    /// Changes the temperature, for refreshes that begin from now on.
    #[track_caller]
    pub fn set_ambient(&self, celsius: f64) {
        if let Some(celsius) = ambient(celsius) {
            self.feed(Event::Ambient(celsius));
        }
    }

    /// Changes the supply voltage.
    #[track_caller]
    pub fn set_supply(&self, volts: f64) {
        if let Some(volts) = supply(volts) {
            self.feed(Event::Supply(volts));
        }
    }

    /// Switches the supply. RAM and registers are lost; the glass and OTP keep what they hold.
    #[track_caller]
    pub fn set_powered(&self, on: bool) {
        self.feed(Event::Power(on));
    }

    /// Switches the supply off and on again.
    #[track_caller]
    pub fn power_cycle(&self) {
        self.set_powered(false);
        self.set_powered(true);
    }

    /// Arms a fault.
    #[track_caller]
    pub fn inject(&self, fault: Fault) {
        let origin = caller();
        self.slot(|slot| slot.arm(fault, origin));
    }

    /// Disarms every fault and mends the BUSY wire. A supply that has failed stays off.
    #[track_caller]
    pub fn clear_faults(&self) {
        self.slot(|slot| slot.faults = Faults::default());
        self.feed(Event::BusyStuck(None));
    }
}
