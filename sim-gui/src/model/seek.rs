//! The simulator at any instant of a run.

use super::run::{Checkpoint, Run};
use epdsim::internal::base::Nanos;
use epdsim::internal::bus::{Event, Origin};
use epdsim::internal::simulator::Simulator;

/// Remembers where it was, so that playing forwards replays nothing twice.
#[derive(Clone)]
pub struct Seeker {
    /// At the end of a word or inside a pause. Event number `next` may be partly applied.
    at: Checkpoint,
    /// The same a little later: inside a word, or past the last event.
    beyond: Option<Simulator>,
}

impl Seeker {
    pub fn new(run: &Run) -> Self {
        Self { at: run.checkpoints[0].clone(), beyond: None }
    }

    pub fn simulator(&self) -> &Simulator {
        self.beyond.as_ref().unwrap_or(&self.at.simulator)
    }

    /// `run` must be the one that this was made for, though it may have grown.
    pub fn seek(&mut self, run: &Run, time: Nanos) {
        let passed = run.checkpoints.partition_point(|checkpoint| checkpoint.simulator.now() <= time);
        let nearest = &run.checkpoints[passed - 1];
        if time < self.at.simulator.now() || nearest.next > self.at.next {
            self.at = nearest.clone();
        }
        while let Some((event, origin)) = run.recording.get(self.at.next) {
            let (start, end) = (run.start_of(self.at.next), run.ends[self.at.next]);
            let lasts = advance(&mut self.at.simulator, event, origin, start, end, time);
            // The last event may yet grow, if it is a pause or data.
            if end > time || (lasts && self.at.next + 1 == run.recording.len()) {
                break;
            }
            self.at.next += 1;
        }
        self.at.simulator.take_log();
        self.beyond = (self.at.simulator.now() < time).then(|| {
            let mut later = self.at.simulator.clone();
            feed(&mut later, Event::Delay(time - self.at.simulator.now()), Origin::Unknown);
            later
        });
    }
}

/// Applies what is left of an event, up to `time`. Tells whether it is of a kind that can be split.
fn advance(
    sim: &mut Simulator,
    event: Event<'_>,
    origin: Origin,
    start: Nanos,
    end: Nanos,
    time: Nanos,
) -> bool {
    let word = sim.bus().word_time().0.max(1);
    let [done, due] = [sim.now(), time.min(end)].map(|instant| ((instant - start).0 / word) as usize);
    let part = match event {
        Event::Delay(_) | Event::Wait(_) => Event::Delay(time.min(end) - sim.now()),
        Event::Data(bytes) => Event::Data(bytes.get(done..due).unwrap_or_default()),
        Event::Read { .. } => Event::Read { count: due.saturating_sub(done) as u32, expected: &[] },
        whole => {
            if end <= time {
                feed(sim, whole, origin);
            }
            return false;
        }
    };
    feed(sim, part, origin);
    true
}

fn feed(simulator: &mut Simulator, event: Event<'_>, origin: Origin) {
    // The one error is a run that lasts too long, and that was reported when the run was made.
    let _ = simulator.feed(event, origin);
}
