//! The DEPG0213BN.

use super::parts::solomon::{Group, RATES_50_HZ, Ssd1680Waveform, Table};
use super::parts::{panel, stored};
use crate::{Command, Waveform};

panel! {
    /// DKE's 2.13 inch glass.
    pub struct Depg0213bn {
        name: "DEPG0213BN",
        chip: Ssd1680,
        width: 122,
        height: 250,
        ink: BlackWhite,
        modes: {
            Full: stored::FULL,
            Partial: PARTIAL,
        },
    }
}

/// LilyGO, `GxDEPG0213BN.cpp` in the fork of GxEPD for its boards with this glass, `LUTDefault_part`.
const PARTIAL: Waveform = {
    const TABLE: Table = Table {
        lut0: &[0x00, 0x40],
        lut1: &[0x80, 0x80],
        lut2: &[0x40, 0x40],
        lut3: &[0x00, 0x80],
        vcom: &[],
        groups: &[
            Group { frames: [15, 0, 0, 0], repeats: 0 },
            Group { frames: [1, 0, 0, 0], repeats: 0 },
            Group::EMPTY,
            Group::EMPTY,
            Group::EMPTY,
            Group::EMPTY,
            Group::EMPTY,
            Group::EMPTY,
            Group { frames: [0, 0, 0, 0], repeats: 1 },
            Group { frames: [0, 0, 0, 0], repeats: 1 },
        ],
    };
    const SETTINGS: Ssd1680Waveform = Ssd1680Waveform {
        table: TABLE.for_ssd1680(RATES_50_HZ),
        source_voltages: [0x41, 0x00, 0x32],
        vcom: 0x32,
    };
    const COMMANDS: &[Command] = &SETTINGS.commands();
    Waveform::table(900, COMMANDS)
};
