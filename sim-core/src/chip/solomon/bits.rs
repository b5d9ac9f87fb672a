//! The numbers of the bits in each register.

/// 01h.
pub mod scan {
    /// The byte that holds them.
    pub const BYTE: usize = 2;
    /// The scan runs from the last gate to the first.
    pub const TB: u8 = 0;
    /// The even gates come first, then the odd ones.
    pub const SM: u8 = 1;
    /// Each even gate changes places with the odd one after it.
    pub const GD: u8 = 2;
}

/// 10h.
pub mod sleep {
    pub const ENTER: u8 = 0;
    pub const LOSE_RAM: u8 = 1;
}

/// 11h.
pub mod entry {
    pub const X_UP: u8 = 0;
    pub const Y_UP: u8 = 1;
    pub const Y_FIRST: u8 = 2;
}

/// 18h.
pub mod sensor {
    pub const INTERNAL: u8 = 7;
}

/// 21h.
pub mod content {
    /// In a plane's nibble of the first byte: the plane reads as 0.
    pub const BYPASS: u8 = 2;
    /// In a plane's nibble of the first byte.
    pub const INVERT: u8 = 3;
    /// In the second byte, on the SSD1680: the sources start at S8.
    pub const SOURCE_MODE: u8 = 7;
    /// In the second byte, on the SSD1683: the chip gives its clock to a second one.
    pub const CASCADE: u8 = 4;
    /// On chips whose banks are exchanged: the old picture reads as `OLD_VALUE`.
    pub const BYPASS_OLD: u8 = 7;
    pub const OLD_VALUE: u8 = 4;
}

/// 22h. The steps run from the highest bit down.
pub mod sequence {
    pub const CLOCK_ON: u8 = 7;
    pub const ANALOG_ON: u8 = 6;
    pub const READ_SENSOR: u8 = 5;
    pub const LOAD_TABLE: u8 = 4;
    /// Not a step: it changes what `LOAD_TABLE` and `DISPLAY` do.
    pub const MODE_2: u8 = 3;
    /// The same bit, on chips whose banks are exchanged.
    pub const INITIAL_DISPLAY: u8 = 3;
    pub const DISPLAY: u8 = 2;
    pub const ANALOG_OFF: u8 = 1;
    pub const CLOCK_OFF: u8 = 0;
}

/// The reply to 2Fh.
pub mod status {
    pub const HV_NOT_READY: u8 = 5;
    pub const SUPPLY_LOW: u8 = 4;
    pub const BUSY: u8 = 2;
    /// The value of the lowest two bits.
    pub const CHIP_ID: u8 = 0b01;
}

/// 37h.
pub mod option {
    /// In the first byte.
    pub const SPARE_VCOM: u8 = 7;
    /// In a byte that differs by chip.
    pub const PING_PONG: u8 = 6;
}

/// 3Ch.
pub mod border {
    /// On the SSD1680 and SSD1681: the border takes VSH2 where its row does, rather than VCOM.
    pub const FOLLOW_COLOUR: u8 = 2;
    /// On the first generation: a fixed level rather than a row.
    pub const FIXED: u8 = 6;
    /// On the first generation: the border follows the sources in an initial display.
    pub const FOLLOW_INITIAL: u8 = 7;
}

/// The first byte of 41h.
pub mod read {
    pub const SECOND_PLANE: u8 = 0;
    /// On the SSD1683: the CRC covers a count of bytes rather than the window.
    pub const CRC_BY_COUNT: u8 = 4;
}

/// 46h and 47h.
pub mod fill {
    pub const FIRST_VALUE: u8 = 7;
}
