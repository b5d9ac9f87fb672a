//! The board's calls, as the stand-in modules make them.

use crate::panel::Panel;
use crate::session::{DEFAULT_LIMIT, Session, Shared, origin_of};
use crate::value_error;
use epdsim::internal::base::{Nanos, units};
use epdsim::internal::bus::Origin;
use epdsim::internal::hal::{HostBoard, PinMode, PinNumber, Pinout, SpiSettings, Stop};
use epdsim::internal::rules::Policy;
use epdsim::{Builder, VirtualPanel};
use pyo3::exceptions::PyRuntimeError;
use pyo3::prelude::*;
use pyo3::types::PyBytes;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::Path;
use std::sync::OnceLock;

/// The Python functions that the board calls, always with the session unlocked.
struct Hooks {
    locate: Py<PyAny>,
    on_event: Py<PyAny>,
    on_stop: Py<PyAny>,
}

#[pyclass(frozen, module = "epdsim._native")]
pub struct Board {
    session: Shared,
    hooks: OnceLock<Hooks>,
}

impl Board {
    pub fn of(session: Shared) -> Self {
        Self { session, hooks: OnceLock::new() }
    }

    fn hooks(&self) -> PyResult<&Hooks> {
        self.hooks.get().ok_or_else(|| PyRuntimeError::new_err("the board is not connected"))
    }

    /// Makes one call of the program's, and then tells Python what came of it.
    fn call<T>(
        &self,
        py: Python<'_>,
        needs_place: impl FnOnce(&mut Session) -> bool,
        act: impl FnOnce(&mut Session, Origin) -> Result<T, Stop>,
    ) -> PyResult<T> {
        let hooks = self.hooks()?;
        let mut session = self.session.lock();
        if needs_place(&mut session) {
            drop(session);
            let origin = origin_of(hooks.locate.bind(py).call0()?.extract()?);
            session = self.session.lock();
            session.origin = origin;
        }
        session.calls += 1;
        let origin = session.origin;
        let result = catch_unwind(AssertUnwindSafe(|| act(&mut session, origin))).unwrap_or_else(|panic| {
            let text = panic.downcast_ref::<String>().map(String::as_str);
            let text = text.or(panic.downcast_ref::<&str>().copied()).unwrap_or("no message");
            let message = format!("epdsim itself failed, which is a bug in it: {text}");
            session.panic = Some(message.clone());
            session.halt(message);
            Err(Stop::Halted)
        });
        let has_event = result.is_ok() && session.take_event();
        drop(session);
        if has_event {
            hooks.on_event.call0(py)?;
        }
        result.or_else(|stop| {
            hooks.on_stop.call0(py)?;
            Err(PyRuntimeError::new_err(stop.to_string()))
        })
    }
}

fn builder(panel: &str, ambient: Option<f64>, allow: &[String], deny: &[String]) -> epdsim::Result<Builder> {
    let mut builder = VirtualPanel::builder(epdsim::Panel::resolve(panel, Path::new(""))?).keep_history();
    if let Some(celsius) = ambient {
        builder = builder.ambient(units::celsius(&celsius.to_string())?);
    }
    for name in deny {
        let is_every_warning = name.eq_ignore_ascii_case(Policy::WARNINGS);
        builder = if is_every_warning { builder.deny_warnings() } else { builder.deny(name.parse()?) };
    }
    allow.iter().try_fold(builder, |builder, name| Ok(builder.allow(name.parse()?)))
}

fn is_pin(number: i64, test: impl FnOnce(PinNumber) -> bool) -> bool {
    PinNumber::try_from(number).is_ok_and(test)
}

#[pymethods]
impl Board {
    #[new]
    fn new(
        panel: &str,
        pins: &str,
        ambient: Option<f64>,
        allow: Vec<String>,
        deny: Vec<String>,
        limit_ns: Option<u64>,
    ) -> PyResult<Self> {
        let builder = builder(panel, ambient, &allow, &deny).map_err(value_error)?;
        let limit = limit_ns.map_or(DEFAULT_LIMIT, Nanos);
        let board = HostBoard::new(builder, pins.parse().map_err(value_error)?, Pinout::PYTHON, Some(limit));
        Ok(Self::of(Shared::new(board, limit_ns.is_some())))
    }

    fn connect(&self, locate: Py<PyAny>, on_event: Py<PyAny>, on_stop: Py<PyAny>) -> PyResult<()> {
        let hooks = Hooks { locate, on_event, on_stop };
        self.hooks.set(hooks).map_err(|_| PyRuntimeError::new_err("the board is connected already"))
    }

    fn panel(&self) -> Panel {
        Panel(self.session.lock().board.panel().clone())
    }

