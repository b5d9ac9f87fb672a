//! What the controller tells of its work: facts, with no judgement of them.

use super::machine::Activity;
use super::transfer::Transfer;
use super::write::{RamWrite, WriteWindow};
use crate::base::time::Nanos;
use crate::bus::Cause;
use crate::chip::{Chip, Unlisted};

/// One thing that happened inside the chip. It comes with the command that caused it.
#[derive(Clone, Debug)]
pub(crate) enum Observation {
    /// The chip has heard an opcode that it knows, and was at work or not.
    Began { busy: bool },
    /// A command has had all its data.
    Ended { sent: Transfer, loss: Option<Loss> },
    /// It was heard during power-on or power-off.
    HeardWhilePowering { on: bool },
    /// It was heard while a table was loading.
    HeardWhileLoading,
    /// It did nothing, for want of the oscillator or the analog block.
    ClockOff { needs_analog: bool },
    /// Every register has gone back to its reset value.
    RegistersReset,
    /// One-time programmable memory has been burnt.
    OtpBurnt,
    /// A voltage was set to a code for which the datasheet gives no meaning.
    UnlistedVoltage(Unlisted),

    /// Pixel data has been stored.
    Wrote(RamWrite),
    /// A plane has been filled with a pattern.
    Filled { plane: usize },
    /// The planes have changed places, so the one for the new picture holds the picture before last.
    PlanesSwapped,
    /// The active area was set to this size, whether or not the chip is as large.
    Resolution(Size),
    /// It was set in another chip's format, and so leaves part of the glass out.
    ForeignResolution { format_of: &'static Chip, meant: Size, read: Size },

    /// A table from OTP has replaced one from the host that was never played.
    TableReplaced { unplayed: Cause },
    /// A table for display mode 2 was loaded while no set was marked for that mode.
    ModeMarksCleared,
    /// OTP has no table for this temperature, so nothing was refreshed.
    NoSetInOtp { celsius: f64, mode_2: bool },
    /// A refresh covers only this window.
    RefreshesWindow(WriteWindow),
    /// A refresh ran with no high voltage.
    RefreshUnpowered(NoHighVoltage),

    /// The sleep command did not put the chip to sleep.
    StayedAwake { parameter: Option<u8> },
    /// Deep sleep has lost what was written to RAM. So the datasheet says, but drivers count on it being kept.
    SleptWithRamInDoubt,
    /// Deep sleep began with the booster running.
    SleptWithHighVoltage,
    /// A capture has missed the set-up, and the usual one is assumed.
    SetUpAssumed,
}

/// Why a command was not heard.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Loss {
    Busy { pulse: BusyPulse, stake: Stake },
    InReset { stake: Stake },
    Asleep { by: Cause, since: Nanos, stake: Stake },
    Unpowered { stake: Stake },
}

impl Loss {
    pub fn stake(self) -> Stake {
        match self {
            Self::Busy { stake, .. }
            | Self::InReset { stake }
            | Self::Asleep { stake, .. }
            | Self::Unpowered { stake } => stake,
        }
    }
}

/// A time for which BUSY is asserted.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct BusyPulse {
    pub started_by: Cause,
    pub activity: Option<Activity>,
    /// When it ends if nothing disturbs it.
    pub release: Nanos,
}

/// What hung on a command that was lost.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Stake {
    /// It may have changed what the glass shows.
    Picture,
    /// It would only have switched the high voltage off, or put the chip to sleep.
    PowerDown,
    /// It would have changed nothing.
    Nothing,
}

/// Why a refresh had no high voltage.
#[derive(Clone, Copy, Debug)]
pub(crate) enum NoHighVoltage {
    /// The update sequence does not switch it on; `mended` would.
    NotInSequence { sequence: u8, mended: u8 },
    /// The chip was told that the supplies come from outside.
    ExternalSupplies,
    /// A setting holds the booster off.
    BoosterHeldOff,
    /// No power-on command is in force.
    NotSwitchedOn,
}

/// An area of a chip's outputs.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Size {
    pub sources: u16,
    pub gates: u16,
}
