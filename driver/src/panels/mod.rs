//! The panels that come with the driver: a type for each, and a list for choosing one at run time.

mod solomon;
mod ultrachip;

use embedded_graphics_core::pixelcolor::{BinaryColor, Gray2};

use crate::{Chip, Fast, Frame, Full, Grey, Ink, Mode, Panel, Partial, Spec, Supports, TriColor, Waveform};

// Makers publish no longest times. These are assumptions: about twice what GxEPD2 reports at room temperature,
// and more for a partial refresh, because a stored waveform is longer in the cold.
const STORED_FULL: Waveform = Waveform::built_in(9000);
const STORED_THREE_COLOR: Waveform = Waveform::built_in(36_000);
const STORED_PARTIAL: Waveform = Waveform::built_in(2000);
/// Good Display's samples select the fast waveform with a temperature of 100 °C.
const STORED_FAST: Waveform = Waveform::built_in_at(3000, 100);

/// The panel in [`ALL`] with this part number, in any letter case.
pub fn named(name: &str) -> Option<&'static Spec> {
    ALL.iter().copied().find(|spec| spec.name().eq_ignore_ascii_case(name))
}

/// Lets a panel show a colour type in a mode, and gives it a frame for that colour type if it has none yet.
macro_rules! shows {
    ($panel:ident, BlackWhite) => {
        shows!($panel, Full);
        shows!($panel, "A white frame.", frame, BinaryColor);
    };
    ($panel:ident, Red) => {
        shows!($panel, Full);
        impl Supports<Full, TriColor> for $panel {}
        shows!($panel, "A white frame.", frame, TriColor);
    };
    ($panel:ident, Yellow) => {
        shows!($panel, Red);
    };
    ($panel:ident, Grey) => {
        impl Supports<Grey, Gray2> for $panel {}
        shows!($panel, "A white frame for four greys.", grey_frame, Gray2);
    };
    ($panel:ident, $mode:ident) => {
        impl Supports<$mode> for $panel {}
    };
    ($panel:ident, $doc:literal, $function:ident, $color:ident) => {
        impl $panel {
            #[doc = $doc]
            pub const fn $function() -> Frame<$color, [u8; $panel::SPEC.frame_bytes::<$color>()]> {
                Frame::white(&Self::SPEC)
            }
        }
    };
}

