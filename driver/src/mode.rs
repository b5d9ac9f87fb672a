//! The kinds of refresh, as types and as a value.

use core::fmt;

use embedded_graphics_core::pixelcolor::BinaryColor;

use crate::{Panel, Spec};

/// A kind of refresh chosen at run time, for a panel given as a [`Spec`].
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

/// Says that a panel can show pictures of colour type `C` in mode `M`.
///
/// Use it as a bound to write code for every panel that has a mode:
///
/// ```
/// use embedded_graphics::pixelcolor::BinaryColor;
/// use epdsim_driver::{Display, Error, Frame, Partial, Supports, Wires};
///
/// fn update<P: Supports<Partial>>(
///     display: &mut Display<P, impl Wires>,
///     frame: &Frame<BinaryColor, impl AsRef<[u8]>>,
/// ) -> Result<(), Error> {
///     display.refresh(Partial, frame)?;
///     Ok(())
/// }
/// ```
///
/// A mode that the panel lacks does not compile:
///
/// ```compile_fail,E0277
/// # use epdsim_driver::{Display, Partial, Wires, panels::Gdew0371w7};
/// fn update(display: &mut Display<Gdew0371w7, impl Wires>) {
///     let _ = display.refresh(Partial, &Gdew0371w7::frame());
/// }
/// ```
///
/// Nor does a picture of the wrong colour type:
///
/// ```compile_fail,E0277
/// # use epdsim_driver::{Display, Partial, Wires, panels::Gdew042t2};
/// fn update(display: &mut Display<Gdew042t2, impl Wires>) {
///     let _ = display.refresh(Partial, &Gdew042t2::grey_frame());
/// }
/// ```
///
/// A [`Spec`] claims every mode and answers at run time, with
/// [`Error::UnsupportedMode`](crate::Error::UnsupportedMode) or
/// [`Error::UnsupportedColor`](crate::Error::UnsupportedColor).
#[diagnostic::on_unimplemented(
    message = "the panel `{Self}` has no `{M}` refresh for pictures in `{C}`",
    note = "to choose the mode at run time, give the display the panel's `SPEC` in place of its type"
)]
pub trait Supports<M, C = BinaryColor>: Panel {}

impl<M, C> Supports<M, C> for Spec {}

/// A reference to a panel has the panel's modes.
///
/// ```
/// # use epdsim_driver::{Partial, Supports, panels::Gdey0213b74};
/// fn takes(_: impl Supports<Partial>) {}
/// takes(&Gdey0213b74);
/// takes(&Gdey0213b74::SPEC);
/// ```
impl<M, C, P: Supports<M, C>> Supports<M, C> for &P {}
