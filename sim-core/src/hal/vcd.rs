//! Saving a live run for a waveform viewer.

use std::path::Path;

use super::panel::VirtualPanel;
use crate::base::error::Result;
use crate::base::files::write_whole;
use crate::formats::vcd::write_vcd;

impl VirtualPanel {
    /// Writes the traffic so far, with reset and BUSY, as a value change dump for PulseView or
    /// GTKWave. Like [`trace`](Self::trace), a long run needs [`keep_history`](crate::Builder::keep_history).
    ///
    /// ```
    /// use embedded_hal::spi::SpiDevice;
    ///
    /// let panel = epdsim::VirtualPanel::named("GDEY0213B74")?;
    /// panel.spi().write(&[0x12])?;
    /// # let folder = tempfile::tempdir()?;
    /// # let path = folder.path().join("bus.vcd");
    /// panel.save_vcd(&path)?;
    /// assert!(std::fs::read_to_string(&path)?.contains("BUSY"));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn save_vcd(&self, path: impl AsRef<Path>) -> Result<()> {
        let recording = self.recording()?;
        let panel = Some(self.panel().clone());
        write_whole(path.as_ref(), |out| {
            write_vcd(out, &recording.header, panel, |sink| {
                recording.events().try_for_each(|(event, _)| sink(event))
            })
        })
    }
}
