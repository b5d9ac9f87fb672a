//! Solomon Systech SSD1677, for glass of up to 960 x 680.

use super::{ssd1675b, ssd1680};
use crate::base::time::Nanos;
use crate::chip::command::Commands;
use crate::chip::datasheet::Place::Own;
use crate::chip::solomon::lut::{BorderFormat, Layout, Shared};
use crate::chip::solomon::timing::PowerOn;
use crate::chip::solomon::voltage::{Scales, USUAL, Voltages};
use crate::chip::solomon::{Addressing, Cell, Otp, Sleep, Variant, commands, op};
use crate::chip::{Chip, Command, Datasheet, Family};

pub static CHIP: Chip = Chip {
    name: "SSD1677",
    datasheet: DATASHEET,
    sources: 960,
    gates: 680,
    bus: ssd1675b::BUS,
    family: Family::Solomon(VARIANT),
    commands: Commands::new(&[
        commands::COMMON,
        commands::SINCE_SSD1675A,
        commands::SINCE_SSD1619A,
        commands::SINCE_SSD1675B,
        commands::BOOSTER_LEVELS_AND_DITHERING,
        COMMANDS,
    ]),
};

const DATASHEET: Datasheet = Datasheet {
    title: "Solomon Systech SSD1677, rev 1.0",
    part: "SSD1677",
    ram_addressing: Own("sections 8.2 to 8.5"),
    ..ssd1680::DATASHEET
};

const VARIANT: Variant = Variant {
    addressing: Addressing { x_in_pixels: true, x_bits: 10, y_bits: 10 },
    // Inferred: Waveshare and epd-waveshare count down from line 687 on glass that GxEPD2 drives from line 0.
    extra_lines: 8,
    source_mode: false,
    large_cells: [Cell::square(256), Cell::square(512), Cell { height: 688, width: 960 }],
    // The datasheet gives no codes for the frame rate. Measured times fit the SSD1680's code 2.
    table: Layout::Shared(Shared { groups: 10, pair_repeats: false, rates: true }),
    border: BorderFormat::TwoBits,
    voltages: Voltages::Bytes(Scales { vcom: USUAL.vcom.codes(0x00, 0xA0), ..ssd1675b::SCALES }),
    otp: Otp {
        registers: &[op::WRITE_LUT, op::GATE_VOLTAGE, op::SOURCE_VOLTAGE, op::VCOM],
        spare_bytes: 2,
        sets: 34,
        ..ssd1680::OTP
    },
    // GxEPD2 measured 81 to 86 ms.
    power_on: PowerOn::Fixed(Nanos::millis(82)),
    // GxEPD2 allows a partial refresh after 10h with 03h.
    sleep: Sleep { two_modes: true, loss_is_disputed: true },
    ..ssd1680::VARIANT
};

const COMMANDS: &[Command] = &[
    commands::driver_output(&[0xA7, 0x02, 0x00])
        .assumed("TB = 1, which the datasheet reserves, has gate g show line 687 - g, as drivers expect."),
    commands::DEEP_SLEEP
        .assumed("Only 03h is listed, and loses RAM. Drivers also send 01h, which is taken to keep it."),
    commands::update_control_1(&[0x00]),
    commands::VCOM_CONTROL,
    commands::write_lut(105),
    commands::ram_x(&[0x00, 0x00, 0xBF, 0x03])
        .assumed("In pixels, of which the lowest three bits are dropped. Does not move the counter."),
    commands::ram_y(&[0x00, 0x00, 0xA7, 0x02]),
    commands::counter_x(&[0x00, 0x00]),
];
