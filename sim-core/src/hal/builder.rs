//! Setting up a virtual panel.

use super::board::{Board, Port};
use super::panel::VirtualPanel;
use super::poll::Watch;
use super::replay::Overrides;
use super::slot::{RECORDING_BYTES, Slot, Tap, Tapped};
use super::surroundings;
use super::time::clock::{Clock, WallClock};
use super::time::waiter::Edges;
use crate::base::error::{Error, Result};
use crate::base::time::Nanos;
use crate::base::units::HZ;
use crate::bus::{Header, Pins, Recording, Shifter, Wiring};
use crate::film::frame::Frame;
use crate::panel::Panel;
use crate::rules::{Policy, Rule};
use crate::simulator::Simulator;
use embedded_hal::spi::{MODE_1, MODE_2, Mode};
use std::sync::{Arc, Mutex};
use std::time::Duration;

/// The wiring, surroundings and rules of a [`VirtualPanel`].
///
/// ```
/// use epdsim::{Panel, Rule, VirtualPanel};
///
/// let panel = VirtualPanel::builder(Panel::GDEW042T2)
///     .spi_hz(8_000_000)
///     .ambient(5.0)
///     .allow(Rule::LutOverwritten)
///     .build();
/// assert_eq!(panel.frame().width(), 400);
/// ```
#[must_use]
pub struct Builder {
    pub(super) panel: Panel,
    pub(super) header: Header,
    pub(super) overrides: Overrides,
    board: Option<Port>,
    pin_time: Option<Nanos>,
    patience: Option<Nanos>,
    wrong_mode: bool,
    returns_early: bool,
    /// Starts the clock that the board is to follow.
    start_clock: Option<fn() -> Box<dyn Clock>>,
    keeps_everything: bool,
    keeps_refreshes: bool,
    tap: Option<Tap>,
}

impl Builder {
    pub(super) fn new(panel: Panel) -> Self {
        let profile = panel.profile();
        let name =
            profile.path.as_ref().map_or_else(|| profile.name.clone(), |path| path.display().to_string());
        Self {
            header: Header { panel: Some((name, 0)), ..Header::default() },
            panel,
            overrides: Overrides::default(),
            board: None,
            pin_time: None,
            patience: None,
            wrong_mode: false,
            returns_early: false,
            start_clock: None,
            keeps_everything: false,
            keeps_refreshes: false,
            tap: None,
        }
    }

    /// The SPI clock: 4 MHz unless set, and held to the range that a trace can give.
    pub fn spi_hz(mut self, hz: u32) -> Self {
        self.header.bus.hz = hz.clamp(*HZ.start(), *HZ.end());
        self.overrides.hz = Some(self.header.bus.hz);
        self
    }

    /// The host's SPI mode: 0 unless set. Modes 1 and 2 break the `spi-mode` rule.
    pub fn spi_mode(mut self, mode: Mode) -> Self {
        self.wrong_mode = mode == MODE_1 || mode == MODE_2;
        self
    }

    /// Straps the chip for 9-bit words that start with D/C. Send them as `u16`, packed into bytes
    /// (padded with equal bits), or on plain pins.
    pub fn three_wire(mut self) -> Self {
        self.header.bus.wiring = Wiring::ThreeWire;
        self
    }

    /// Lets `SpiBus::write` return with its last word still going out, as the trait allows. A driver
    /// that moves chip select or D/C without a flush then breaks the `partial-word` rule.
    pub fn write_returns_early(mut self) -> Self {
        self.returns_early = true;
        self
    }

    /// What it costs to move a bit-banged pin or to read one: 250 ns unless set, and at least 1 ns.
    pub fn pin_time(mut self, time: Duration) -> Self {
        self.pin_time = Some(Nanos::from(time).max(Nanos(1)));
        self
    }

    /// Puts the panel on another's board, to share its bus and clock.
    pub fn beside(mut self, other: &VirtualPanel) -> Self {
        self.board = Some(other.port.clone());
        self
    }

    /// Counts the real time that passes between calls, for drivers that sleep by themselves. Async
    /// delays and all waits for BUSY then take real time too, so that a time-out on the host's clock
    /// can come first. Runs are no longer the same every time.
    pub fn wall_clock(mut self) -> Self {
        self.start_clock = Some(WallClock::start);
        self
    }

    /// Follows the clock of the tokio runtime that the parts are used in, paused or not. Tokio's sleeps
    /// count as time on the panel, and async delays and waits for BUSY sleep in the runtime, so its
    /// time-outs can come first. What the bus and blocking delays cost is added for the panel alone.
    #[cfg(feature = "tokio")]
    pub fn tokio_clock(mut self) -> Self {
        self.start_clock = Some(super::time::tokio::TokioClock::start);
        self
    }

