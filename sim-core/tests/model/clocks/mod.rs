//! Firmware that keeps its own time.

mod block_on;
#[cfg(feature = "embassy-time")]
mod embassy;
#[cfg(feature = "tokio")]
mod tokio;
mod wall;

use crate::support::Host;
use epdsim::{Builder, Panel, VirtualPanel};

fn builder() -> Builder {
    VirtualPanel::builder(Panel::GDEY0213B74)
}

/// Begins a full refresh, which takes between 3 and 4 s.
fn begin_refresh(panel: &VirtualPanel) {
    panel.time(0x47, &[0x77]);
    panel.send(0x22, &[0xF7]);
    panel.send(0x20, &[]);
}
