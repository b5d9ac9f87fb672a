//! Asking a virtual panel what happened.

use super::panel::VirtualPanel;
use crate::base::english::counted;
use crate::base::error::{Error, Result};
use crate::bus::Recording;
use crate::film::frame::Frame;
use crate::rules::{Finding, Severity, mend_first};
use crate::simulator::{Power, Refresh, Simulator};
use std::path::Path;
use std::time::Duration;

/// One of the controller's two RAM planes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Plane {
    /// Solomon 24h (the picture); UltraChip DTM1, 10h (the old picture, or black and white).
    First,
    /// Solomon 26h (the old picture, or the colour); UltraChip DTM2, 13h (the picture, or the colour).
    Second,
}

/// What happened.
impl VirtualPanel {
    /// The glass once any running refresh has ended.
    pub fn frame(&self) -> Frame {
        Frame::of(&self.inspect(Simulator::settled_glass))
    }

    /// The glass at this instant, which may be part-way through a refresh.
    pub fn frame_now(&self) -> Frame {
        Frame::of(&self.inspect(Simulator::glass))
    }

    /// Virtual time since the start.
    pub fn elapsed(&self) -> Duration {
        self.inspect(Simulator::now).into()
    }

    /// Whether the chip holds BUSY at its busy level.
    pub fn is_busy(&self) -> bool {
        self.inspect(Simulator::is_busy)
    }

    /// The power state at this instant.
    pub fn power(&self) -> Power {
        self.inspect(Simulator::power_state)
    }

    /// Energy used so far, in millijoules, from the datasheet's typical currents.
    pub fn energy_mj(&self) -> f64 {
        self.inspect(Simulator::energy_mj)
    }

    /// The refreshes, a running one included: the last 1000 unless [all are kept](crate::Builder::keep_history).
    pub fn refreshes(&self) -> Vec<Refresh> {
        self.inspect(Simulator::finished).refreshes().collect()
    }

    /// The bytes that the chip holds for a command; none if it stores nothing for it.
    pub fn register(&self, opcode: u8) -> Vec<u8> {
        self.inspect(|simulator| simulator.registers().get(opcode).to_vec())
    }

    /// A whole RAM plane, one `Vec` a line. It is the chip's size, which may exceed the glass.
    pub fn ram(&self, plane: Plane) -> Vec<Vec<u8>> {
        self.inspect(|simulator| {
            let plane = &simulator.ram()[plane as usize];
            plane.bytes.chunks(plane.stride).map(Vec::from).collect()
        })
    }

    /// The rules that were broken, causes first, as if the run ended here.
    pub fn findings(&self) -> Vec<Finding> {
        self.slot(|slot| {
            let mut findings = slot.simulator.finished().findings();
            findings.iter_mut().for_each(|finding| slot.missed_sleeps.explain(finding));
            findings
        })
    }

    /// # Panics
    /// With every finding in full, if any is an error.
    #[track_caller]
    pub fn assert_no_errors(&self) {
        self.assert_below(Severity::Error);
    }

    /// # Panics
    /// With every finding in full, if any is an error or a warning.
    #[track_caller]
    pub fn assert_no_warnings(&self) {
        self.assert_below(Severity::Warning);
    }

    #[track_caller]
    fn assert_below(&self, limit: Severity) {
        let mut findings = self.findings();
        mend_first(&mut findings);
        let count = findings.iter().filter(|finding| finding.severity() >= limit).count();
        if count > 0 {
            let mistakes = counted(count as u64, "mistake");
            let report: String = findings.iter().map(|finding| format!("\n\n{finding}")).collect();
            panic!("the {} saw {mistakes}{report}\n", self.panel.name());
        }
    }

    /// The traffic so far.
    #[doc(hidden)]
    pub fn recording(&self) -> Result<Recording> {
        let limit = self.slot(|slot| slot.recording_limit);
        self.slot(|slot| slot.recording.clone()).ok_or_else(|| {
            Error::new(format!(
                "the trace was dropped at {} MiB; build the panel with `keep_history()`",
                limit >> 20
            ))
        })
    }

    /// The traffic so far as a text trace, which replays to the same frames and findings. A trace
    /// over 1 MiB needs [`keep_history`](crate::Builder::keep_history).
    pub fn trace(&self) -> Result<String> {
        let mut text = Vec::new();
        self.recording()?.write_trace(&mut text)?;
        Ok(String::from_utf8_lossy(&text).into_owned())
    }

    /// Writes [`trace`](Self::trace) to a file, whole or not at all.
    pub fn save_trace(&self, path: impl AsRef<Path>) -> Result<()> {
        let recording = self.recording()?;
        crate::base::files::write_whole(path.as_ref(), |out| recording.write_trace(out))
    }
}
