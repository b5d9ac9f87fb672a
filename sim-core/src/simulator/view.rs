//! Pictures of the simulation.

use super::Simulator;
use crate::film::frame::{Frame, View, ram_frame};

impl Simulator {
    /// One view of the present instant.
    pub fn view(&self, view: View) -> Frame {
        let View::Ram(plane) = view else {
            return view.of_glass(&self.glass(), self.played().map(|played| &*played.play));
        };
        let plane = &self.ram()[plane.min(1)];
        ram_frame(plane.stride, &plane.bytes, &plane.written)
    }
}
