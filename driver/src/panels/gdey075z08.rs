//! The GDEY075Z08.

use super::parts::panel;
use crate::chip::ultrachip::{BTST, PWR};
use crate::{Command, Waveform};

panel! {
    /// Good Display's 7.5 inch glass with red, also in Waveshare's 7.5 inch (B) V2.
    pub struct Gdey075z08 {
        name: "GDEY075Z08",
        chip: Uc8179,
        width: 800,
        height: 480,
        ink: Red,
        setup: SETUP,
        modes: {
            Full: FULL,
            Fast: FAST,
        },
    }
}

/// The supplies and the soft start of Waveshare's sample and GxEPD2. Both leave the last byte of PWR at its
/// power-on value.
const SETUP: &[Command] = &[(PWR, &[0x07, 0x07, 0x3F, 0x3F, 0x03]), (BTST, &[0x17, 0x17, 0x28, 0x17])];

/// GxEPD2 reports 26.3 s. Colour waveforms take about four times as long in the cold.
const FULL: Waveform = Waveform::built_in(115_000);
/// Waveshare's sample and GxEPD2 both select it with 90 °C. GxEPD2 reports 16.8 s.
const FAST: Waveform = Waveform::built_in_at(34_000, 90);
