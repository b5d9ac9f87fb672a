//! Everything that is known about one panel.

use super::FigureBasis;
use crate::base::time::Nanos;
use crate::chip::{Chip, Registers};
use crate::film::ink::Ink;
use crate::film::play::{RefreshKind, TableSource};
use std::collections::BTreeMap;
use std::path::PathBuf;

/// A waveform in the chip's OTP.
#[derive(Clone, Debug, PartialEq)]
pub struct OtpSet {
    /// Its name, and whether it is a stand-in.
    pub source: TableSource,
    /// It belongs to display mode 2 (Solomon only).
    pub mode_2: bool,
    /// It is chosen above this temperature,
    pub above_c: f64,
    /// up to and including this one.
    pub up_to_c: f64,
    /// Its table, voltages and frame rate.
    pub registers: Registers,
}

/// A stand-in that a driver picks by forcing a temperature that no room has.
#[derive(Clone, Debug, PartialEq)]
pub struct Forced {
    /// Fast, partial or grey.
    pub kind: RefreshKind,
    /// It is chosen above this temperature,
    pub above_c: f64,
    /// up to and including this one.
    pub up_to_c: f64,
    /// How long it plays.
    pub length: Nanos,
}

/// A panel as data. The keys of a panel file document the fields.
#[derive(Clone, Debug, PartialEq)]
#[allow(missing_docs)]
pub struct Profile {
    pub name: String,
    pub aliases: Vec<String>,
    pub description: String,
    pub evidence: String,
    /// What each figure rests on, by its key. See [`Self::basis_of`].
    pub(super) basis: BTreeMap<&'static str, FigureBasis>,
    /// The panel file it was read from.
    pub path: Option<PathBuf>,
    pub chip: &'static Chip,
    pub width: u32,
    pub height: u32,
    pub inches: f64,
    pub pitch_mm: f64,
    pub ink: Ink,
    pub ink_speed: f64,
    pub first_source: u32,
    pub gates_reversed: bool,
    pub gates_interlaced: bool,
    pub ping_pong: bool,
    pub vcom_v: f64,
    pub cracked: bool,
    pub defaults: BTreeMap<u8, Vec<u8>>,
    pub power_on: Nanos,
    pub power_off: Nanos,
    pub full: Nanos,
    pub fast: Nanos,
    pub partial: Nanos,
    pub frame_hz: f64,
    pub forced: Vec<Forced>,
    /// The title of the panel's datasheet. Without one, the limits and currents are assumed.
    pub datasheet: String,
    pub min_c: f64,
    pub max_c: f64,
    pub min_supply_v: f64,
    pub max_supply_v: f64,
    pub min_interval_s: f64,
    pub max_interval_h: f64,
    pub max_partials: u32,
    pub supply_v: f64,
    pub refresh_ma: f64,
    pub high_voltage_ma: f64,
    pub idle_ua: f64,
    pub sleep_ua: f64,
    /// RST low for this long makes the board switch the supply off. Zero if it never does.
    pub reset_cuts_supply: Nanos,
    /// Made from `full`, `fast`, `partial` and `forced`.
    pub stand_ins: Vec<OtpSet>,
    /// From the panel file.
    pub waveforms: Vec<OtpSet>,
}

impl Profile {
    /// What a panel file that extends nothing starts from: figures typical of the datasheets.
    pub(super) fn typical() -> Self {
        Self {
            name: String::new(),
            aliases: Vec::new(),
            description: String::new(),
            evidence: String::new(),
            basis: BTreeMap::new(),
            path: None,
            chip: Chip::first(),
            width: 0,
            height: 0,
            inches: 0.0,
            pitch_mm: 0.2,
            ink: Ink::BlackWhite,
            ink_speed: 1.0,
            first_source: 0,
            gates_reversed: false,
            gates_interlaced: false,
            ping_pong: false,
            vcom_v: -2.0,
            cracked: false,
            defaults: BTreeMap::new(),
            power_on: Nanos::millis(80),
            power_off: Nanos::millis(140),
            full: Nanos::millis(3000),
            fast: Nanos::ZERO,
            partial: Nanos::ZERO,
            frame_hz: 50.0,
            forced: Vec::new(),
            datasheet: String::new(),
            min_c: 0.0,
            max_c: 50.0,
            min_supply_v: 2.2,
            max_supply_v: 3.7,
            min_interval_s: 0.0,
            max_interval_h: 0.0,
            max_partials: 10,
            supply_v: 3.3,
            refresh_ma: 3.5,
            high_voltage_ma: 1.0,
            idle_ua: 20.0,
            sleep_ua: 1.0,
            reset_cuts_supply: Nanos::ZERO,
            stand_ins: Vec::new(),
            waveforms: Vec::new(),
        }
    }

    /// What the figure under this key of a panel file rests on.
    pub fn basis_of(&self, key: &str) -> FigureBasis {
        self.basis.get(key).copied().unwrap_or(FigureBasis::Assumed)
    }

    /// The length of its built-in full waveform, and what that rests on, as in `3.1 s, measured`.
    pub fn full_refresh_in_words(&self) -> String {
        if self.full == Nanos::ZERO {
            return "none built in".into();
        }
        format!("{:.1} s, {}", self.full.as_secs(), self.basis_of("full_ms"))
    }

    /// The bytes in a line of the glass.
    pub(crate) fn stride(&self) -> u64 {
        self.width.div_ceil(8).into()
    }

    /// The bytes in a picture of the whole glass.
    pub(crate) fn frame_bytes(&self) -> u64 {
        self.stride() * u64::from(self.height)
    }

    /// Every waveform in OTP. Where several fit, the last wins.
    pub fn otp_sets(&self) -> impl DoubleEndedIterator<Item = &OtpSet> {
        self.stand_ins.iter().chain(&self.waveforms)
    }

    /// Registers for playing a table on this panel when nothing else is known: its power-on values,
    /// the mode that suits its ink, and a scan of all its lines.
    pub fn registers(&self) -> Registers {
        let mut registers = Registers::new(self.chip);
        for (opcode, bytes) in &self.defaults {
            registers.set(*opcode, bytes);
        }
        registers.suit_glass(self.height as u16, self.ink.has_colour());
        registers
    }
}
