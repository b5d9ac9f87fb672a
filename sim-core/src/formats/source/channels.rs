//! Which channel of a capture carries which signal, as far as the user has said.

use std::ops::{Index, IndexMut};
use std::str::FromStr;

use crate::base::error::{Error, Result};
use crate::base::text::quoted;

/// A wire between the host and the panel.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Signal {
    /// The clock.
    Sck,
    /// Data.
    Sda,
    /// Chip select.
    Cs,
    /// Data or command.
    Dc,
    /// Reset.
    Rst,
    /// BUSY.
    Busy,
}

impl Signal {
    /// All of them, in the order of `--channels`.
    pub const ALL: [Self; 6] = [Self::Sck, Self::Sda, Self::Cs, Self::Dc, Self::Rst, Self::Busy];

    /// Its key in `--channels`.
    pub fn key(self) -> &'static str {
        match self {
            Self::Sck => "sck",
            Self::Sda => "sda",
            Self::Cs => "cs",
            Self::Dc => "dc",
            Self::Rst => "rst",
            Self::Busy => "busy",
        }
    }

    /// What it is called on boards and in captures, the most telling names first.
    pub fn names(self) -> &'static [&'static str] {
        match self {
            Self::Sck => &["sck", "sclk", "clk", "clock", "scl"],
            Self::Sda => {
                &["mosi", "copi", "pico", "din", "sda", "sdio", "sdi", "sdin", "si", "ser", "data", "sdo"]
            }
            Self::Cs => &["ecs", "cs", "ss", "ssel", "select", "chipselect", "ce", "enable"],
            Self::Dc => &["dc", "dnc", "dcx", "cd", "datacommand", "rs", "a0"],
            Self::Rst => &["rst", "res", "reset"],
            Self::Busy => &["busy", "bsy"],
        }
    }
}

/// One value for each signal.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct PerSignal<T>([T; Signal::ALL.len()]);

impl<T> PerSignal<T> {
    pub fn values(&self) -> impl Iterator<Item = &T> {
        self.0.iter()
    }

    #[cfg(feature = "capture")]
    pub fn map<U>(self, convert: impl FnMut(T) -> U) -> PerSignal<U> {
        PerSignal(self.0.map(convert))
    }
}

impl<T> Index<Signal> for PerSignal<T> {
    type Output = T;
    fn index(&self, signal: Signal) -> &T {
        &self.0[signal as usize]
    }
}

impl<T> IndexMut<Signal> for PerSignal<T> {
    fn index_mut(&mut self, signal: Signal) -> &mut T {
        &mut self.0[signal as usize]
    }
}

/// The text of `--channels`, such as `sck=CLK,sda=MOSI,busy=none`. Any signal may be left out.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Channels(PerSignal<Option<String>>);

impl Channels {
    /// What was given for a signal.
    pub fn get(&self, signal: Signal) -> Option<&str> {
        self.0[signal].as_deref()
    }

    /// Gives a signal a channel, or `none` for one that was not captured. With no name it is looked for.
    pub fn set(&mut self, signal: Signal, name: Option<&str>) {
        self.0[signal] = name.map(String::from);
    }

    /// Whether the signal was said not to be in the capture.
    pub fn is_absent(&self, signal: Signal) -> bool {
        self.get(signal).is_some_and(|name| name.eq_ignore_ascii_case("none"))
    }

    /// All that was given.
    pub fn values(&self) -> impl Iterator<Item = &str> {
        self.0.values().flatten().map(String::as_str)
    }
}

impl FromStr for Channels {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let mut channels = Self::default();
        let mut last: Option<Signal> = None;
        for item in text.split(',').filter(|item| !item.trim().is_empty()) {
            let Some((key, name)) = item.split_once('=') else {
                // A channel's name may hold a comma.
                let Some(name) = last.and_then(|signal| channels.0[signal].as_mut()) else {
                    let found = quoted(item);
                    return Err(Error::new(format!(
                        "expected SIGNAL=CHANNEL, as in `sck=D0`, found {found}"
                    )));
                };
                *name += &format!(",{}", item.trim_end());
                continue;
            };
            let known = |signal: &Signal| signal.names().iter().any(|n| n.eq_ignore_ascii_case(key.trim()));
            let signal = Signal::ALL.into_iter().find(known).ok_or_else(|| {
                let keys = Signal::ALL.map(Signal::key).join(", ");
                Error::new(format!("unknown signal {}; the signals are {keys}", quoted(key.trim())))
            })?;
            if name.trim().is_empty() {
                return Err(Error::new(format!("`{}=` needs a channel's name, or `none`", signal.key())));
            }
            if channels.0[signal].replace(name.trim().into()).is_some() {
                return Err(Error::new(format!("`{}` is given twice", signal.key())));
            }
            last = Some(signal);
        }
        Ok(channels)
    }
}
