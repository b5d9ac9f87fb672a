//! The calls that show a picture.

use super::{Engine, Phase, Running};
use crate::controller::{Fingerprint, Planes, Power, Refresh};
use crate::geometry::Area;
use crate::link::BUSY_ONSET_MS;
use crate::wiring::Port;
use crate::{Color, Error, Mode, Panel, Picture, Waveform};

/// The longest wait, on a board with no BUSY wire, through which the high voltage is left on. It is our own choice.
const LONGEST_POWERED_WAIT_MS: u32 = 60_000;

impl<P: Panel, W: Port<F>, F> Engine<P, W, F> {
    /// Refuses a picture that cannot be shown in `mode`. Returns the area of the whole glass.
    fn check<C: Color>(&self, mode: Mode, picture: &impl Picture<C>) -> Result<Area, Error> {
        let spec = self.panel.spec();
        spec.waveform_for(mode, C::FORMAT)?;
        let whole = spec.geometry().whole();
        if picture.geometry().whole() != whole {
            return Err(Error::PictureSize);
        }
        Ok(whole)
    }

    pub(crate) async fn refresh<C: Color>(
        &mut self,
        mode: Mode,
        picture: &mut impl Picture<C>,
    ) -> Result<Mode, Error> {
        let mode = self.start(mode, picture).await?;
        self.finish(picture).await?;
        Ok(mode)
    }

    /// The mode in which a refresh asked for now has to be played.
    fn mode_for(&self, asked: Mode) -> Mode {
        let full_is_due = self.config.full_after.is_some_and(|limit| self.partials_in_a_row >= limit);
        if asked == Mode::Partial && (full_is_due || !self.ram_is_shown) { Mode::Full } else { asked }
    }

    fn power_after(&self, waveform: Waveform) -> Power {
        if !W::HAS_BUSY && waveform.longest_ms > LONGEST_POWERED_WAIT_MS {
            Power::OffAtOnce
        } else if self.config.keep_power {
            Power::KeptOn
        } else {
            Power::Off
        }
    }

    /// Takes away what the last refresh left behind, where it does not suit the next.
    async fn make_way_for(&mut self, mode: Mode, waveform: Waveform) -> Result<(), Error> {
        if self.powered != Some(mode) {
            // Another waveform may need other voltages, which are not to change under load.
            self.cut_power().await?;
        }
        let leaves_table = self.table_is_loaded && !waveform.is_table();
        // A partial refresh needs the RAM that a reset may lose.
        if leaves_table && mode != Mode::Partial && self.controller().table_settings_linger() {
            self.ram_is_shown = false;
            self.start_up().await?;
        }
        if self.planes_are_swapped {
            self.cut_power().await?;
            self.controller().unswap_planes().await?;
            self.planes_are_swapped = false;
            self.table_is_loaded = false;
        }
        Ok(())
    }

    pub(crate) async fn start<C: Color>(
        &mut self,
        asked: Mode,
        picture: &mut impl Picture<C>,
    ) -> Result<Mode, Error> {
        let whole = self.check(asked, picture)?;
        self.begin().await?;
        // Greys give both planes another meaning, so what RAM holds is of no use to them.
        let ram_is_of_use = self.ram_is_shown && asked != Mode::Grey;
        if ram_is_of_use && picture.changed().is_none() {
            return self.end(asked);
        }
        let mode = self.mode_for(asked);
        let waveform = self.panel.spec().waveform_for(mode, C::FORMAT)?;
        self.make_way_for(mode, waveform).await?;

        let area = match picture.changed() {
            Some(changed) if ram_is_of_use && self.ram_is_shown => self.controller().widen(changed),
            _ => whole,
        };
        let planes = if mode == Mode::Partial { Planes::New } else { Planes::Both };
        self.ram_is_shown = false;
        let fingerprint = self.controller().write_ram(picture, area, planes).await?;

        let refresh = Refresh {
            mode,
            waveform,
            area,
            is_powered: self.powered.is_some(),
            afterwards: self.power_after(waveform),
        };
        self.controller().prepare(&refresh).await?;
        // Noted first, because a transfer that fails may still have arrived.
        self.note_started(&refresh, fingerprint);
        let sent = self.controller().play(&refresh).await;
        self.link.wires.delay_ms(BUSY_ONSET_MS).await;
        sent?;
        self.end(mode)
    }

    fn note_started(&mut self, refresh: &Refresh, fingerprint: Fingerprint) {
        let Refresh { mode, waveform, area, .. } = *refresh;
        let keep_power = refresh.afterwards == Power::KeptOn;
        let stays_powered = !self.controller().powers_itself_off(refresh);
        self.powered = stays_powered.then_some(mode);
        self.partials_in_a_row = match mode {
            Mode::Partial => self.partials_in_a_row.saturating_add(1),
            _ => 0,
        };
        self.table_is_loaded |= waveform.is_table();
        self.planes_are_swapped = self.controller().refresh_swaps_planes();
        self.running = Some(Running { mode, keep_power, longest_ms: waveform.longest_ms, area, fingerprint });
    }

    pub(crate) fn is_busy(&mut self) -> Result<bool, Error> {
        if self.running.is_none() {
            return Ok(false);
        }
        let reading = self.link.is_busy();
        if reading.is_err() {
            self.phase = Phase::Unknown;
        }
        Ok(reading? == Some(true))
    }

    pub(crate) async fn finish<C: Color>(&mut self, picture: &mut impl Picture<C>) -> Result<(), Error> {
        let Some(running) = self.running else { return Ok(()) };
        let needs_picture = running.mode == Mode::Partial && self.phase == Phase::Ready;
        if needs_picture {
            self.check(Mode::Partial, picture)?;
        }
        self.begin().await?;
        if needs_picture {
            // By now the chip has swapped its planes, copied one or done neither, as the module's maker chose.
            // Writing both is right in every case.
            let written = self.controller().write_ram(picture, running.area, Planes::Both).await?;
            self.ram_is_shown = written == running.fingerprint;
        }
        self.end(())
    }

    pub(crate) async fn assume_shown<C: Color>(
        &mut self,
        picture: &mut impl Picture<C>,
    ) -> Result<(), Error> {
        let whole = self.check(Mode::Full, picture)?;
        self.begin().await?;
        self.controller().write_ram(picture, whole, Planes::Both).await?;
        self.ram_is_shown = true;
        self.end(())
    }
}
