//! One board, and what the binding remembers between calls to it.

use epdsim::internal::base::Nanos;
use epdsim::internal::bus::{Level, Origin, SourceLine};
use epdsim::internal::hal::HostBoard;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

/// A program that was given no limit is stopped at this virtual time,
pub const DEFAULT_LIMIT: Nanos = Nanos::secs(7 * 86_400);
/// or once it has run this long
const SHORT_RUN: Nanos = Nanos::secs(600);
/// and has made this many refreshes or waits. Each is some seconds of real time.
const MAX_REFRESHES: u64 = 250;
const MAX_WAITS: u64 = 500_000;

/// A file and a line, as Python gives them.
pub type Line = (String, u32);
/// The user's line and the driver's.
pub type Lines = (Line, Option<Line>);

pub fn origin_of(lines: Option<Lines>) -> Origin {
    fn borrowed((file, line): &Line) -> SourceLine<'_> {
        SourceLine { file, line: *line }
    }
    let Some((user, driver)) = lines else { return Origin::Unknown };
    Origin::program(borrowed(&user), driver.as_ref().map(borrowed))
}

pub struct Session {
    pub board: HostBoard,
    /// The last place that was looked up. That is slow, so calls that no finding can point at share it.
    pub origin: Origin,
    /// The last bytes were data, so that more data is from the same place.
    pub is_sending_data: bool,
    /// When Python next has something to do.
    pub alarm: Nanos,
    /// BUSY as Python last heard of it, if it wants to hear.
    pub watched_busy: Option<Level>,
    pub calls: u64,
    /// Sleeps, and looks at a pin or the clock.
    pub waits: u64,
    /// Why the binding halted the board.
    pub halt_reason: Option<String>,
    /// The message of a panic in the simulator.
    pub panic: Option<String>,
    has_limit: bool,
}

#[derive(Clone)]
pub struct Shared(Arc<Mutex<Session>>);

impl Shared {
    pub fn new(board: HostBoard, has_limit: bool) -> Self {
        Self(Arc::new(Mutex::new(Session {
            board,
            origin: Origin::Unknown,
            is_sending_data: false,
            alarm: Nanos::NEVER,
            watched_busy: None,
            calls: 0,
            waits: 0,
            halt_reason: None,
            panic: None,
            has_limit,
        })))
    }

    /// No Python code runs while this is held.
    pub fn lock(&self) -> MutexGuard<'_, Session> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl Session {
    pub fn halt(&mut self, reason: String) {
        if self.board.stopped().is_none() {
            self.halt_reason = Some(reason);
            self.board.halt();
        }
    }

    /// Counts a wait, and stops a program that shows no sign of ending.
    pub fn count_wait(&mut self) {
        self.waits += 1;
        if self.has_limit || self.board.now() < SHORT_RUN {
            return;
        }
        let (refreshes, is_working) =
            self.board.panel().inspect(|simulator| (simulator.refresh_count(), simulator.is_working()));
        if !is_working && (refreshes >= MAX_REFRESHES || self.waits >= MAX_WAITS) {
            self.halt("the program did not end and was stopped; --for TIME says when".into());
        }
    }

    pub fn busy(&self) -> Level {
        self.board.panel().inspect(|simulator| simulator.busy_input())
    }

    /// Whether Python must hear of an edge of BUSY or of its alarm. Each is told once.
    pub fn take_event(&mut self) -> bool {
        let rings = self.alarm != Nanos::NEVER && self.board.now() >= self.alarm;
        if rings {
            self.alarm = Nanos::NEVER;
        }
        let Some(heard) = self.watched_busy else { return rings };
        self.watched_busy = Some(self.busy());
        rings || self.watched_busy != Some(heard)
    }
}
