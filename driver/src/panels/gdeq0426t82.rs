//! The GDEQ0426T82.

use super::parts::{panel, stored};
use crate::chip::solomon::SOFT_START;
use crate::{Command, Waveform};

panel! {
    /// Good Display's 4.26 inch glass, also in Waveshare's 4.26 inch module.
    pub struct Gdeq0426t82 {
        name: "GDEQ0426T82",
        chip: Ssd1677,
        width: 800,
        height: 480,
        ink: BlackWhite,
        gates_are_reversed: true,
        setup: SETUP,
        modes: {
            Full: stored::FULL,
            Fast: FAST,
            Partial: stored::PARTIAL,
        },
    }
}

/// "Level 2" of the SSD1677 datasheet's booster, as in Waveshare's sample and GxEPD2.
const SETUP: &[Command] = &[(SOFT_START, &[0xAE, 0xC7, 0xC3, 0xC0, 0x80])];

/// GxEPD2 selects it with 90 °C, and reports 1.7 s.
const FAST: Waveform = Waveform::built_in_at(3500, 90);
