//! The GDEH0213B72.

use super::parts::panel;
use super::parts::solomon::{Group, Table};
use crate::chip::solomon::{DUMMY_LINES, GATE_VOLTAGE, LINE_WIDTH, SOURCE_VOLTAGES, WRITE_LUT, WRITE_VCOM};
use crate::{Command, Waveform};

panel! {
    /// Good Display's 2.13 inch glass that the driver of Waveshare's 2.13 inch V2 is written for.
    pub struct Gdeh0213b72 {
        name: "GDEH0213B72",
        chip: Ssd1675a,
        width: 122,
        height: 250,
        ink: BlackWhite,
        modes: {
            Full: FULL,
            Partial: PARTIAL,
        },
    }
}

// Both tables end with these voltages and this line time.
const GATES: Command = (GATE_VOLTAGE, &[0x15]);
const SOURCES: Command = (SOURCE_VOLTAGES, &[0x41, 0xA8, 0x32]);
const DUMMIES: Command = (DUMMY_LINES, &[0x30]);
const LINE: Command = (LINE_WIDTH, &[0x0A]);

/// Waveshare, `EPD_2in13_V2.c`, `lut_full_update`.
const FULL: Waveform = {
    const TABLE: Table = Table {
        lut0: &[0x80, 0x60, 0x40],
        lut1: &[0x10, 0x60, 0x20],
        lut2: &[0x80, 0x60, 0x40],
        lut3: &[0x10, 0x60, 0x20],
        vcom: &[],
        groups: &[
            Group { frames: [3, 3, 0, 0], repeats: 2 },
            Group { frames: [9, 9, 0, 0], repeats: 2 },
            Group { frames: [3, 3, 0, 0], repeats: 2 },
        ],
    };
    const BYTES: &[u8] = &TABLE.for_ssd1675a();
    Waveform::table(2500, &[(WRITE_VCOM, &[0x55]), GATES, SOURCES, DUMMIES, LINE, (WRITE_LUT, BYTES)])
};

/// Waveshare, `EPD_2in13_V2.c`, `lut_partial_update`.
const PARTIAL: Waveform = {
    const TABLE: Table = Table {
        lut0: &[],
        lut1: &[0x80],
        lut2: &[0x40],
        lut3: &[],
        vcom: &[],
        groups: &[Group { frames: [10, 0, 0, 0], repeats: 0 }],
    };
    const BYTES: &[u8] = &TABLE.for_ssd1675a();
    Waveform::table(700, &[(WRITE_VCOM, &[0x26]), GATES, SOURCES, DUMMIES, LINE, (WRITE_LUT, BYTES)])
};
