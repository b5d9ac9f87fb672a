//! What a command is for. Code outside a family asks for a command by its role, not by its opcode.

use super::solomon::op as ssd;
use super::ultrachip::op as uc;
use super::{Chip, Family};

/// The job of a command. A chip has at most one command for each.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    /// Sets how many gates are scanned, and in which order.
    GateScan,
    /// Sets the ink mode, the source of the table and the scan directions.
    PanelSetting,
    /// Sets how many sources and gates are active.
    Resolution,
    /// Sets where the scan starts.
    ScanStart,
    /// Sets the voltages that drive the ink.
    DriveVoltages,
    /// Sets the length of a frame.
    FrameRate,
    /// Writes every row of the waveform table at once.
    WholeTable,
    /// Enters deep sleep.
    Sleep,
    /// Restores the registers' reset values.
    SoftReset,
    /// Switches the high voltage on.
    PowerOn,
    /// Switches the high voltage off.
    PowerOff,
    /// Chooses the steps that the next [`Role::Refresh`] runs: power, loading a table, display.
    UpdateSequence,
    /// Starts a refresh.
    Refresh,
    /// Starts a refresh of a window that it carries.
    WindowRefresh,
    /// Sets the directions in which the address counter moves.
    EntryMode,
    /// Sets the first and last column of the write window.
    WindowX,
    /// Sets the first and last line of the write window.
    WindowY,
    /// Sets the column of the address counter.
    CounterX,
    /// Sets the line of the address counter.
    CounterY,
    /// Sets a window for both writes and refreshes.
    PartialWindow,
    /// Makes that window count.
    PartialIn,
    /// Makes it count no longer.
    PartialOut,
    /// Says how RAM bits are read: inverted, bypassed, or which value is white.
    DataPolarity,
    /// Holds the ping-pong bit, and marks the waveforms of display mode 2.
    DisplayOption,
    /// Gives the temperature by which a built-in waveform is chosen.
    Temperature,
    /// Makes that temperature count in place of the sensor's.
    ForceTemperature,
    /// Reads whether the chip is busy.
    Status,
    /// Chooses the plane that a read of RAM comes from.
    ReadPlane,
}

const SOLOMON: &[(Role, u8)] = &[
    (Role::GateScan, ssd::DRIVER_OUTPUT),
    (Role::ScanStart, ssd::GATE_START),
    (Role::DriveVoltages, ssd::SOURCE_VOLTAGE),
    (Role::FrameRate, ssd::LINE_WIDTH),
    (Role::WholeTable, ssd::WRITE_LUT),
    (Role::Sleep, ssd::DEEP_SLEEP),
    (Role::SoftReset, ssd::SOFT_RESET),
    (Role::UpdateSequence, ssd::UPDATE_CONTROL_2),
    (Role::Refresh, ssd::MASTER_ACTIVATION),
    (Role::EntryMode, ssd::ENTRY_MODE),
    (Role::WindowX, ssd::RAM_X),
    (Role::WindowY, ssd::RAM_Y),
    (Role::CounterX, ssd::COUNTER_X),
    (Role::CounterY, ssd::COUNTER_Y),
    (Role::DataPolarity, ssd::UPDATE_CONTROL_1),
    (Role::DisplayOption, ssd::DISPLAY_OPTION),
    (Role::Temperature, ssd::TEMPERATURE),
    (Role::Status, ssd::STATUS),
    (Role::ReadPlane, ssd::READ_RAM_OPTION),
];

const ULTRACHIP: &[(Role, u8)] = &[
    (Role::PanelSetting, uc::PSR),
    (Role::Resolution, uc::TRES),
    (Role::ScanStart, uc::GSST),
    (Role::ScanStart, uc::TSGS),
    (Role::DriveVoltages, uc::PWR),
    (Role::FrameRate, uc::PLL),
    (Role::Sleep, uc::DSLP),
    (Role::PowerOn, uc::PON),
    (Role::PowerOff, uc::POF),
    (Role::Refresh, uc::DRF),
    (Role::WindowRefresh, uc::PDRF),
    (Role::PartialWindow, uc::PTL),
    (Role::PartialIn, uc::PTIN),
    (Role::PartialOut, uc::PTOUT),
    (Role::DataPolarity, uc::CDI),
    (Role::Temperature, uc::TSSET),
    (Role::ForceTemperature, uc::CCSET),
    (Role::Status, uc::FLG),
];

impl Chip {
    fn roles(&self) -> impl Iterator<Item = (Role, u8)> {
        let roles = match self.family {
            Family::Solomon(_) => SOLOMON,
            Family::UltraChip(_) => ULTRACHIP,
        };
        roles.iter().copied().filter(|&(_, opcode)| self.command(opcode).is_some())
    }

    /// The opcode of the command that does this job, if the chip has one.
    pub fn opcode(&self, role: Role) -> Option<u8> {
        self.roles().find(|&(other, _)| other == role).map(|(_, opcode)| opcode)
    }

    /// Whether the chip has a command for this job.
    pub fn has(&self, role: Role) -> bool {
        self.opcode(role).is_some()
    }

    /// The job of a command, if it has one of those that are asked for.
    pub fn role(&self, opcode: u8) -> Option<Role> {
        self.roles().find(|&(_, other)| other == opcode).map(|(role, _)| role)
    }

    /// Whether the two share a state machine, so that most commands mean the same on both.
    pub fn is_sister_of(&self, other: &Self) -> bool {
        std::mem::discriminant(&self.family) == std::mem::discriminant(&other.family)
    }
}
