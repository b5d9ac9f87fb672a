//! A simulated run: its events with their times, an index, and checkpoints to seek from.

use super::axis::Axis;
use super::index::{Index, Mark};
use super::wire_faults::WireFault;
use epdsim::internal::base::Nanos;
use epdsim::internal::bus::{Bus, Event, Header, Origin, Recording};
use epdsim::internal::chip::Chip;
use epdsim::internal::rules::mend_first;
use epdsim::internal::simulator::{Entry, Simulator};
use epdsim::{Error, Finding, Panel, Result};
use std::sync::Arc;

/// The most memory that a run may take.
const MAX_BYTES: usize = 2 << 30;

/// Refuses a run that has come to take `bytes` of memory, if that is too much.
pub fn check_size(bytes: usize) -> Result<()> {
    if bytes <= MAX_BYTES {
        return Ok(());
    }
    let limit = MAX_BYTES >> 30;
    Err(Error::new(format!("the run is past the window's limit of {limit} GiB; `epdsim check` has none")))
}

/// What replaying costs, in units of one pixel of one refresh.
mod work {
    pub const EVENT: usize = 60;
    pub const BYTE: usize = 2;
    pub const STATE: usize = 100;
    /// Between two checkpoints. It sets the longest seek against the memory that they take.
    pub const BETWEEN_CHECKPOINTS: usize = 4_000_000;
}

/// The simulator as it was before event number `next`.
#[derive(Clone)]
pub struct Checkpoint {
    pub next: usize,
    pub simulator: Simulator,
}

pub struct Run {
    pub recording: Arc<Recording>,
    /// When each event ends.
    pub ends: Vec<Nanos>,
    /// Each bus, with the first event that uses it.
    buses: Vec<(usize, Bus)>,
    pub checkpoints: Vec<Checkpoint>,
    pub index: Index,
    pub axis: Axis,
    /// The one to mend first comes first.
    pub findings: Vec<Finding>,
    /// When the last event and all that it started are over.
    pub end: Nanos,
    pub energy_mj: f64,
    /// The simulator after the last event.
    head: Simulator,
    last_activity: Nanos,
    /// The index and the number of gaps before [`Self::settle`] added to them.
    settled: Option<(Mark, usize)>,
    work: usize,
    /// The memory that all but the recording takes, roughly.
    bytes: usize,
}

impl Run {
    pub fn new(panel: Panel, header: Header) -> Result<Self> {
        let mut head = Simulator::new(panel, &header)?;
        head.keep_log();
        Ok(Self {
            ends: Vec::new(),
            buses: vec![(0, header.bus)],
            recording: Arc::new(Recording::new(header)),
            checkpoints: vec![Checkpoint { next: 0, simulator: head.clone() }],
            index: Index::default(),
            axis: Axis::default(),
            findings: Vec::new(),
            end: Nanos::ZERO,
            energy_mj: 0.0,
            head,
            last_activity: Nanos::ZERO,
            settled: None,
            work: 0,
            bytes: 0,
        })
    }

    pub fn panel(&self) -> &Panel {
        self.head.panel()
    }

