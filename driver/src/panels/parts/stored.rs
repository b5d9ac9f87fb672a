//! The waveforms that makers store in their panels.
//!
//! Makers publish no longest times. These are assumptions: about twice what GxEPD2 reports at room temperature,
//! and more for a partial refresh, because a stored waveform is longer in the cold.

use crate::Waveform;

pub(crate) const FULL: Waveform = Waveform::built_in(9000);
/// The factory tables of one red panel take 4.1 times as long at 5 °C as at 25 °C.
pub(crate) const THREE_COLOR: Waveform = Waveform::built_in(75_000);
pub(crate) const PARTIAL: Waveform = Waveform::built_in(2000);
/// Good Display's samples select the fast waveform with a temperature of 100 °C.
pub(crate) const FAST: Waveform = Waveform::built_in_at(3000, 100);
