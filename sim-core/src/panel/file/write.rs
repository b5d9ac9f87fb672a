//! Prints a panel as a panel file that reads back the same.

use super::Profile;
use super::keys::{SECTIONS, Slot};
use crate::chip::hex;
use crate::film::play::TableSource;

fn string(text: &str) -> String {
    let escape = |c: char| match c {
        '"' | '\\' => format!("\\{c}"),
        _ if c.is_control() => format!("\\u{:04X}", u32::from(c)),
        _ => c.into(),
    };
    format!("\"{}\"", text.chars().map(escape).collect::<String>())
}

fn value(slot: Slot<'_>) -> String {
    match slot {
        Slot::Text(text) => string(text),
        Slot::Names(names) => {
            format!("[{}]", names.iter().map(|name| string(name)).collect::<Vec<_>>().join(", "))
        }
        Slot::Flag(flag) => flag.to_string(),
        Slot::Count(count, _) => count.to_string(),
        Slot::Number(number, _) => number.to_string(),
        Slot::Millis(time) => time.as_millis().to_string(),
        Slot::Chip(chip) => string(chip.name),
        Slot::Ink(ink) => string(&ink.to_string()),
    }
}

pub(super) fn write(profile: &Profile) -> String {
    let mut lines = vec!["version = 1".to_string()];
    // The key table hands out its fields for writing, so it is given a copy.
    let mut fields = profile.clone();
    for (section, keys) in SECTIONS {
        if !section.is_empty() {
            lines.push(format!("\n[{section}]"));
        }
        for key in keys {
            lines.push(format!(
                "{:<27} # {}",
                format!("{} = {}", key.name, value((key.slot)(&mut fields))),
                key.doc
            ));
        }
    }
    lines.push("\n[defaults]                  # Registers that wake with another value than the chip's own, by opcode.".into());
    lines.extend(profile.defaults.iter().map(|(opcode, bytes)| format!("{opcode:02X} = \"{}\"", hex(bytes))));
    for set in &profile.waveforms {
        let TableSource::Otp { name, .. } = &set.source else { continue };
        lines.push(format!("\n[[waveform]]\nname = {}\nmode = {}", string(name), 1 + u8::from(set.mode_2)));
        lines.push(format!("above_c = {}\nup_to_c = {}", set.above_c, set.up_to_c));
        let registers = profile.chip.waveform_registers().into_iter();
        lines
            .extend(registers.map(|opcode| format!("{opcode:02X} = \"{}\"", hex(set.registers.get(opcode)))));
    }
    lines.join("\n") + "\n"
}
