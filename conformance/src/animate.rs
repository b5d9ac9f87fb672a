//! Playing a run twice, to plan its animation and then to draw it.

use crate::run::Run;
use epdsim::internal::base::Nanos;
use epdsim::internal::bus::{Event, Header, Recording};
use epdsim::internal::film::Glass;
use epdsim::internal::formats::{
    Animation, AnimationFormat, Input, InputOptions, Look, TakeRefresh, TraceWriter,
};
use epdsim::internal::simulator::{Camera, Played, Rerun, Simulator};
use epdsim::{Error, Panel, Result, VirtualPanel};
use std::io::{BufWriter, Seek, Write};
use tempfile::SpooledTempFile;

/// A copy of the input that is longer than this goes to a temporary file.
const COPY_IN_MEMORY_BYTES: usize = 256 << 10;

/// Plays a run up to `end`, and hands over each refresh as far as it has come by then.
fn take_refreshes(
    mut run: Run,
    end: Option<Nanos>,
    copy: impl FnMut(Event<'_>) -> Result<()>,
    mut take: impl FnMut(&Played) -> Result<()>,
) -> Result<Simulator> {
    let mut camera = Camera::on(&mut run.simulator);
    let ended = run.play_and_copy(end, copy, |simulator| {
        camera.watch(simulator).iter().try_for_each(|snapshot| take(&snapshot.played))
    })?;
    if let Some(mut last) = camera.finish(&ended) {
        last.played.end = last.played.end.min(ended.now());
        take(&last.played)?;
    }
    Ok(ended)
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
            ended = take_refreshes(run, end, keep, |played| take(played).map_err(advise))?;
            Ok(ended.glass())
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
            let draw = |played: &Played| take(played).inspect_err(|error| failure = Some(error.clone()));
            Ok(take_refreshes(self.again, self.end, |_| Ok(()), draw)?.glass())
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
    let mut rerun = Rerun::new(panel.clone(), recording)?;
    rerun.snapshots().try_for_each(|snapshot| take(&snapshot.played))?;
    Ok(rerun.end()?.glass())
}
