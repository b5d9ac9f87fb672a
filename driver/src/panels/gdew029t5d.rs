//! The GDEW029T5D.

use super::parts::ultrachip::{Group, PLL_100_HZ, SOFT_START, Table};
use super::parts::{panel, stored};
use crate::Waveform;
use crate::chip::ultrachip::{LUTBB, LUTBW, LUTC, LUTWB, LUTWW, PWR, VDCS};

panel! {
    /// Good Display's 2.9 inch glass, which takes the driver of Waveshare's 2.9 inch (D).
    pub struct Gdew029t5d {
        name: "GDEW029T5D",
        chip: Uc8151d,
        width: 128,
        height: 296,
        ink: BlackWhite,
        setup: &[SOFT_START],
        modes: {
            Full: stored::FULL,
            Partial: PARTIAL,
        },
    }
}

/// Waveshare, `EPD_2in9d.c`, `SetPartReg`.
const PARTIAL: Waveform = {
    const REST: Table<1> = Table::new([Group { levels: 0x00, frames: [25, 1, 0, 0], times: 1 }]);
    const TO_WHITE: Table<1> = Table::new([Group { levels: 0x80, frames: [25, 1, 0, 0], times: 1 }]);
    const TO_BLACK: Table<1> = Table::new([Group { levels: 0x40, frames: [25, 1, 0, 0], times: 1 }]);
    Waveform::table(
        450,
        &[
            (PWR, &[0x03, 0x00, 0x2B, 0x2B, 0x03]),
            PLL_100_HZ,
            (VDCS, &[0x12]),
            (LUTC, REST.bytes()),
            (LUTWW, REST.bytes()),
            (LUTBW, TO_WHITE.bytes()),
            (LUTWB, TO_BLACK.bytes()),
            (LUTBB, REST.bytes()),
        ],
    )
};
