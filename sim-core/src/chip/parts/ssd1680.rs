//! Solomon Systech SSD1680.

use crate::base::time::Nanos;
use crate::chip::command::Commands;
use crate::chip::datasheet::Place::Own;
use crate::chip::solomon::lut::{BorderFormat, FrameRate, Layout, Shared};
use crate::chip::solomon::timing::PowerOn;
use crate::chip::solomon::voltage::{USUAL, Voltages};
use crate::chip::solomon::{Addressing, Banks, Cell, Otp, Sleep, Temperature, Variant, commands, op};
use crate::chip::{BusLimits, Chip, Command, Datasheet, Family};

pub static CHIP: Chip = Chip {
    name: "SSD1680",
    datasheet: DATASHEET,
    sources: 176,
    gates: 296,
    bus: BUS,
    family: Family::Solomon(VARIANT),
    commands: Commands::new(&[
        commands::COMMON,
        commands::SINCE_SSD1675A,
        commands::SINCE_SSD1619A,
        commands::SINCE_SSD1675B,
        COMMANDS,
    ]),
};

pub(super) const DATASHEET: Datasheet = Datasheet {
    title: "Solomon Systech SSD1680, rev 0.14",
    part: "SSD1680",
    pins: Own("section 5"),
    serial_interface: Own("section 6.1"),
    ac_timing: Own("section 12.1"),
    dc_limits: Own("section 11"),
    command_table: Own("section 7"),
    ram: Own("section 6.5"),
    ram_addressing: Own("sections 8.3 to 8.6"),
    waveform_table: Own("sections 6.6 and 6.7"),
    otp: Own("sections 6.9 and 6.10"),
    operation_flow: Own("section 9.1"),
};

/// No Solomon datasheet gives a reset pulse width.
pub(super) const BUS: BusLimits = BusLimits {
    write_hz: 20_000_000,
    read_hz: 2_500_000,
    reset: Nanos::micros(10),
    reset_is_stated: false,
    select_setup: Nanos(60),
    select_hold: Nanos(65),
    select_high: Nanos(100),
    clock_half: Nanos(25),
    data_setup: Nanos(10),
    data_hold: Nanos(40),
};

pub(super) const VARIANT: Variant = Variant {
    // The command table gives X six bits, where the text has five.
    addressing: Addressing { x_in_pixels: false, x_bits: 6, y_bits: 9 },
    extra_lines: 0,
    banks: Banks::Addressed { ping_pong_byte: 5 },
    source_mode: true,
    large_cells: [
        Cell { height: 256, width: 176 },
        Cell { height: 296, width: 176 },
        Cell { height: 296, width: 176 },
    ],
    table: Layout::Shared(Shared { groups: 12, pair_repeats: true, rates: true }),
    frame_rate: FrameRate::Codes,
    tail_frames: 0,
    border: BorderFormat::TwoBitsAndColour,
    voltages: Voltages::Bytes(USUAL),
    otp: OTP,
    temperature: Temperature::Sixteenths,
    power_on: PowerOn::DurationByte,
    sleep: Sleep { two_modes: true, loss_is_disputed: false },
    pin_resets_registers: false,
    hv_not_ready: false,
};

pub(super) const OTP: Otp = Otp {
    registers: &[op::WRITE_LUT, op::END_OPTION, op::GATE_VOLTAGE, op::SOURCE_VOLTAGE, op::VCOM],
    spare_bytes: 0,
    sets: 36,
    default_set: false,
    mode_bits: true,
};

const COMMANDS: &[Command] = &[
    commands::driver_output(&[0x27, 0x01, 0x00]),
    commands::GATE_START,
    commands::update_control_1(&[0x00, 0x00]),
    commands::VCOM_CONTROL,
    commands::write_lut(153),
    commands::END_OPTION,
    commands::ram_x(&[0x00, 0x15]),
    commands::ram_y(&[0x00, 0x00, 0x27, 0x01]),
];
