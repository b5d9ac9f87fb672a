//! What every format of pin levels is read into.

use std::path::PathBuf;

use crate::base::error::{Error, Result};
use crate::base::text::quoted;
use crate::base::time::Nanos;
use crate::base::units;
use crate::bus::Wiring;
use crate::formats::source::channels::PerSignal;

/// A set of channels, a bit each.
pub type Mask = u64;

/// The most channels that are followed.
pub const MAX_CHANNELS: usize = Mask::BITS as usize;

/// Each channel of a set, on its own.
pub fn each(mut mask: Mask) -> impl Iterator<Item = Mask> {
    std::iter::from_fn(move || {
        let lowest = mask & mask.wrapping_neg();
        mask ^= lowest;
        (lowest != 0).then_some(lowest)
    })
}

impl PerSignal<Mask> {
    /// The channels that any signal has.
    pub fn union(&self) -> Mask {
        self.values().fold(0, |all, mask| all | mask)
    }
}

/// The level of every channel from an instant on.
#[derive(Clone, Copy, Debug)]
pub struct Change {
    pub at: Nanos,
    pub levels: Mask,
    /// The channels that are not being recorded, whose levels are only the last ones seen.
    pub unseen: Mask,
}

impl Change {
    pub fn new(at: Nanos, levels: Mask) -> Self {
        Self { at, levels, unseen: 0 }
    }
}

/// A stream of changes in time order. The first gives the starting levels, and the last may
/// change nothing and only mark the end.
pub trait Changes: Send {
    /// Appends the next changes, a bounded number and perhaps none. False at the end.
    fn read(&mut self, out: &mut Vec<Change>) -> Result<bool>;
}

/// How many changes a format that finds them one by one appends at a time.
pub const BATCH: usize = 4096;

#[derive(Clone, Debug)]
pub struct Channel {
    pub mask: Mask,
    pub name: String,
    /// Other names that `--channels` may use.
    pub aliases: Vec<String>,
}

impl Channel {
    pub fn new(bit: usize, name: &str) -> Self {
        Self { mask: 1 << bit, name: name.into(), aliases: Vec::new() }
    }
}

/// What a file says about the precision of its times.
#[derive(Clone, Copy, Debug)]
pub enum Sampling {
    /// They are exact.
    Exact,
    /// They were sampled at this rate.
    Rate(SampleRate),
    /// They were sampled, at a rate that is not given.
    Unstated,
    /// They are in steps of this size, and may come from an analyser or from a simulator.
    Steps(Nanos),
}

/// A capture of pin levels, whose changes have yet to be read.
pub struct Levels {
    pub channels: Vec<Channel>,
    pub sampling: Sampling,
    /// The wiring, if the file names it.
    pub wiring: Option<Wiring>,
    /// The files of a format that has one for each channel.
    pub files: Vec<PathBuf>,
    pub changes: Box<dyn Changes>,
}

impl Levels {
    pub fn new(channels: Vec<Channel>, sampling: Sampling, changes: impl Changes + 'static) -> Self {
        Self { channels, sampling, wiring: None, files: Vec::new(), changes: Box::new(changes) }
    }
}

/// A sample period in fixed point, so that a sample's time takes no division.
#[derive(Clone, Copy, Debug)]
pub struct SampleRate {
    whole_ns: u64,
    /// In units of 2^-64 ns.
    fraction: u64,
}

impl SampleRate {
    /// Text such as `24 MHz`, or a bare number, in Hz.
    pub fn parse_hz(text: &str) -> Result<u64> {
        let hz = text.parse().or_else(|_| units::rate(text)).ok().and_then(|hz| u64::try_from(hz).ok());
        hz.filter(|hz| *hz > 0).ok_or_else(|| {
            Error::new(format!("expected a sample rate such as `24 MHz`, found {}", quoted(text)))
        })
    }

    pub fn parse(text: &str) -> Result<Self> {
        Self::from_hz(Self::parse_hz(text)?)
    }

    pub fn from_hz(hz: u64) -> Result<Self> {
        let period = (u128::from(Nanos::secs(1).0) << 64).checked_div(hz.into());
        let period = period.ok_or_else(|| Error::new("the sample rate is zero"))?;
        Ok(Self { whole_ns: (period >> 64) as u64, fraction: period as u64 })
    }

    /// When a sample was taken, to the nearest nanosecond.
    pub fn time(self, sample: u64) -> Nanos {
        let rounded = (u128::from(sample) * u128::from(self.fraction) + (1 << 63)) >> 64;
        Nanos(self.whole_ns) * sample + Nanos(rounded as u64)
    }

    /// The most that an interval can be out by: a period, and a nanosecond if times are rounded.
    pub fn resolution(self) -> Nanos {
        Nanos(self.whole_ns + if self.fraction == 0 { 0 } else { 2 })
    }
}

/// Turns a file's times, which may be negative or dates, into times of the run.
#[derive(Clone, Copy, Debug, Default)]
pub struct Timeline {
    origin: Option<i128>,
    last: Nanos,
}

impl Timeline {
    /// A capture that starts later than this counts from a date, not from when the analyser began.
    const LATEST_START: Nanos = Nanos::secs(86_400);

    /// The run's time for the file's next one. The two are the same where they can be, so that a
    /// finding is easy to look up in the analyser's own program.
    pub fn place(&mut self, nanos: i128) -> Result<Nanos> {
        let usable = (0..Self::LATEST_START.0.into()).contains(&nanos);
        let since = nanos.saturating_sub(*self.origin.get_or_insert(if usable { 0 } else { nanos }));
        if since < self.last.0.into() {
            return Err(Error::new("the time goes backwards: the file is out of order, or cut short"));
        }
        self.last = within_limit(Nanos(since.try_into().unwrap_or(u64::MAX)))?;
        Ok(self.last)
    }
}

/// Refuses a time that no run may reach.
pub fn within_limit(at: Nanos) -> Result<Nanos> {
    if at <= Nanos::LIMIT { Ok(at) } else { Err(Error::new("the time is past the limit of 100 years")) }
}
