//! Where each chip's datasheet deals with a subject, so that a finding can cite it.

use super::Chip;
use std::fmt;

/// A subject that datasheets deal with.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Section {
    /// What each pin does, among them BUSY and reset.
    Pins,
    /// The framing of words on the 4-wire and 3-wire bus.
    SerialInterface,
    /// Clock rates, and set-up and hold times.
    AcTiming,
    /// Supply and drive voltages.
    DcLimits,
    /// The list of commands.
    CommandTable,
    /// The RAM planes, and how their bits choose a row of the table.
    Ram,
    /// Windows and address counters.
    RamAddressing,
    /// The layout of a waveform table, and how it plays.
    WaveformTable,
    /// The one-time programmable memory, and how a waveform in it is chosen.
    Otp,
    /// The order of steps from power-on to sleep.
    OperationFlow,
}

/// Where one subject is found.
#[derive(Clone, Copy, Debug)]
pub(super) enum Place {
    /// In the chip's own datasheet.
    Own(&'static str),
    /// Its own leaves the subject out, so we go by the datasheet of a sister chip.
    Borrowed { part: &'static str, section: &'static str },
}

/// A chip's datasheet. It displays as its title and revision.
#[derive(Debug)]
pub struct Datasheet {
    pub(super) title: &'static str,
    /// The part number as its cover spells it.
    pub(super) part: &'static str,
    pub(super) pins: Place,
    pub(super) serial_interface: Place,
    pub(super) ac_timing: Place,
    pub(super) dc_limits: Place,
    pub(super) command_table: Place,
    pub(super) ram: Place,
    pub(super) ram_addressing: Place,
    pub(super) waveform_table: Place,
    pub(super) otp: Place,
    pub(super) operation_flow: Place,
}

impl fmt::Display for Datasheet {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.title)
    }
}

impl Chip {
    /// Cites its datasheet on a subject, as in `SSD1681 datasheet, section 11.1`.
    pub fn section(&self, section: Section) -> String {
        let sheet = &self.datasheet;
        let place = match section {
            Section::Pins => sheet.pins,
            Section::SerialInterface => sheet.serial_interface,
            Section::AcTiming => sheet.ac_timing,
            Section::DcLimits => sheet.dc_limits,
            Section::CommandTable => sheet.command_table,
            Section::Ram => sheet.ram,
            Section::RamAddressing => sheet.ram_addressing,
            Section::WaveformTable => sheet.waveform_table,
            Section::Otp => sheet.otp,
            Section::OperationFlow => sheet.operation_flow,
        };
        match place {
            Place::Own(section) => format!("{} datasheet, {section}", sheet.part),
            Place::Borrowed { part, section } => {
                format!("{part} datasheet, {section} (the {}'s leaves this out)", sheet.part)
            }
        }
    }
}

#[test]
fn a_chip_cites_its_own_datasheet_or_says_whose_it_borrows() {
    let cite = |name, section| Chip::named(name).unwrap().section(section);
    assert_eq!(cite("SSD1681", Section::AcTiming), "SSD1681 datasheet, section 11.1");
    assert_eq!(
        cite("UC8151D", Section::WaveformTable),
        "UC8151c datasheet, commands 20h to 24h (the UC8151d's leaves this out)"
    );
}
