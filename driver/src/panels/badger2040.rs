//! The BADGER2040.

use super::parts::ultrachip::{Group, PLL_100_HZ, SOFT_START, Table};
use super::parts::{panel, stored};
use crate::chip::ultrachip::{LUTBB, LUTBW, LUTC, LUTWB, LUTWW, PWR};
use crate::{Command, Waveform};

panel! {
    /// The glass of Pimoroni's Badger 2040. [`Rotation::Deg270`](crate::Rotation) is upright on the badge.
    pub struct Badger2040 {
        name: "BADGER2040",
        chip: Uc8151c,
        width: 128,
        height: 296,
        ink: BlackWhite,
        setup: SETUP,
        modes: {
            Full: stored::FULL,
            Fast: FAST,
        },
    }
}

/// Pimoroni, `uc8151_legacy.cpp`, `setup`.
const SETUP: &[Command] = &[(PWR, &[0x03, 0x00, 0x2B, 0x2B, 0x2B]), SOFT_START, PLL_100_HZ];

/// Pimoroni, `uc8151_legacy.cpp`, `fast_luts`, at the 100 Hz at which that driver plays it.
const FAST: Waveform = {
    const VCOM: Table<3> = Table::new([
        Group { levels: 0x00, frames: [4, 4, 7, 0], times: 1 },
        Group { levels: 0x00, frames: [12, 12, 0, 0], times: 2 },
        Group { levels: 0x00, frames: [4, 4, 7, 0], times: 2 },
    ]);
    const TO_WHITE: Table<3> = Table::new([
        Group { levels: 0x54, frames: [4, 4, 7, 0], times: 1 },
        Group { levels: 0x60, frames: [12, 12, 0, 0], times: 2 },
        Group { levels: 0xA8, frames: [4, 4, 7, 0], times: 2 },
    ]);
    const TO_BLACK: Table<3> = Table::new([
        Group { levels: 0xA8, frames: [4, 4, 7, 0], times: 1 },
        Group { levels: 0x60, frames: [12, 12, 0, 0], times: 2 },
        Group { levels: 0x54, frames: [4, 4, 7, 0], times: 2 },
    ]);
    Waveform::table(
        1300,
        &[
            PLL_100_HZ,
            (LUTC, VCOM.bytes()),
            (LUTWW, TO_WHITE.bytes()),
            (LUTBW, TO_WHITE.bytes()),
            (LUTWB, TO_BLACK.bytes()),
            (LUTBB, TO_BLACK.bytes()),
        ],
    )
};
