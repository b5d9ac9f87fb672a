//! Register codes as volts, fitted to the tables under commands 03h, 04h and 2Ch.

use super::op;
use std::ops::RangeInclusive;

const VGH_CODES: RangeInclusive<u8> = 0x03..=0x17;
const LOW_VSH_CODES: RangeInclusive<u8> = 0x8E..=0xCE;
const HIGH_VSH_CODES: RangeInclusive<u8> = 0x23..=0x4B;
const VSL_CODES: RangeInclusive<u8> = 0x0A..=0x3A;
const LAST_VCOM_CODE: u8 = 0x78;

/// Steps from the start of a table. We assume that a code off it gives the nearest listed voltage.
fn steps(code: u8, listed: RangeInclusive<u8>) -> i32 {
    i32::from(code.clamp(*listed.start(), *listed.end()) - listed.start())
}

pub fn vgh_mv(code: u8) -> i32 {
    if code == 0 { 20_000 } else { 10_000 + 500 * steps(code, VGH_CODES) }
}

fn vsh_mv(code: u8) -> i32 {
    if code >= 0x80 {
        2_400 + 100 * steps(code, LOW_VSH_CODES)
    } else {
        9_000 + 200 * steps(code, HIGH_VSH_CODES)
    }
}

/// The voltage of each level code, from the bytes of 04h.
pub fn source_mv(bytes: &[u8]) -> [i32; 4] {
    [0, vsh_mv(bytes[0]), -5_000 - 250 * steps(bytes[2], VSL_CODES), vsh_mv(bytes[1])]
}

pub fn vcom_mv(code: u8) -> i32 {
    -25 * i32::from(code)
}

pub fn vcom_code(volts: f64) -> u8 {
    (-volts * 40.0).round() as u8
}

/// The first voltage in a command's bytes that is off its table, as (name, code, listed range).
pub fn unlisted(opcode: u8, bytes: &[u8]) -> Option<(&'static str, u8, &'static str)> {
    const VSH_RANGE: &str = "23h to 4Bh (9 to 17 V) and 8Eh to CEh (2.4 to 8.8 V)";
    let is_vsh = |code| LOW_VSH_CODES.contains(&code) || HIGH_VSH_CODES.contains(&code);
    bytes.iter().take(3).enumerate().find_map(|(index, &code)| match (opcode, index) {
        (op::GATE_VOLTAGE, 0) if code != 0 && !VGH_CODES.contains(&code) => {
            Some(("VGH", code, "03h to 17h (10 to 20 V)"))
        }
        (op::SOURCE_VOLTAGE, 0) if !is_vsh(code) => Some(("VSH1", code, VSH_RANGE)),
        // Vendors write 00h when a table does not use VSH2.
        (op::SOURCE_VOLTAGE, 1) if code != 0 && !is_vsh(code) => Some(("VSH2", code, VSH_RANGE)),
        (op::SOURCE_VOLTAGE, 2) if !VSL_CODES.contains(&code) => {
            Some(("VSL", code, "0Ah to 3Ah (-5 to -17 V)"))
        }
        (op::VCOM, 0) if code > LAST_VCOM_CODE => Some(("VCOM", code, "up to 78h (-3 V)")),
        _ => None,
    })
}
