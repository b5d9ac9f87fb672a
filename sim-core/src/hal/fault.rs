//! Faults to inject, so that a driver's error paths can be tested.

use super::Error;
use super::slot::Slot;
use crate::base::time::Nanos;
use crate::bus::{Event, Origin};
use std::time::Duration;

/// Something that goes wrong with the board. Counts start at 1, and like times they run from the
/// moment of [`VirtualPanel::inject`](crate::VirtualPanel::inject).
///
/// ```
/// use embedded_hal::spi::SpiDevice;
///
/// let panel = epdsim::VirtualPanel::named("GDEY0213B74")?;
/// panel.inject(epdsim::Fault::SpiError { call: 2 });
/// let results = [1, 2, 3].map(|_| panel.spi().write(&[0x7F]).is_ok());
/// assert_eq!(results, [true, false, true]);
/// # Ok::<(), epdsim::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Fault {
    /// One SPI call fails and sends nothing.
    SpiError {
        /// Which one.
        call: u64,
    },
    /// One call to any pin, BUSY included, fails and changes nothing.
    PinError {
        /// Which one.
        call: u64,
    },
    /// BUSY reads as busy for ever.
    BusyStuck,
    /// BUSY is not connected, and reads as idle for ever.
    BusyUnwired,
    /// One word arrives with some bits flipped.
    CorruptByte {
        /// Which word, counting commands and data.
        word: u64,
        /// The bits to flip.
        flip: u8,
    },
    /// The supply fails. The glass keeps whatever it showed at that instant.
    PowerLoss {
        /// When.
        after: Duration,
        /// For how long; `Duration::MAX` for good.
        lasts: Duration,
    },
    /// The reset line also switches the supply, as on some Waveshare boards, so that a long pulse
    /// loses RAM and registers.
    ResetCutsSupply {
        /// How long the line must be low for the supply to drain.
        after: Duration,
    },
}

/// A switching of the supply that is still to come.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Switch {
    pub at: Nanos,
    pub on: bool,
}

struct Corruption {
    /// 1 for the next word.
    words_to_go: u64,
    flip: u8,
}

/// The faults that are armed on one panel.
#[derive(Default)]
pub(super) struct Faults {
    /// The calls that will fail, counted from 1 for the next.
    spi_calls: Vec<u64>,
    pin_calls: Vec<u64>,
    corruptions: Vec<Corruption>,
    switches: Vec<Switch>,
    pub reset_cuts_supply: Option<Nanos>,
    /// When the supply drains if the reset line stays low.
    pub drains_at: Option<Nanos>,
}

impl Faults {
    /// Counts a call, and fails it if a fault says so.
    #[inline]
    pub fn call(&mut self, kind: Error) -> Result<(), Error> {
        let calls = match kind {
            Error::Spi => &mut self.spi_calls,
            Error::Pin => &mut self.pin_calls,
        };
        if calls.is_empty() {
            return Ok(());
        }
        let fails = calls.contains(&1);
        calls.retain(|&to_go| to_go > 1);
        calls.iter_mut().for_each(|to_go| *to_go -= 1);
        if fails { Err(kind) } else { Ok(()) }
    }

    /// Counts a word, and gives it as it arrives.
    pub fn word(&mut self, mut byte: u8) -> u8 {
        for corruption in &mut self.corruptions {
            if corruption.words_to_go == 1 {
                byte ^= corruption.flip;
            }
            corruption.words_to_go = corruption.words_to_go.saturating_sub(1);
        }
        self.corruptions.retain(|corruption| corruption.words_to_go > 0);
        byte
    }

    pub fn are_counting_words(&self) -> bool {
        !self.corruptions.is_empty()
    }

    /// Whether a fault is counting SPI calls or words, or waiting for its time.
    pub fn are_due(&self) -> bool {
        !self.spi_calls.is_empty() || self.are_counting_words() || self.next_switch().is_some()
    }

    #[inline]
    pub fn next_switch(&self) -> Option<Switch> {
        let drained = self.drains_at.map(|at| Switch { at, on: false });
        self.switches.iter().copied().chain(drained).min()
    }

    pub fn switched(&mut self, switch: Switch) {
        self.switches.retain(|&other| other != switch);
        self.drains_at.take_if(|at| *at <= switch.at);
    }
}

impl Slot {
    pub fn arm(&mut self, fault: Fault, origin: Origin) {
        match fault {
            Fault::SpiError { call } => self.faults.spi_calls.push(call),
            Fault::PinError { call } => self.faults.pin_calls.push(call),
            Fault::BusyStuck => self.feed(Event::BusyStuck(Some(self.busy_level())), origin),
            Fault::BusyUnwired => self.feed(Event::BusyStuck(Some(!self.busy_level())), origin),
            Fault::CorruptByte { word, flip } => {
                self.faults.corruptions.push(Corruption { words_to_go: word, flip })
            }
            Fault::PowerLoss { after, lasts } => {
                let off = Switch { at: self.simulator.now() + after.into(), on: false };
                let on = Switch { at: off.at + lasts.into(), on: true };
                self.faults.switches.extend([off, on].into_iter().filter(|switch| switch.at < Nanos::LIMIT));
                self.edges.may_move();
                // A loss that is due now takes effect with the next event.
                self.feed(Event::Delay(Nanos::ZERO), origin);
            }
            Fault::ResetCutsSupply { after } => self.faults.reset_cuts_supply = Some(after.into()),
        }
    }
}
