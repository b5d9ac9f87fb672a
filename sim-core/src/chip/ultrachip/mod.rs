//! What the datasheets of UltraChip's chips say, and that of the IL91874, which follows them.

pub(crate) mod bits;
pub(super) mod commands;
pub(crate) mod fields;
pub(crate) mod geometry;
pub(crate) mod groups;
pub(crate) mod lut;
pub(crate) mod op;
pub(crate) mod rate;
pub(crate) mod rows;
pub(crate) mod voltage;

use crate::base::time::Nanos;
use groups::{GroupLayout, VcomOptions};
use rate::Pll;
use voltage::Voltages;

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
    pub(super) group_layout: GroupLayout,
    pub(super) vcom_options: VcomOptions,
    /// Groups that play in black/white mode.
    pub(super) kw_groups: usize,
    pub(super) lut_options: LutOptions,
    pub(super) cdi: Cdi,
    /// The second byte of CDI has the SDEND bit.
    pub(super) has_sdend: bool,
    /// In black/white mode, the high bit of DDX makes the chip ignore OLD.
    pub(super) can_ignore_old: bool,
    pub(crate) after_refresh: AfterRefresh,
    pub(crate) pll: Pll,
    pub(crate) voltages: Voltages,
    /// PFS counts in frames. Otherwise it gives each supply a time in milliseconds.
    pub(crate) power_off_in_frames: bool,
    /// How long a soft reset holds BUSY_N low.
    pub(crate) soft_reset: Nanos,
    pub(crate) sensor: Sensor,
    /// DSP, TSC, TSR and LPD can be read during a refresh.
    pub(crate) reads_during_refresh: bool,
    pub(crate) otp_len: usize,
    /// Bytes that ROTP gives before the first of OTP.
    pub(crate) otp_dummy_bytes: usize,
    /// The reply to REV.
    pub(crate) revision: &'static [RevisionByte],
}

/// The layout of CDI.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Cdi {
    /// VBD, DDX and the interval.
    OneByte,
    /// BDZ, BDV, N2OCP and DDX; then the interval. The border has its own table, LUTBD.
    TwoBytes,
}

/// What a refresh in black/white mode does to the RAM planes when it ends.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum AfterRefresh {
    Nothing,
    /// NEW is copied to OLD.
    Copy,
    /// The same, if N2OCP is set and OLD is not ignored.
    CopyIfAsked,
    /// DTM1 and DTM2 exchange the RAM that they write, while the scan reads the same RAM as before.
    Swap,
}

/// The layout of LUTOPT, on chips that have it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum LutOptions {
    /// XON for six groups; then EXS and DMS.
    Six,
    /// EOPT and ESO; XON for both states of eight groups; then what other chips have in KWOPT.
    Eight,
    /// XON for ten groups.
    Ten,
}

/// How the temperature sensor is worked.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Sensor {
    /// The offset in TSE is a sign and a size. Otherwise it is in two's complement.
    pub offset_has_sign_bit: bool,
    /// TSC reads nothing until PON or PMES.
    pub needs_power: bool,
}

/// Where one byte of the reply to REV comes from.
#[derive(Clone, Copy, Debug)]
pub(crate) enum RevisionByte {
    Reserved,
    /// The chip's own revision.
    Chip(u8),
    /// The product's revision, from this address of OTP.
    Product(usize),
    /// The tables' revision, from this address of OTP.
    Table(usize),
}

/// The check code of DSLP, AUTO and PGM.
pub(crate) const CHECK_CODE: u8 = 0xA5;
/// The AUTO code that ends in deep sleep.
pub(crate) const AUTO_THEN_SLEEP: u8 = 0xA7;
