//! The GDEM0154Z91.

use super::parts::{panel, stored};

panel! {
    /// Good Display's 1.54 inch glass with red.
    pub struct Gdem0154z91 {
        name: "GDEM0154Z91",
        chip: Ssd1680,
        width: 152,
        height: 152,
        ink: Red,
        modes: {
            Full: stored::THREE_COLOR,
        },
    }
}
