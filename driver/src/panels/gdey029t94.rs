//! The GDEY029T94.

use super::parts::{panel, stored};

panel! {
    /// Good Display's 2.9 inch glass.
    pub struct Gdey029t94 {
        name: "GDEY029T94",
        chip: Ssd1680,
        width: 128,
        height: 296,
        ink: BlackWhite,
        modes: {
            Full: stored::FULL,
            Fast: stored::FAST,
            Partial: stored::PARTIAL,
        },
    }
}
