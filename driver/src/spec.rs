//! A panel as data.

use embedded_graphics_core::geometry::Size;

use crate::color::Format;
use crate::controller::solomon::WRITE_LUT;
use crate::{Color, Error, Mode};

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

/// The controller bonded to the glass.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Chip {
    /// Solomon Systech SSD1675A, also sold as IL3897.
    Ssd1675a,
    /// Solomon Systech SSD1675B.
    Ssd1675b,
    /// Solomon Systech SSD1680.
    Ssd1680,
    /// Solomon Systech SSD1681.
    Ssd1681,
    /// UltraChip UC8151C, also sold as IL0373.
    Uc8151c,
    /// UltraChip UC8151D.
    Uc8151d,
    /// UltraChip UC8171, also sold as IL0324.
    Uc8171,
    /// UltraChip UC8176, also sold as IL0398.
    Uc8176,
}

impl Chip {
    /// Source and gate outputs.
    const fn outputs(self) -> (u16, u16) {
        match self {
            Self::Ssd1675a | Self::Ssd1675b | Self::Uc8151c | Self::Uc8151d => (160, 296),
            Self::Ssd1680 => (176, 296),
            Self::Ssd1681 => (200, 200),
            Self::Uc8171 => (240, 512),
            Self::Uc8176 => (400, 300),
        }
    }

    /// The length of the one waveform table of a Solomon chip.
    const fn table_bytes(self) -> Option<usize> {
        match self {
            Self::Ssd1675a => Some(70),
            Self::Ssd1675b => Some(100),
            Self::Ssd1680 | Self::Ssd1681 => Some(153),
            Self::Uc8151c | Self::Uc8151d | Self::Uc8171 | Self::Uc8176 => None,
        }
    }

    pub(crate) const fn is_solomon(self) -> bool {
        self.table_bytes().is_some()
    }
}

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

/// A command byte and its data.
pub type Command = (u8, &'static [u8]);

/// How one mode drives the ink. **A wrong waveform can damage the glass for good.**
///
/// `longest_ms` is the longest that a refresh may keep the controller busy, in the cold too. A board with no
/// BUSY wire waits that long, and the default time-out follows from it.
///
/// ```
/// use epdsim_driver::{Mode, Spec, Waveform, panels::Gdey0213b74};
///
/// # const FROM_THE_VENDOR: [u8; 153] = [0; 153];
/// const QUICK: Waveform = Waveform::table(900, &[(0x32, &FROM_THE_VENDOR), (0x2C, &[0x36])]);
/// const PANEL: Spec = Gdey0213b74::SPEC.with_waveform(Mode::Partial, QUICK);
///
/// assert_eq!(PANEL.waveform(Mode::Partial), Some(&QUICK));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Waveform {
    pub(crate) source: Source,
    pub(crate) longest_ms: u32,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub(crate) enum Source {
    Otp,
    OtpAt { celsius: i8 },
    Table(&'static [Command]),
}

impl Waveform {
    /// The waveform that the panel's maker stored in the controller for the present temperature.
    ///
    /// For [`Mode::Partial`] a Solomon chip is asked for its "display mode 2" waveform.
    pub const fn built_in(longest_ms: u32) -> Self {
        Self { source: Source::Otp, longest_ms }
    }

    /// The stored waveform for a made-up temperature, which is where makers file their fast ones.
    pub const fn built_in_at(longest_ms: u32, celsius: i8) -> Self {
        Self { source: Source::OtpAt { celsius }, longest_ms }
    }

    /// A waveform from the host: the commands that load its tables, voltages and frame rate.
    ///
    /// They are sent before each refresh, after the driver's own border setting and before power-on.
    /// UltraChip tables may leave out their trailing zeros. A Solomon table (32h) must have its full length.
    ///
    /// Pixels choose their row of the waveform as in the vendors' samples:
    ///
    /// | Mode | Solomon rows 0, 1, 2, 3 | UltraChip tables 24h, 22h, 23h, 21h |
    /// |---|---|---|
    /// | Full, fast | black, unused, unused, white | the same |
    /// | Partial | stays black, turns white, turns black, stays white | the same |
    /// | Grey | white, light, dark, black | black, dark, light, white |
    /// | Three colours | black, white, unused, colour | black, colour, white, unused |
    pub const fn table(longest_ms: u32, commands: &'static [Command]) -> Self {
        Self { source: Source::Table(commands), longest_ms }
    }

    pub(crate) const fn is_table(&self) -> bool {
        matches!(self.source, Source::Table(_))
    }

    pub(crate) const fn commands(&self) -> &'static [Command] {
        match self.source {
            Source::Table(commands) => commands,
            Source::Otp | Source::OtpAt { .. } => &[],
        }
    }
}

/// Everything that the driver knows about one panel.
///
/// A `Spec` is itself a [`Panel`], whose modes are checked at run time. That lets one program drive whichever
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
        Self { name, chip, width, height, ink, setup: &[], waveforms: [None; Mode::ALL.len()] }
            .with_waveform(Mode::Full, full)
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
        self.width.div_ceil(8) as usize * self.height as usize * C::FORMAT.planes()
    }

    pub(crate) const fn has_accent(&self) -> bool {
        !matches!(self.ink, Ink::BlackWhite)
    }

    /// Refuses a description that would make the chip misbehave.
    pub(crate) fn check(&self) -> Result<(), Error> {
        let (sources, gates) = self.chip.outputs();
        if !(1..=sources).contains(&self.width) || !(1..=gates).contains(&self.height) {
            return Err(Error::PanelSize);
        }
        let Some(expected_bytes) = self.chip.table_bytes() else { return Ok(()) };
        let mut commands = self.waveforms.iter().flatten().flat_map(Waveform::commands);
        if commands.any(|&(code, data)| code == WRITE_LUT && data.len() != expected_bytes) {
            return Err(Error::TableLength { expected_bytes });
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
