//! What the datasheets of Solomon Systech's chips say.

mod commands;
pub(crate) mod fields;
pub(crate) mod lut;
pub(crate) mod op;
pub(crate) mod voltage;

pub(super) use commands::COMMANDS;

/// What sets one chip of the family apart.
#[derive(Debug)]
pub struct Variant {
    /// Groups in the table.
    pub(crate) groups: usize,
    /// The table has SR and FR fields. Without them 3Ah and 3Bh set the frame rate.
    pub(crate) rate_in_table: bool,
    /// The registers that one waveform set in OTP fills, in order (figure 6-6).
    pub(crate) set_registers: &'static [u8],
    /// Waveform sets in OTP.
    pub(crate) otp_sets: usize,
    /// 37h marks each set as display mode 1 or 2.
    pub(crate) mode_bits: bool,
    /// The byte of 37h whose bit 6 turns ping-pong on.
    pub(crate) ping_pong_byte: usize,
    /// Frames added after the table, on chips without EOPT.
    pub(crate) tail_frames: u32,
    /// HV ready flag after reset.
    pub(crate) hv_not_ready: bool,
    /// Cell sizes for codes 5 and up of the pattern fill, as (height, width).
    pub(crate) large_cells: [(u16, u16); 2],
}

impl Variant {
    pub(super) const SSD1680: Self = Self {
        groups: 12,
        rate_in_table: true,
        set_registers: &[op::WRITE_LUT, op::END_OPTION, op::GATE_VOLTAGE, op::SOURCE_VOLTAGE, op::VCOM],
        otp_sets: 36,
        mode_bits: true,
        ping_pong_byte: 5,
        tail_frames: 0,
        hv_not_ready: false,
        large_cells: [(256, 176), (296, 176)],
    };
    pub(super) const SSD1681: Self = Self { large_cells: [(200, 200); 2], ..Self::SSD1680 };
    pub(super) const SSD1675B: Self = Self {
        groups: 10,
        rate_in_table: false,
        set_registers: &[
            op::WRITE_LUT,
            op::GATE_VOLTAGE,
            op::SOURCE_VOLTAGE,
            op::VCOM,
            op::DUMMY_LINES,
            op::LINE_WIDTH,
        ],
        ..Self::SSD1680
    };
    /// The ping-pong byte is from Waveshare's driver; the extra frame fits GxEPD2's measurements.
    pub(super) const SSD1675A: Self = Self {
        groups: 7,
        set_registers: &[
            op::WRITE_LUT,
            op::GATE_VOLTAGE,
            op::SOURCE_VOLTAGE,
            op::DUMMY_LINES,
            op::LINE_WIDTH,
        ],
        otp_sets: 25,
        mode_bits: false,
        ping_pong_byte: 4,
        tail_frames: 1,
        hv_not_ready: true,
        ..Self::SSD1675B
    };
}
