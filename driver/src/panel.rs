//! The traits through which a type names a panel and its modes.

use embedded_graphics_core::pixelcolor::BinaryColor;

use crate::Spec;

/// Something that names a panel: a type from [`panels`](crate::panels), a [`Spec`], or a type of your own.
///
/// A type of your own lists its modes with [`Supports`](crate::Supports):
///
/// ```
/// use epdsim_driver::{Chip, Full, Ink, Mode, Panel, Partial, Spec, Supports, Waveform};
///
/// struct Gdey027t91;
///
/// impl Panel for Gdey027t91 {
///     fn spec(&self) -> &Spec {
///         const SPEC: Spec =
///             Spec::new("GDEY027T91", Chip::Ssd1680, 176, 264, Ink::BlackWhite, Waveform::built_in(8000))
///                 .with_waveform(Mode::Partial, Waveform::built_in(2000));
///         &SPEC
///     }
/// }
/// impl Supports<Full> for Gdey027t91 {}
/// impl Supports<Partial> for Gdey027t91 {}
///
/// assert!(Gdey027t91.spec().supports(Mode::Partial));
/// ```
pub trait Panel {
    /// The panel's description. It must be the same on every call.
    fn spec(&self) -> &Spec;
}

impl Panel for Spec {
    fn spec(&self) -> &Spec {
        self
    }
}

impl<P: Panel> Panel for &P {
    fn spec(&self) -> &Spec {
        P::spec(self)
    }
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
