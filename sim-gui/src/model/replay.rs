//! Playing a recording again to get at its refreshes, whose pixels are too many for a run to keep.

use super::job::Control;
use epdsim::internal::bus::Recording;
use epdsim::internal::simulator::{Camera, Simulator, Snapshot};
use epdsim::{Panel, Result};

/// Hands over each refresh in turn, once it is known where it ends.
pub fn each_refresh(
    recording: &Recording,
    panel: Panel,
    control: &Control,
    mut take: impl FnMut(Snapshot) -> Result<()>,
) -> Result<()> {
    let mut simulator = Simulator::new(panel, &recording.header)?;
    let mut camera = Camera::on(&mut simulator);
    for (n, (event, origin)) in recording.events().enumerate() {
        control.report(n, recording.len())?;
        simulator.feed(event, origin)?;
        camera.watch(&mut simulator).into_iter().try_for_each(&mut take)?;
    }
    simulator.finish();
    camera.watch(&mut simulator).into_iter().chain(camera.finish(&simulator)).try_for_each(take)
}
