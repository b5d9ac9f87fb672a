//! The frame rate, which does not depend on the resolution (GxEPD2's measurements agree).

use crate::base::time::Nanos;

/// How the byte of command 30h gives the frame rate.
#[derive(Clone, Copy, Debug)]
pub enum Pll {
    /// By two 3-bit fields, M and N.
    Ratio,
    /// As the index in a list of rates in Hz.
    Listed(&'static [u8]),
    /// By trimming an oscillator (SEL_F, bits 5 to 0) and dividing it (SEL_DIV, bits 7 and 6).
    Trimmed,
}

/// The IL91874's frame when it is neither trimmed nor divided: 156.25 Hz.
const UNTRIMMED_FRAME_NS: u64 = 6_400_000;
/// One step of its trim changes the rate by 3 parts in 170, which is 2.757 Hz.
const TRIM_STEP: u64 = 3;
const TRIM_WHOLE: u64 = 170;
/// Lower codes raise the rate. From this one on they lower it.
const FIRST_SLOWER_TRIM: u64 = 32;

impl Pll {
    /// The length of a frame.
    pub fn frame_time(self, code: u8) -> Nanos {
        match self {
            Self::Listed(hz) => Nanos(1_000_000_000 / u64::from(hz[usize::from(code) % hz.len()])),
            Self::Ratio => match (u64::from(code >> 3 & 7), u64::from(code & 7)) {
                (0, _) | (_, 0) => Nanos::millis(20),
                (m, n) => Nanos(35_000_000 * n / m),
            },
            Self::Trimmed => {
                let divider = 1 << (code >> 6);
                let trim = u64::from(code & 0x3F);
                let parts = match trim.checked_sub(FIRST_SLOWER_TRIM) {
                    None => TRIM_WHOLE + TRIM_STEP * trim,
                    Some(steps) => TRIM_WHOLE - TRIM_STEP * (steps + 1),
                };
                Nanos(UNTRIMMED_FRAME_NS * divider * TRIM_WHOLE / parts)
            }
        }
    }

    /// Whether the datasheet gives this code a rate.
    fn lists(self, code: u8) -> bool {
        match self {
            Self::Listed(hz) => usize::from(code) < hz.len(),
            Self::Ratio => (0x08..0x40).contains(&code) && code & 7 != 0,
            Self::Trimmed => (Nanos::millis(5)..=Nanos::millis(50)).contains(&self.frame_time(code)),
        }
    }

    /// The code whose rate is nearest to `hz`.
    pub fn nearest_code(self, hz: f64) -> Option<u8> {
        let wanted = Nanos::from_secs_f64(1.0 / hz);
        let listed = (0..=u8::MAX).rev().filter(|&code| self.lists(code));
        listed.min_by_key(|&code| self.frame_time(code).0.abs_diff(wanted.0))
    }
}

#[test]
fn a_trimmed_rate_is_that_of_the_il91874s_table() {
    for (code, hz) in
        [(0x00, 156.25), (0x0F, 197.61), (0x20, 153.49), (0x72, 51.93), (0x90, 50.09), (0xC2, 20.22)]
    {
        let rate = 1.0 / Pll::Trimmed.frame_time(code).as_secs();
        assert!((rate - hz).abs() < 0.01, "{code:02X}h gives {rate} Hz");
    }
}
