//! The temperature sensor.

use crate::chip::ultrachip::bits::{ccset, tse};
use crate::chip::ultrachip::{Variant, fields, op};
use crate::chip::{Registers, bit};

/// What the internal sensor can read, in whole degrees.
const LOWEST_C: f64 = -25.0;
const HIGHEST_C: f64 = 50.0;
/// A reading is eleven signed bits of eighths, at the top of two bytes.
const MOST_EIGHTHS: f64 = 1023.0;
const READING_SHIFT: u8 = 5;

/// The reading in eighths of a degree. An external sensor is taken to read the ambient.
fn eighths(variant: &Variant, registers: &Registers, ambient_c: f64) -> i16 {
    let control = registers.byte(op::TSE, 0);
    if bit(control, tse::EXTERNAL) {
        return (ambient_c * 8.0).round().clamp(-MOST_EIGHTHS, MOST_EIGHTHS) as i16;
    }
    let degrees = ambient_c.round().clamp(LOWEST_C, HIGHEST_C) as i16;
    8 * (degrees + i16::from(fields::sensor_offset(variant, control)))
}

/// The reply to TSC and TSR.
pub fn reading(variant: &Variant, registers: &Registers, ambient_c: f64) -> [u8; 2] {
    (eighths(variant, registers, ambient_c) << READING_SHIFT).to_be_bytes()
}

/// The temperature that chooses a waveform in OTP.
pub fn waveform_celsius(variant: &Variant, registers: &Registers, ambient_c: f64) -> f64 {
    if bit(registers.byte(op::CCSET, 0), ccset::TSFIX) {
        f64::from(registers.byte(op::TSSET, 0) as i8)
    } else {
        f64::from(eighths(variant, registers, ambient_c)) / 8.0
    }
}
