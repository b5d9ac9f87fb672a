//! The GDEW042C37.

use super::parts::ultrachip::SOFT_START;
use super::parts::{panel, stored};

panel! {
    /// Good Display's 4.2 inch glass with yellow, also in Waveshare's 4.2 inch (C).
    pub struct Gdew042c37 {
        name: "GDEW042C37",
        chip: Uc8176,
        width: 400,
        height: 300,
        ink: Yellow,
        setup: &[SOFT_START],
        modes: {
            Full: stored::THREE_COLOR,
        },
    }
}
