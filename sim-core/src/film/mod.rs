//! Waveforms, particles, the glass, a refresh as a value, and frames. Nothing here knows of chips.

pub mod frame;
pub mod glass;
pub mod ink;
mod pixels;
pub mod play;
mod scan;
pub mod waveform;

pub use pixels::{Bounds, Pixels};
pub use scan::{Layout, Scan, Window, cell};
