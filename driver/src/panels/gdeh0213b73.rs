//! The GDEH0213B73.

use super::parts::{panel, stored};

panel! {
    /// Good Display's 2.13 inch glass that the datasheet of Waveshare's 2.13 inch V2 describes.
    pub struct Gdeh0213b73 {
        name: "GDEH0213B73",
        chip: Ssd1675b,
        width: 122,
        height: 250,
        ink: BlackWhite,
        modes: {
            Full: stored::FULL,
            Partial: stored::PARTIAL,
        },
    }
}
