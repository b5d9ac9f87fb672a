//! What a rule rests on.

use crate::chip::{Chip, Role, Section};
use std::fmt;

/// A part of the datasheet of whichever chip is running, other evidence, or both.
#[derive(Clone, Copy, Debug)]
pub struct Source {
    section: Option<Section>,
    /// The command that the section is to be searched for.
    command: Option<Role>,
    /// Other evidence, and what is only our assumption.
    note: &'static str,
}

impl Source {
    pub(super) const fn datasheet(section: Section) -> Self {
        Self { section: Some(section), command: None, note: "" }
    }

    /// The datasheet's entry for the command with this role.
    pub(super) const fn command(role: Role) -> Self {
        Self { section: Some(Section::CommandTable), command: Some(role), note: "" }
    }

    pub(super) const fn other(note: &'static str) -> Self {
        Self { section: None, command: None, note }
    }

    pub(super) const fn and(self, note: &'static str) -> Self {
        Self { note, ..self }
    }

    fn with_note(&self, datasheet: Option<String>) -> String {
        match datasheet {
            Some(datasheet) if self.note.is_empty() => datasheet,
            Some(datasheet) => format!("{datasheet}; {}", self.note),
            None => self.note.into(),
        }
    }

    /// Cites it for one chip.
    pub(super) fn cite(&self, chip: &Chip) -> String {
        let command = self.command.and_then(|role| chip.opcode(role));
        let command = command.map_or(String::new(), |opcode| format!(", command {opcode:02X}h"));
        self.with_note(self.section.map(|section| chip.section(section) + &command))
    }
}

/// For no chip in particular.
impl fmt::Display for Source {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let subject = self.section.map(|section| match section {
            Section::Pins => "its pins",
            Section::SerialInterface => "the serial interface",
            Section::AcTiming => "bus timing",
            Section::DcLimits => "voltage limits",
            Section::CommandTable => "its commands",
            Section::Ram => "display RAM",
            Section::RamAddressing => "windows and address counters",
            Section::WaveformTable => "the waveform table",
            Section::Otp => "its one-time programmable memory (OTP)",
            Section::OperationFlow => "the order of steps from power-on to sleep",
        });
        f.pad(&self.with_note(subject.map(|subject| format!("what the chip's datasheet says of {subject}"))))
    }
}
