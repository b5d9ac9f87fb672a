//! Playing an input into a simulator.

use epdsim::internal::base::Nanos;
use epdsim::internal::bus::{Event, Origin};
use epdsim::internal::formats::{Animation, Input, Look};
use epdsim::internal::simulator::{Played, Simulator};
use epdsim::{Result, VirtualPanel};
use std::sync::Arc;

/// A simulation that has not begun.
pub struct Run {
    input: Input,
    pub simulator: Simulator,
}

impl Run {
    pub fn new(input: Input, simulator: Simulator) -> Self {
        Self { input, simulator }
    }

    /// Plays to the end and lets any refresh run out. `watch` is called after each step.
    pub fn play(self, mut watch: impl FnMut(&mut Simulator) -> Result<()>) -> Result<Simulator> {
        let Self { input, mut simulator } = self;
        input.play(&mut |event, line| {
            simulator.feed(event, line.into())?;
            watch(&mut simulator)
        })?;
        simulator.finish();
        watch(&mut simulator)?;
        Ok(simulator)
    }

    /// The same, but stops the clock at `end`, which may lie inside an event or after the last.
    pub fn play_until(
        self,
        end: Nanos,
        mut watch: impl FnMut(&mut Simulator) -> Result<()>,
    ) -> Result<Simulator> {
        let Self { input, mut simulator } = self;
        let mut stopped = false;
        input.play(&mut |event, line| {
            if !stopped {
                let part = part_before(end, event, &simulator)?;
                stopped = part != Some(event);
                part.map_or(Ok(()), |part| simulator.feed(part, line.into()))?;
                watch(&mut simulator)?;
            }
            Ok(())
        })?;
        simulator.feed(Event::Delay(end - simulator.now()), Origin::Unknown)?;
        watch(&mut simulator)?;
        Ok(simulator)
    }
}

/// As much of an event as is over by `end`.
fn part_before<'a>(end: Nanos, event: Event<'a>, simulator: &Simulator) -> Result<Option<Event<'a>>> {
    let room = end - simulator.now();
    let words = room.0 / simulator.bus().word_time().0.max(1);
    let fits = match event {
        Event::Data(bytes) => return Ok(Some(Event::Data(&bytes[..words.min(bytes.len() as u64) as usize]))),
        Event::Command(_) => words > 0,
        Event::Read { count, .. } => words >= count.into(),
        Event::Delay(time) => time <= room,
        Event::Wait(_) => {
            let mut trial = simulator.clone();
            trial.feed(event, Origin::Unknown)?;
            trial.now() <= end
        }
        _ => true,
    };
    Ok(fits.then_some(event))
}

/// Keeps a list of refreshes up to date with a simulation, as far as an animation can hold them.
pub fn gather(refreshes: &mut Vec<Played>, simulator: &Simulator) -> Result<()> {
    match (simulator.played(), refreshes.last_mut()) {
        (Some(now), Some(last)) if Arc::ptr_eq(&now.play, &last.play) => last.end = now.end,
        (Some(now), _) => {
            // The new one may yet be cut short, so it is not counted.
            Animation::check_length(refreshes)?;
            refreshes.push(now.clone());
        }
        (None, _) => {}
    }
    Ok(())
}

/// The refreshes of a live panel as an animation.
///
/// A live panel keeps only its last refresh, so its recording is played again.
pub fn animate(panel: &VirtualPanel, look: Look) -> Result<Animation> {
    let recording = panel.recording()?;
    let mut simulator = Simulator::new(panel.panel().clone(), &recording.header)?;
    let mut refreshes = Vec::new();
    for (event, origin) in recording.events() {
        simulator.feed(event, origin)?;
        gather(&mut refreshes, &simulator)?;
    }
    Animation::new(&refreshes, &simulator.settled_glass(), look)
}
