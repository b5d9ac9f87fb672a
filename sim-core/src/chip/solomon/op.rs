//! Opcodes, from the command tables of the datasheets.

pub const DRIVER_OUTPUT: u8 = 0x01;
pub const GATE_VOLTAGE: u8 = 0x03;
pub const SOURCE_VOLTAGE: u8 = 0x04;
pub const DISPLAY_CONTROL: u8 = 0x07;
pub const PROGRAM_INITIAL_CODE: u8 = 0x08;
pub const INITIAL_CODE: u8 = 0x09;
pub const READ_INITIAL_CODE: u8 = 0x0A;
pub const NON_OVERLAP: u8 = 0x0B;
pub const SOFT_START: u8 = 0x0C;
pub const GATE_START: u8 = 0x0F;
pub const DEEP_SLEEP: u8 = 0x10;
pub const ENTRY_MODE: u8 = 0x11;
pub const SOFT_RESET: u8 = 0x12;
pub const HV_READY: u8 = 0x14;
pub const VCI_DETECT: u8 = 0x15;
pub const PROGRAM_PASSWORD: u8 = 0x16;
pub const PROGRAM_AUTOMATICALLY: u8 = 0x17;
pub const SENSOR: u8 = 0x18;
pub const TEMPERATURE: u8 = 0x1A;
pub const READ_TEMPERATURE: u8 = 0x1B;
pub const SENSOR_COMMAND: u8 = 0x1C;
pub const LOAD_TEMPERATURE: u8 = 0x1D;
pub const MASTER_ACTIVATION: u8 = 0x20;
pub const UPDATE_CONTROL_1: u8 = 0x21;
pub const UPDATE_CONTROL_2: u8 = 0x22;
pub const WRITE_BW: u8 = 0x24;
/// On the SSD1677.
pub const WRITE_DITHERED: u8 = 0x25;
/// On the first generation.
pub const FIRST_READ_RAM: u8 = 0x25;
pub const WRITE_RED: u8 = 0x26;
pub const READ_RAM: u8 = 0x27;
pub const VCOM_SENSE: u8 = 0x28;
pub const VCOM_SENSE_DURATION: u8 = 0x29;
pub const PROGRAM_VCOM: u8 = 0x2A;
pub const VCOM_CONTROL: u8 = 0x2B;
pub const VCOM: u8 = 0x2C;
pub const READ_OPTIONS: u8 = 0x2D;
pub const READ_USER_ID: u8 = 0x2E;
pub const STATUS: u8 = 0x2F;
pub const PROGRAM_WS_OTP: u8 = 0x30;
pub const LOAD_WS_OTP: u8 = 0x31;
pub const WRITE_LUT: u8 = 0x32;
pub const READ_LUT: u8 = 0x33;
pub const CRC: u8 = 0x34;
pub const CRC_STATUS: u8 = 0x35;
pub const PROGRAM_SELECTION: u8 = 0x36;
pub const DISPLAY_OPTION: u8 = 0x37;
pub const USER_ID: u8 = 0x38;
pub const PROGRAM_MODE: u8 = 0x39;
pub const DUMMY_LINES: u8 = 0x3A;
pub const LINE_WIDTH: u8 = 0x3B;
pub const BORDER: u8 = 0x3C;
pub const END_OPTION: u8 = 0x3F;
pub const READ_RAM_OPTION: u8 = 0x41;
pub const RAM_X: u8 = 0x44;
pub const RAM_Y: u8 = 0x45;
pub const FILL_RED: u8 = 0x46;
pub const FILL_BW: u8 = 0x47;
pub const DITHERING: u8 = 0x4D;
pub const COUNTER_X: u8 = 0x4E;
pub const COUNTER_Y: u8 = 0x4F;
pub const ANALOG_BLOCK: u8 = 0x74;
pub const DIGITAL_BLOCK: u8 = 0x7E;
pub const NOP: u8 = 0x7F;
/// On the first generation.
pub const FIRST_NOP: u8 = 0xFF;

/// The commands that each burn one part of OTP.
pub const PROGRAMS: [u8; 5] =
    [PROGRAM_INITIAL_CODE, PROGRAM_PASSWORD, PROGRAM_VCOM, PROGRAM_WS_OTP, PROGRAM_SELECTION];
