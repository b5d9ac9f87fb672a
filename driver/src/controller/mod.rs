//! The steps that every controller can take, each handed to the module of its family.

pub(crate) mod solomon;
mod ultrachip;

use crate::geometry::Area;
use crate::link::{Bits, Link};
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
    pub(crate) keep_power: bool,
}

/// How one plane of RAM is filled from a picture.
#[derive(Clone, Copy)]
struct Plane {
    command: u8,
    /// Which of the picture's planes is sent.
    source: usize,
    bits: Bits,
}

impl Plane {
    fn new(command: u8, (source, bits): (usize, Bits)) -> Self {
        Self { command, source, bits }
    }
}

/// Which planes of RAM are written.
#[derive(Clone, Copy)]
pub(crate) enum Planes {
    New = 1,
    Both = 2,
}

/// A 32-bit FNV-1a hash, by which a picture is known again.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Fingerprint(u32);

impl Fingerprint {
    const EMPTY: Self = Self(0x811C_9DC5);
    const PRIME: u32 = 0x0100_0193;

    fn add(&mut self, bytes: &[u8]) {
        self.0 = bytes.iter().fold(self.0, |hash, &byte| (hash ^ u32::from(byte)).wrapping_mul(Self::PRIME));
    }
}

impl<W: Port<F>, F> Link<W, F> {
    pub(crate) async fn start_up(&mut self, spec: &Spec) -> Result<(), Error> {
        self.pulse_reset().await?;
        if spec.chip.is_solomon() {
            solomon::start_up(self, spec).await?;
        } else {
            ultrachip::start_up(self, spec).await?;
        }
        for &(code, data) in spec.setup {
            self.command(code, data).await?;
        }
        Ok(())
    }

    /// Writes `area` of a picture to RAM, band by band.
    pub(crate) async fn write_ram<C: Color>(
        &mut self,
        spec: &Spec,
        picture: &mut impl Picture<C>,
        mut area: Area,
        planes: Planes,
    ) -> Result<Fingerprint, Error> {
        let is_solomon = spec.chip.is_solomon();
        let all =
            if is_solomon { solomon::planes(spec, C::FORMAT) } else { ultrachip::planes(spec, C::FORMAT) };
        let mut fingerprint = Fingerprint::EMPTY;
        while area.top < area.bottom {
            let band = picture.band(area.top);
            let part = Area { bottom: band.bottom.min(area.bottom), ..area };
            (part.top..part.bottom).for_each(|row| fingerprint.add(band.row(0, row, part.bytes())));
            for plane in &all[..planes as usize] {
                if is_solomon {
                    solomon::open(self, part).await?;
                } else {
                    ultrachip::open(self, spec, part).await?;
                }
                self.command(plane.command, &[]).await?;
                for row in part.top..part.bottom {
                    self.data(band.row(plane.source, row, part.bytes()), plane.bits).await?;
                }
            }
            area.top = part.bottom;
        }
        Ok(fingerprint)
    }

    /// Loads the waveform, and returns the command that will play it.
    pub(crate) async fn prepare(
        &mut self,
        spec: &Spec,
        refresh: &Refresh,
        powered: bool,
    ) -> Result<u8, Error> {
        if spec.chip.is_solomon() {
            solomon::prepare(self, spec.chip, refresh).await
        } else {
            ultrachip::prepare(self, spec, refresh, powered).await
        }
    }

    pub(crate) async fn power_off(&mut self, spec: &Spec) -> Result<(), Error> {
        if spec.chip.is_solomon() {
            solomon::power_off(self).await
        } else {
            ultrachip::power_off(self, spec).await
        }
    }

    pub(crate) async fn sleep(&mut self, spec: &Spec) -> Result<(), Error> {
        if spec.chip.is_solomon() { solomon::sleep(self).await } else { ultrachip::sleep(self).await }
    }

    /// Both families give whole degrees, signed, in the first byte.
    pub(crate) async fn temperature_celsius(&mut self, spec: &Spec) -> Result<i8, Error> {
        let byte = if spec.chip.is_solomon() {
            solomon::temperature(self).await?
        } else {
            ultrachip::temperature(self, spec).await?
        };
        Ok(byte.cast_signed())
    }

    pub(crate) async fn status(&mut self, spec: &Spec) -> Result<Status, Error> {
        if spec.chip.is_solomon() { solomon::status(self).await } else { ultrachip::status(self).await }
    }
}
