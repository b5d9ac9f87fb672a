//! The numbered pins.

use super::pinout::Signal;
use super::{HostBoard, PinNumber, Stop};
use crate::base::time::Nanos;
use crate::bus::{Level, Origin};
use crate::hal::pins::Line;
use crate::hal::slot::Slot;
use std::ops::{Index, IndexMut};

/// How a pin is set up.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum PinMode {
    /// An input that reads low when nothing drives it.
    Input,
    /// An input that reads high when nothing drives it.
    InputPullUp,
    /// An output. It starts at the level that was last written, or low.
    Output,
}

#[derive(Clone, Copy, Default)]
pub(super) struct PinState {
    /// None until the program sets it up.
    mode: Option<PinMode>,
    /// The level that it has as an output.
    latch: bool,
    pub was_output: bool,
    pub was_written: bool,
    pub was_read: bool,
    /// How often it has changed as an output.
    pub edges: u64,
}

impl PinState {
    pub fn is_set_up(&self) -> bool {
        self.mode.is_some()
    }

    pub fn is_output(&self) -> bool {
        self.mode == Some(PinMode::Output)
    }

    pub fn drives_low(&self) -> bool {
        self.is_output() && !self.latch
    }

    /// Its level when nothing else drives it.
    fn own_level(&self) -> bool {
        if self.is_output() { self.latch } else { self.mode == Some(PinMode::InputPullUp) }
    }
}

pub(super) struct PinStates {
    states: Vec<PinState>,
    /// The panel's reset line is low.
    in_reset: bool,
    /// When the reset line fell, if only because its pin became an output.
    reset_claimed_at: Option<Nanos>,
    /// The reset line was low when its pin was given up.
    reset_floats: bool,
}

impl Default for PinStates {
    fn default() -> Self {
        let states = vec![PinState::default(); usize::from(PinNumber::MAX) + 1];
        Self { states, in_reset: false, reset_claimed_at: None, reset_floats: false }
    }
}

impl PinStates {
    pub fn numbers(&self, wanted: impl Fn(&PinState) -> bool) -> Vec<PinNumber> {
        (0..=PinNumber::MAX).filter(|&pin| wanted(&self[pin])).collect()
    }
}

impl Index<PinNumber> for PinStates {
    type Output = PinState;

    fn index(&self, pin: PinNumber) -> &PinState {
        &self.states[usize::from(pin)]
    }
}

impl IndexMut<PinNumber> for PinStates {
    fn index_mut(&mut self, pin: PinNumber) -> &mut PinState {
        &mut self.states[usize::from(pin)]
    }
}

impl HostBoard {
    /// Sets a pin up. To start an output at a given level, [write](Self::write_pin) that first.
    pub fn set_mode(&mut self, pin: PinNumber, mode: PinMode, origin: Origin) -> Result<(), Stop> {
        self.check_running()?;
        let was_in_reset = self.pins.in_reset;
        self.pins[pin].mode = Some(mode);
        self.pins[pin].was_output |= mode == PinMode::Output;
        if self.wiring.map.get(Signal::Reset) == Some(pin) {
            self.pins.reset_floats = was_in_reset && mode == PinMode::Input;
            if self.pins.reset_floats {
                return self.idle(origin);
            }
        }
        if self.wiring.choose(&self.pins) {
            for signal in [Signal::Reset, Signal::DataCommand, Signal::Select] {
                self.update(signal, origin)?;
            }
        } else if let Some(signal) = self.wiring.map.signal_on(pin) {
            self.update(signal, origin)?;
        }
        if self.pins.in_reset && !was_in_reset {
            self.pins.reset_claimed_at = Some(self.now());
        }
        self.idle(origin)
    }

    /// Drives an output, or sets the level that a pin will have once it is one.
    pub fn write_pin(&mut self, pin: PinNumber, high: bool, origin: Origin) -> Result<(), Stop> {
        self.check_running()?;
        if self.wiring.connect_bus_pins(pin, &self.pins) {
            self.with_slot(origin, Slot::start_bit_banging);
            for signal in [Signal::DataCommand, Signal::Select, Signal::Data] {
                self.update(signal, origin)?;
            }
        }
        let state = &mut self.pins[pin];
        let moves = state.is_output() && state.latch != high;
        state.latch = high;
        state.was_written = true;
        state.edges += u64::from(moves);
        let Some(signal) = self.wiring.map.signal_on(pin) else { return self.idle(origin) };
        if moves {
            self.update(signal, origin)?;
        }
        if signal == Signal::Reset {
            self.pins.reset_claimed_at = None;
            return self.idle(origin);
        }
        if self.spin.write_is_free() { Ok(()) } else { self.idle(origin) }
    }

    /// The program reads a pin, which takes time so that a loop round it ends.
    pub fn read_pin(&mut self, pin: PinNumber, origin: Origin) -> Result<bool, Stop> {
        self.check_running()?;
        self.pins[pin].was_read = true;
        match self.wiring.map.signal_on(pin) {
            _ if self.pins[pin].is_output() => self.idle(origin)?,
            Some(Signal::Busy) => self.poll_busy(origin)?,
            Some(_) => self.idle(origin)?,
            None if self.sram.output.is_some() => self.idle(origin)?,
            None => self.poll_loose(pin, origin)?,
        }
        Ok(self.level(pin))
    }

