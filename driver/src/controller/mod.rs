//! The steps that every controller can take, each handed to the module of its command set.

mod fingerprint;
mod solomon;
mod ultrachip;

pub(crate) use self::fingerprint::Fingerprint;
use self::solomon::Solomon;
use self::ultrachip::UltraChip;
use crate::chip::CommandSet;
use crate::geometry::Area;
use crate::link::{Bits, Link};
use crate::picture::Band;
use crate::wiring::Port;
use crate::{Color, Error, Mode, Picture, Spec, Waveform};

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
    /// Whether it is to stay on afterwards.
    pub(crate) keep_power: bool,
}

/// Which planes of RAM are written.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Planes {
    New,
    Both,
}

/// How one plane of RAM is filled from a picture.
#[derive(Clone, Copy)]
struct Plane {
    command: u8,
    /// Which of the picture's planes is sent.
    source: usize,
    bits: Bits,
}

/// How both planes of RAM are filled from a picture.
struct RamLayout {
    /// The new picture, or the black of three colours.
    new: Plane,
    /// The old picture, the third colour, or the high bit of a grey.
    other: Plane,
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

    /// Whether the chip can switch its high voltage off as the last step of a refresh.
    pub(crate) fn refresh_can_power_off(&self) -> bool {
        matches!(self, Self::Solomon(_))
    }

    /// Whether the voltages and frame rate that came with a table may outlast it, until a reset.
    ///
    /// Solomon's datasheets say that a stored waveform brings its own. Not all of UltraChip's do, and the
    /// vendors' samples reset the chip.
    pub(crate) fn table_settings_linger(&self) -> bool {
        matches!(self, Self::UltraChip(_))
    }

    /// Resets the chip, and sets it up for the panel.
    pub(crate) async fn start_up(&mut self) -> Result<(), Error> {
        self.link().pulse_reset().await?;
        match self {
            Self::Solomon(chip) => chip.start_up().await,
            Self::UltraChip(chip) => chip.start_up().await,
        }
    }

    /// Writes `area` of a picture to RAM, band by band.
    pub(crate) async fn write_ram<C: Color>(
        &mut self,
        picture: &mut impl Picture<C>,
        mut area: Area,
        planes: Planes,
    ) -> Result<Fingerprint, Error> {
        let layout = match self {
            Self::Solomon(chip) => chip.ram_layout(C::FORMAT),
            Self::UltraChip(chip) => chip.ram_layout(C::FORMAT),
        };
        let mut fingerprint = Fingerprint::EMPTY;
        while area.top < area.bottom {
            let band = picture.band(area.top);
            let part = Area { bottom: band.bottom.min(area.bottom), ..area };
            for row in part.rows() {
                fingerprint.add(band.row(0, row, part.bytes()));
            }
            self.write_plane(layout.new, &band, part).await?;
            if planes == Planes::Both {
                self.write_plane(layout.other, &band, part).await?;
            }
            area.top = part.bottom;
        }
        Ok(fingerprint)
    }

    async fn write_plane(&mut self, plane: Plane, band: &Band<'_>, area: Area) -> Result<(), Error> {
        match self {
            Self::Solomon(chip) => chip.open_window(area).await?,
            Self::UltraChip(chip) => chip.open_window(area).await?,
        }
        self.link().command(plane.command, &[]).await?;
        for row in area.rows() {
            let bytes = band.row(plane.source, row, area.bytes());
            self.link().data(bytes, plane.bits).await?;
        }
        Ok(())
    }

    /// Everything that comes between writing RAM and the command that starts the refresh.
    pub(crate) async fn prepare(&mut self, refresh: &Refresh) -> Result<(), Error> {
        match self {
            Self::Solomon(chip) => chip.prepare(refresh).await,
            Self::UltraChip(chip) => chip.prepare(refresh).await,
        }
    }

    /// Starts the refresh that was prepared, and does not wait for it.
    pub(crate) async fn play(&mut self) -> Result<(), Error> {
        let code = match self {
            Self::Solomon(_) => solomon::PLAY,
            Self::UltraChip(_) => ultrachip::PLAY,
        };
        self.link().command(code, &[]).await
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
