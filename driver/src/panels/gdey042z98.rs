//! The GDEY042Z98.

use super::parts::{panel, stored};
use crate::Waveform;

panel! {
    /// Good Display's 4.2 inch glass with red, also in later stock of Waveshare's 4.2 inch (B) V2.
    pub struct Gdey042z98 {
        name: "GDEY042Z98",
        chip: Ssd1683,
        width: 400,
        height: 300,
        ink: Red,
        modes: {
            Full: stored::THREE_COLOR,
            Fast: FAST,
        },
    }
}

/// GxEPD2 selects it with 90 °C, and reports 10.8 s.
const FAST: Waveform = Waveform::built_in_at(22_000, 90);
