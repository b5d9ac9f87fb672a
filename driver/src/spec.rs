//! A panel as data.

use embedded_graphics_core::geometry::Size;

use crate::chip::CommandSet;
use crate::chip::solomon::WRITE_LUT;
use crate::color::Format;
use crate::geometry::Geometry;
use crate::{Chip, Color, Command, Error, Mode, Waveform};

/// The pigments in the glass.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Ink {
    /// Black and white.
    BlackWhite,
    /// Black, white and red.
    Red,
    /// Black, white and yellow.
    Yellow,
}

/// Everything that the driver knows about one panel.
///
/// A `Spec` is itself a [`Panel`](crate::Panel), whose modes are checked at run time. That lets one program drive whichever
/// panel it is told to:
///
/// ```
/// use embedded_graphics::pixelcolor::BinaryColor;
/// use epdsim_driver::{Frame, Mode, panels};
///
/// let spec = panels::named("gdew042t2").unwrap();
/// let mode = if spec.supports(Mode::Partial) { Mode::Partial } else { Mode::Full };
/// let frame: Frame<BinaryColor, _> = Frame::new(spec, vec![0; spec.frame_bytes::<BinaryColor>()])?;
/// // Display::new(spec, wiring).refresh(mode, &frame)?;
/// assert_eq!(mode, Mode::Partial);
/// # Ok::<(), epdsim_driver::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Spec {
    name: &'static str,
    pub(crate) chip: Chip,
    pub(crate) width: u16,
    pub(crate) height: u16,
    ink: Ink,
    /// Whether the glass, on a Solomon chip, takes the even gates before the odd ones and has RAM's last line at its top.
    pub(crate) gates_are_reversed: bool,
    pub(crate) setup: &'static [Command],
    waveforms: [Option<Waveform>; Mode::ALL.len()],
}

impl Spec {
    /// A panel that has only a full refresh. `width` counts sources and `height` gates.
    pub const fn new(
        name: &'static str,
        chip: Chip,
        width: u16,
        height: u16,
        ink: Ink,
        full: Waveform,
    ) -> Self {
        let waveforms = [None; Mode::ALL.len()];
        let spec = Self { name, chip, width, height, ink, gates_are_reversed: false, setup: &[], waveforms };
        spec.with_waveform(Mode::Full, full)
    }

    /// Adds a mode, or replaces its waveform.
    #[must_use]
    pub const fn with_waveform(mut self, mode: Mode, waveform: Waveform) -> Self {
        self.waveforms[mode as usize] = Some(waveform);
        self
    }

    /// Sets the commands that follow the driver's own after each reset, such as booster settings.
    #[must_use]
    pub const fn with_setup(mut self, commands: &'static [Command]) -> Self {
        self.setup = commands;
        self
    }

    pub(crate) const fn with_gates_reversed(mut self, reversed: bool) -> Self {
        self.gates_are_reversed = reversed;
        self
    }

    /// The maker's part number.
    pub const fn name(&self) -> &'static str {
        self.name
    }

    /// The controller.
    pub const fn chip(&self) -> Chip {
        self.chip
    }

    /// The visible pixels, before rotation.
    pub const fn size(&self) -> Size {
        Size::new(self.width as u32, self.height as u32)
    }

    /// The pigments.
    pub const fn ink(&self) -> Ink {
        self.ink
    }

    /// The waveform of a mode, if the panel has that mode.
    pub const fn waveform(&self, mode: Mode) -> Option<&Waveform> {
        self.waveforms[mode as usize].as_ref()
    }

    /// Whether the panel has a mode.
    pub const fn supports(&self, mode: Mode) -> bool {
        self.waveform(mode).is_some()
    }

    /// The length of the buffer that a [`Frame`](crate::Frame) in colour type `C` needs.
    pub const fn frame_bytes<C: Color>(&self) -> usize {
        self.geometry().row_bytes() * self.height as usize * C::FORMAT.planes()
    }

    pub(crate) const fn geometry(&self) -> Geometry {
        Geometry::upright(self.width, self.height)
    }

    /// The waveform of each mode that the panel has.
    pub(crate) fn waveforms(&self) -> impl Iterator<Item = &Waveform> {
        self.waveforms.iter().flatten()
    }

    pub(crate) const fn has_accent(&self) -> bool {
        !matches!(self.ink, Ink::BlackWhite)
    }

    /// Refuses a description that would make the chip misbehave.
    pub(crate) fn check(&self) -> Result<(), Error> {
        let chip = self.chip.facts();
        if !(1..=chip.sources).contains(&self.width) || !(1..=chip.gates).contains(&self.height) {
            return Err(Error::PanelSize);
        }
        match &chip.commands {
            CommandSet::Solomon(variant) => self.check_table_lengths(variant.table_bytes),
            CommandSet::UltraChip(_) => Ok(()),
        }
    }

    fn check_table_lengths(&self, expected_bytes: usize) -> Result<(), Error> {
        for &(code, data) in self.waveforms().flat_map(Waveform::commands) {
            if code == WRITE_LUT && data.len() != expected_bytes {
                return Err(Error::TableLength { expected_bytes });
            }
        }
        Ok(())
    }

    /// The waveform with which `mode` shows a picture in `format`.
    pub(crate) fn waveform_for(&self, mode: Mode, format: Format) -> Result<Waveform, Error> {
        let waveform = *self.waveform(mode).ok_or(Error::UnsupportedMode(mode))?;
        // Three-colour glass needs both planes for its colours, which leaves none for an old picture or a shade.
        let suits = match mode {
            Mode::Full | Mode::Fast if self.has_accent() => format != Format::Grey,
            Mode::Full | Mode::Fast => format == Format::BlackWhite,
            Mode::Partial => format == Format::BlackWhite && !self.has_accent(),
            Mode::Grey => format == Format::Grey && !self.has_accent(),
        };
        if suits { Ok(waveform) } else { Err(Error::UnsupportedColor(mode)) }
    }
}
