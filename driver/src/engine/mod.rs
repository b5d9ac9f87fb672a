//! What the driver knows of the controller's state, and the order of steps that follows from it.
//!
//! Every call marks the state unknown before it touches the controller, and known again after its last step. An
//! error or a dropped future therefore needs no clean-up: the next call finds the mark, and resets.

mod refresh;

use core::mem;

use crate::controller::{Controller, Fingerprint};
use crate::geometry::Area;
use crate::link::Link;
use crate::wiring::Port;
use crate::{Config, Error, Mode, Panel, Status};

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
    /// Whether the last refresh has swapped the planes. That does no harm to writing both with the same picture.
    planes_are_swapped: bool,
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
            planes_are_swapped: false,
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
        self.planes_are_swapped = false;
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

    pub(crate) async fn reset(&mut self) -> Result<(), Error> {
        self.phase = Phase::Unknown;
        self.begin().await?;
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
