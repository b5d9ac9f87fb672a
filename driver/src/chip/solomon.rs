//! Solomon Systech's chips. Names and codes are those of the command table in the SSD1680 datasheet.

use super::{CommandSet, Facts};

pub(crate) const DRIVER_OUTPUT: u8 = 0x01;
pub(crate) const GATE_VOLTAGE: u8 = 0x03;
pub(crate) const SOURCE_VOLTAGES: u8 = 0x04;
pub(crate) const SOFT_START: u8 = 0x0C;
pub(crate) const DEEP_SLEEP: u8 = 0x10;
pub(crate) const DATA_ENTRY_MODE: u8 = 0x11;
pub(crate) const SW_RESET: u8 = 0x12;
pub(crate) const TEMPERATURE_SENSOR: u8 = 0x18;
pub(crate) const WRITE_TEMPERATURE: u8 = 0x1A;
pub(crate) const READ_TEMPERATURE: u8 = 0x1B;
pub(crate) const MASTER_ACTIVATION: u8 = 0x20;
pub(crate) const UPDATE_CONTROL_1: u8 = 0x21;
pub(crate) const UPDATE_CONTROL_2: u8 = 0x22;
pub(crate) const WRITE_BW_RAM: u8 = 0x24;
pub(crate) const WRITE_RED_RAM: u8 = 0x26;
pub(crate) const WRITE_VCOM: u8 = 0x2C;
pub(crate) const READ_STATUS: u8 = 0x2F;
pub(crate) const WRITE_LUT: u8 = 0x32;
pub(crate) const BORDER_WAVEFORM: u8 = 0x3C;
pub(crate) const END_OPTION: u8 = 0x3F;
pub(crate) const RAM_X_RANGE: u8 = 0x44;
pub(crate) const RAM_Y_RANGE: u8 = 0x45;
pub(crate) const RAM_X_COUNTER: u8 = 0x4E;
pub(crate) const RAM_Y_COUNTER: u8 = 0x4F;

// These are in the SSD1675 datasheets only.
pub(crate) const DUMMY_LINES: u8 = 0x3A;
pub(crate) const LINE_WIDTH: u8 = 0x3B;
pub(crate) const ANALOG_BLOCK: u8 = 0x74;
pub(crate) const DIGITAL_BLOCK: u8 = 0x7E;

/// How one chip's commands differ from another's.
pub(crate) struct Variant {
    /// The length of the waveform table (32h).
    pub(crate) table_bytes: usize,
    /// The length of a temperature (1Ah).
    pub(crate) temperature_bytes: usize,
    /// What X counts in 44h and 4Eh.
    pub(crate) x_unit: XUnit,
    /// Whether 74h and 7Eh have to be sent after a reset.
    pub(crate) has_block_control: bool,
    /// Whether 21h can make RAM column 0 drive source S8.
    pub(crate) has_source_offset: bool,
    /// Whether 3Ch can make the border follow its row even where that outputs the red level.
    pub(crate) has_border_follow_bit: bool,
    pub(crate) has_display_mode_2: bool,
    /// Whether display mode 1 takes a set bit of the second plane for red, also on black/white glass.
    ///
    /// The old picture then has to be hidden from a full refresh, and four greys need display mode 2.
    pub(crate) mode_1_has_three_colors: bool,
}

#[derive(Clone, Copy)]
pub(crate) enum XUnit {
    /// Eight pixels, with the address in one byte.
    Byte,
    /// One pixel, with the address in two bytes.
    Pixel,
}

/// What holds for a chip unless it says otherwise.
const USUAL: Variant = Variant {
    table_bytes: 153,
    temperature_bytes: 2,
    x_unit: XUnit::Byte,
    has_block_control: false,
    has_source_offset: false,
    has_border_follow_bit: false,
    has_display_mode_2: true,
    mode_1_has_three_colors: false,
};

pub(super) const SSD1675A: Facts = Facts {
    sources: 160,
    gates: 296,
    busy_is_high: true,
    has_sensor: false,
    sleep_keeps_ram: true,
    commands: CommandSet::Solomon(Variant {
        table_bytes: 70,
        has_block_control: true,
        has_display_mode_2: false,
        ..USUAL
    }),
};

pub(super) const SSD1675B: Facts = Facts {
    sources: 160,
    gates: 296,
    busy_is_high: true,
    has_sensor: true,
    sleep_keeps_ram: true,
    commands: CommandSet::Solomon(Variant { table_bytes: 100, has_block_control: true, ..USUAL }),
};

/// Its datasheet lists only the deep sleep that loses RAM.
pub(super) const SSD1677: Facts = Facts {
    sources: 960,
    gates: 680,
    busy_is_high: true,
    has_sensor: true,
    sleep_keeps_ram: false,
    commands: CommandSet::Solomon(Variant { table_bytes: 105, x_unit: XUnit::Pixel, ..USUAL }),
};

pub(super) const SSD1680: Facts = Facts {
    sources: 176,
    gates: 296,
    busy_is_high: true,
    has_sensor: true,
    sleep_keeps_ram: true,
    commands: CommandSet::Solomon(Variant { has_source_offset: true, has_border_follow_bit: true, ..USUAL }),
};

pub(super) const SSD1681: Facts = Facts {
    sources: 200,
    gates: 200,
    busy_is_high: true,
    has_sensor: true,
    sleep_keeps_ram: true,
    commands: CommandSet::Solomon(Variant { has_border_follow_bit: true, ..USUAL }),
};

/// Section 6.6 of its datasheet gives the rows of each display mode.
pub(super) const SSD1683: Facts = Facts {
    sources: 400,
    gates: 300,
    busy_is_high: true,
    has_sensor: true,
    sleep_keeps_ram: true,
    commands: CommandSet::Solomon(Variant {
        table_bytes: 227,
        temperature_bytes: 1,
        mode_1_has_three_colors: true,
        ..USUAL
    }),
};
