//! Solomon Systech SSD1675B.

use super::ssd1680;
use crate::base::time::Nanos;
use crate::chip::command::Commands;
use crate::chip::datasheet::Place::Own;
use crate::chip::solomon::lut::{BorderFormat, FrameRate, Layout, LineTimes, Shared};
use crate::chip::solomon::voltage::{Scales, USUAL, Voltages};
use crate::chip::solomon::{Otp, Variant, commands, op};
use crate::chip::{BusLimits, Chip, Command, Datasheet, Family};

pub static CHIP: Chip = Chip {
    name: "SSD1675B",
    datasheet: DATASHEET,
    sources: 160,
    gates: 296,
    bus: BUS,
    family: Family::Solomon(VARIANT),
    commands: Commands::new(&[
        commands::COMMON,
        commands::SINCE_SSD1675A,
        commands::SINCE_SSD1619A,
        commands::SINCE_SSD1675B,
        commands::LINE_TIMING,
        COMMANDS,
    ]),
};

const DATASHEET: Datasheet = Datasheet {
    title: "Solomon Systech SSD1675B, rev 1.4",
    part: "SSD1675B",
    ac_timing: Own("section 12.1.1"),
    ..ssd1680::DATASHEET
};

pub(super) const BUS: BusLimits =
    BusLimits { select_setup: Nanos(20), select_hold: Nanos(20), ..ssd1680::BUS };

pub(super) const VARIANT: Variant = Variant {
    source_mode: false,
    table: Layout::Shared(Shared { groups: 10, pair_repeats: false, rates: false }),
    // Fitted to the datasheet's frame-rate tables. The unlisted codes are extrapolated.
    frame_rate: FrameRate::Lines(LineTimes {
        micros: &[12, 14, 16, 19, 22, 26, 30, 36, 42, 50, 58, 68, 88, 118, 158, 208],
        listed: 0x2..=0xE,
    }),
    border: BorderFormat::TwoBits,
    voltages: Voltages::Bytes(SCALES),
    otp: Otp {
        registers: &[
            op::WRITE_LUT,
            op::GATE_VOLTAGE,
            op::SOURCE_VOLTAGE,
            op::VCOM,
            op::DUMMY_LINES,
            op::LINE_WIDTH,
        ],
        ..ssd1680::OTP
    },
    ..ssd1680::VARIANT
};

pub(super) const SCALES: Scales =
    Scales { vgh: USUAL.vgh.codes(0x07, 0x17), vsl: USUAL.vsl.codes(0x1A, 0x3A), ..USUAL };

const COMMANDS: &[Command] = &[
    commands::driver_output(&[0x27, 0x01, 0x00]),
    commands::GATE_START,
    commands::update_control_1(&[0x00]),
    commands::VCOM_CONTROL,
    commands::write_lut(100),
    commands::ram_x(&[0x00, 0x13]),
    commands::ram_y(&[0x00, 0x00, 0x27, 0x01]),
];
