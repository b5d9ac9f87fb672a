//! The GDEH0213B73.
//!
//! The datasheet speaks of a stored waveform, but GxEPD2, whose author timed this glass, sends tables for both modes.
//! The figures here are those of its `GxEPD2_213_B73.cpp`, which credits Good Display's sample.

use super::parts::panel;
use super::parts::solomon::{Group, Table};
use crate::chip::solomon::{DUMMY_LINES, GATE_VOLTAGE, LINE_WIDTH, SOURCE_VOLTAGES, WRITE_LUT, WRITE_VCOM};
use crate::{Command, Waveform};

panel! {
    /// Good Display's 2.13 inch glass that the datasheet of Waveshare's 2.13 inch V2 describes.
    pub struct Gdeh0213b73 {
        name: "GDEH0213B73",
        chip: Ssd1675b,
        width: 122,
        height: 250,
        ink: BlackWhite,
        modes: {
            Full: FULL,
            Partial: PARTIAL,
        },
    }
}

// Both tables go with these voltages and this line time.
const GATES: Command = (GATE_VOLTAGE, &[0x15]);
const SOURCES: Command = (SOURCE_VOLTAGES, &[0x41, 0xA8, 0x32]);
const DUMMIES: Command = (DUMMY_LINES, &[0x2C]);
const LINE: Command = (LINE_WIDTH, &[0x0B]);

/// `LUT_DATA_full`.
const FULL: Waveform = {
    const TABLE: Table = Table {
        lut0: &[0xA0, 0x90, 0x50],
        lut1: &[0x50, 0x90, 0xA0],
        lut2: &[0xA0, 0x90, 0x50],
        lut3: &[0x50, 0x90, 0xA0],
        vcom: &[],
        groups: &[
            Group { frames: [15, 15, 0, 0], repeats: 0 },
            Group { frames: [15, 15, 0, 0], repeats: 3 },
            Group { frames: [15, 15, 0, 0], repeats: 0 },
        ],
    };
    const BYTES: &[u8] = &TABLE.for_ssd1675b();
    Waveform::table(4500, &[(WRITE_VCOM, &[0x50]), GATES, SOURCES, DUMMIES, LINE, (WRITE_LUT, BYTES)])
};

/// `LUT_DATA_part`, for the pixels that change.
///
/// That table gives the same pulse to pixels that keep their shade, so that it needs no old picture. The charge is
/// never taken back, so those two rows are left idle here, as in Waveshare's table for the GDEH0213B72.
const PARTIAL: Waveform = {
    const TABLE: Table = Table {
        lut0: &[],
        lut1: &[0x80],
        lut2: &[0x40],
        lut3: &[],
        vcom: &[],
        groups: &[Group { frames: [10, 0, 0, 0], repeats: 0 }],
    };
    const BYTES: &[u8] = &TABLE.for_ssd1675b();
    Waveform::table(700, &[(WRITE_VCOM, &[0x26]), GATES, SOURCES, DUMMIES, LINE, (WRITE_LUT, BYTES)])
};