    pub fn chip(&self) -> &'static Chip {
        self.panel().profile().chip
    }

    /// The temperature at the start.
    pub fn ambient_c(&self) -> f64 {
        self.checkpoints[0].simulator.ambient_c()
    }

    /// When the last event ended.
    pub fn now(&self) -> Nanos {
        self.head.now()
    }

    /// When the host last did anything but let time pass.
    pub fn last_activity(&self) -> Nanos {
        self.last_activity
    }

    /// When event number `n` begins.
    pub fn start_of(&self, n: usize) -> Nanos {
        n.checked_sub(1).map_or(Nanos::ZERO, |before| self.ends[before])
    }

    /// The bus that event number `n` uses.
    pub fn bus_of(&self, n: usize) -> Bus {
        self.buses[self.buses.partition_point(|bus| bus.0 <= n) - 1].1
    }

    /// Adds an event. Call [`Self::settle`] before looking at the run again.
    pub fn feed(&mut self, event: Event<'_>, origin: Origin) -> Result<()> {
        self.unsettle();
        let next = self.recording.len();
        Arc::make_mut(&mut self.recording).push(event, origin);
        if self.recording.len() > next {
            self.ends.push(self.now());
            self.work += work::EVENT;
            self.bytes += size_of::<Nanos>();
            if self.work > work::BETWEEN_CHECKPOINTS {
                self.checkpoint(next);
            }
        }
        match event {
            Event::Bus(bus) => self.buses.push((next, bus)),
            Event::Data(bytes) => self.work += work::BYTE * bytes.len(),
            Event::Read { count, .. } => self.work += work::EVENT * count as usize,
            Event::Busy(level) => {
                self.index.captured_busy.push((self.now(), level == self.chip().busy_level()))
            }
            Event::Select(level) => self.index.select.push((self.now(), level)),
            _ => self.index.wire_faults.extend(WireFault::of_event(event, self.now(), self.chip())),
        }
        let is_activity = !matches!(event, Event::Delay(_));
        if is_activity {
            self.fold_idle_time();
        }
        self.apply(event, origin)?;
        if is_activity {
            self.last_activity = self.now();
        }
        check_size(self.bytes + self.recording.size())
    }

    /// As [`Recording::note_wait`]. A run that is colder than the host's own panel waits on.
    pub fn note_wait(&mut self, ago: Nanos, origin: Origin) -> Result<()> {
        self.unsettle();
        let count = self.recording.len();
        Arc::make_mut(&mut self.recording).note_wait(ago, origin);
        if self.recording.len() > count {
            self.apply(Event::Wait(None), origin)?;
            self.ends[count - 1] = (self.now() - ago).max(self.start_of(count - 1));
            self.ends.push(self.now());
        }
        Ok(())
    }

    fn apply(&mut self, event: Event<'_>, origin: Origin) -> Result<()> {
        self.head.feed(event, origin)?;
        if let Some(end) = self.ends.last_mut() {
            *end = self.head.now();
        }
        for entry in self.head.take_log() {
            self.bytes += size_of::<Entry>();
            match &entry {
                Entry::Play(played, _) => {
                    self.work += played.before.index.len() + work::STATE * played.before.states.len();
                }
                Entry::Command(transfer) => self.bytes += transfer.bytes.len() + transfer.register.len(),
                _ => {}
            }
            self.index.add(entry);
        }
        Ok(())
    }

    fn checkpoint(&mut self, next: usize) {
        let pixels = self.panel().width() as usize * self.panel().height() as usize;
        // Two glasses and a scan, and both planes with their flags.
        self.bytes += 5 * pixels + 4 * self.head.ram()[0].bytes.len();
        self.checkpoints.push(Checkpoint { next, simulator: self.head.clone() });
        self.work = 0;
    }

    fn fold_idle_time(&mut self) {
        if !self.head.is_working() {
            self.axis.fold(self.last_activity.max(self.head.last_release()), self.now());
        }
    }

    /// Brings the index and the findings up to date, as if the run ended here. If `more` may come,
    /// a command that could be half sent is not judged yet.
    pub fn settle(&mut self, more: bool) {
        self.unsettle();
        self.settled = Some((self.index.mark(), self.axis.gaps.len()));
        self.fold_idle_time();
        let mut finished = self.head.finished();
        finished.take_log().into_iter().for_each(|entry| self.index.add(entry));
        let last = self.recording.get(self.recording.len().wrapping_sub(1));
        let mid_command = more && matches!(last, Some((Event::Command(_) | Event::Data(_), _)));
        self.findings = if mid_command { &self.head } else { &finished }.findings();
        mend_first(&mut self.findings);
        self.end = finished.now();
        self.energy_mj = finished.energy_mj();
    }

    fn unsettle(&mut self) {
        if let Some((mark, gaps)) = self.settled.take() {
            self.index.rewind(mark);
            self.axis.gaps.truncate(gaps);
        }
    }
}