macro_rules! panels {
    ($(
        $(#[$doc:meta])*
        $panel:ident = $name:literal, $chip:ident, $width:literal x $height:literal, $ink:ident
        $(, setup $setup:expr)?;
        Full: $full:expr $(, $mode:ident: $waveform:expr)*;
    )*) => {
        /// Every panel in this module.
        pub const ALL: &[&Spec] = &[$(&$panel::SPEC),*];
        $(
            $(#[$doc])*
            #[doc = concat!("\n\n", $width, " x ", $height, " pixels on a [`Chip::", stringify!($chip), "`].")]
            #[doc = concat!("Modes: [`Full`]", $(", [`", stringify!($mode), "`]",)* ".")]
            #[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
            #[cfg_attr(feature = "defmt", derive(defmt::Format))]
            pub struct $panel;

            impl $panel {
                /// The panel as data.
                pub const SPEC: Spec = Spec::new($name, Chip::$chip, $width, $height, Ink::$ink, $full)
                    $(.with_setup($setup))?
                    $(.with_waveform(Mode::$mode, $waveform))*;
            }

            impl Panel for $panel {
                fn spec(&self) -> &Spec {
                    &Self::SPEC
                }
            }

            shows!($panel, $ink);
            $(shows!($panel, $mode);)*
        )*
    };
}

panels! {
    /// Good Display's 2.13 inch glass, also in Waveshare's 2.13 inch V4.
    Gdey0213b74 = "GDEY0213B74", Ssd1680, 122 x 250, BlackWhite;
    Full: STORED_FULL, Fast: STORED_FAST, Partial: STORED_PARTIAL, Grey: solomon::B74_GREY;

    /// Good Display's 1.54 inch glass with red.
    Gdem0154z91 = "GDEM0154Z91", Ssd1680, 152 x 152, Red;
    Full: STORED_THREE_COLOR;

    /// Good Display's 2.13 inch glass that the datasheet of Waveshare's 2.13 inch V2 describes.
    Gdeh0213b73 = "GDEH0213B73", Ssd1675b, 122 x 250, BlackWhite;
    Full: STORED_FULL, Partial: STORED_PARTIAL;

    /// Good Display's 4.2 inch glass with yellow, also in Waveshare's 4.2 inch (C).
    Gdew042c37 = "GDEW042C37", Uc8176, 400 x 300, Yellow, setup ultrachip::SOFT_START;
    Full: STORED_THREE_COLOR;

    /// Good Display's 3.7 inch glass.
    Gdew0371w7 = "GDEW0371W7", Uc8171, 240 x 416, BlackWhite, setup ultrachip::W7_SETUP;
    Full: STORED_FULL;

    /// Good Display's 2.9 inch glass, which takes the driver of Waveshare's 2.9 inch (D).
    Gdew029t5d = "GDEW029T5D", Uc8151d, 128 x 296, BlackWhite, setup ultrachip::SOFT_START;
    Full: STORED_FULL, Partial: ultrachip::T5D_PARTIAL;

    /// Good Display's 2.9 inch glass with red, also in Waveshare's 2.9 inch (B) V3.
    Gdew029z13 = "GDEW029Z13", Uc8151d, 128 x 296, Red;
    Full: STORED_THREE_COLOR;

    /// The glass of Pimoroni's Badger 2040. [`Rotation::Deg270`](crate::Rotation) is upright on the badge.
    Badger2040 = "BADGER2040", Uc8151c, 128 x 296, BlackWhite, setup ultrachip::BADGER_SETUP;
    Full: STORED_FULL, Fast: ultrachip::BADGER_FAST;

    /// Good Display's 2.9 inch glass.
    Gdey029t94 = "GDEY029T94", Ssd1680, 128 x 296, BlackWhite;
    Full: STORED_FULL, Fast: STORED_FAST, Partial: STORED_PARTIAL;

    /// Good Display's 2.9 inch glass in Waveshare's 2.9 inch V2.
    Gdem029t94 = "GDEM029T94", Ssd1680, 128 x 296, BlackWhite;
    Full: STORED_FULL, Fast: solomon::T94_FAST, Partial: solomon::T94_PARTIAL, Grey: solomon::T94_GREY;

    /// DKE's 2.13 inch glass.
    Depg0213bn = "DEPG0213BN", Ssd1680, 122 x 250, BlackWhite;
    Full: STORED_FULL, Partial: solomon::BN_PARTIAL;

    /// Good Display's 2.13 inch glass with red, also in Waveshare's 2.13 inch (B) V4.
    Gdey0213z98 = "GDEY0213Z98", Ssd1680, 122 x 250, Red;
    Full: STORED_THREE_COLOR;

    /// Good Display's 2.13 inch glass that the driver of Waveshare's 2.13 inch V2 is written for.
    Gdeh0213b72 = "GDEH0213B72", Ssd1675a, 122 x 250, BlackWhite;
    Full: solomon::B72_FULL, Partial: solomon::B72_PARTIAL;

    /// Good Display's 4.2 inch glass, also in Waveshare's first 4.2 inch module.
    Gdew042t2 = "GDEW042T2", Uc8176, 400 x 300, BlackWhite, setup ultrachip::SOFT_START;
    Full: STORED_FULL, Fast: ultrachip::T2_FAST, Partial: ultrachip::T2_PARTIAL, Grey: ultrachip::T2_GREY;

    /// Good Display's 1.54 inch glass.
    Gdey0154d67 = "GDEY0154D67", Ssd1681, 200 x 200, BlackWhite;
    Full: STORED_FULL, Fast: STORED_FAST, Partial: STORED_PARTIAL;
}
