//! The `[[waveform]]` sections of a panel file.

use super::entry::Entry;
use super::keys::CELSIUS;
use crate::base::error::Result;
use crate::film::play::TableSource;
use crate::panel::{OtpSet, Profile};

/// The most waveforms that an UltraChip panel may have; Solomon OTP sets its own limit.
const MAX_WAVEFORMS: usize = 64;

/// Adds them to the profile, whose stand-ins have taken their room in OTP already.
pub(super) fn read(list: &Entry<'_>, profile: &mut Profile) -> Result<()> {
    let sections = list.sections()?;
    let room = match profile.chip.otp_sets() {
        Some(sets) => sets - profile.stand_ins.len(),
        None => MAX_WAVEFORMS,
    };
    if sections.len() > room {
        return Err(list.error(format!("{} are given, but OTP has room for {room}", sections.len())));
    }
    for section in &sections {
        let set = read_one(section, profile)?;
        profile.waveforms.push(set);
    }
    Ok(())
}

fn read_one(section: &Entry<'_>, profile: &Profile) -> Result<OtpSet> {
    let named = |name: &str| TableSource::Otp { name: name.into(), stand_in: false };
    let last_mode = if profile.chip.has_display_modes() { 2.0 } else { 1.0 };
    let mut set = OtpSet {
        source: named("unnamed"),
        mode_2: false,
        above_c: *CELSIUS.start(),
        up_to_c: *CELSIUS.end(),
        registers: profile.registers(),
    };
    for entry in section.section()? {
        match entry.name.as_str() {
            "name" => set.source = named(entry.text()?),
            "mode" => set.mode_2 = entry.number(1.0..=last_mode)? > 1.0,
            "above_c" => set.above_c = entry.number(CELSIUS)?,
            "up_to_c" => set.up_to_c = entry.number(CELSIUS)?,
            name if looks_like_opcode(name) => {
                let (opcode, bytes) = entry.register(profile.chip)?;
                if !profile.chip.waveform_registers().contains(&opcode) {
                    return Err(entry.error("is not one of the registers that a waveform in OTP sets"));
                }
                set.registers.set(opcode, &bytes);
            }
            _ => return Err(entry.unknown(["name", "mode", "above_c", "up_to_c"])),
        }
    }
    if set.above_c >= set.up_to_c {
        return Err(section.error("`above_c` must be below `up_to_c`"));
    }
    set.registers.set_display_mode(set.mode_2);
    if !set.registers.waveform().drives() {
        let cause = "its table drives nothing; give it under its opcode, as in `32 = \"80 66 00*10\"`";
        return Err(section.error(cause));
    }
    Ok(set)
}

/// Such as `32`, `32h` or `0x32`.
fn looks_like_opcode(key: &str) -> bool {
    key.len() <= "0x32".len() && key.starts_with(|c: char| c.is_ascii_digit())
}
