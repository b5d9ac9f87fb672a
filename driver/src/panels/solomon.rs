//! Waveforms that vendors publish for glass with Solomon controllers. Only their figures are used.

use crate::Waveform;

const GATE_VOLTAGE: u8 = 0x03;
const SOURCE_VOLTAGES: u8 = 0x04;
const VCOM: u8 = 0x2C;
const LUT: u8 = 0x32;
const DUMMY_LINES: u8 = 0x3A;
const LINE_WIDTH: u8 = 0x3B;
const END_OPTION: u8 = 0x3F;

/// A table of `N` bytes from its parts, in which groups that are left out are zero.
///
/// `levels` has a row for each of LUT0 to LUT4 and `timing` a row for each group. `rates` follows the last group.
const fn lut<const N: usize, const T: usize>(
    groups: usize,
    levels: [&[u8]; 5],
    timing: &[[u8; T]],
    rates: &[u8],
) -> [u8; N] {
    const fn put(table: &mut [u8], start: usize, bytes: &[u8]) {
        table.split_at_mut(start).1.split_at_mut(bytes.len()).0.copy_from_slice(bytes);
    }
    let mut table = [0; N];
    let mut row = 0;
    while row < levels.len() {
        put(&mut table, row * groups, levels[row]);
        row += 1;
    }
    put(&mut table, levels.len() * groups, timing.as_flattened());
    put(&mut table, (levels.len() + T) * groups, rates);
    table
}

/// A group's timing is the frames of phases A, B, C and D, then the repeats.
const fn ssd1675a(levels: [&[u8]; 5], timing: &[[u8; 5]]) -> [u8; 70] {
    lut(7, levels, timing, &[])
}

/// A group's timing is the frames of A and B, their repeats, the same for C and D, then the group's repeats.
const fn ssd1680(levels: [&[u8]; 5], timing: &[[u8; 7]], rates: [u8; 6]) -> [u8; 153] {
    lut(12, levels, timing, &rates)
}

/// Waveshare, `EPD_2in13_V2.c`, `lut_full_update`.
pub(super) const B72_FULL: Waveform = {
    const TO_BLACK: &[u8] = &[0x80, 0x60, 0x40];
    const TO_WHITE: &[u8] = &[0x10, 0x60, 0x20];
    const TABLE: [u8; 70] = ssd1675a(
        [TO_BLACK, TO_WHITE, TO_BLACK, TO_WHITE, &[]],
        &[[3, 3, 0, 0, 2], [9, 9, 0, 0, 2], [3, 3, 0, 0, 2]],
    );
    Waveform::table(
        2500,
        &[
            (VCOM, &[0x55]),
            (GATE_VOLTAGE, &[0x15]),
            (SOURCE_VOLTAGES, &[0x41, 0xA8, 0x32]),
            (DUMMY_LINES, &[0x30]),
            (LINE_WIDTH, &[0x0A]),
            (LUT, &TABLE),
        ],
    )
};

/// Waveshare, `EPD_2in13_V2.c`, `lut_partial_update`.
pub(super) const B72_PARTIAL: Waveform = Waveform::table(
    700,
    &[
        (VCOM, &[0x26]),
        (GATE_VOLTAGE, &[0x15]),
        (SOURCE_VOLTAGES, &[0x41, 0xA8, 0x32]),
        (DUMMY_LINES, &[0x30]),
        (LINE_WIDTH, &[0x0A]),
        (LUT, &ssd1675a([&[], &[0x80], &[0x40], &[], &[]], &[[10, 0, 0, 0, 0]])),
    ],
);

/// An SSD1680 table with the registers that go with it. These vendors' tables differ only in VSH2 and VCOM.
macro_rules! ssd1680_waveform {
    (longest_ms: $ms:expr, vsh2: $vsh2:expr, vcom: $vcom:expr, $table:expr) => {
        Waveform::table(
            $ms,
            &[
                (LUT, &$table),
                (END_OPTION, &[0x22]),
                (GATE_VOLTAGE, &[0x17]),
                (SOURCE_VOLTAGES, &[0x41, $vsh2, 0x32]),
                (VCOM, &[$vcom]),
            ],
        )
    };
}

