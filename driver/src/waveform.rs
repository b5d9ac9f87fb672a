//! Where a refresh gets its waveform from.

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
    /// The chip's one-time programmable memory (OTP), at the temperature that the chip measures.
    Otp,
    /// The OTP, at a temperature that the host makes up.
    OtpAt { celsius: i8 },
    /// The host.
    Table(&'static [Command]),
}

impl Waveform {
    /// The waveform that the panel's maker stored in the controller for the present temperature.
    ///
    /// For [`Mode::Partial`](crate::Mode::Partial) a Solomon chip is asked for its "display mode 2" waveform.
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
    ///
    /// The SSD1683 plays greys and partial refreshes from the "black/white" layout of its table. It plays the other
    /// modes from the "3-colour" layout, with black in row 0 and white in row 1.
    pub const fn table(longest_ms: u32, commands: &'static [Command]) -> Self {
        Self { source: Source::Table(commands), longest_ms }
    }

    pub(crate) const fn is_table(&self) -> bool {
        matches!(self.source, Source::Table(_))
    }

    pub(crate) const fn forces_temperature(&self) -> bool {
        matches!(self.source, Source::OtpAt { .. })
    }

    pub(crate) const fn commands(&self) -> &'static [Command] {
        match self.source {
            Source::Table(commands) => commands,
            Source::Otp | Source::OtpAt { .. } => &[],
        }
    }
}
