//! The macro that turns a panel's description into a type.

/// Declares a panel's type, with its `SPEC`, its frames and a `Supports` for each of its modes.
macro_rules! panel {
    (
        $(#[$doc:meta])*
        pub struct $panel:ident {
            name: $name:literal,
            chip: $chip:ident,
            width: $width:literal,
            height: $height:literal,
            ink: $ink:ident,
            $(gates_are_reversed: $reversed:literal,)?
            $(setup: $setup:expr,)?
            modes: {
                Full: $full:expr,
                $($mode:ident: $waveform:expr,)*
            },
        }
    ) => {
        $(#[$doc])*
        #[doc = concat!("\n\n", $width, " x ", $height, " pixels on the")]
        #[doc = concat!("[`", stringify!($chip), "`](crate::Chip::", stringify!($chip), ").")]
        #[doc = concat!(
            "Modes: [`Full`](crate::Full)",
            $(", [`", stringify!($mode), "`](crate::", stringify!($mode), ")",)*
            "."
        )]
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
        #[cfg_attr(feature = "defmt", derive(defmt::Format))]
        pub struct $panel;

        impl $panel {
            /// The panel as data.
            pub const SPEC: $crate::Spec =
                $crate::Spec::new($name, $crate::Chip::$chip, $width, $height, $crate::Ink::$ink, $full)
                    $(.with_gates_reversed($reversed))?
                    $(.with_setup($setup))?
                    $(.with_waveform($crate::Mode::$mode, $waveform))*;
        }

        impl $crate::Panel for $panel {
            fn spec(&self) -> &$crate::Spec {
                &Self::SPEC
            }
        }

        $crate::panels::parts::frame!($panel, $ink);
        $crate::panels::parts::shows!($panel, $ink, Full);
        $($crate::panels::parts::shows!($panel, $ink, $mode);)*
    };
}

/// Gives a panel a function that makes a frame for its ink, or for greys.
macro_rules! frame {
    ($panel:ident, BlackWhite) => {
        $crate::panels::parts::frame! {
            /// A white frame.
            $panel::frame in embedded_graphics_core::pixelcolor::BinaryColor
        }
    };
    ($panel:ident, Grey) => {
        $crate::panels::parts::frame! {
            /// A white frame for four greys.
            $panel::grey_frame in embedded_graphics_core::pixelcolor::Gray2
        }
    };
    ($panel:ident, $red_or_yellow:ident) => {
        $crate::panels::parts::frame! {
            /// A white frame.
            $panel::frame in $crate::TriColor
        }
    };
    (#[$doc:meta] $panel:ident::$function:ident in $color:ty) => {
        impl $panel {
            #[$doc]
            pub const fn $function() -> $crate::Frame<$color, [u8; $panel::SPEC.frame_bytes::<$color>()]> {
                $crate::Frame::white(&Self::SPEC)
            }
        }
    };
}

/// Says which colour types a panel with some ink shows in a mode.
macro_rules! shows {
    ($panel:ident, BlackWhite, Grey) => {
        impl $crate::Supports<$crate::Grey, embedded_graphics_core::pixelcolor::Gray2> for $panel {}
        $crate::panels::parts::frame!($panel, Grey);
    };
    ($panel:ident, BlackWhite, $mode:ident) => {
        impl $crate::Supports<$crate::$mode> for $panel {}
    };
    ($panel:ident, $red_or_yellow:ident, $mode:ident) => {
        impl $crate::Supports<$crate::$mode> for $panel {}
        impl $crate::Supports<$crate::$mode, $crate::TriColor> for $panel {}
    };
}

pub(in crate::panels) use {frame, panel, shows};
