//! UltraChip's chips. Names and codes are those of the command tables in their datasheets.

use super::{CommandSet, Facts};

/// Panel setting.
pub(crate) const PSR: u8 = 0x00;
/// Power setting.
pub(crate) const PWR: u8 = 0x01;
/// Power off.
pub(crate) const POF: u8 = 0x02;
/// Power on.
pub(crate) const PON: u8 = 0x04;
/// Booster soft start.
pub(crate) const BTST: u8 = 0x06;
/// Deep sleep.
pub(crate) const DSLP: u8 = 0x07;
/// The old picture, or the black plane of three colours.
pub(crate) const DTM1: u8 = 0x10;
/// Display refresh.
pub(crate) const DRF: u8 = 0x12;
/// The new picture, or the coloured plane of three colours.
pub(crate) const DTM2: u8 = 0x13;
/// Auto sequence: several steps from one command.
pub(crate) const AUTO: u8 = 0x17;
/// The table for VCOM.
pub(crate) const LUTC: u8 = 0x20;
/// The table for pixels that stay white.
pub(crate) const LUTWW: u8 = 0x21;
/// The table for pixels that turn from black to white.
pub(crate) const LUTBW: u8 = 0x22;
/// The table for pixels that turn from white to black.
pub(crate) const LUTWB: u8 = 0x23;
/// The table for pixels that stay black.
pub(crate) const LUTBB: u8 = 0x24;
/// The table for the border.
pub(crate) const LUTBD: u8 = 0x25;
/// Frame rate.
pub(crate) const PLL: u8 = 0x30;
/// Reads the temperature sensor.
pub(crate) const TSC: u8 = 0x40;
/// The border, the polarity of the data, and the interval between VCOM and data.
pub(crate) const CDI: u8 = 0x50;
/// Resolution.
pub(crate) const TRES: u8 = 0x61;
/// Reads the status.
pub(crate) const FLG: u8 = 0x71;
/// VCOM's DC level.
pub(crate) const VDCS: u8 = 0x82;
/// Partial window.
pub(crate) const PTL: u8 = 0x90;
/// Enters the partial window.
pub(crate) const PTIN: u8 = 0x91;
/// Leaves the partial window.
pub(crate) const PTOUT: u8 = 0x92;
/// Cascade setting, which also chooses between the sensor and TSSET.
pub(crate) const CCSET: u8 = 0xE0;
/// Forces a temperature.
pub(crate) const TSSET: u8 = 0xE5;

/// How one chip's commands differ from another's.
pub(crate) struct Variant {
    /// The RES bits of PSR that vendors' samples send. TRES overrides them.
    pub(crate) psr_resolution: u8,
    /// The second byte of PSR, where vendors' samples send one.
    pub(crate) psr_options: Option<u8>,
    /// Whether a column in TRES and PTL has a high byte.
    pub(crate) has_wide_columns: bool,
    pub(crate) cdi: CdiLayout,
    /// Whether only PON switches the sensor on. The later datasheets say that TSC itself "enables" it.
    pub(crate) sensor_needs_power: bool,
    pub(crate) has_auto: bool,
    pub(crate) table_bytes: TableBytes,
    /// Whether DTM1 and DTM2 trade their RAM after each black/white refresh, until a reset.
    ///
    /// No datasheet says so. Owners of the UC8253 report it, and GxEPD2 sends a soft reset after each refresh.
    pub(crate) swaps_planes: bool,
}

/// The full length of each waveform table.
pub(crate) struct TableBytes {
    /// LUTC.
    pub(crate) vcom: usize,
    /// LUTWW and LUTBD, which three-colour mode does not lengthen.
    pub(crate) short: usize,
    /// LUTBW, LUTWB and LUTBB.
    pub(crate) others: usize,
}

#[derive(Clone, Copy)]
pub(crate) enum CdiLayout {
    /// VBD, DDX and the interval share a byte.
    OneByte,
    /// BDZ, BDV and DDX share the first byte, and the interval has the second.
    TwoBytes,
}

const PSR_RES_POWER_ON: u8 = 0x00;
const PSR_RES_128_296: u8 = 0x80;
/// TS_AUTO, TIEG and VC_LUTZ, as at power-on.
const PSR_USUAL_OPTIONS: u8 = 0x0D;

/// What holds for a chip unless it says otherwise.
const USUAL: Variant = Variant {
    psr_resolution: PSR_RES_POWER_ON,
    psr_options: None,
    has_wide_columns: false,
    cdi: CdiLayout::OneByte,
    sensor_needs_power: false,
    has_auto: true,
    // Seven groups of six bytes, and in LUTC two bytes of options.
    table_bytes: TableBytes { vcom: 44, short: 42, others: 42 },
    swaps_planes: false,
};

pub(super) const UC8151C: Facts = Facts {
    sources: 160,
    gates: 296,
    busy_is_high: false,
    has_sensor: true,
    sleep_keeps_ram: false,
    commands: CommandSet::UltraChip(Variant {
        psr_resolution: PSR_RES_128_296,
        sensor_needs_power: true,
        has_auto: false,
        ..USUAL
    }),
};

pub(super) const UC8151D: Facts = Facts {
    sources: 160,
    gates: 296,
    busy_is_high: false,
    has_sensor: true,
    sleep_keeps_ram: false,
    commands: CommandSet::UltraChip(Variant { psr_resolution: PSR_RES_128_296, ..USUAL }),
};

pub(super) const UC8171: Facts = Facts {
    sources: 240,
    gates: 512,
    busy_is_high: false,
    has_sensor: true,
    sleep_keeps_ram: false,
    commands: CommandSet::UltraChip(Variant { cdi: CdiLayout::TwoBytes, ..USUAL }),
};

pub(super) const UC8176: Facts = Facts {
    sources: 400,
    gates: 300,
    busy_is_high: false,
    has_sensor: true,
    sleep_keeps_ram: false,
    commands: CommandSet::UltraChip(Variant {
        has_wide_columns: true,
        sensor_needs_power: true,
        has_auto: false,
        ..USUAL
    }),
};

pub(super) const UC8179: Facts = Facts {
    sources: 800,
    gates: 600,
    busy_is_high: false,
    has_sensor: true,
    sleep_keeps_ram: false,
    commands: CommandSet::UltraChip(Variant {
        has_wide_columns: true,
        cdi: CdiLayout::TwoBytes,
        table_bytes: TableBytes { vcom: 60, short: 42, others: 60 },
        ..USUAL
    }),
};

pub(super) const UC8253: Facts = Facts {
    sources: 240,
    gates: 480,
    busy_is_high: false,
    has_sensor: true,
    sleep_keeps_ram: false,
    commands: CommandSet::UltraChip(Variant {
        psr_options: Some(PSR_USUAL_OPTIONS),
        table_bytes: TableBytes { vcom: 56, short: 42, others: 56 },
        swaps_planes: true,
        ..USUAL
    }),
};
