//! The GDEW029Z13.

use super::parts::{panel, stored};

panel! {
    /// Good Display's 2.9 inch glass with red, also in Waveshare's 2.9 inch (B) V3.
    pub struct Gdew029z13 {
        name: "GDEW029Z13",
        chip: Uc8151d,
        width: 128,
        height: 296,
        ink: Red,
        modes: {
            Full: stored::THREE_COLOR,
        },
    }
}
