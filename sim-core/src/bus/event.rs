//! What live drivers, text traces and captures all become. Only these events move the simulator,
//! which is why a recording replays exactly.

use crate::base::error::{Error, Result};
use crate::base::time::Nanos;
use crate::base::units::expected;

/// The level of a pin.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Level {
    /// Logic 0.
    Low,
    /// Logic 1.
    High,
}

impl From<bool> for Level {
    fn from(high: bool) -> Self {
        if high { Self::High } else { Self::Low }
    }
}

impl std::ops::Not for Level {
    type Output = Self;
    fn not(self) -> Self {
        Self::from(self == Self::Low)
    }
}

impl std::fmt::Display for Level {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.pad(if *self == Self::High { "high" } else { "low" })
    }
}

/// How commands are told from data.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Wiring {
    /// 8-bit words and a D/C pin.
    #[default]
    FourWire,
    /// 9-bit words that start with the D/C bit.
    ThreeWire,
}

impl std::str::FromStr for Wiring {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        match &*text.to_lowercase().replace(['-', '_', '\u{2011}', '\u{2013}'], "") {
            "4wire" => Ok(Self::FourWire),
            "3wire" => Ok(Self::ThreeWire),
            _ => Err(expected("`4-wire` or `3-wire`", text)),
        }
    }
}

impl Wiring {
    /// `4-wire` or `3-wire`, as it is parsed.
    pub fn name(self) -> &'static str {
        match self {
            Self::FourWire => "4-wire",
            Self::ThreeWire => "3-wire",
        }
    }

    /// Clock cycles in a word.
    pub fn word_bits(self) -> u8 {
        match self {
            Self::FourWire => 8,
            Self::ThreeWire => 9,
        }
    }
}

/// The wiring and clock rate of the serial bus.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Bus {
    /// 4-wire or 3-wire.
    pub wiring: Wiring,
    /// The clock rate; never zero.
    pub hz: u32,
}

impl Default for Bus {
    fn default() -> Self {
        Self { wiring: Wiring::FourWire, hz: 4_000_000 }
    }
}

impl Bus {
    /// What `bits` clock cycles cost.
    pub fn bits_time(self, bits: u8) -> Nanos {
        let hz = u64::from(self.hz.max(1));
        Nanos((u64::from(bits) * 1_000_000_000 + hz / 2) / hz)
    }

    /// What one word costs. Rounding each word, not each burst, makes the cost of a stream
    /// independent of how it is split.
    pub fn word_time(self) -> Nanos {
        self.bits_time(self.wiring.word_bits())
    }
}

/// An interval on the bus that datasheets put a minimum on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Interval {
    /// Chip select falling to the first rising clock edge.
    SelectSetup,
    /// The last clock edge to chip select rising.
    SelectHold,
    /// Chip select high between two transfers.
    SelectHigh,
    /// The clock's high half.
    ClockHigh,
    /// The clock's low half.
    ClockLow,
    /// Data stable before the rising clock edge.
    DataSetup,
    /// Data stable after the rising clock edge.
    DataHold,
}

/// A fault in the framing of a word.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Glitch {
    /// Chip select rose after this many bits of a word, which is lost.
    CutWord(u8),
    /// D/C moved inside a word.
    DcMoved,
    /// Data moved on the rising clock edge, as it does in SPI modes 1 and 2.
    DataOnEdge,
}

/// One thing that the host or the surroundings do. Words cost [`Bus::word_time`] each and take
/// effect as they end; `Delay` and `Wait` pass time; the rest are instant.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Event<'a> {
    /// The wiring and clock rate from here on.
    Bus(Bus),
    /// A word with D/C low.
    Command(u8),
    /// Words with D/C high. After a read command they clock the reply out.
    Data(&'a [u8]),
    /// Words clocked out of the controller.
    Read {
        /// How many.
        count: u32,
        /// The reply that was seen when this was recorded: `count` bytes, or none.
        expected: &'a [u8],
    },
    /// The host does nothing for this long.
    Delay(Nanos),
    /// The host waits for BUSY to reach a level or, with none named, to be released.
    Wait(Option<Level>),
    /// The reset pin, which starts high.
    Reset(Level),
    /// Chip select, which starts low. Words sent while it is high only pass time.
    Select(Level),
    /// BUSY as an analyser saw it. From the first of these on, they decide when the chip is busy.
    Busy(Level),
    /// The host's BUSY input sticks at a level whatever the chip does or, with none, works again.
    BusyStuck(Option<Level>),
    /// The temperature of the glass, in degrees C.
    Ambient(f64),
    /// The supply, in volts.
    Supply(f64),
    /// The supply is switched on or off. It starts on.
    Power(bool),
    /// An interval was measured, at pin level, to be no longer than this.
    Timing(Interval, Nanos),
    /// A word was badly framed.
    Glitch(Glitch),
    /// The capture has too few samples in a clock cycle for its timing to be judged.
    Undersampled,
    /// The analyser or the logger lost whatever happened here.
    Gap,
}

/// What a trace or a capture says about its run, ahead of the first event.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Header {
    /// A panel's name or the path of a panel file, with the line that gave it.
    pub panel: Option<(String, u64)>,
    /// The bus at the start.
    pub bus: Bus,
    /// Degrees C at the start.
    pub ambient: Option<f64>,
    /// Supply volts at the start.
    pub supply: Option<f64>,
    /// Seed of the noise in power-on RAM.
    pub seed: u64,
    /// Names of rules to silence, each with its line.
    pub allow: Vec<(String, u64)>,
    /// Names of rules to treat as errors (or `warnings`), each with its line.
    pub deny: Vec<(String, u64)>,
    /// The picture on the glass at the start, row by row, as runs of `(shade, pixels)`: 0 black,
    /// 1 dark grey, 2 light grey, 3 white, 4 red or yellow. Empty when it is not known.
    pub glass: Vec<(u8, u32)>,
    /// The traffic was captured from a running board, which may have been set up before it starts.
    pub captured: bool,
}

impl Event<'_> {
    /// The same event without the bytes that it borrows.
    pub fn detached(self) -> Event<'static> {
        match self {
            Self::Data(_) => Event::Data(&[]),
            Self::Read { count, .. } => Event::Read { count, expected: &[] },
            Self::Bus(bus) => Event::Bus(bus),
            Self::Command(opcode) => Event::Command(opcode),
            Self::Delay(time) => Event::Delay(time),
            Self::Wait(level) => Event::Wait(level),
            Self::Reset(level) => Event::Reset(level),
            Self::Select(level) => Event::Select(level),
            Self::Busy(level) => Event::Busy(level),
            Self::BusyStuck(level) => Event::BusyStuck(level),
            Self::Ambient(celsius) => Event::Ambient(celsius),
            Self::Supply(volts) => Event::Supply(volts),
            Self::Power(on) => Event::Power(on),
            Self::Timing(interval, time) => Event::Timing(interval, time),
            Self::Glitch(glitch) => Event::Glitch(glitch),
            Self::Undersampled => Event::Undersampled,
            Self::Gap => Event::Gap,
        }
    }
}
