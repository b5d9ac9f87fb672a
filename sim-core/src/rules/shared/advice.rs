//! Short phrases.

use crate::base::english::counted;
use crate::chip::{Chip, Registers, Role};
use crate::panel::Profile;

/// For black and white glass on a chip whose display mode 1 has a row for red.
pub const BYPASS_RED: &str = "display mode 1 reads RAM 26h as red, even on black and white glass; send 21h 40h 00h \
                              before a full refresh, and 21h 00h 00h before a partial one";

/// How to switch this chip's high voltage off.
pub fn power_off(chip: &Chip) -> &'static str {
    if chip.has(Role::PowerOff) {
        "send power-off (02h)"
    } else {
        "set the two low bits of 22h (F7h, not F4h), or send 22h 83h and 20h"
    }
}

/// For glass whose gates are wired in another order than the one in which they are scanned.
pub fn wiring_advice(profile: &Profile, registers: &Registers) -> Option<&'static str> {
    match (profile.gates_interlaced, registers.interlaces_gates()) {
        (true, false) => Some("this glass is wired for SM = 1: make the third byte of 01h 02h"),
        (false, true) => Some("this glass is wired for SM = 0: clear bit 1 in the third byte of 01h"),
        _ => None,
    }
}

/// For a command that got none of its `wanted` bytes.
pub fn no_data(opcode: u8, wanted: u64) -> String {
    let wanted = counted(wanted, "byte");
    format!(
        "send {wanted} after {opcode:02X}h; check that the slice is not empty, and that D/C is high for it"
    )
}

/// Says whether a panel's limits are its maker's or our assumption.
pub fn is_rated(profile: &Profile) -> &'static str {
    if profile.datasheet.is_empty() { "is assumed to be rated" } else { "is rated" }
}