    /// Whether a pin is high, for the runner's own use. It takes no time.
    pub fn level(&self, pin: PinNumber) -> bool {
        let state = &self.pins[pin];
        match self.wiring.map.signal_on(pin) {
            _ if state.is_output() => state.own_level(),
            Some(Signal::Busy) => self.panel.inspect(|simulator| simulator.busy_input()) == Level::High,
            Some(Signal::Data) => self.panel.port.with(|board, slot| board.slots[slot].data_line()),
            // A program that reads a pin while the SRAM answers on a bit-banged bus is reading MISO.
            None => self.sram.output.unwrap_or(state.own_level()),
            Some(_) => state.own_level(),
        }
    }

    /// Whether a pin is an output that is low.
    pub fn drives_low(&self, pin: PinNumber) -> bool {
        self.pins[pin].drives_low()
    }

    /// Whether a write to this pin can begin something that a finding points at. A binding for which
    /// finding a call's place is slow may give other writes the last place that it found.
    pub fn write_needs_place(&self, pin: PinNumber) -> bool {
        match self.wiring.map.signal_on(pin) {
            Some(Signal::Reset) => true,
            Some(Signal::DataCommand) => self.wiring.is_bit_banged() && self.pins[pin].latch,
            _ => false,
        }
    }

    /// Whether this is the panel's reset pin.
    pub fn is_reset_pin(&self, pin: PinNumber) -> bool {
        self.wiring.map.get(Signal::Reset) == Some(pin)
    }

    /// Whether D/C marks the next bytes as data.
    pub fn sends_data(&self) -> bool {
        !self.is_low(Signal::DataCommand)
    }

    /// Whether the host pulls a signal low. The panel's inputs are taken to float high.
    pub(super) fn is_low(&self, signal: Signal) -> bool {
        self.wiring.map.get(signal).is_some_and(|pin| self.pins[pin].drives_low())
    }

    /// Whether the panel's chip select is low. One that is neither named nor used is tied low.
    pub(super) fn panel_is_selected(&self) -> bool {
        self.is_low(Signal::Select) || self.select_is_tied_low()
    }

    pub(super) fn select_is_tied_low(&self) -> bool {
        let is_used = self.wiring.map.get(Signal::Select).is_some_and(|pin| self.pins[pin].was_output);
        self.wiring.is_guessed(Signal::Select) && !is_used
    }

    /// Passes the level of a signal on to its chip.
    fn update(&mut self, signal: Signal, origin: Origin) -> Result<(), Stop> {
        let high = !self.is_low(signal);
        match signal {
            Signal::Reset => return self.update_reset(high, origin),
            Signal::DataCommand => self.set_line(Line::DataCommand, high, origin),
            Signal::Select => self.set_line(Line::Select, !self.panel_is_selected(), origin),
            Signal::Sram if high => self.sram.deselect(),
            Signal::Clock | Signal::Data if self.wiring.is_bit_banged() => self.bang(signal, origin),
            Signal::Sram | Signal::Busy | Signal::Clock | Signal::Data => {}
        }
        Ok(())
    }

    /// A reset line that was given up while low is taken to drift high, but only if the program carries on.
    /// Programs give their pins up as they exit, and that is not meant as a pulse.
    pub(super) fn let_reset_drift(&mut self, origin: Origin) -> Result<(), Stop> {
        if !std::mem::take(&mut self.pins.reset_floats) {
            return Ok(());
        }
        self.pins.reset_claimed_at = Some(self.now());
        self.update(Signal::Reset, origin)
    }

    fn update_reset(&mut self, high: bool, origin: Origin) -> Result<(), Stop> {
        if high != self.pins.in_reset {
            return Ok(());
        }
        // Drivers raise reset straight after making it an output. That is not meant as a pulse, so
        // it is given the length of one.
        if let Some(fell) = self.pins.reset_claimed_at.take() {
            let enough = fell + self.panel.panel().profile().chip.bus.reset;
            self.pass(enough - self.now(), origin)?;
        }
        self.pins.in_reset = !high;
        self.polling.saw_progress();
        self.spin.end();
        self.set_line(Line::Reset, high, origin);
        Ok(())
    }

    fn bang(&mut self, signal: Signal, origin: Origin) {
        let Some(pin) = self.wiring.map.get(signal).filter(|&pin| self.pins[pin].is_output()) else { return };
        let line = if signal == Signal::Clock { Line::Clock } else { Line::Data };
        if signal == Signal::Clock && self.pins[pin].latch && self.is_low(Signal::Sram) {
            self.sram.clock(!self.is_low(Signal::Data));
            self.spin.end();
        }
        if self.pins[pin].edges > 0 && self.panel_is_selected() {
            self.traffic.panel_heard = true;
            self.wiring.settle();
            self.end_polling();
        }
        self.with_slot(origin, |slot| slot.watch.restart());
        self.set_line(line, self.pins[pin].latch, origin);
        if self.now() >= self.limit {
            self.time_up();
        }
    }

    pub(super) fn set_line(&self, line: Line, high: bool, origin: Origin) {
        // Only an injected fault fails, and no hosted program has one.
        let _ = self.panel.port.set_line(line, high, origin);
    }
}
