//! Temperatures in the register of 1Ah, and in the ranges that choose a waveform in OTP.

use std::ops::RangeInclusive;

/// A chip's format. Values in and out of the model are in sixteenths of a degree.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Temperature {
    /// Twelve signed bits of sixteenths, at the top of two bytes.
    Sixteenths,
    /// One signed byte of whole degrees.
    Degrees,
}

impl Temperature {
    /// The register in sixteenths of a degree.
    pub fn read(self, bytes: &[u8]) -> i16 {
        match self {
            Self::Sixteenths => i16::from_be_bytes([bytes[0], bytes[1]]) >> 4,
            Self::Degrees => 16 * i16::from(bytes[0] as i8),
        }
    }

    pub fn celsius(self, bytes: &[u8]) -> f64 {
        f64::from(self.read(bytes)) / 16.0
    }

    /// The register for a sensor's reading. The lowest code is left out, since no range can hold it.
    pub fn register(self, celsius: f64) -> Vec<u8> {
        match self {
            Self::Sixteenths => {
                let sixteenths = (celsius * 16.0).round().clamp(-2047.0, 2047.0) as i16;
                (sixteenths << 4).to_be_bytes().into()
            }
            Self::Degrees => vec![celsius.round().clamp(-127.0, 127.0) as i8 as u8],
        }
    }

    /// The bytes of one range in OTP.
    pub fn range_len(self) -> usize {
        match self {
            Self::Sixteenths => 3,
            Self::Degrees => 2,
        }
    }

    /// A range as OTP holds it, lower limit first.
    pub fn pack_range(self, above_c: f64, up_to_c: f64) -> Vec<u8> {
        match self {
            Self::Sixteenths => {
                let twelve_bits = |celsius: f64| (celsius * 16.0).clamp(-2048.0, 2047.0) as i32 & 0xFFF;
                let packed = twelve_bits(above_c) | twelve_bits(up_to_c) << 12;
                packed.to_le_bytes()[..self.range_len()].into()
            }
            Self::Degrees => [above_c, up_to_c].map(|celsius| celsius.floor() as i8 as u8).into(),
        }
    }

    /// The sixteenths that a range in OTP holds: above its lower limit, and up to its upper one.
    pub fn unpack_range(self, bytes: &[u8]) -> RangeInclusive<i16> {
        let (above, up_to) = match self {
            Self::Sixteenths => {
                let above = i16::from_le_bytes([bytes[0], bytes[1]]) << 4 >> 4;
                let up_to = i16::from_le_bytes([bytes[1], bytes[2]]) >> 4;
                (above, up_to)
            }
            Self::Degrees => (self.read(&bytes[..1]), self.read(&bytes[1..])),
        };
        above + 1..=up_to
    }
}

#[test]
fn the_datasheets_examples_hold() {
    // SSD1683, tables 6-8 and 6-9.
    assert_eq!(Temperature::Degrees.register(-25.0), [0xE7]);
    assert_eq!(Temperature::Degrees.celsius(&[0xC9]), -55.0);
    assert_eq!(Temperature::Degrees.pack_range(-128.0, 5.0), [0x80, 0x05]);
    assert_eq!(Temperature::Degrees.unpack_range(&[0x14, 0x19]), 20 * 16 + 1..=25 * 16);
    // SSD1677, table 6-8: 800h to 050h.
    assert_eq!(Temperature::Sixteenths.pack_range(-128.0, 5.0), [0x00, 0x08, 0x05]);
    assert_eq!(Temperature::Sixteenths.unpack_range(&[0x00, 0x08, 0x05]), -2047..=80);
}
