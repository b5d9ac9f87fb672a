//! What the datasheets of UltraChip's chips say.

pub(crate) mod bits;
pub(super) mod commands;
pub(crate) mod fields;
pub(crate) mod geometry;
pub(crate) mod lut;
pub(crate) mod op;
pub(crate) mod voltage;

/// What sets one chip of the family apart.
#[derive(Debug)]
pub struct Variant {
    /// Bytes of a horizontal value in TRES, GSST and PTL.
    pub(super) horizontal_bytes: usize,
    /// Bits of such a value, in pixels. The lowest three are not stored.
    pub(super) horizontal_bits: u8,
    /// Bits of a vertical value, which always takes two bytes.
    pub(super) vertical_bits: u8,
    /// (sources, gates) for each RES code of PSR.
    pub(crate) resolutions: [(u16, u16); 4],
    /// Groups that play in black/white mode.
    pub(super) kw_groups: usize,
    pub(crate) cdi: Cdi,
    pub(super) pll: Pll,
    pub(super) lut_options: LutOptions,
    /// VDH at code 0.
    pub(super) lowest_vdh_mv: i32,
    /// The highest listed code for VDH, VDL and VDHR.
    pub(super) last_source_code: u8,
    /// VGH for each code.
    pub(super) vgh_v: &'static [u8],
    /// The bit of PWR's second byte that swings VCOM to the gate voltages.
    pub(super) vcom_hv_bit: u8,
    /// The first byte of PWR that has the chip make every supply itself.
    pub(super) internal_supplies: u8,
    /// The second byte of PWR that gives the highest VGH.
    pub(super) highest_gate_code: u8,
    /// DSP, TSC, TSR and LPD can be read during a refresh.
    pub(crate) reads_during_refresh: bool,
    pub(crate) otp_len: usize,
    /// The second byte of REV.
    pub(crate) revision: u8,
}

/// The layout of CDI.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Cdi {
    /// VBD, DDX and the interval.
    OneByte,
    /// BDZ, BDV, N2OCP and DDX; then SDEND and the interval. The border has its own table, LUTBD.
    TwoBytes,
}

/// How the byte of PLL gives the frame rate.
#[derive(Clone, Copy, Debug)]
pub(super) enum Pll {
    /// By two 3-bit fields, M and N.
    Ratio,
    /// As the index in a list of rates in Hz.
    Listed(&'static [u8]),
}

/// The layout of LUTOPT, on chips that have it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum LutOptions {
    /// XON for six groups; then EXS and DMS.
    SixGroups,
    /// XON for ten groups.
    TenGroups,
}

/// The check code of DSLP, AUTO and PGM.
pub(crate) const CHECK_CODE: u8 = 0xA5;
/// The AUTO code that ends in deep sleep.
pub(crate) const AUTO_THEN_SLEEP: u8 = 0xA7;
