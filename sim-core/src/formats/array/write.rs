//! A table with its voltages and frame rate, as source code.

use super::assign::ULTRACHIP_NAMES;
use crate::chip::{Registers, Role, Takes, hex};
use std::fmt;

/// What a table can be written as.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Language {
    /// `static const uint8_t` arrays.
    C,
    /// `const` arrays.
    Rust,
    /// `bytes`.
    Python,
    /// Lines of a text trace.
    Trace,
}

impl Language {
    /// Every one.
    pub const ALL: [Self; 4] = [Self::C, Self::Rust, Self::Python, Self::Trace];

    fn array(self, name: &str, lines: &[(&[u8], String)]) -> String {
        let len = lines.iter().map(|line| line.0.len()).sum::<usize>();
        let upper = name.to_uppercase();
        let (open, comment, close) = match self {
            Self::Rust => (format!("#[rustfmt::skip]\nconst {upper}: [u8; {len}] = ["), "//", "];"),
            Self::Python => (format!("{upper} = bytes(["), "#", "])"),
            _ => (format!("static const uint8_t {name}[{len}] = {{"), "//", "};"),
        };
        let line = |(bytes, label): &(&[u8], String)| {
            let bytes: String = bytes.iter().map(|byte| format!("0x{byte:02X}, ")).collect();
            format!("    {bytes} {comment} {label}\n")
        };
        format!("{open}\n{}{close}\n", lines.iter().map(line).collect::<String>())
    }
}

impl fmt::Display for Language {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::C => "C",
            Self::Rust => "Rust",
            Self::Python => "Python",
            Self::Trace => "Trace",
        })
    }
}

/// A register's bytes in lines that follow its layout, each with what it holds.
fn lines(registers: &Registers, opcode: u8) -> Vec<(&[u8], String)> {
    let chip = registers.chip();
    let bytes = registers.get(opcode);
    let is_table = chip.command(opcode).is_some_and(|command| matches!(command.takes, Takes::Table(_)));
    if !is_table {
        return vec![(bytes, format!("{}: {}", chip.label(opcode), registers.describe(opcode)))];
    }
    let mut rest = bytes;
    let mut lines = Vec::new();
    for part in registers.table_parts(opcode) {
        let (line, after) = rest.split_at(part.len);
        lines.push((line, part.holds));
        rest = after;
    }
    lines
}

/// One array for a Solomon chip, in the order that vendors use; one a register for an UltraChip.
/// [`read_arrays`](super::read_arrays) reads it back.
pub fn write_array(registers: &Registers, language: Language) -> String {
    let chip = registers.chip();
    let opcodes = chip.waveform_registers();
    if language == Language::Trace {
        return opcodes
            .iter()
            .map(|&opcode| format!("cmd {opcode:02X} {}\n", hex(registers.get(opcode))))
            .collect();
    }
    if chip.has(Role::WholeTable) {
        return language
            .array("lut", &opcodes.iter().flat_map(|&opcode| lines(registers, opcode)).collect::<Vec<_>>());
    }
    let present = ULTRACHIP_NAMES.iter().filter(|(opcode, _)| opcodes.contains(opcode));
    present
        .map(|(opcode, names)| language.array(&format!("lut_{}", names[0]), &lines(registers, *opcode)))
        .collect()
}