/// Waveshare, `EPD_2in9_V2.c`, `WF_FULL`, which its `Init_Fast` loads.
pub(super) const T94_FAST: Waveform = ssd1680_waveform!(
    longest_ms: 1700, vsh2: 0xAE, vcom: 0x38,
    ssd1680(
        [&[0x90], &[0x60], &[0x90], &[0x60], &[]],
        &[[25, 25, 0, 0, 0, 0, 0]],
        [0x24, 0x42, 0x22, 0x22, 0x23, 0x32],
    )
);

/// Waveshare, `EPD_2in9_V2.c`, `_WF_PARTIAL_2IN9`.
pub(super) const T94_PARTIAL: Waveform = ssd1680_waveform!(
    longest_ms: 1300, vsh2: 0xB0, vcom: 0x36,
    ssd1680(
        [&[0x00, 0x40], &[0x80, 0x80], &[0x40, 0x40], &[0x00, 0x80], &[]],
        &[[10, 0, 0, 0, 0, 0, 2], [1, 0, 0, 0, 0, 0, 0], [1, 0, 0, 0, 0, 0, 0]],
        [0x22; 6],
    )
);

/// Waveshare, `EPD_2in9_V2.c`, `Gray4`.
pub(super) const T94_GREY: Waveform = ssd1680_waveform!(
    longest_ms: 5000, vsh2: 0xAE, vcom: 0x28,
    ssd1680(
        [&[0x00, 0x60], &[0x20, 0x60, 0x10], &[0x28, 0x60, 0x14], &[0x2A, 0x60, 0x15], &[0x00, 0x90]],
        &[[0, 2, 0, 5, 20, 0, 0], [30, 30, 0, 0, 0, 0, 1], [0, 2, 0, 5, 20, 0, 0]],
        [0x24, 0x22, 0x22, 0x22, 0x23, 0x32],
    )
);

/// Adafruit, `adafruit_epd/ssd1680.py`, `Adafruit_SSD1680_Grayscale4`, for its boards with this glass.
///
/// LUT0 to LUT3 are in reverse order, because that driver sends white as set bits and this one as clear bits.
pub(super) const B74_GREY: Waveform = ssd1680_waveform!(
    longest_ms: 7000, vsh2: 0x00, vcom: 0x1C,
    ssd1680(
        [&[0x40, 0x48, 0x80], &[0x08, 0x48, 0x10], &[0x02, 0x48, 0x04], &[0x20, 0x48, 0x01], &[]],
        &[[10, 25, 0, 3, 8, 0, 0], [20, 1, 0, 20, 1, 0, 3], [10, 3, 0, 8, 25, 0, 0], [1, 0, 0, 0, 0, 0, 1]],
        [0x22; 6],
    )
);

/// LilyGO, `GxDEPG0213BN.cpp` in the fork of GxEPD for its boards with this glass, `LUTDefault_part`.
pub(super) const BN_PARTIAL: Waveform = {
    const EMPTY: [u8; 7] = [0; 7];
    const EMPTY_TWICE: [u8; 7] = [0, 0, 0, 0, 0, 0, 1];
    const DRIVE: [u8; 7] = [15, 0, 0, 0, 0, 0, 0];
    const TOP_UP: [u8; 7] = [1, 0, 0, 0, 0, 0, 0];
    ssd1680_waveform!(
        longest_ms: 900, vsh2: 0x00, vcom: 0x32,
        ssd1680(
            [&[0x00, 0x40], &[0x80, 0x80], &[0x40, 0x40], &[0x00, 0x80], &[]],
            &[DRIVE, TOP_UP, EMPTY, EMPTY, EMPTY, EMPTY, EMPTY, EMPTY, EMPTY_TWICE, EMPTY_TWICE],
            [0x22; 6],
        )
    )
};
