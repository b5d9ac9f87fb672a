//! The length of a frame.

use crate::base::time::Nanos;
use crate::chip::Registers;
use crate::chip::solomon::{Variant, op};
use std::ops::RangeInclusive;

/// Hz for each FR code. The SSD1683's datasheet lists 1 to 5 and 9 to C, which were also measured on
/// an SSD1681, and 0 was measured on an SSD1680. The rest continue the pattern: a guess.
const FRAME_HZ: [f64; 16] =
    [15.0, 25.0, 50.0, 75.0, 100.0, 125.0, 150.0, 175.0, 200.0, 37.5, 62.5, 87.5, 112.5, 137.5, 162.5, 187.5];

/// What sets the frame rate.
#[derive(Debug)]
pub(crate) enum FrameRate {
    /// An FR code in the table.
    Codes,
    /// The number of lines (01h and 3Ah) and the time of each (3Bh).
    Lines(LineTimes),
}

/// The meaning of 3Bh.
#[derive(Debug)]
pub(crate) struct LineTimes {
    pub micros: &'static [u64; 16],
    /// The codes that the datasheet vouches for.
    pub listed: RangeInclusive<u8>,
}

impl LineTimes {
    pub fn of(&self, code: u8) -> Nanos {
        Nanos::micros(self.micros[usize::from(code & 0xF)])
    }
}

const MOST_DUMMY_LINES: u8 = 0x7F;

/// From the byte of 3Ah.
pub fn dummy_lines(byte: u8) -> u64 {
    u64::from(byte & MOST_DUMMY_LINES)
}

fn gate_lines(variant: &Variant, registers: &Registers) -> u64 {
    u64::from(variant.addressing.y(registers.get(op::DRIVER_OUTPUT))) + 1
}

fn coded_frame(code: u8) -> Nanos {
    Nanos((1e9 / FRAME_HZ[usize::from(code & 0xF)]) as u64)
}

/// A frame of a group whose FR is `code`, on chips that have one.
pub(super) fn frame_time(variant: &Variant, registers: &Registers, code: u8) -> Nanos {
    match &variant.frame_rate {
        FrameRate::Codes => coded_frame(code),
        FrameRate::Lines(times) => {
            let lines = gate_lines(variant, registers) + dummy_lines(registers.byte(op::DUMMY_LINES, 0));
            times.of(registers.byte(op::LINE_WIDTH, 0)) * lines
        }
    }
}

pub fn set_frame_rate(variant: &Variant, registers: &mut Registers, hz: f64) {
    match &variant.frame_rate {
        FrameRate::Codes => {
            let error = |code: &u8| ((FRAME_HZ[usize::from(*code)] - hz).abs() * 1e3) as u64;
            let code = (0..=0xF).min_by_key(error).unwrap_or_default();
            let mut table = super::read(variant, registers);
            for group in table.rows.iter_mut().flatten() {
                group.rate = code;
            }
            super::write(variant, registers, &table);
        }
        FrameRate::Lines(times) => {
            let wanted = Nanos::from_secs_f64(1.0 / hz);
            let gates = gate_lines(variant, registers);
            let error = |&(width, dummy): &(u8, u8)| {
                let frame = times.of(width) * (gates + dummy_lines(dummy));
                frame.0.abs_diff(wanted.0)
            };
            let with_dummies = |width| (0..=MOST_DUMMY_LINES).map(move |dummy| (width, dummy));
            if let Some((width, dummy)) = times.listed.clone().flat_map(with_dummies).min_by_key(error) {
                registers.set(op::LINE_WIDTH, &[width]);
                registers.set(op::DUMMY_LINES, &[dummy]);
            }
        }
    }
}
