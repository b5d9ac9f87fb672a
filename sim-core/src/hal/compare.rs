//! Comparing the runs of two virtual panels.

use super::panel::VirtualPanel;
use crate::base::error::Result;
use crate::simulator::Comparison;

impl VirtualPanel {
    /// How this panel's run and another's differ in effect, as `epdsim diff` tells it. Like
    /// [`trace`](Self::trace), a long live run needs [`keep_history`](crate::Builder::keep_history).
    ///
    /// ```
    /// use epdsim::{Aspect, VirtualPanel};
    ///
    /// # let folder = tempfile::tempdir()?;
    /// # let (vendor, port) = (folder.path().join("vendor.epd"), folder.path().join("port.epd"));
    /// let trace = "panel GDEY0213B74\ncmd 24 00*2000 FF*2000\ncmd 22 F7\ncmd 20\nwait";
    /// std::fs::write(&vendor, trace)?;
    /// std::fs::write(&port, trace.replace("00*2000 FF*2000", "FF*2000 00*2000"))?;
    ///
    /// let comparison = VirtualPanel::replay(&vendor)?.compare(&VirtualPanel::replay(&port)?)?;
    /// assert!(comparison.pictures_differ());
    /// assert_eq!(comparison.main_difference().unwrap().aspect(), Aspect::Ram);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn compare(&self, other: &Self) -> Result<Comparison> {
        let first = self.recording()?;
        let second = other.recording()?;
        Comparison::of_recordings([(self.panel().clone(), &first), (other.panel().clone(), &second)])
    }
}
