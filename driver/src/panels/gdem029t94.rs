//! The GDEM029T94.

use super::parts::solomon::{Group, RATES_50_HZ, Ssd1680Waveform, Table};
use super::parts::{panel, stored};
use crate::{Command, Waveform};

panel! {
    /// Good Display's 2.9 inch glass in Waveshare's 2.9 inch V2.
    pub struct Gdem029t94 {
        name: "GDEM029T94",
        chip: Ssd1680,
        width: 128,
        height: 296,
        ink: BlackWhite,
        modes: {
            Full: stored::FULL,
            Fast: FAST,
            Partial: PARTIAL,
            Grey: GREY,
        },
    }
}

/// Waveshare, `EPD_2in9_V2.c`, `WF_FULL`, which its `Init_Fast` loads.
const FAST: Waveform = {
    const TABLE: Table = Table {
        lut0: &[0x90],
        lut1: &[0x60],
        lut2: &[0x90],
        lut3: &[0x60],
        vcom: &[],
        groups: &[Group { frames: [25, 25, 0, 0], repeats: 0 }],
    };
    const SETTINGS: Ssd1680Waveform = Ssd1680Waveform {
        table: TABLE.for_ssd1680([0x24, 0x42, 0x22, 0x22, 0x23, 0x32]),
        source_voltages: [0x41, 0xAE, 0x32],
        vcom: 0x38,
    };
    const COMMANDS: &[Command] = &SETTINGS.commands();
    Waveform::table(1700, COMMANDS)
};

/// Waveshare, `EPD_2in9_V2.c`, `_WF_PARTIAL_2IN9`.
const PARTIAL: Waveform = {
    const TABLE: Table = Table {
        lut0: &[0x00, 0x40],
        lut1: &[0x80, 0x80],
        lut2: &[0x40, 0x40],
        lut3: &[0x00, 0x80],
        vcom: &[],
        groups: &[
            Group { frames: [10, 0, 0, 0], repeats: 2 },
            Group { frames: [1, 0, 0, 0], repeats: 0 },
            Group { frames: [1, 0, 0, 0], repeats: 0 },
        ],
    };
    const SETTINGS: Ssd1680Waveform = Ssd1680Waveform {
        table: TABLE.for_ssd1680(RATES_50_HZ),
        source_voltages: [0x41, 0xB0, 0x32],
        vcom: 0x36,
    };
    const COMMANDS: &[Command] = &SETTINGS.commands();
    Waveform::table(1300, COMMANDS)
};

/// Waveshare, `EPD_2in9_V2.c`, `Gray4`.
const GREY: Waveform = {
    const TABLE: Table = Table {
        lut0: &[0x00, 0x60],
        lut1: &[0x20, 0x60, 0x10],
        lut2: &[0x28, 0x60, 0x14],
        lut3: &[0x2A, 0x60, 0x15],
        vcom: &[0x00, 0x90],
        groups: &[
            Group { frames: [0, 2, 5, 20], repeats: 0 },
            Group { frames: [30, 30, 0, 0], repeats: 1 },
            Group { frames: [0, 2, 5, 20], repeats: 0 },
        ],
    };
    const SETTINGS: Ssd1680Waveform = Ssd1680Waveform {
        table: TABLE.for_ssd1680([0x24, 0x22, 0x22, 0x22, 0x23, 0x32]),
        source_voltages: [0x41, 0xAE, 0x32],
        vcom: 0x28,
    };
    const COMMANDS: &[Command] = &SETTINGS.commands();
    Waveform::table(5000, COMMANDS)
};
