//! Solomon Systech SSD1683, behind most 4.2 inch panels sold today.

use super::ssd1680;
use crate::base::time::Nanos;
use crate::chip::command::Commands;
use crate::chip::datasheet::Place::Own;
use crate::chip::solomon::lut::{BorderFormat, Layout};
use crate::chip::solomon::voltage::{Scales, USUAL, Voltages};
use crate::chip::solomon::{Cell, Otp, Temperature, Variant, commands};
use crate::chip::{BusLimits, Chip, Command, Datasheet, Family};

pub static CHIP: Chip = Chip {
    name: "SSD1683",
    datasheet: DATASHEET,
    sources: 400,
    gates: 300,
    bus: BUS,
    family: Family::Solomon(VARIANT),
    commands: Commands::new(&[
        commands::COMMON,
        commands::SINCE_SSD1675A,
        commands::SINCE_SSD1619A,
        commands::SINCE_SSD1675B,
        commands::CASCADE_AND_PASSWORD,
        COMMANDS,
    ]),
};

const DATASHEET: Datasheet = Datasheet {
    title: "Solomon Systech SSD1683, rev 1.0",
    part: "SSD1683",
    ram_addressing: Own("sections 8.2 to 8.5"),
    ..ssd1680::DATASHEET
};

const BUS: BusLimits = BusLimits { select_hold: Nanos(60), ..ssd1680::BUS };

const VARIANT: Variant = Variant {
    source_mode: false,
    large_cells: [Cell::square(256), WHOLE, WHOLE],
    table: Layout::PerRow,
    border: BorderFormat::TwoBits,
    voltages: Voltages::Bytes(SCALES),
    otp: Otp { sets: 24, ..ssd1680::OTP },
    temperature: Temperature::Degrees,
    ..ssd1680::VARIANT
};

const WHOLE: Cell = Cell { height: 300, width: 400 };

const SCALES: Scales =
    Scales { high_vsh: USUAL.high_vsh.codes(0x21, 0x4B), low_vsh: USUAL.low_vsh.codes(0x8E, 0xCC), ..USUAL };

const COMMANDS: &[Command] = &[
commands::driver_output(&[0x2B, 0x01, 0x00]), commands::temperature(&[0x7F]), commands::read_temperature(1),
 commands::write_lut(227).assumed("Laid out by bit 3 of 22h when it plays. The longest row sets the length, and a finished row rests at 0 V."), commands::END_OPTION,
// The last two bytes count 5640 bytes for the CRC.
commands::read_ram_option(&[0x00, 0x08, 0x16]).optional(2), commands::ram_x(&[0x00, 0x31]), commands::ram_y(&[0x00, 0x00, 0x2B, 0x01]),
];
