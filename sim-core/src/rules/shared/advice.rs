//! Short phrases.

use crate::base::english::counted;
use crate::chip::{Chip, Role};
use crate::panel::Profile;

/// How to switch this chip's high voltage off.
pub fn power_off(chip: &Chip) -> &'static str {
    if chip.has(Role::PowerOff) {
        "send power-off (02h)"
    } else {
        "set the two low bits of 22h (F7h, not F4h), or send 22h 83h and 20h"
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
