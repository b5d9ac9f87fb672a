//! The GDEY037T03.

use super::parts::{panel, stored};
use crate::Waveform;

panel! {
    /// Good Display's 3.7 inch glass. Its chip takes writes at up to 5.8 MHz.
    pub struct Gdey037t03 {
        name: "GDEY037T03",
        chip: Uc8253,
        width: 240,
        height: 416,
        ink: BlackWhite,
        modes: {
            Full: stored::FULL,
            Fast: FAST,
            Partial: PARTIAL,
        },
    }
}

// GxEPD2 selects these with 90 °C and 110 °C, and reports 1005 ms and 343 ms.
const FAST: Waveform = Waveform::built_in_at(2000, 90);
const PARTIAL: Waveform = Waveform::built_in_at(800, 110);
