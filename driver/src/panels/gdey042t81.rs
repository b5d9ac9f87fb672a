//! The GDEY042T81.

use super::parts::{panel, stored};
use crate::Waveform;

panel! {
    /// Good Display's 4.2 inch glass, also in Waveshare's 4.2 inch V2.
    pub struct Gdey042t81 {
        name: "GDEY042T81",
        chip: Ssd1683,
        width: 400,
        height: 300,
        ink: BlackWhite,
        modes: {
            Full: stored::FULL,
            Fast: FAST,
            Partial: stored::PARTIAL,
        },
    }
}

/// Waveshare's sample and GxEPD2 both select it with 110 °C.
const FAST: Waveform = Waveform::built_in_at(3000, 110);
