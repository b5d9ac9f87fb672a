//! The GDEY075T7.

use super::parts::{panel, stored};
use crate::chip::ultrachip::{BTST, PWR};
use crate::{Command, Waveform};

panel! {
    /// Good Display's 7.5 inch glass, also in Waveshare's 7.5 inch V2.
    ///
    /// GxEPD2 notes that early batches lack the stored partial waveform.
    pub struct Gdey075t7 {
        name: "GDEY075T7",
        chip: Uc8179,
        width: 800,
        height: 480,
        ink: BlackWhite,
        setup: SETUP,
        modes: {
            Full: stored::FULL,
            Fast: FAST,
            Partial: PARTIAL,
        },
    }
}

/// The supplies and the soft start that GxEPD2 sends.
const SETUP: &[Command] = &[(PWR, &[0x07, 0x07, 0x3F, 0x3F, 0x09]), (BTST, &[0x17, 0x17, 0x28, 0x17])];

// Waveshare's sample and GxEPD2 both select these with 90 °C and 110 °C.
const FAST: Waveform = Waveform::built_in_at(3000, 90);
const PARTIAL: Waveform = Waveform::built_in_at(1000, 110);
