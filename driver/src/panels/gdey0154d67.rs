//! The GDEY0154D67.

use super::parts::{panel, stored};

panel! {
    /// Good Display's 1.54 inch glass.
    pub struct Gdey0154d67 {
        name: "GDEY0154D67",
        chip: Ssd1681,
        width: 200,
        height: 200,
        ink: BlackWhite,
        modes: {
            Full: stored::FULL,
            Fast: stored::FAST,
            Partial: stored::PARTIAL,
        },
    }
}
