//! Waveforms that vendors publish for glass with UltraChip controllers. Only their figures are used.
//!
//! Each group of a table is its four levels in one byte, the frames of each level, and the times it plays.

use crate::{Command, Waveform};

const PWR: u8 = 0x01;
const BTST: u8 = 0x06;
const LUTC: u8 = 0x20;
const LUTWW: u8 = 0x21;
const LUTBW: u8 = 0x22;
const LUTWB: u8 = 0x23;
const LUTBB: u8 = 0x24;
const PLL: u8 = 0x30;
const VDCS: u8 = 0x82;

const PLL_50_HZ: Command = (PLL, &[0x3C]);
const PLL_100_HZ: Command = (PLL, &[0x3A]);

/// The soft start in Good Display's and Waveshare's samples, which is also the chips' power-on value.
pub(super) const SOFT_START: &[Command] = &[(BTST, &[0x17, 0x17, 0x17])];

/// Good Display, GDEW0371W7 datasheet, section 4.2.
pub(super) const W7_SETUP: &[Command] =
    &[(BTST, &[0x17, 0x17, 0x1D]), (PWR, &[0x07, 0x07, 0x3F, 0x3F, 0x0D])];

/// Pimoroni, `uc8151_legacy.cpp`, `setup`.
pub(super) const BADGER_SETUP: &[Command] =
    &[(PWR, &[0x03, 0x00, 0x2B, 0x2B, 0x2B]), (BTST, &[0x17, 0x17, 0x17]), PLL_100_HZ];

const fn table(code: u8, groups: &'static [[u8; 6]]) -> Command {
    (code, groups.as_flattened())
}

/// Pimoroni, `uc8151_legacy.cpp`, `fast_luts`, at the 100 Hz at which that driver plays it.
pub(super) const BADGER_FAST: Waveform = {
    const TO_WHITE: &[[u8; 6]] = &[[0x54, 4, 4, 7, 0, 1], [0x60, 12, 12, 0, 0, 2], [0xA8, 4, 4, 7, 0, 2]];
    const TO_BLACK: &[[u8; 6]] = &[[0xA8, 4, 4, 7, 0, 1], [0x60, 12, 12, 0, 0, 2], [0x54, 4, 4, 7, 0, 2]];
    Waveform::table(
        1300,
        &[
            PLL_100_HZ,
            table(LUTC, &[[0x00, 4, 4, 7, 0, 1], [0x00, 12, 12, 0, 0, 2], [0x00, 4, 4, 7, 0, 2]]),
            table(LUTWW, TO_WHITE),
            table(LUTBW, TO_WHITE),
            table(LUTWB, TO_BLACK),
            table(LUTBB, TO_BLACK),
        ],
    )
};

/// Waveshare, `EPD_2in9d.c`, `SetPartReg`.
pub(super) const T5D_PARTIAL: Waveform = Waveform::table(
    450,
    &[
        (PWR, &[0x03, 0x00, 0x2B, 0x2B, 0x03]),
        PLL_100_HZ,
        (VDCS, &[0x12]),
        table(LUTC, &[[0x00, 25, 1, 0, 0, 1]]),
        table(LUTWW, &[[0x00, 25, 1, 0, 0, 1]]),
        table(LUTBW, &[[0x80, 25, 1, 0, 0, 1]]),
        table(LUTWB, &[[0x40, 25, 1, 0, 0, 1]]),
        table(LUTBB, &[[0x00, 25, 1, 0, 0, 1]]),
    ],
);

/// The supplies of Waveshare's `Init_4Gray`. Its other modes leave out the last byte, a level that none uses.
const T2_POWER: Command = (PWR, &[0x03, 0x00, 0x2B, 0x2B, 0x13]);
const T2_VCOM: Command = (VDCS, &[0x12]);

/// Waveshare, `EPD_4in2.c`, `Init_Fast`.
pub(super) const T2_FAST: Waveform = {
    const TO_WHITE: &[[u8; 6]] = &[[0x50, 8, 8, 0, 0, 2], [0x90, 15, 15, 0, 0, 1], [0xA0, 8, 8, 0, 0, 2]];
    Waveform::table(
        2500,
        &[
            T2_POWER,
            PLL_50_HZ,
            T2_VCOM,
            table(LUTC, &[[0x00, 8, 8, 0, 0, 2], [0x00, 15, 15, 0, 0, 1], [0x00, 8, 8, 0, 0, 2]]),
            table(LUTWW, TO_WHITE),
            table(LUTBW, TO_WHITE),
            table(LUTWB, &[[0xA0, 8, 8, 0, 0, 2], [0x90, 15, 15, 0, 0, 1], [0x50, 8, 8, 0, 0, 2]]),
            table(LUTBB, &[[0x20, 8, 8, 0, 0, 2], [0x90, 15, 15, 0, 0, 1], [0x10, 8, 8, 0, 0, 2]]),
        ],
    )
};

/// Waveshare, `EPD_4in2.c`, `Init_Partial`.
pub(super) const T2_PARTIAL: Waveform = Waveform::table(
    1000,
    &[
        T2_POWER,
        PLL_50_HZ,
        T2_VCOM,
        table(LUTC, &[[0x00, 1, 32, 1, 0, 1]]),
        table(LUTWW, &[[0x00, 1, 32, 1, 0, 1]]),
        table(LUTBW, &[[0x20, 1, 32, 1, 0, 1]]),
        table(LUTWB, &[[0x10, 1, 32, 1, 0, 1]]),
        table(LUTBB, &[[0x00, 1, 32, 1, 0, 1]]),
    ],
);

/// Waveshare, `EPD_4in2.c`, `Init_4Gray` and `4Gray_lut`.
#[rustfmt::skip]
pub(super) const T2_GREY: Waveform = Waveform::table(
    2700,
    &[
        T2_POWER,
        PLL_50_HZ,
        T2_VCOM,
        table(LUTC,  &[[0x00, 10, 0, 0, 0, 1], [0x60, 20, 20, 0, 0, 1], [0x00, 20,  0, 0, 0, 1], [0x00, 19, 10, 1, 0, 1]]),
        table(LUTWW, &[[0x40, 10, 0, 0, 0, 1], [0x90, 20, 20, 0, 0, 1], [0x10, 20, 10, 0, 0, 1], [0xA0, 19,  1, 0, 0, 1]]),
        table(LUTBW, &[[0x40, 10, 0, 0, 0, 1], [0x90, 20, 20, 0, 0, 1], [0x00, 20, 10, 0, 0, 1], [0x99, 12,  1, 3, 4, 1]]),
        table(LUTWB, &[[0x40, 10, 0, 0, 0, 1], [0x90, 20, 20, 0, 0, 1], [0x00, 20, 10, 0, 0, 1], [0x99, 11,  4, 4, 1, 1]]),
        table(LUTBB, &[[0x80, 10, 0, 0, 0, 1], [0x90, 20, 20, 0, 0, 1], [0x20, 20, 10, 0, 0, 1], [0x50, 19,  1, 0, 0, 1]]),
    ],
);
