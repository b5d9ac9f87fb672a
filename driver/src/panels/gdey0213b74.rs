//! The GDEY0213B74.

use super::parts::solomon::{Group, RATES_50_HZ, Ssd1680Waveform, Table};
use super::parts::{panel, stored};
use crate::{Command, Waveform};

panel! {
    /// Good Display's 2.13 inch glass, also in Waveshare's 2.13 inch V4.
    pub struct Gdey0213b74 {
        name: "GDEY0213B74",
        chip: Ssd1680,
        width: 122,
        height: 250,
        ink: BlackWhite,
        modes: {
            Full: stored::FULL,
            Fast: stored::FAST,
            Partial: stored::PARTIAL,
            Grey: GREY,
        },
    }
}

/// Adafruit, `adafruit_epd/ssd1680.py`, `Adafruit_SSD1680_Grayscale4`, for its boards with this glass.
///
/// LUT0 to LUT3 are in reverse order, because that driver sends white as set bits and this one as clear bits.
const GREY: Waveform = {
    const TABLE: Table = Table {
        lut0: &[0x40, 0x48, 0x80],
        lut1: &[0x08, 0x48, 0x10],
        lut2: &[0x02, 0x48, 0x04],
        lut3: &[0x20, 0x48, 0x01],
        vcom: &[],
        groups: &[
            Group { frames: [10, 25, 3, 8], repeats: 0 },
            Group { frames: [20, 1, 20, 1], repeats: 3 },
            Group { frames: [10, 3, 8, 25], repeats: 0 },
            Group { frames: [1, 0, 0, 0], repeats: 1 },
        ],
    };
    const SETTINGS: Ssd1680Waveform = Ssd1680Waveform {
        table: TABLE.for_ssd1680(RATES_50_HZ),
        source_voltages: [0x41, 0x00, 0x32],
        vcom: 0x1C,
    };
    const COMMANDS: &[Command] = &SETTINGS.commands();
    Waveform::table(7000, COMMANDS)
};
