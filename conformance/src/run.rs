//! Playing an input into a simulator.

use epdsim::Result;
use epdsim::internal::base::Nanos;
use epdsim::internal::bus::{Event, Origin};
use epdsim::internal::formats::Input;
use epdsim::internal::simulator::Simulator;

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
    pub fn play(self, watch: impl FnMut(&mut Simulator) -> Result<()>) -> Result<Simulator> {
        self.play_until(None, watch)
    }

    /// The same, but stops the clock at `end` if there is one, which may lie inside an event or after the last.
    pub fn play_until(
        self,
        end: Option<Nanos>,
        watch: impl FnMut(&mut Simulator) -> Result<()>,
    ) -> Result<Simulator> {
        self.play_and_copy(end, |_| Ok(()), watch)
    }

    /// The same, and hands `copy` each event that is reached.
    pub fn play_and_copy(
        self,
        end: Option<Nanos>,
        mut copy: impl FnMut(Event<'_>) -> Result<()>,
        mut watch: impl FnMut(&mut Simulator) -> Result<()>,
    ) -> Result<Simulator> {
        let Self { input, mut simulator } = self;
        let mut stopped = false;
        input.play(&mut |event, line| {
            if stopped {
                return Ok(());
            }
            let mut part = Some(event);
            if let Some(end) = end {
                part = part_before(end, event, &simulator)?;
                stopped = part != Some(event);
            }
            if let Some(part) = part {
                simulator.feed(part, line.into())?;
            }
            copy(event)?;
            watch(&mut simulator)
        })?;
        match end {
            Some(end) => simulator.feed(Event::Delay(end - simulator.now()), Origin::Unknown)?,
            None => simulator.finish(),
        }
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
