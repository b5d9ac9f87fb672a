//! Waveforms, particles and the glass.

pub use crate::film::frame::View;
pub use crate::film::glass::{Glass, MAX_STATES};
pub use crate::film::ink::{Film, Particles};
pub use crate::film::play::{Play, TableSource};
pub use crate::film::waveform::{BORDER, Group, OUTSIDE, Phase, ROWS, Table, UNSCANNED, Waveform, level};
pub use crate::film::{Layout, Pixels, Window, cell};
