//! What the datasheets of Solomon Systech's chips say.

pub(super) mod commands;
pub(crate) mod fields;
pub(crate) mod lut;
pub(crate) mod op;
pub(crate) mod voltage;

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
    /// B7 of 21h narrows the sources to S8..S167.
    pub(crate) source_mode: bool,
    /// Cell sizes for codes 5 and up of the pattern fill, as (height, width).
    pub(crate) large_cells: [(u16, u16); 2],
}
