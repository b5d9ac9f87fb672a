//! The refreshes of a run, each with the glass that it left.

use crate::base::error::{Error, Result};
use crate::bus::{Origin, Recording};
use crate::film::glass::Glass;
use crate::panel::Panel;
use crate::simulator::{Entry, Played, Simulator};

/// One refresh of one run.
pub struct Snapshot {
    /// The refresh, with its true end.
    pub played: Played,
    pub(super) origin: Origin,
    /// The glass that it left.
    pub after: Glass,
}

impl Snapshot {
    pub(super) fn was_cut_short(&self) -> bool {
        self.played.end < self.played.play.end()
    }
}

/// Watches a simulation. A refresh may yet be cut short, so it is handed over when the next begins.
pub struct Camera {
    last: Option<(Played, Origin)>,
}

impl Camera {
    /// Starts the simulator's log, which it then empties as it watches.
    pub fn on(simulator: &mut Simulator) -> Self {
        simulator.keep_log();
        Self { last: None }
    }

    /// The refreshes that have been completed since the last call.
    pub fn watch(&mut self, simulator: &mut Simulator) -> Vec<Snapshot> {
        let mut completed = Vec::new();
        for entry in simulator.take_log() {
            match (entry, &mut self.last) {
                (Entry::Play(next, origin), _) => {
                    completed.extend(self.complete(next.before.clone()));
                    self.last = Some((next, origin));
                }
                (Entry::Interrupted(time), Some((played, _))) => played.end = time,
                _ => {}
            }
        }
        completed
    }

    /// The last refresh of a simulation that has been finished and watched.
    pub fn finish(&mut self, simulator: &Simulator) -> Option<Snapshot> {
        self.complete(simulator.glass())
    }

    fn complete(&mut self, after: Glass) -> Option<Snapshot> {
        let (played, origin) = self.last.take()?;
        Some(Snapshot { played, origin, after })
    }
}

/// Plays a recording, no further than its refreshes are asked for.
pub struct Rerun<'a> {
    recording: &'a Recording,
    next_event: usize,
    simulator: Simulator,
    camera: Camera,
    failure: Option<Error>,
}

impl<'a> Rerun<'a> {
    /// Nothing is played yet.
    pub fn new(panel: Panel, recording: &'a Recording) -> Result<Self> {
        let mut simulator = Simulator::new(panel, &recording.header)?;
        let camera = Camera::on(&mut simulator);
        Ok(Self { recording, next_event: 0, simulator, camera, failure: None })
    }

    /// Each refresh in turn. They stop early if the recording cannot be played, and [`Self::end`] says why.
    pub fn snapshots(&mut self) -> impl Iterator<Item = Snapshot> {
        std::iter::from_fn(|| self.step()).flatten()
    }

    /// Plays the next event or, after the last, lets the run end. None once that is done.
    fn step(&mut self) -> Option<Vec<Snapshot>> {
        if self.failure.is_some() || self.next_event > self.recording.len() {
            return None;
        }
        let event = self.recording.get(self.next_event);
        self.next_event += 1;
        match event {
            Some((event, origin)) => self.failure = self.simulator.feed(event, origin).err(),
            None => self.simulator.finish(),
        }
        let mut completed = self.camera.watch(&mut self.simulator);
        if event.is_none() {
            completed.extend(self.camera.finish(&self.simulator));
        }
        Some(completed)
    }

    /// The simulator at the end, once every snapshot has been taken.
    pub fn end(self) -> Result<Simulator> {
        self.failure.map_or(Ok(self.simulator), Err)
    }
}
