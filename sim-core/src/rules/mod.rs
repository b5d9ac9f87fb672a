//! The rules. Each has its page, its examples and its messages together in one of these files.
//!
//! To add one: write its `Page` and a function that words its `Problem`, add a line to the list
//! below, and report it where the model notices. Tests run the examples of every page.

pub(crate) mod bus;
pub(crate) mod busy;
pub(crate) mod capture;
pub(crate) mod commands;
mod finding;
pub(crate) mod identity;
pub(crate) mod limits;
pub(crate) mod picture;
mod policy;
pub(crate) mod power;
pub(crate) mod ram;
pub(crate) mod table;

pub use finding::Finding;
pub(crate) use finding::{Findings, Problem};
pub use policy::Policy;

use crate::base::error::{Error, nearest};
use std::fmt;

/// How much a finding matters.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Severity {
    /// Worth knowing.
    Note,
    /// Outside the datasheet or unwise, but working drivers do it.
    Warning,
    /// Real hardware would show the wrong picture, hang or be harmed.
    Error,
}

/// In lower case.
impl fmt::Display for Severity {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Note => "note",
            Self::Warning => "warning",
            Self::Error => "error",
        })
    }
}

/// The text of a rule: one source for findings, `epdsim explain` and the rule reference.
#[derive(Debug)]
pub struct Page {
    /// What happens on real hardware, and why.
    pub why: &'static str,
    /// What to change.
    pub fix: &'static str,
    /// What it rests on for Solomon chips, then for UltraChip chips; empty where it does not apply.
    pub references: [&'static str; 2],
    /// A trace that fires it.
    pub fires: &'static str,
    /// A trace much like that one, which does not.
    pub near_miss: &'static str,
}

macro_rules! rules {
    ($($variant:ident $name:literal $severity:ident $page:path, $summary:literal;)*) => {
        /// A mistake that epdsim knows. It parses from, and prints as, the name that reports use.
        ///
        /// ```
        /// use epdsim::{Rule, Severity};
        ///
        /// let rule: Rule = "busy-stuck".parse()?;
        /// assert_eq!((rule, rule.severity()), (Rule::BusyStuck, Severity::Error));
        /// # Ok::<(), epdsim::Error>(())
        /// ```
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum Rule { $(#[doc = $summary] $variant),* }

        const RULES: &[(Rule, &str, Severity, &Page, &str)] =
            &[$((Rule::$variant, $name, Severity::$severity, &$page, $summary)),*];
    };
}

rules! {
    CommandWhileBusy "command-while-busy" Error busy::WHILE_BUSY, "A command is lost to BUSY.";
    CommandWhileAsleep "command-while-asleep" Error busy::WHILE_ASLEEP, "A command reaches a chip that is in deep sleep or has no supply.";
    BusyStuck "busy-stuck" Error busy::STUCK, "The host waits for a BUSY level that will never come.";
    RefreshInterrupted "refresh-interrupted" Error power::INTERRUPTED, "A reset or a power loss cuts a refresh short.";
    RefreshWithoutPower "refresh-without-power" Error power::WITHOUT_POWER, "A refresh is asked for with the high voltage off.";
    NoWaveform "no-waveform" Error table::NO_WAVEFORM, "A refresh drives nothing: no table, an empty one, or one for another chip.";
    UninitialisedRam "uninitialised-ram" Error picture::UNINITIALISED, "What a pixel shows depends on RAM that was never written.";
    StaleOldImage "stale-old-image" Error picture::STALE, "A partial refresh skips pixels because the old plane is not what the glass shows.";
    InvalidWindow "invalid-window" Error ram::INVALID_WINDOW, "Data goes to a window that ends before it starts, or lies past RAM.";
    WrongController "wrong-controller" Error identity::WRONG_CONTROLLER, "The traffic is meant for another chip.";
    PartialWord "partial-word" Error bus::PARTIAL_WORD, "Chip select cuts a word, or D/C moves inside one.";
    SpiMode "spi-mode" Error bus::SPI_MODE, "Data moves on the clock edge that samples it.";
    SleepWhileBusy "sleep-while-busy" Warning busy::SLEEP_WHILE_BUSY, "A power-off or sleep command is lost to BUSY.";
    CommandWhilePowering "command-while-powering" Warning busy::WHILE_POWERING, "An UltraChip command arrives during power-on or power-off.";
    SleepNotEntered "sleep-not-entered" Warning power::SLEEP_NOT_ENTERED, "The sleep command's parameter does not put the chip to sleep.";
    SleepWithPowerOn "sleep-with-power-on" Warning power::SLEEP_WITH_POWER, "Deep sleep begins while the booster still runs.";
    LeftPowered "left-powered" Warning power::LEFT_POWERED, "The high voltage stays on for over 60 s with no refresh.";
    ClockOff "clock-off" Warning power::CLOCK_OFF, "A Solomon command that needs the clock or the analog block arrives with it off.";
    LutLength "lut-length" Warning table::LENGTH, "A Solomon waveform table is too long or too short.";
    LutOverwritten "lut-overwritten" Warning table::OVERWRITTEN, "A load from OTP discards a table that was never played.";
    OtpModeCleared "otp-mode-cleared" Warning table::MODE_CLEARED, "A mode 2 waveform is loaded after 37h has unmarked them all.";
    UnknownCommand "unknown-command" Warning commands::UNKNOWN, "The chip has no such command.";
    ParameterCount "parameter-count" Warning commands::PARAMETER_COUNT, "A command gets too few or too many bytes.";
    DataWithoutCommand "data-without-command" Warning commands::STRAY_DATA, "Data arrives with no command before it.";
    RamOverflow "ram-overflow" Warning ram::OVERFLOW, "One write is larger than its window.";
    ShortWrite "short-write" Warning ram::SHORT_WRITE, "A write stops part-way along a line of its window.";
    CounterOutsideWindow "counter-outside-window" Warning ram::COUNTER_OUTSIDE, "A write starts outside its window, or counts out of it.";
    ResolutionTooLarge "resolution-too-large" Warning ram::RESOLUTION, "An UltraChip resolution is larger than the chip.";
    DcImbalance "dc-imbalance" Warning picture::IMBALANCE, "A pixel's running sum of volts times seconds keeps growing.";
    RefreshTooOften "refresh-too-often" Warning limits::TOO_OFTEN, "Refreshes follow each other sooner than the panel's datasheet allows.";
    TemperatureOutOfRange "temperature-out-of-range" Warning limits::TEMPERATURE, "A refresh runs outside the panel's rated temperature.";
    VoltageOutOfRange "voltage-out-of-range" Warning limits::VOLTAGE, "The supply or a drive voltage is outside the datasheet's range.";
    SpiTooFast "spi-too-fast" Warning bus::TOO_FAST, "The clock is faster than the chip allows.";
    BusTiming "bus-timing" Warning bus::TIMING, "A set-up, hold or pulse time on the bus is too short.";
    ResetTooShort "reset-too-short" Warning bus::RESET_TOO_SHORT, "The reset pulse is too short.";
    BusyMismatch "busy-mismatch" Warning capture::BUSY_MISMATCH, "A captured BUSY pulse and the model's differ widely.";
    InkOffGlass "ink-off-glass" Note picture::OFF_GLASS, "Part of the picture lands in RAM columns that have no glass.";
    Ghosting "ghosting" Note limits::GHOSTING, "A full refresh is due.";
    PictureMirrored "picture-mirrored" Note picture::MIRRORED, "The scan shows RAM as a mirror image.";
    ReplyMismatch "reply-mismatch" Note capture::REPLY_MISMATCH, "The model answers a read differently from the recording.";
    CaptureLateStart "capture-late-start" Note capture::LATE_START, "A capture misses the set-up of the chip, or a reset.";
    CaptureUndersampled "capture-undersampled" Note capture::UNDERSAMPLED, "A capture is sampled too slowly for its timing to be judged.";
}

impl Rule {
    /// Every rule.
    pub fn all() -> impl Iterator<Item = Self> {
        RULES.iter().map(|rule| rule.0)
    }

    /// Its name in reports, flags and traces, such as `command-while-busy`.
    pub fn name(self) -> &'static str {
        RULES[self as usize].1
    }

    /// Its severity, unless it is denied.
    pub fn severity(self) -> Severity {
        RULES[self as usize].2
    }

    /// When it fires, in one sentence.
    pub fn summary(self) -> &'static str {
        RULES[self as usize].4
    }

    /// Its whole text.
    #[doc(hidden)]
    pub fn page(self) -> &'static Page {
        RULES[self as usize].3
    }
}

impl fmt::Display for Rule {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

/// Letter case is free, and `_` may stand for `-`.
impl std::str::FromStr for Rule {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self, Error> {
        let wanted = name.trim().to_lowercase().replace('_', "-").replace("ialized", "ialised");
        Self::all().find(|rule| rule.name() == wanted).ok_or_else(|| {
            let near = nearest(&wanted, RULES.iter().map(|rule| rule.1));
            let advice =
                near.map_or("`epdsim explain` lists them".into(), |near| format!("did you mean {near}?"));
            Error::new(format!("no rule is called {}; {advice}", crate::base::text::quoted(name)))
        })
    }
}
