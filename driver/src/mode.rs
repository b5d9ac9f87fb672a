//! The kinds of refresh, as types and as a value.

use core::fmt;

/// A kind of refresh chosen at run time, for a panel given as a [`Spec`](crate::Spec).
///
/// A panel given as a type takes [`Full`], [`Fast`], [`Partial`] or [`Grey`], which the compiler checks.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Mode {
    /// See [`Full`].
    Full,
    /// See [`Fast`].
    Fast,
    /// See [`Partial`].
    Partial,
    /// See [`Grey`].
    Grey,
}

impl fmt::Display for Mode {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Full => "full",
            Self::Fast => "fast",
            Self::Partial => "partial",
            Self::Grey => "four-grey",
        })
    }
}

macro_rules! modes {
    ($($(#[$doc:meta])* $name:ident,)*) => {
        impl Mode {
            /// Every mode.
            pub const ALL: &[Self] = &[$(Self::$name),*];
        }
        $(
            $(#[$doc])*
            #[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
            #[cfg_attr(feature = "defmt", derive(defmt::Format))]
            pub struct $name;

            impl From<$name> for Mode {
                fn from(_: $name) -> Self {
                    Self::$name
                }
            }
        )*
    };
}

modes! {
    /// Flashes every pixel and clears ghosts. Every panel has it.
    Full,
    /// Flashes every pixel for a shorter time than [`Full`], at some cost in contrast.
    Fast,
    /// Drives only the pixels that changed, with no flash. Ghosts build up until the next full refresh.
    Partial,
    /// Flashes every pixel and leaves it in one of four shades. Takes a picture in
    /// [`Gray2`](embedded_graphics_core::pixelcolor::Gray2).
    Grey,
}
