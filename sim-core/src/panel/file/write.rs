//! Prints a panel as a panel file that reads back the same.

use super::basis;
use super::keys::{DESCRIPTIVE, SECTIONS, Section, Slot, TOP};
use crate::chip::hex;
use crate::film::play::TableSource;
use crate::panel::{Forced, OtpSet, Profile};

/// Comments start after this many characters.
const COMMENT_COLUMN: usize = 27;

/// The whole file, with a comment on each key.
pub(in crate::panel) fn write(profile: &Profile) -> String {
    let mut lines = vec!["version = 1".to_string()];
    lines.extend(plain_keys(&TOP, profile));
    for section in &SECTIONS {
        lines.push(String::new());
        lines.push(format!("[{}]", section.name));
        lines.extend(plain_keys(section, profile));
    }
    lines.push(String::new());
    lines.extend(basis_lists(profile));
    lines.push(String::new());
    let purpose = "Registers that wake with another value than the chip's own, by opcode.";
    lines.push(commented("[defaults]", &with_basis("defaults", purpose, profile)));
    lines.extend(profile.defaults.iter().map(|(&opcode, bytes)| register(opcode, bytes)));
    for one in &profile.forced {
        lines.push(String::new());
        lines.extend(forced(one, profile));
    }
    for set in &profile.waveforms {
        lines.push(String::new());
        lines.extend(waveform(set));
    }
    lines.join("\n") + "\n"
}

fn plain_keys(section: &Section, profile: &Profile) -> Vec<String> {
    // The key table hands out its fields for writing, so it is given a copy.
    let mut fields = profile.clone();
    let mut lines = Vec::new();
    for key in section.keys {
        let setting = format!("{} = {}", key.name, value((key.slot)(&mut fields)));
        lines.push(commented(&setting, &with_basis(key.name, key.doc, profile)));
    }
    lines
}

/// The comment on a key, after what its figure rests on.
fn with_basis(key: &str, comment: &str, profile: &Profile) -> String {
    if DESCRIPTIVE.contains(&key) { comment.into() } else { format!("({}) {comment}", profile.basis_of(key)) }
}

fn basis_lists(profile: &Profile) -> Vec<String> {
    let mut lines = vec![commented("[basis]", "What the figures rest on. Those not listed are assumed.")];
    for (basis, comment) in basis::LISTS {
        let figures: Vec<_> = basis::figures().filter(|key| profile.basis_of(key) == basis).collect();
        lines.push(commented(&format!("{basis} = {}", list(&figures)), comment));
    }
    lines
}

fn forced(forced: &Forced, profile: &Profile) -> [String; 5] {
    let purpose = "A stand-in that a driver picks by forcing a temperature.";
    [
        commented("[[forced]]", &with_basis("forced", purpose, profile)),
        format!("kind = \"{}\"", forced.kind),
        format!("above_c = {}", forced.above_c),
        format!("up_to_c = {}", forced.up_to_c),
        format!("length_ms = {}", forced.length.as_millis()),
    ]
}

fn waveform(set: &OtpSet) -> Vec<String> {
    let TableSource::Otp { name, .. } = &set.source else { return Vec::new() };
    let mut lines = vec![
        "[[waveform]]".into(),
        format!("name = {}", string(name)),
        format!("mode = {}", if set.mode_2 { 2 } else { 1 }),
        format!("above_c = {}", set.above_c),
        format!("up_to_c = {}", set.up_to_c),
    ];
    for opcode in set.registers.chip().waveform_registers() {
        lines.push(register(opcode, set.registers.get(opcode)));
    }
    lines
}

fn commented(line: &str, comment: &str) -> String {
    format!("{line:<COMMENT_COLUMN$} # {comment}")
}

fn register(opcode: u8, bytes: &[u8]) -> String {
    format!("{opcode:02X} = \"{}\"", hex(bytes))
}

fn value(slot: Slot<'_>) -> String {
    match slot {
        Slot::Text(text) => string(text),
        Slot::Names(names) => list(names),
        Slot::Flag(flag) => flag.to_string(),
        Slot::Count(count, _) => count.to_string(),
        Slot::Number(number, _) => number.to_string(),
        Slot::Millis(time) => time.as_millis().to_string(),
        Slot::Chip(chip) => string(chip.name),
        Slot::Ink(ink) => string(&ink.to_string()),
    }
}

fn list(names: &[impl AsRef<str>]) -> String {
    let strings: Vec<_> = names.iter().map(|name| string(name.as_ref())).collect();
    format!("[{}]", strings.join(", "))
}

/// Text as a TOML string.
fn string(text: &str) -> String {
    let escape = |c: char| match c {
        '"' | '\\' => format!("\\{c}"),
        _ if c.is_control() => format!("\\u{:04X}", u32::from(c)),
        _ => c.into(),
    };
    format!("\"{}\"", text.chars().map(escape).collect::<String>())
}
