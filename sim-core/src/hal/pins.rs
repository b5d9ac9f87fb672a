//! Pins and the delay.

use super::board::{Board, Port};
use super::poll::Source;
use super::{Error, caller};
use crate::base::time::Nanos;
use crate::bus::{Event, Glitch, Level, Origin, Pins};
use embedded_hal::delay::DelayNs;
use embedded_hal::digital::{ErrorType, InputPin, OutputPin, PinState};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Line {
    Reset,
    Select,
    DataCommand,
    Clock,
    Data,
}

/// An output of the host: reset, D/C, chip select or the clock.
#[derive(Debug)]
pub struct Pin {
    pub(super) port: Port,
    pub(super) line: Line,
}

/// The one data line, which the host drives to write and reads during a reply.
#[derive(Debug)]
pub struct DataPin(pub(super) Port);

/// The BUSY pin. Reading it costs a little time, and a spin on it skips ahead to the edge.
/// `Wait` latches edges, so it also sees a pulse that ends before its task runs again.
#[derive(Debug)]
pub struct Busy(pub(super) Port);

/// A delay that moves virtual time and returns at once.
#[derive(Clone, Debug)]
pub struct Delay(pub(super) Port);

impl Board {
    fn set_line(&mut self, slot: usize, line: Line, high: bool, origin: Origin) {
        let old = self.slots[slot].pins;
        let pins = match line {
            Line::Reset => return self.on(slot, origin, |slot| slot.set_reset(high.into(), origin)),
            Line::Select => Pins { cs: high, ..old },
            Line::DataCommand => Pins { dc: high, ..old },
            Line::Clock => Pins { sck: high, ..old },
            Line::Data => Pins { sda: high, ..old },
        };
        if self.slots[slot].bit_bang.is_some() {
            self.now += self.pin_time;
            self.slots[slot].bang(self.now, pins, origin);
            self.now = self.now.max(self.slots[slot].simulator.now());
            return;
        }
        // A pin that moves while a word is in flight does so half way through it.
        if let Some(word) = self.in_flight.filter(|_| pins != old && !old.cs) {
            let glitch = if line == Line::Select { Glitch::CutWord(word.bits / 2) } else { Glitch::DcMoved };
            self.on(slot, origin, |slot| slot.feed(Event::Glitch(glitch), origin));
        }
        if old.cs && !pins.cs {
            self.flush();
        }
        self.slots[slot].pins = pins;
        if pins != old {
            self.flush();
        }
        if pins.cs && !old.cs {
            self.on(slot, origin, |slot| slot.deselect(origin));
        }
    }
}

impl Port {
    pub(super) fn set_line(&self, line: Line, high: bool, origin: Origin) -> Result<(), Error> {
        self.with(|board, slot| {
            board.slots[slot].faults.call(Error::Pin)?;
            board.set_line(slot, line, high, origin);
            Ok(())
        })
    }

    pub(super) fn busy_is_high(&self, origin: Origin) -> Result<bool, Error> {
        self.while_waiting(|board, slot| {
            board.slots[slot].faults.call(Error::Pin)?;
            board.flush();
            if board.in_real_time {
                board.call_takes_real_time = true;
            } else {
                board.now += board.pin_time;
            }
            board.on(slot, origin, |slot| {
                slot.poll(Source::Pin, origin);
                Ok(slot.simulator.busy_input() == Level::High)
            })
        })
    }

    pub(super) fn data_is_high(&self, _: Origin) -> Result<bool, Error> {
        self.with(|board, slot| {
            board.slots[slot].faults.call(Error::Pin)?;
            board.now += board.pin_time;
            Ok(board.slots[slot].data_line())
        })
    }

    pub(super) fn delay(&self, time: Nanos, origin: Origin) {
        self.while_waiting(|board, _| board.delay(time, origin));
    }
}

impl Pin {
    pub(super) fn set(&self, high: bool, origin: Origin) -> Result<(), Error> {
        self.port.set_line(self.line, high, origin)
    }
}

impl DataPin {
    pub(super) fn set(&self, high: bool, origin: Origin) -> Result<(), Error> {
        self.0.set_line(Line::Data, high, origin)
    }
}

impl ErrorType for Pin {
    type Error = Error;
}

impl ErrorType for DataPin {
    type Error = Error;
}

impl ErrorType for Busy {
    type Error = Error;
}

macro_rules! output_pin {
    ($pin:ty) => {
        impl OutputPin for $pin {
            #[track_caller]
            fn set_low(&mut self) -> Result<(), Error> {
                self.set(false, caller())
            }

            #[track_caller]
            fn set_high(&mut self) -> Result<(), Error> {
                self.set(true, caller())
            }

            #[track_caller]
            fn set_state(&mut self, state: PinState) -> Result<(), Error> {
                self.set(state.into(), caller())
            }
        }
    };
}

macro_rules! input_pin {
    ($pin:ty, $is_high:ident) => {
        impl InputPin for $pin {
            #[track_caller]
            fn is_high(&mut self) -> Result<bool, Error> {
                self.0.$is_high(caller())
            }

            #[track_caller]
            fn is_low(&mut self) -> Result<bool, Error> {
                Ok(!self.0.$is_high(caller())?)
            }
        }
    };
}

output_pin!(Pin);
output_pin!(DataPin);
input_pin!(Busy, busy_is_high);
input_pin!(DataPin, data_is_high);

impl DelayNs for Delay {
    #[track_caller]
    fn delay_ns(&mut self, ns: u32) {
        self.0.delay(Nanos(ns.into()), caller());
    }

    #[track_caller]
    fn delay_us(&mut self, us: u32) {
        self.0.delay(Nanos::micros(us.into()), caller());
    }

    #[track_caller]
    fn delay_ms(&mut self, ms: u32) {
        self.0.delay(Nanos::millis(ms.into()), caller());
    }
}