    fn set_mode(&self, py: Python<'_>, pin: i64, output: bool, pull_up: bool) -> PyResult<()> {
        let mode = match (output, pull_up) {
            (true, _) => PinMode::Output,
            (false, true) => PinMode::InputPullUp,
            (false, false) => PinMode::Input,
        };
        self.call(
            py,
            |_| true,
            |session, origin| {
                let pin = session.board.pin(pin)?;
                session.board.set_mode(pin, mode, origin)
            },
        )
    }

    fn write(&self, py: Python<'_>, pin: i64, high: bool) -> PyResult<()> {
        let needs_place = |session: &mut Session| is_pin(pin, |pin| session.board.write_needs_place(pin));
        self.call(py, needs_place, |session, origin| {
            let pin = session.board.pin(pin)?;
            session.board.write_pin(pin, high, origin)
        })
    }

    fn read(&self, py: Python<'_>, pin: i64) -> PyResult<bool> {
        // Only a read of a BUSY that will not change can end in a finding.
        let needs_place = |session: &mut Session| {
            is_pin(pin, |pin| session.board.is_busy_pin(pin) && session.board.next_change(pin).is_none())
        };
        self.call(py, needs_place, |session, origin| {
            let pin = session.board.pin(pin)?;
            session.count_wait();
            session.board.read_pin(pin, origin)
        })
    }

    fn transfer<'py>(
        &self,
        data: &Bound<'py, PyBytes>,
        select: Option<PinNumber>,
        hz: u64,
        mode: u8,
        lsb_first: bool,
    ) -> PyResult<Bound<'py, PyBytes>> {
        let mut bytes = data.as_bytes().to_vec();
        let needs_place = |session: &mut Session| {
            let is_data = session.board.sends_data();
            let was_data = std::mem::replace(&mut session.is_sending_data, is_data);
            !(is_data && was_data)
        };
        self.call(data.py(), needs_place, |session, origin| {
            session.board.configure_spi(SpiSettings {
                hz: hz.try_into().unwrap_or(u32::MAX),
                mode,
                lsb_first,
            });
            session.board.transfer(&mut bytes, select, origin)
        })?;
        Ok(PyBytes::new(data.py(), &bytes))
    }

    fn sleep(&self, py: Python<'_>, ns: u64) -> PyResult<()> {
        self.call(
            py,
            |_| false,
            |session, origin| {
                session.count_wait();
                session.board.delay(Nanos(ns), origin)
            },
        )
    }

    fn wait_for_change(&self, py: Python<'_>, pin: i64, timeout_ns: Option<u64>) -> PyResult<bool> {
        self.call(
            py,
            |_| true,
            |session, origin| {
                let pin = session.board.pin(pin)?;
                session.count_wait();
                session.board.wait_for_change(pin, timeout_ns.map(Nanos), origin)
            },
        )
    }

    fn read_clock(&self, py: Python<'_>) -> PyResult<u64> {
        let now = self.call(
            py,
            |_| false,
            |session, origin| {
                session.count_wait();
                session.board.read_clock(origin)
            },
        )?;
        Ok(now.0)
    }

    fn halt(&self, reason: String) {
        self.session.lock().halt(reason);
    }

    fn now(&self) -> u64 {
        self.session.lock().board.now().0
    }

    fn level(&self, pin: PinNumber) -> bool {
        self.session.lock().board.level(pin)
    }

    fn is_reset_pin(&self, pin: PinNumber) -> bool {
        self.session.lock().board.is_reset_pin(pin)
    }

    fn next_edge(&self) -> Option<u64> {
        self.session.lock().board.busy_release().map(|time| time.0)
    }

    fn set_alarm(&self, at_ns: Option<u64>) {
        self.session.lock().alarm = at_ns.map_or(Nanos::NEVER, Nanos);
    }

    fn watch_busy(&self) {
        let mut session = self.session.lock();
        session.watched_busy = Some(session.busy());
    }

    fn calls(&self) -> u64 {
        self.session.lock().calls
    }

    fn stop_reason(&self) -> Option<String> {
        let session = self.session.lock();
        session.halt_reason.clone().or(session.board.stopped().map(|stop| stop.to_string()))
    }

    fn stop_is_failure(&self) -> bool {
        let session = self.session.lock();
        let stop = session.board.stopped();
        session.panic.is_some()
            || matches!(stop, Some(Stop::BusyStuck | Stop::Miswired | Stop::UnknownPin(_)))
    }

    fn wiring_error(&self) -> Option<String> {
        self.session.lock().board.wiring_error().map(|error| error.to_string())
    }
}
