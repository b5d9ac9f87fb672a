//! The GDEW0371W7.

use super::parts::{panel, stored};
use crate::Command;
use crate::chip::ultrachip::{BTST, PWR};

panel! {
    /// Good Display's 3.7 inch glass.
    pub struct Gdew0371w7 {
        name: "GDEW0371W7",
        chip: Uc8171,
        width: 240,
        height: 416,
        ink: BlackWhite,
        setup: SETUP,
        modes: {
            Full: stored::FULL,
        },
    }
}

/// Good Display, GDEW0371W7 datasheet, section 4.2.
const SETUP: &[Command] = &[(BTST, &[0x17, 0x17, 0x1D]), (PWR, &[0x07, 0x07, 0x3F, 0x3F, 0x0D])];
