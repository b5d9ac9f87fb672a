//! What the driver knows of the controller's state, and the order of steps that follows from it.
//!
//! Every call marks the state unknown before it touches the controller, and known again after its last step. An
//! error or a dropped future therefore needs no clean-up: the next call finds the mark, and resets.

use core::mem;

use crate::controller::{Controller, Fingerprint, Planes, Refresh};
use crate::geometry::Area;
use crate::link::{BUSY_ONSET_MS, Link};
use crate::wiring::Port;
use crate::{Color, Config, Error, Mode, Panel, Picture, Status, Waveform};

#[derive(Clone, Copy, PartialEq, Eq)]
enum Phase {
    Unknown,
    Asleep,
    Ready,
}

/// A refresh that was started and has not been seen to end.
#[derive(Clone, Copy)]
struct Running {
    mode: Mode,
    keep_power: bool,
    longest_ms: u32,
    area: Area,
    fingerprint: Fingerprint,
}

pub(crate) struct Engine<P, W, F> {
    pub(crate) panel: P,
    pub(crate) link: Link<W, F>,
    config: Config,
    phase: Phase,
    running: Option<Running>,
    /// The mode for which the high voltage is on.
    powered: Option<Mode>,
    /// Whether RAM holds what the glass shows; on black/white glass, in both planes.
    ram_is_shown: bool,
    /// Whether a waveform has come from the host since the last reset.
    table_is_loaded: bool,
    partials_in_a_row: u16,
}

impl<P: Panel, W: Port<F>, F> Engine<P, W, F> {
    pub(crate) fn new(panel: P, wires: W) -> Self {
        Self {
            link: Link::new(wires, panel.spec().chip),
            panel,
            config: Config::new(),
            phase: Phase::Unknown,
            running: None,
            powered: None,
            ram_is_shown: false,
            table_is_loaded: false,
            partials_in_a_row: 0,
        }
    }

    pub(crate) fn configure(&mut self, config: Config) {
        self.config = config;
        self.link.timeout_ms = config.timeout_ms;
    }

    fn controller(&mut self) -> Controller<'_, W, F> {
        Controller::new(&mut self.link, self.panel.spec())
    }

    /// Brings the controller to where it takes commands, and leaves the state marked unknown.
    async fn begin(&mut self) -> Result<(), Error> {
        self.panel.spec().check()?;
        let phase = mem::replace(&mut self.phase, Phase::Unknown);
        // Even a reset waits for a refresh, because one cut short leaves the ink unbalanced.
        let ended = match self.wait_for_refresh().await {
            Ok(ended) => ended,
            // Only a reset can free a chip that hangs.
            Err(Error::Timeout { .. }) if phase == Phase::Unknown => None,
            Err(error) => return Err(error),
        };
        if phase == Phase::Unknown {
            self.ram_is_shown = false;
        }
        if phase != Phase::Ready {
            self.start_up().await?;
        } else if ended.is_some_and(|refresh| !refresh.keep_power) {
            self.cut_power().await?;
        }
        Ok(())
    }

    async fn start_up(&mut self) -> Result<(), Error> {
        self.powered = None;
        self.table_is_loaded = false;
        self.controller().start_up().await
    }

    /// Marks the state known again, as the last step of a call.
    fn end<T>(&mut self, value: T) -> Result<T, Error> {
        self.phase = Phase::Ready;
        Ok(value)
    }

    /// Waits for the refresh that is running, if one is, and returns it.
    async fn wait_for_refresh(&mut self) -> Result<Option<Running>, Error> {
        let Some(running) = self.running else { return Ok(None) };
        let waited = self.link.wait(running.longest_ms).await;
        // If BUSY could not be read, the refresh may still be running.
        if !matches!(waited, Err(Error::Pin(_))) {
            self.running = None;
        }
        waited?;
        self.ram_is_shown = matches!(running.mode, Mode::Full | Mode::Fast);
        Ok(Some(running))
    }

    async fn cut_power(&mut self) -> Result<(), Error> {
        match self.powered.take() {
            Some(_) => self.controller().power_off().await,
            None => Ok(()),
        }
    }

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

    pub(crate) async fn reset(&mut self) -> Result<(), Error> {
        self.phase = Phase::Unknown;
        self.begin().await?;
        self.end(())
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
            keep_power: self.config.keep_power,
        };
        self.controller().prepare(&refresh).await?;
        // Noted first, because a transfer that fails may still have arrived.
        self.note_started(&refresh, fingerprint);
        let sent = self.controller().play().await;
        self.link.wires.delay_ms(BUSY_ONSET_MS).await;
        sent?;
        self.end(mode)
    }

    fn note_started(&mut self, refresh: &Refresh, fingerprint: Fingerprint) {
        let Refresh { mode, waveform, area, keep_power, .. } = *refresh;
        let stays_powered = keep_power || !self.controller().refresh_can_power_off();
        self.powered = stays_powered.then_some(mode);
        self.partials_in_a_row = match mode {
            Mode::Partial => self.partials_in_a_row.saturating_add(1),
            _ => 0,
        };
        self.table_is_loaded |= waveform.is_table();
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

    pub(crate) async fn power_off(&mut self) -> Result<(), Error> {
        if self.phase == Phase::Asleep {
            return Ok(());
        }
        self.begin().await?;
        self.cut_power().await?;
        self.end(())
    }

    pub(crate) async fn sleep(&mut self) -> Result<(), Error> {
        self.power_off().await?;
        let phase = mem::replace(&mut self.phase, Phase::Unknown);
        if phase != Phase::Asleep {
            self.controller().sleep().await?;
        }
        self.ram_is_shown &= self.panel.spec().chip.facts().sleep_keeps_ram;
        self.phase = Phase::Asleep;
        Ok(())
    }

    pub(crate) async fn temperature_celsius(&mut self) -> Result<i8, Error> {
        if !self.panel.spec().chip.facts().has_sensor {
            return Err(Error::NoSensor);
        }
        self.power_off().await?;
        self.begin().await?;
        let celsius = self.controller().temperature_celsius().await?;
        self.end(celsius)
    }

    pub(crate) async fn status(&mut self) -> Result<Status, Error> {
        if self.phase != Phase::Ready {
            self.begin().await?;
        }
        self.phase = Phase::Unknown;
        let status = self.controller().status().await?;
        self.end(status)
    }
}
