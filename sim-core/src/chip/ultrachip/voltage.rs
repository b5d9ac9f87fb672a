//! The codes of PWR and VDCS as volts. The same bytes give 4 V more on the UC8151D than on the C.

use super::Variant;
use crate::chip::bit;

const STEP_MV: i32 = 200;
const LOWEST_VDHR_MV: i32 = 2_400;
const CODE_MASK: u8 = 0x3F;

/// The voltage of each level code, from the bytes of PWR.
pub fn source_mv(variant: &Variant, pwr: &[u8]) -> [i32; 4] {
    let [vdh, vdl, vdhr] =
        [2, 3, 4].map(|n| STEP_MV * i32::from((pwr[n] & CODE_MASK).min(variant.last_source_code)));
    [0, variant.lowest_vdh_mv + vdh, -variant.lowest_vdh_mv - vdl, LOWEST_VDHR_MV + vdhr]
}

pub fn vgh_mv(variant: &Variant, pwr: &[u8]) -> i32 {
    1_000 * i32::from(variant.vgh_v[usize::from(pwr[1]) % variant.vgh_v.len()])
}

/// VCOM_HV: VCOM swings to the gate voltages.
pub fn vcom_swings_wide(variant: &Variant, pwr: &[u8]) -> bool {
    bit(pwr[1], variant.vcom_hv_bit)
}

/// Whether the chip makes its own source and gate supplies.
pub fn is_internal(pwr: &[u8]) -> bool {
    pwr[0] & 0b11 == 0b11
}

/// PWR bytes for the highest drive that the chip has, and this VDHR.
pub fn full_drive(variant: &Variant, vdhr_mv: i32) -> [u8; 5] {
    [
        variant.internal_supplies,
        variant.highest_gate_code,
        variant.last_source_code,
        variant.last_source_code,
        ((vdhr_mv - LOWEST_VDHR_MV) / STEP_MV) as u8,
    ]
}

pub fn vcom_mv(code: u8) -> i32 {
    (-100 - 50 * i32::from(code & CODE_MASK)).max(-3_000)
}

pub fn vcom_code(volts: f64) -> u8 {
    ((-volts - 0.1) * 20.0).round() as u8
}

/// The first source voltage in the bytes of a PWR that is off its table, as (name, code).
pub fn unlisted(variant: &Variant, pwr: &[u8]) -> Option<(&'static str, u8)> {
    let mut codes = ["VDH", "VDL", "VDHR"].into_iter().zip(pwr.iter().skip(2).copied());
    codes.find(|(_, code)| code & CODE_MASK > variant.last_source_code)
}
