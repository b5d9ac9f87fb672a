//! What has happened. Unless more is asked for, its size is bounded however long the run.

use super::{Played, Power};
use crate::base::time::Nanos;
use crate::bus::Level;
use crate::bus::Origin;
use crate::controller::Transfer;
use crate::film::play::RefreshKind;
use std::collections::VecDeque;
use std::time::Duration;

/// A waveform that was played, with the BUSY pulse that held it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Refresh {
    kind: RefreshKind,
    start: Nanos,
    busy: Nanos,
    energy_mj: f64,
}

impl Refresh {
    /// What it did to the ink.
    pub fn kind(&self) -> RefreshKind {
        self.kind
    }

    /// When BUSY was asserted, in virtual time from the start of the run.
    pub fn start(&self) -> Duration {
        self.start.into()
    }

    /// The whole BUSY pulse, with any power-on and power-off in it.
    pub fn busy(&self) -> Duration {
        self.busy.into()
    }

    /// When BUSY was released.
    pub fn end(&self) -> Duration {
        (self.start + self.busy).into()
    }

    /// The energy used during that pulse, in millijoules.
    pub fn energy_mj(&self) -> f64 {
        self.energy_mj
    }
}

/// One line of the log. Entries come as they become known, so a command follows what it caused.
#[derive(Clone, Debug)]
pub enum Entry {
    /// A command has had all its data.
    Command(Transfer),
    /// The model's BUSY pin has become busy (true) or idle.
    Busy(Nanos, bool),
    /// The power state has changed.
    Power(Nanos, Power),
    /// The reset pin has changed.
    Reset(Nanos, Level, Origin),
    /// A waveform has begun.
    Play(Played, Origin),
    /// That waveform was cut short.
    Interrupted(Nanos),
    /// The BUSY pulse of a refresh has ended.
    Refresh(Refresh),
}

#[derive(Clone, Default)]
pub(super) struct History {
    pub log: Option<Vec<Entry>>,
    pub refreshes: VecDeque<Refresh>,
    pub refresh_count: u64,
    pub keeps_all: bool,
    busy: bool,
    working: bool,
    /// The start of the last pulse.
    pub pulse_start: Nanos,
    /// The energy used by then.
    pulse_start_mj: f64,
    /// When BUSY was last released.
    pub released: Nanos,
    /// The refresh in this pulse.
    kind: Option<RefreshKind>,
}

impl History {
    /// Refreshes that are listed, unless all are kept.
    const RECENT: usize = 1000;

    pub fn log(&mut self, entry: impl FnOnce() -> Entry) {
        if let Some(log) = &mut self.log {
            log.push(entry());
        }
    }

    pub fn begin_refresh(&mut self, kind: RefreshKind) {
        self.kind = Some(kind);
    }

    pub fn differs(&self, working: bool, busy: bool) -> bool {
        working != self.working || busy != self.busy
    }

    pub fn follow(&mut self, now: Nanos, working: bool, busy: bool, energy_mj: f64) {
        if std::mem::replace(&mut self.busy, busy) != busy {
            self.log(|| Entry::Busy(now, busy));
        }
        if std::mem::replace(&mut self.working, working) == working {
            return;
        }
        if working {
            self.pulse_start = now;
            self.pulse_start_mj = energy_mj;
            return;
        }
        self.released = now;
        if let Some(kind) = self.kind.take() {
            let start = self.pulse_start;
            let refresh =
                Refresh { kind, start, busy: now - start, energy_mj: energy_mj - self.pulse_start_mj };
            if self.refreshes.len() == Self::RECENT && !self.keeps_all {
                self.refreshes.pop_front();
            }
            self.refreshes.push_back(refresh);
            self.refresh_count += 1;
            self.log(|| Entry::Refresh(refresh));
        }
    }

    /// A capture shows that the last pulse really went on until `end`.
    pub fn extend_pulse(&mut self, end: Nanos) {
        if let Some(refresh) = self.refreshes.back_mut().filter(|refresh| refresh.start == self.pulse_start) {
            refresh.busy = end - refresh.start;
        }
    }
}
