//! The GDEY0213Z98.

use super::parts::{panel, stored};

panel! {
    /// Good Display's 2.13 inch glass with red, also in Waveshare's 2.13 inch (B) V4.
    pub struct Gdey0213z98 {
        name: "GDEY0213Z98",
        chip: Ssd1680,
        width: 122,
        height: 250,
        ink: Red,
        modes: {
            Full: stored::THREE_COLOR,
        },
    }
}
