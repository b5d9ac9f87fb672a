//! Faults to inject, so that a driver's error paths can be tested.

use super::Error;
use crate::base::time::Nanos;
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

/// The faults that are armed on one panel.
#[derive(Default)]
pub(super) struct Faults {
    pub spi_calls: Vec<u64>,
    pub pin_calls: Vec<u64>,
    /// Words to go, and the bits to flip.
    pub corruptions: Vec<(u64, u8)>,
    /// When the supply switches, and to what.
    pub supply: Vec<(Nanos, bool)>,
    pub reset_cuts_supply: Option<Nanos>,
    /// When the supply drains if the reset line stays low.
    pub drains_at: Option<Nanos>,
}

impl Faults {
    /// Counts a call, and fails it if a fault says so.
    pub fn call(&mut self, kind: Error) -> Result<(), Error> {
        let calls = if kind == Error::Spi { &mut self.spi_calls } else { &mut self.pin_calls };
        if calls.is_empty() {
            return Ok(());
        }
        let fails = calls.contains(&1);
        calls.retain(|&left| left > 1);
        calls.iter_mut().for_each(|left| *left -= 1);
        if fails { Err(kind) } else { Ok(()) }
    }

    /// Counts a word, and gives it as it arrives.
    pub fn word(&mut self, byte: u8) -> u8 {
        let due = self.corruptions.iter().filter(|(left, _)| *left == 1);
        let byte = due.fold(byte, |byte, (_, flip)| byte ^ flip);
        self.corruptions.retain(|(left, _)| *left > 1);
        self.corruptions.iter_mut().for_each(|(left, _)| *left -= 1);
        byte
    }

    /// Whether a fault is counting SPI calls or words, or waiting for its time.
    pub fn are_due(&self) -> bool {
        !self.spi_calls.is_empty() || !self.corruptions.is_empty() || self.next_switch().is_some()
    }

    /// The next switching of the supply.
    pub fn next_switch(&self) -> Option<(Nanos, bool)> {
        self.supply.iter().copied().chain(self.drains_at.map(|at| (at, false))).min()
    }

    pub fn switched(&mut self, switch: (Nanos, bool)) {
        self.supply.retain(|&other| other != switch);
        self.drains_at.take_if(|at| *at <= switch.0);
    }
}
