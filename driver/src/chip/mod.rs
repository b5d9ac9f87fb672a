//! What the datasheets say of each controller: its command codes, and the facts in which a family's chips differ.

pub(crate) mod solomon;
pub(crate) mod ultrachip;

/// The controller bonded to the glass.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Chip {
    /// Solomon Systech SSD1675A, also sold as IL3897.
    Ssd1675a,
    /// Solomon Systech SSD1675B.
    Ssd1675b,
    /// Solomon Systech SSD1680.
    Ssd1680,
    /// Solomon Systech SSD1681.
    Ssd1681,
    /// UltraChip UC8151C, also sold as IL0373.
    Uc8151c,
    /// UltraChip UC8151D.
    Uc8151d,
    /// UltraChip UC8171, also sold as IL0324.
    Uc8171,
    /// UltraChip UC8176, also sold as IL0398.
    Uc8176,
    /// Solomon Systech SSD1677.
    Ssd1677,
    /// Solomon Systech SSD1683.
    Ssd1683,
    /// UltraChip UC8179, also sold as GD7965 and IL0326.
    Uc8179,
    /// UltraChip UC8253.
    Uc8253,
}

/// What the driver needs to know of a chip.
pub(crate) struct Facts {
    /// The most columns that it can drive.
    pub(crate) sources: u16,
    /// The most rows that it can drive.
    pub(crate) gates: u16,
    /// The level of the BUSY pin while the chip is busy.
    pub(crate) busy_is_high: bool,
    pub(crate) has_sensor: bool,
    pub(crate) sleep_keeps_ram: bool,
    pub(crate) commands: CommandSet,
}

/// The commands that a chip takes, and its own variant of them.
pub(crate) enum CommandSet {
    Solomon(solomon::Variant),
    UltraChip(ultrachip::Variant),
}

impl Chip {
    pub(crate) const fn facts(self) -> &'static Facts {
        match self {
            Self::Ssd1675a => &solomon::SSD1675A,
            Self::Ssd1675b => &solomon::SSD1675B,
            Self::Ssd1677 => &solomon::SSD1677,
            Self::Ssd1680 => &solomon::SSD1680,
            Self::Ssd1681 => &solomon::SSD1681,
            Self::Ssd1683 => &solomon::SSD1683,
            Self::Uc8151c => &ultrachip::UC8151C,
            Self::Uc8151d => &ultrachip::UC8151D,
            Self::Uc8171 => &ultrachip::UC8171,
            Self::Uc8176 => &ultrachip::UC8176,
            Self::Uc8179 => &ultrachip::UC8179,
            Self::Uc8253 => &ultrachip::UC8253,
        }
    }
}
