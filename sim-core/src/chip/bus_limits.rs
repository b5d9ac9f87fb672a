//! The limits in a datasheet's AC characteristics.

use crate::base::time::Nanos;
use crate::bus::Interval;

/// How fast a chip's serial interface may be driven.
#[derive(Debug)]
pub struct BusLimits {
    /// The fastest clock for writes.
    pub write_hz: u32,
    /// The fastest clock for reads.
    pub read_hz: u32,
    /// The shortest reset pulse.
    pub reset: Nanos,
    /// Whether the datasheet states that pulse; otherwise it is our assumption.
    pub reset_is_stated: bool,
    pub(super) select_setup: Nanos,
    pub(super) select_hold: Nanos,
    pub(super) select_high: Nanos,
    /// The shortest time that the clock may be high, and low.
    pub(super) clock_half: Nanos,
    pub(super) data_setup: Nanos,
    pub(super) data_hold: Nanos,
}

impl BusLimits {
    /// The least that `interval` may last in a write.
    pub fn least(&self, interval: Interval) -> Nanos {
        match interval {
            Interval::SelectSetup => self.select_setup,
            Interval::SelectHold => self.select_hold,
            Interval::SelectHigh => self.select_high,
            Interval::ClockHigh | Interval::ClockLow => self.clock_half,
            Interval::DataSetup => self.data_setup,
            Interval::DataHold => self.data_hold,
        }
    }
}
