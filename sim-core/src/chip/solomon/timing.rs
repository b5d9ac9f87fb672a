//! The times and levels that commands other than the refresh are given.

use crate::base::time::Nanos;

/// What decides how long the analog block takes to switch on.
#[derive(Clone, Copy, Debug)]
pub(crate) enum PowerOn {
    /// The fourth byte of 0Ch holds the length of each of three phases.
    DurationByte,
    /// Bits 6 and 5 of each byte of 0Ch hold the length of its phase (SSD1607, section 8).
    DurationBits,
    /// 0Ch has no lengths. This time was measured.
    Fixed(Nanos),
}

impl PowerOn {
    /// The three phases that these bytes of 0Ch ask for.
    pub fn soft_start(self, bytes: &[u8]) -> Nanos {
        let codes = match self {
            Self::DurationByte => [bytes[3], bytes[3] >> 2, bytes[3] >> 4],
            Self::DurationBits => [bytes[0] >> 5, bytes[1] >> 5, bytes[2] >> 5],
            Self::Fixed(time) => return time,
        };
        Nanos::millis(codes.iter().map(|code| 10 * (u64::from(code & 0b11) + 1)).sum())
    }

    /// The whole step. GxEPD2 measured 91 ms with a soft start of 90, and on the first generation 73 with 70.
    pub fn time(self, bytes: &[u8]) -> Nanos {
        let settling = match self {
            Self::DurationByte => Nanos::millis(1),
            Self::DurationBits => Nanos::millis(3),
            Self::Fixed(_) => Nanos::ZERO,
        };
        self.soft_start(bytes) + settling
    }
}

/// From the byte of 29h.
pub fn vcom_sense_time(byte: u8) -> Nanos {
    Nanos::secs(u64::from(byte & 0xF) + 1)
}

/// The byte of 14h: the chip looks at the high voltage after each cool-down.
pub struct HvReady {
    pub cool_down: Nanos,
    pub most_tries: u64,
}

impl HvReady {
    pub fn new(byte: u8) -> Self {
        let cool_down = Nanos::millis(10 * (u64::from(byte >> 4 & 0b111) + 1));
        Self { cool_down, most_tries: u64::from(byte & 0b111) }
    }
}

/// From the byte of 15h.
pub fn vci_level_v(byte: u8) -> f64 {
    f64::from(19 + (byte & 0b111)) / 10.0
}
