//! Choices that belong to the application and not to the panel.

/// How a display refreshes and waits.
///
/// ```
/// use epdsim_driver::Config;
///
/// const CLOCK: Config = Config::new().full_after(20).timeout_ms(10_000);
/// assert_ne!(CLOCK, Config::default());
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[must_use]
pub struct Config {
    pub(crate) full_after: Option<u16>,
    pub(crate) keep_power: bool,
    pub(crate) timeout_ms: Option<u32>,
}

impl Config {
    /// No refresh is inserted, power goes off after each refresh, and time-outs follow from the panel.
    pub const fn new() -> Self {
        Self { full_after: None, keep_power: false, timeout_ms: None }
    }

    /// After this many partial refreshes in a row, makes the next one a full refresh, which clears their ghosts.
    pub const fn full_after(mut self, partials: u16) -> Self {
        self.full_after = Some(partials);
        self
    }

    /// Leaves the high voltage on after a refresh, which saves time in a burst of them.
    ///
    /// Vendors warn that glass left powered is damaged. End the burst with
    /// [`power_off`](crate::Display::power_off) or [`sleep`](crate::Display::sleep).
    ///
    /// It saves no time on a UC8253, which needs a soft reset between two refreshes.
    pub const fn keep_power_on(mut self) -> Self {
        self.keep_power = true;
        self
    }

    /// Gives up on every BUSY wait after this long. The default is twice the step's longest time, plus a second.
    pub const fn timeout_ms(mut self, ms: u32) -> Self {
        self.timeout_ms = Some(ms);
        self
    }
}
