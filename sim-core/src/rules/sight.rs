//! Everything that the rules are shown.

use super::scene::Scene;
use crate::base::time::Nanos;
use crate::bus::{Cause, Glitch, Interval, Level};
use crate::controller::{Fate, Observation, Transfer};
use crate::film::glass::Glass;
use crate::film::play::Play;

/// One thing that happened, with no judgement of it.
#[derive(Clone, Copy)]
pub(crate) enum Sight<'a> {
    /// Something inside the chip.
    Chip(&'a Observation),

    /// The first word at a clock rate.
    ClockRate { hz: u32, reading: bool },
    /// A time between two edges on the bus.
    Timing { interval: Interval, measured: Nanos },
    /// A word was broken.
    Glitch(Glitch),
    /// The reset pin has risen after being low for so long.
    ResetPulse { fell: Cause, length: Nanos },
    /// The first command at a supply voltage.
    Supply { volts: f64 },
    /// The host waits for a level of BUSY that will never come.
    WaitNeverEnds { wanted: Level, why: Stuck },
    /// The host waited for the busy level while the chip was busy, so the wait ended at once.
    WaitedForBusyLevel,
    /// The host waited until BUSY was released.
    WaitedForRelease,
    /// The reset pin has been low for so long that the board cut the supply.
    ResetCutSupply(Nanos),
    /// The chip has stopped idling awake with its booster off.
    ChipIdled { time: Nanos, energy_mj: f64 },
    /// The run has ended. A live one may go on, so the rules that are shown this are copies.
    RunEnded(&'a Ending<'a>),
    /// The booster has stopped running idle.
    BoosterIdled { time: Nanos, energy_mj: f64 },

    /// A refresh begins with this waveform, which may be empty. The next four follow if it is not.
    Waveform(&'a Play),
    /// What it does to each pixel.
    Driven(&'a Scene<'a>),
    /// How long the glass had rested since the refresh before, if there was one.
    Rested(Nanos),
    /// The ink as it leaves it.
    Settled(&'a Scene<'a>),
    /// The picture that it shows.
    Shown(&'a Scene<'a>),
    /// A refresh was cut `played` into its waveform, with `left` of its BUSY pulse to go.
    Interrupted { by: Interrupter, played: Nanos, left: Nanos },

    /// A BUSY pulse in a capture has ended.
    CapturedPulse { measured: Nanos, model: Nanos },
    /// The first byte of a reply that is not what was recorded.
    ReplyDiffers { index: usize, recorded: u8, model: u8 },
    /// A capture has too few samples in a clock cycle.
    Undersampled,
    /// A capture or a log has lost whatever happened here.
    Gap,
    /// The first command after that begins.
    CommandAfterGap,
    /// A capture with no reset channel is taken to have missed a pulse.
    ResetAssumed,
    /// A rule was silenced because a capture began late.
    Excused,
}

impl<'a> Sight<'a> {
    /// The command that has just ended, if the chip did not lose it.
    pub fn heard(&self) -> Option<&'a Transfer> {
        match self {
            Self::Chip(Observation::Ended { sent, loss: None }) => Some(sent),
            _ => None,
        }
    }
}

/// How a run has left things.
pub(crate) struct Ending<'a> {
    pub glass: &'a Glass,
    pub words: WordCounts,
    /// When the reset pin fell, if it is still low.
    pub reset_fell: Option<Cause>,
}

/// The words on the bus, by whether they could reach the chip. Polls of its status are left out.
#[derive(Clone, Copy, Default)]
pub(crate) struct WordCounts {
    pub first: Option<Cause>,
    /// Sent with chip select high.
    pub unselected: Words,
    /// Sent with the reset pin low.
    pub in_reset: Words,
    pub delivered: Words,
}

#[derive(Clone, Copy, Default)]
pub(crate) struct Words {
    pub commands: u64,
    pub data: u64,
}

impl Words {
    pub fn total(self) -> u64 {
        self.commands + self.data
    }
}

/// Why BUSY will not change.
#[derive(Clone, Copy)]
pub(crate) enum Stuck {
    Wire,
    Deaf(Fate),
    Idle,
}

/// What cut a refresh short.
#[derive(Clone, Copy)]
pub(crate) enum Interrupter {
    Reset,
    PowerLoss,
}
