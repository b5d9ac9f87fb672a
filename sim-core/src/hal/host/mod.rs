//! The virtual board under every other language: numbered pins, an SPI peripheral and one clock.
//!
//! A binding turns each call of its language into one call here, and holds no model of its own.

mod diagnosis;
mod pinout;
mod pins;
mod spi;
mod spin;
mod sram;
#[cfg(test)]
mod tests;
mod waiting;

pub use pinout::{PinMap, Pinout};
pub use pins::PinMode;
pub use spi::SpiSettings;

use super::builder::Builder;
use super::panel::VirtualPanel;
use super::slot::Slot;
use crate::base::time::Nanos;
use crate::bus::Origin;
use std::fmt;

/// The number of a pin of the host. A board has 256.
pub type PinNumber = u8;

/// Why the board has stopped. It stays stopped: every later call gives the same answer and does nothing.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stop {
    /// The limit on virtual time was reached. That is no failure.
    TimeUp,
    /// The program waits for a BUSY level that cannot come. A `busy-stuck` finding says why.
    BusyStuck,
    /// The program waits on a pin that reaches nothing. [`HostBoard::wiring_error`] says more.
    Miswired,
    /// The program waits, with no time-out, for a pin that nothing will ever move, such as a button's.
    Waiting(PinNumber),
    /// The program used a pin number that no board has.
    UnknownPin(i64),
    /// The runner ended the run with [`HostBoard::halt`].
    Halted,
}

impl fmt::Display for Stop {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::TimeUp => f.write_str("the limit on virtual time was reached"),
            Self::BusyStuck => f.write_str("the program waits for a BUSY level that can never come"),
            Self::Miswired => f.write_str("the program waits on a pin that reaches nothing"),
            Self::Waiting(pin) => write!(f, "the program waits for pin {pin}, which nothing will move"),
            Self::UnknownPin(pin) => {
                write!(f, "the program uses pin {pin}, but the board's pins are 0 to {}", PinNumber::MAX)
            }
            Self::Halted => f.write_str("the run has ended"),
        }
    }
}

/// A board with one panel, for a program in another language.
pub struct HostBoard {
    panel: VirtualPanel,
    wiring: pinout::Wiring,
    pins: pins::PinStates,
    spi: SpiSettings,
    sram: sram::Sram,
    traffic: spi::Traffic,
    spin: spin::Spin,
    polling: waiting::Polling,
    limit: Nanos,
    stop: Option<Stop>,
}

impl HostBoard {
    /// A board whose panel is on the pins of `given`. The rest are those of whichever of the `usual`
    /// pinouts fits the pins that the program sets up; the first wins a tie.
    pub fn new(builder: Builder, given: PinMap, usual: &[Pinout], limit: Option<Nanos>) -> Self {
        let hz = builder.setup().1.bus.hz;
        let panel = builder.build();
        let wiring = pinout::Wiring::new(given, usual);
        let mut board = Self {
            panel,
            wiring,
            pins: pins::PinStates::default(),
            spi: SpiSettings { hz, mode: 0, lsb_first: false },
            sram: sram::Sram::default(),
            traffic: spi::Traffic::default(),
            spin: spin::Spin::default(),
            polling: waiting::Polling::default(),
            limit: limit.unwrap_or(Nanos::LIMIT),
            stop: None,
        };
        if board.wiring.is_bit_banged() {
            board.with_slot(Origin::Unknown, Slot::start_bit_banging);
        }
        board
    }

    /// The panel, for its frames, findings and recording.
    pub fn panel(&self) -> &VirtualPanel {
        &self.panel
    }

    /// Virtual time, for the runner's own use. A program's look at the clock is [`Self::read_clock`].
    pub fn now(&self) -> Nanos {
        self.panel.port.with(|board, _| board.now)
    }

    /// Why the board has stopped, if it has.
    pub fn stopped(&self) -> Option<Stop> {
        self.stop
    }

    /// Stops the board, unless it has stopped already.
    pub fn halt(&mut self) {
        self.stop.get_or_insert(Stop::Halted);
    }

    /// Checks a program's pin number. One that no board has stops the board.
    pub fn pin(&mut self, number: i64) -> Result<PinNumber, Stop> {
        PinNumber::try_from(number).map_err(|_| self.stop_for(Stop::UnknownPin(number)))
    }

    /// The program sleeps.
    pub fn delay(&mut self, time: Nanos, origin: Origin) -> Result<(), Stop> {
        if time == Nanos::ZERO {
            return self.idle(origin);
        }
        self.let_reset_drift(origin)?;
        self.spin.end();
        self.pass(time, origin)
    }

    /// The program looks at the clock, which takes time so that a loop round it ends.
    pub fn read_clock(&mut self, origin: Origin) -> Result<Nanos, Stop> {
        self.polling.saw_clock();
        self.idle(origin)?;
        Ok(self.now())
    }

    /// The program does something that reaches nothing, such as a pass of `loop()`. The longer it has
    /// done only such things, the more time each takes, so that a long spin needs few calls.
    pub fn idle(&mut self, origin: Origin) -> Result<(), Stop> {
        let step = self.spin.step();
        self.pass(step, origin)
    }

    /// Moves the clock, but not past the limit.
    fn pass(&mut self, time: Nanos, origin: Origin) -> Result<(), Stop> {
        self.check_running()?;
        let room = self.limit - self.now();
        self.panel.port.delay(time.min(room), origin);
        if time >= room { Err(self.time_up()) } else { Ok(()) }
    }

    fn time_up(&mut self) -> Stop {
        let stop = self.judge_last_wait().unwrap_or(Stop::TimeUp);
        self.stop_for(stop)
    }

    fn check_running(&self) -> Result<(), Stop> {
        self.stop.map_or(Ok(()), Err)
    }

    fn stop_for(&mut self, stop: Stop) -> Stop {
        *self.stop.get_or_insert(stop)
    }

    fn with_slot<T>(&mut self, origin: Origin, act: impl FnOnce(&mut Slot) -> T) -> T {
        self.panel.port.with(|board, slot| board.on(slot, origin, act))
    }
}
