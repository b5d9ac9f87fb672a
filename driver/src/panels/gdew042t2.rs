//! The GDEW042T2.

use super::parts::ultrachip::{Group, PLL_50_HZ, SOFT_START, Table};
use super::parts::{panel, stored};
use crate::chip::ultrachip::{LUTBB, LUTBW, LUTC, LUTWB, LUTWW, PWR, VDCS};
use crate::{Command, Waveform};

panel! {
    /// Good Display's 4.2 inch glass, also in Waveshare's first 4.2 inch module.
    pub struct Gdew042t2 {
        name: "GDEW042T2",
        chip: Uc8176,
        width: 400,
        height: 300,
        ink: BlackWhite,
        setup: &[SOFT_START],
        modes: {
            Full: stored::FULL,
            Fast: FAST,
            Partial: PARTIAL,
            Grey: GREY,
        },
    }
}

/// The supplies of Waveshare's `Init_4Gray`. Its other modes leave out the last byte, a level that none uses.
const POWER: Command = (PWR, &[0x03, 0x00, 0x2B, 0x2B, 0x13]);
const VCOM_LEVEL: Command = (VDCS, &[0x12]);

/// Waveshare, `EPD_4in2.c`, `Init_Fast`.
const FAST: Waveform = {
    const VCOM: Table<3> = Table::new([
        Group { levels: 0x00, frames: [8, 8, 0, 0], times: 2 },
        Group { levels: 0x00, frames: [15, 15, 0, 0], times: 1 },
        Group { levels: 0x00, frames: [8, 8, 0, 0], times: 2 },
    ]);
    const TO_WHITE: Table<3> = Table::new([
        Group { levels: 0x50, frames: [8, 8, 0, 0], times: 2 },
        Group { levels: 0x90, frames: [15, 15, 0, 0], times: 1 },
        Group { levels: 0xA0, frames: [8, 8, 0, 0], times: 2 },
    ]);
    const TO_BLACK: Table<3> = Table::new([
        Group { levels: 0xA0, frames: [8, 8, 0, 0], times: 2 },
        Group { levels: 0x90, frames: [15, 15, 0, 0], times: 1 },
        Group { levels: 0x50, frames: [8, 8, 0, 0], times: 2 },
    ]);
    const STAYS_BLACK: Table<3> = Table::new([
        Group { levels: 0x20, frames: [8, 8, 0, 0], times: 2 },
        Group { levels: 0x90, frames: [15, 15, 0, 0], times: 1 },
        Group { levels: 0x10, frames: [8, 8, 0, 0], times: 2 },
    ]);
    Waveform::table(
        2500,
        &[
            POWER,
            PLL_50_HZ,
            VCOM_LEVEL,
            (LUTC, VCOM.bytes()),
            (LUTWW, TO_WHITE.bytes()),
            (LUTBW, TO_WHITE.bytes()),
            (LUTWB, TO_BLACK.bytes()),
            (LUTBB, STAYS_BLACK.bytes()),
        ],
    )
};

/// Waveshare, `EPD_4in2.c`, `Init_Partial`.
const PARTIAL: Waveform = {
    const REST: Table<1> = Table::new([Group { levels: 0x00, frames: [1, 32, 1, 0], times: 1 }]);
    const TO_WHITE: Table<1> = Table::new([Group { levels: 0x20, frames: [1, 32, 1, 0], times: 1 }]);
    const TO_BLACK: Table<1> = Table::new([Group { levels: 0x10, frames: [1, 32, 1, 0], times: 1 }]);
    Waveform::table(
        1000,
        &[
            POWER,
            PLL_50_HZ,
            VCOM_LEVEL,
            (LUTC, REST.bytes()),
            (LUTWW, REST.bytes()),
            (LUTBW, TO_WHITE.bytes()),
            (LUTWB, TO_BLACK.bytes()),
            (LUTBB, REST.bytes()),
        ],
    )
};

/// Waveshare, `EPD_4in2.c`, `Init_4Gray` and `4Gray_lut`.
const GREY: Waveform = {
    const VCOM: Table<4> = Table::new([
        Group { levels: 0x00, frames: [10, 0, 0, 0], times: 1 },
        Group { levels: 0x60, frames: [20, 20, 0, 0], times: 1 },
        Group { levels: 0x00, frames: [20, 0, 0, 0], times: 1 },
        Group { levels: 0x00, frames: [19, 10, 1, 0], times: 1 },
    ]);
    const WHITE: Table<4> = Table::new([
        Group { levels: 0x40, frames: [10, 0, 0, 0], times: 1 },
        Group { levels: 0x90, frames: [20, 20, 0, 0], times: 1 },
        Group { levels: 0x10, frames: [20, 10, 0, 0], times: 1 },
        Group { levels: 0xA0, frames: [19, 1, 0, 0], times: 1 },
    ]);
    const DARK: Table<4> = Table::new([
        Group { levels: 0x40, frames: [10, 0, 0, 0], times: 1 },
        Group { levels: 0x90, frames: [20, 20, 0, 0], times: 1 },
        Group { levels: 0x00, frames: [20, 10, 0, 0], times: 1 },
        Group { levels: 0x99, frames: [12, 1, 3, 4], times: 1 },
    ]);
    const LIGHT: Table<4> = Table::new([
        Group { levels: 0x40, frames: [10, 0, 0, 0], times: 1 },
        Group { levels: 0x90, frames: [20, 20, 0, 0], times: 1 },
        Group { levels: 0x00, frames: [20, 10, 0, 0], times: 1 },
        Group { levels: 0x99, frames: [11, 4, 4, 1], times: 1 },
    ]);
    const BLACK: Table<4> = Table::new([
        Group { levels: 0x80, frames: [10, 0, 0, 0], times: 1 },
        Group { levels: 0x90, frames: [20, 20, 0, 0], times: 1 },
        Group { levels: 0x20, frames: [20, 10, 0, 0], times: 1 },
        Group { levels: 0x50, frames: [19, 1, 0, 0], times: 1 },
    ]);
    Waveform::table(
        2700,
        &[
            POWER,
            PLL_50_HZ,
            VCOM_LEVEL,
            (LUTC, VCOM.bytes()),
            (LUTWW, WHITE.bytes()),
            (LUTBW, DARK.bytes()),
            (LUTWB, LIGHT.bytes()),
            (LUTBB, BLACK.bytes()),
        ],
    )
};
