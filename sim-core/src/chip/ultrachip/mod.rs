//! What the datasheets of UltraChip's chips say.

mod commands;
pub(crate) mod fields;
pub(crate) mod geometry;
pub(crate) mod lut;
pub(crate) mod op;
pub(crate) mod voltage;

pub(super) use commands::COMMANDS;

/// What sets one chip of the family apart.
#[derive(Debug)]
pub struct Variant {
    /// The register set of the UC8171: a 4-bit PLL code, a two-byte CDI with N2OCP, and LUTBD.
    pub(crate) is_uc8171: bool,
    /// Horizontal values in TRES, GSST and PTL take two bytes.
    wide: bool,
    /// (sources, gates) for each RES code of PSR.
    pub(crate) resolutions: [(u16, u16); 4],
    /// Groups that play in black/white mode.
    kw_groups: usize,
    /// VDH at code 0.
    lowest_vdh_mv: i32,
    /// The highest listed code for VDH, VDL and VDHR.
    last_source_code: u8,
    /// VGH for each code.
    vgh_v: &'static [u8],
    /// DSP, TSC, TSR and LPD can be read during a refresh.
    pub(crate) reads_during_refresh: bool,
    pub(crate) otp_len: usize,
    /// The second byte of REV.
    pub(crate) revision: u8,
}

impl Variant {
    pub(super) const UC8151C: Self = Self {
        is_uc8171: false,
        wide: false,
        resolutions: [(96, 230), (96, 252), (128, 296), (160, 296)],
        kw_groups: 7,
        lowest_vdh_mv: 2_400,
        last_source_code: 0x2B,
        vgh_v: &[16, 15, 14, 13],
        reads_during_refresh: false,
        otp_len: 4096,
        revision: 0,
    };
    /// Its table sizes are from drivers; the datasheet leaves out commands 20h to 24h.
    pub(super) const UC8151D: Self = Self {
        kw_groups: 6,
        lowest_vdh_mv: 6_400,
        vgh_v: &[20, 19, 18, 17],
        revision: 0x0D,
        ..Self::UC8151C
    };
    pub(super) const UC8176: Self = Self {
        wide: true,
        resolutions: [(400, 300), (320, 300), (320, 240), (200, 300)],
        reads_during_refresh: true,
        ..Self::UC8151C
    };
    pub(super) const UC8171: Self = Self {
        is_uc8171: true,
        resolutions: [(240, 512); 4],
        last_source_code: 0x3F,
        vgh_v: &[9, 10, 11, 12, 17, 18, 19, 20],
        otp_len: 6144,
        revision: 0x0C,
        ..Self::UC8151C
    };
}

/// Bits of PSR.
pub(crate) mod psr {
    pub const REG: u8 = 5;
    pub const KW: u8 = 4;
    pub const UD: u8 = 3;
    pub const SHL: u8 = 2;
    pub const SHD_N: u8 = 1;
    pub const RST_N: u8 = 0;
}

/// The check code of DSLP, AUTO and PGM.
pub(crate) const CHECK_CODE: u8 = 0xA5;
/// The AUTO code that ends in deep sleep.
pub(crate) const AUTO_THEN_SLEEP: u8 = 0xA7;
