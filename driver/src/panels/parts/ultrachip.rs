//! Waveform tables in the layout of UltraChip's chips, and settings that several panels share.

use crate::Command;
use crate::chip::ultrachip::{BTST, PLL};

pub(crate) const PLL_50_HZ: Command = (PLL, &[0x3C]);
pub(crate) const PLL_100_HZ: Command = (PLL, &[0x3A]);

/// The soft start in Good Display's and Waveshare's samples, which is also the chips' power-on value.
pub(crate) const SOFT_START: Command = (BTST, &[0x17, 0x17, 0x17]);

/// Four phases of one table.
pub(crate) struct Group {
    /// The level of each phase, in two bits, with the first phase highest.
    pub(crate) levels: u8,
    /// The length of each phase.
    pub(crate) frames: [u8; 4],
    /// How often the group plays.
    pub(crate) times: u8,
}

/// A table of `N` groups, as the chip takes it.
pub(crate) struct Table<const N: usize>([[u8; 6]; N]);

impl<const N: usize> Table<N> {
    pub(crate) const fn new(groups: [Group; N]) -> Self {
        let mut bytes = [[0; 6]; N];
        let mut index = 0;
        while index < N {
            let Group { levels, frames: [a, b, c, d], times } = groups[index];
            bytes[index] = [levels, a, b, c, d, times];
            index += 1;
        }
        Self(bytes)
    }

    pub(crate) const fn bytes(&self) -> &[u8] {
        self.0.as_flattened()
    }
}