    /// How long a driver may wait for a BUSY level that cannot come before it is stopped. Unless set,
    /// that is ten minutes of virtual time, or 20 s where the panel follows a clock in real time.
    pub fn patience(mut self, time: Duration) -> Self {
        self.patience = Some(time.into());
        self
    }

    /// The temperature at the start: 25 °C unless set.
    pub fn ambient(mut self, celsius: f64) -> Self {
        self.header.ambient = surroundings::ambient(celsius);
        self
    }

    /// The supply at the start: the panel's nominal one unless set.
    pub fn supply(mut self, volts: f64) -> Self {
        self.header.supply = surroundings::supply(volts);
        self
    }

    /// Chooses other noise for the RAM at power-on.
    pub fn seed(mut self, seed: u64) -> Self {
        self.header.seed = seed;
        self.overrides.seed = Some(seed);
        self
    }

    /// Starts with this picture on the glass instead of white. It must have the panel's size.
    pub fn starting_picture(mut self, picture: &Frame) -> Result<Self> {
        let panel = &self.panel;
        if picture.width() != panel.width() || picture.height() != panel.height() {
            return Err(Error::new(format!(
                "the starting picture is {} x {}, but the panel is {} x {}",
                picture.width(),
                picture.height(),
                panel.width(),
                panel.height()
            )));
        }
        self.header.glass = picture.runs();
        Ok(self)
    }

    /// Silences a rule.
    pub fn allow(mut self, rule: Rule) -> Self {
        self.header.allow.push((rule.name().into(), 0));
        self
    }

    /// Makes a rule an error, unless it is allowed.
    pub fn deny(mut self, rule: Rule) -> Self {
        self.header.deny.push((rule.name().into(), 0));
        self
    }

    /// Makes every warning that is not allowed an error.
    pub fn deny_warnings(mut self) -> Self {
        self.header.deny.push((Policy::WARNINGS.into(), 0));
        self
    }

    /// Keeps the whole trace and every refresh. Otherwise memory stays flat: the trace is dropped
    /// once it passes 1 MiB, and only the last 1000 refreshes are listed.
    pub fn keep_history(mut self) -> Self {
        self.keeps_everything = true;
        self
    }

    /// Keeps every refresh, but not a long trace.
    #[doc(hidden)]
    pub fn keep_refreshes(mut self) -> Self {
        self.keeps_refreshes = true;
        self
    }

    /// Tells `tap` of every event, with the board locked.
    #[doc(hidden)]
    pub fn tap(mut self, tap: impl FnMut(Tapped<'_>) + Send + 'static) -> Self {
        self.tap = Some(Box::new(tap));
        self
    }

    /// The panel, and the conditions at the start.
    #[doc(hidden)]
    pub fn setup(&self) -> (&Panel, &Header) {
        (&self.panel, &self.header)
    }

    /// The panel, just powered.
    pub fn build(self) -> VirtualPanel {
        let bus = self.header.bus;
        let mut simulator = Simulator::new(self.panel.clone(), &self.header)
            .expect("the builder takes only sound rules and pictures");
        if self.keeps_everything || self.keeps_refreshes {
            simulator.keep_all_refreshes();
        }
        let slot = Slot {
            edges: Edges::starting_at(simulator.busy_input()),
            missed_sleeps: Default::default(),
            last_command: Nanos::ZERO,
            simulator,
            recording: Some(Recording::new(self.header)),
            recording_limit: if self.keeps_everything { usize::MAX } else { RECORDING_BYTES },
            notes: Vec::new(),
            tap: self.tap,
            bus,
            wrong_mode: self.wrong_mode,
            // D/C has no defined level before the host drives it; a mistake shows best if it is high.
            pins: Pins { dc: true, ..Pins::default() },
            shifter: Shifter::new(bus.wiring),
            has_replied: false,
            overheard: Default::default(),
            bit_bang: None,
            faults: Default::default(),
            watch: Watch::new(self.patience),
        };
        let new_board = || Port {
            board: Arc::new(Mutex::new(Board { pin_time: Nanos(250), ..Board::default() })),
            slot: 0,
        };
        let mut port = self.board.unwrap_or_else(new_board);
        port.slot = port.with(|board, _| {
            board.pin_time = self.pin_time.unwrap_or(board.pin_time);
            board.returns_early |= self.returns_early;
            if board.clock.is_none() {
                board.clock = self.start_clock.map(|start| start());
            }
            board.slots.push(slot);
            board.slots.len() - 1
        });
        VirtualPanel { port, panel: self.panel }
    }
}

impl std::fmt::Debug for Builder {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Builder").field("panel", &self.panel).finish_non_exhaustive()
    }
}
