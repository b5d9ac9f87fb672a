//! Playing a recording again to get at its refreshes, whose pixels are too many for a run to keep.

use super::job::Control;
use epdsim::internal::bus::Recording;
use epdsim::internal::simulator::{Entry, Played, Simulator};
use epdsim::{Panel, Result};

/// Hands over each refresh in turn, once it is known where it ends.
pub fn each_refresh(
    recording: &Recording,
    panel: Panel,
    control: &Control,
    mut take: impl FnMut(Played) -> Result<()>,
) -> Result<()> {
    let mut simulator = Simulator::new(panel, &recording.header)?;
    simulator.keep_log();
    let mut last: Option<Played> = None;
    let mut read_log = |simulator: &mut Simulator| {
        simulator.take_log().into_iter().try_for_each(|entry| {
            match entry {
                Entry::Play(played, _) => return last.replace(played).map_or(Ok(()), &mut take),
                Entry::Interrupted(time) => last.iter_mut().for_each(|played| played.end = time),
                _ => {}
            }
            Ok(())
        })
    };
    for (n, (event, origin)) in recording.events().enumerate() {
        control.report(n, recording.len())?;
        simulator.feed(event, origin)?;
        read_log(&mut simulator)?;
    }
    simulator.finish();
    read_log(&mut simulator)?;
    last.map_or(Ok(()), take)
}
