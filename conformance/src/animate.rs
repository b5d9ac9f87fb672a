//! Playing a run twice, to plan its animation and then to draw it.

use crate::run::Run;
use epdsim::internal::base::Nanos;
use epdsim::internal::bus::{Event, Header, Recording};
use epdsim::internal::film::Glass;
use epdsim::internal::formats::{
    Animation, AnimationFormat, Input, InputOptions, Look, TakeRefresh, TraceWriter,
};
use epdsim::internal::simulator::{Played, Simulator};
use epdsim::{Error, Panel, Result, VirtualPanel};
use std::io::{BufWriter, Seek, Write};
use std::sync::Arc;
use tempfile::SpooledTempFile;

/// A copy of the input that is longer than this goes to a temporary file.
const COPY_IN_MEMORY_BYTES: usize = 256 << 10;

/// Follows a simulation, and hands each refresh over once the next has begun.
struct Follower<'a> {
    take: TakeRefresh<'a>,
    /// It may yet be cut short.
    last: Option<Played>,
}

impl<'a> Follower<'a> {
    fn new(take: TakeRefresh<'a>) -> Self {
        Self { take, last: None }
    }

    fn watch(&mut self, simulator: &Simulator) -> Result<()> {
        let Some(now) = simulator.played() else { return Ok(()) };
        if let Some(last) = &mut self.last {
            if Arc::ptr_eq(&now.play, &last.play) {
                last.end = now.end;
                return Ok(());
            }
            (self.take)(last)?;
        }
        self.last = Some(now.clone());
        Ok(())
    }

    /// Hands the last refresh over as far as it has come, and gives the glass.
    fn finish(self, simulator: &Simulator) -> Result<Glass> {
        if let Some(mut last) = self.last {
            last.end = last.end.min(simulator.now());
            (self.take)(&last)?;
        }
        Ok(simulator.glass())
    }
}

/// The animation of a trace or a capture. A pipe can be read only once, so it is drawn from a copy.
pub struct InputAnimation {
    animation: Animation,
    again: Run,
    end: Option<Nanos>,
}

impl InputAnimation {
    /// Also gives the simulator as it ended.
    pub fn plan(run: Run, header: &Header, end: Option<Nanos>, look: Look) -> Result<(Self, Simulator)> {
        let no_copy =
            |error: Error| Error::new(format!("cannot keep a temporary copy of the input: {error}"));
        let fresh = run.simulator.clone();
        let mut ended = fresh.clone();
        let mut copy = BufWriter::new(SpooledTempFile::new(COPY_IN_MEMORY_BYTES));
        let mut writer = TraceWriter::new(&mut copy, &Header { panel: None, ..header.clone() })?;
        let animation = Animation::plan(look, |take| {
            let advise = |error| Error::new(format!("{error}; --at TIME ends it sooner"));
            let keep = |event: Event<'_>| writer.event(event).map_err(no_copy);
            let mut follower = Follower::new(take);
            ended = run.play_and_copy(end, keep, |simulator| follower.watch(simulator).map_err(advise))?;
            follower.finish(&ended).map_err(advise)
        })?;
        writer.finish().map_err(no_copy)?;
        let mut copy = copy.into_inner().map_err(|error| no_copy(error.into_error().into()))?;
        copy.rewind()?;
        let input = Input::from_reader("the copy of the input", copy, &InputOptions::default())?;
        Ok((Self { animation, again: Run::new(input, fresh), end }, ended))
    }

    pub fn write(self, out: &mut dyn Write, format: AnimationFormat, progress: &dyn Fn(f64)) -> Result<()> {
        // A failure to write is kept apart, so that it is not blamed on a line of the copy.
        let mut failure = None;
        let written = self.animation.write(out, format, progress, |take| {
            let mut follower = Follower::new(take);
            let ended = self.again.play_until(self.end, |simulator| {
                follower.watch(simulator).inspect_err(|error| failure = Some(error.clone()))
            })?;
            follower.finish(&ended)
        });
        failure.map_or(written, Err)
    }
}

/// The animation of a live panel. That keeps only its last refresh, so it is drawn from its recording.
pub struct LiveAnimation {
    animation: Animation,
    panel: Panel,
    recording: Recording,
}

impl LiveAnimation {
    pub fn plan(live: &VirtualPanel, look: Look) -> Result<Self> {
        let recording = live.recording()?;
        let panel = live.panel().clone();
        let animation = Animation::plan(look, |take| replay(&panel, &recording, take))?;
        Ok(Self { animation, panel, recording })
    }

    pub fn write(&self, out: &mut dyn Write, format: AnimationFormat) -> Result<()> {
        self.animation.write(out, format, &|_| (), |take| replay(&self.panel, &self.recording, take))
    }
}

fn replay(panel: &Panel, recording: &Recording, take: TakeRefresh<'_>) -> Result<Glass> {
    let mut simulator = Simulator::new(panel.clone(), &recording.header)?;
    let mut follower = Follower::new(take);
    for (event, origin) in recording.events() {
        simulator.feed(event, origin)?;
        follower.watch(&simulator)?;
    }
    simulator.finish();
    follower.watch(&simulator)?;
    follower.finish(&simulator)
}
