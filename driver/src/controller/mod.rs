//! The steps that every controller can take, each handed to the module of its command set.

mod fingerprint;
mod ram;
mod solomon;
mod ultrachip;

pub(crate) use self::fingerprint::Fingerprint;
pub(crate) use self::ram::Planes;
use self::solomon::Solomon;
use self::ultrachip::UltraChip;
use crate::chip::CommandSet;
use crate::geometry::Area;
use crate::link::Link;
use crate::wiring::Port;
use crate::{Error, Mode, Spec, Waveform};

/// What a controller says of itself.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub struct Status {
    /// Whether it is busy.
    pub busy: bool,
    /// The whole register: 2Fh on a Solomon chip, FLG (71h) on an UltraChip.
    pub register: u8,
}

/// One refresh, as it is to be played.
#[derive(Clone, Copy)]
pub(crate) struct Refresh {
    pub(crate) mode: Mode,
    pub(crate) waveform: Waveform,
    pub(crate) area: Area,
    /// Whether the high voltage is on already.
    pub(crate) is_powered: bool,
    pub(crate) afterwards: Power,
}

/// What becomes of the high voltage when a refresh has ended.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Power {
    KeptOn,
    Off,
    /// The host will not see the end for a long time, so the chip should not wait for it.
    OffAtOnce,
}

/// A panel's controller, at the far end of a link.
pub(crate) enum Controller<'a, W, F> {
    Solomon(Solomon<'a, W, F>),
    UltraChip(UltraChip<'a, W, F>),
}

impl<'a, W: Port<F>, F> Controller<'a, W, F> {
    pub(crate) fn new(link: &'a mut Link<W, F>, spec: &'a Spec) -> Self {
        match &spec.chip.facts().commands {
            CommandSet::Solomon(variant) => Self::Solomon(Solomon { link, spec, variant }),
            CommandSet::UltraChip(variant) => Self::UltraChip(UltraChip { link, spec, variant }),
        }
    }

    fn link(&mut self) -> &mut Link<W, F> {
        match self {
            Self::Solomon(chip) => chip.link,
            Self::UltraChip(chip) => chip.link,
        }
    }

    /// Whether the chip switches its high voltage off as the last step of this refresh.
    pub(crate) fn powers_itself_off(&self, refresh: &Refresh) -> bool {
        match self {
            Self::Solomon(_) => refresh.afterwards != Power::KeptOn,
            Self::UltraChip(chip) => chip.uses_auto(refresh),
        }
    }

    /// Whether the voltages and frame rate that came with a table may outlast it, until a reset.
    ///
    /// Solomon's datasheets say that a stored waveform brings its own. Not all of UltraChip's do, and the
    /// vendors' samples reset the chip.
    pub(crate) fn table_settings_linger(&self) -> bool {
        matches!(self, Self::UltraChip(_))
    }

    /// Whether a refresh leaves the planes of RAM in each other's place.
    pub(crate) fn refresh_swaps_planes(&self) -> bool {
        matches!(self, Self::UltraChip(chip) if chip.variant.swaps_planes && !chip.spec.has_accent())
    }

    /// Undoes that swap. RAM is kept, and the registers are as after `start_up`.
    pub(crate) async fn unswap_planes(&mut self) -> Result<(), Error> {
        match self {
            Self::Solomon(_) => Ok(()),
            Self::UltraChip(chip) => chip.soft_reset().await,
        }
    }

    /// Resets the chip, and sets it up for the panel.
    pub(crate) async fn start_up(&mut self) -> Result<(), Error> {
        self.link().pulse_reset().await?;
        match self {
            Self::Solomon(chip) => chip.start_up().await,
            Self::UltraChip(chip) => chip.start_up().await,
        }
    }

    /// The least area round this one that the chip takes as a window.
    pub(crate) fn widen(&self, area: Area) -> Area {
        match self {
            Self::Solomon(_) => area,
            Self::UltraChip(chip) => chip.widen(area),
        }
    }

    /// Everything that comes between writing RAM and the command that starts the refresh.
    pub(crate) async fn prepare(&mut self, refresh: &Refresh) -> Result<(), Error> {
        match self {
            Self::Solomon(chip) => chip.prepare(refresh).await,
            Self::UltraChip(chip) => chip.prepare(refresh).await,
        }
    }

    /// Starts the refresh that was prepared, and does not wait for it.
    pub(crate) async fn play(&mut self, refresh: &Refresh) -> Result<(), Error> {
        match self {
            Self::Solomon(chip) => chip.play().await,
            Self::UltraChip(chip) => chip.play(refresh).await,
        }
    }

    pub(crate) async fn power_off(&mut self) -> Result<(), Error> {
        match self {
            Self::Solomon(chip) => chip.power_off().await,
            Self::UltraChip(chip) => chip.power_off().await,
        }
    }

    pub(crate) async fn sleep(&mut self) -> Result<(), Error> {
        match self {
            Self::Solomon(chip) => chip.sleep().await,
            Self::UltraChip(chip) => chip.sleep().await,
        }
    }

    pub(crate) async fn temperature_celsius(&mut self) -> Result<i8, Error> {
        let first_byte = match self {
            Self::Solomon(chip) => chip.temperature().await?,
            Self::UltraChip(chip) => chip.temperature().await?,
        };
        // Every chip gives whole degrees there, with a sign.
        Ok(first_byte.cast_signed())
    }

    pub(crate) async fn status(&mut self) -> Result<Status, Error> {
        match self {
            Self::Solomon(chip) => chip.status().await,
            Self::UltraChip(chip) => chip.status().await,
        }
    }
}
