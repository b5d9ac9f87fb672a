//! Display RAM: two planes in which every byte knows whether it was written.

use super::writers::UNKNOWN;
use crate::base::spare::Buffer;
use crate::film::Window;

/// One bit a pixel, bit 7 of a byte being its lowest source.
#[derive(Clone, Debug, Eq)]
pub struct Plane {
    /// Bytes in a line.
    pub stride: usize,
    /// The contents, line by line.
    pub bytes: Buffer<u8>,
    /// Whether each byte has been written since RAM last lost power.
    pub written: Buffer<bool>,
    /// For each byte, the tag of the command that wrote it.
    pub(super) writers: Buffer<u8>,
    /// The tag of the write in progress.
    pub(super) pen: u8,
}

/// By what they hold, whoever wrote it.
impl PartialEq for Plane {
    fn eq(&self, other: &Self) -> bool {
        self.stride == other.stride && self.bytes == other.bytes && self.written == other.written
    }
}

/// Where the next bytes of pixel data would go.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct RamCursor {
    /// The window in force.
    pub window: Window,
    /// The address counter of each plane, as (byte, line).
    pub counters: [(u16, u16); 2],
}

impl Plane {
    /// RAM as it powers up: noise, so that a driver that relies on it is found out. SplitMix64.
    pub(super) fn noise(sources: u16, gates: u16, seed: &mut u64) -> Self {
        let stride = usize::from(sources / 8);
        let len = stride * usize::from(gates);
        let mut next = || {
            *seed = seed.wrapping_add(0x9E37_79B9_7F4A_7C15);
            let z = (*seed ^ *seed >> 30).wrapping_mul(0xBF58_476D_1CE4_E5B9);
            let z = (z ^ z >> 27).wrapping_mul(0x94D0_49BB_1331_11EB);
            (z ^ z >> 31).to_le_bytes()
        };
        let mut bytes = Buffer::to_overwrite(len);
        let (words, rest) = bytes.as_chunks_mut::<8>();
        words.fill_with(&mut next);
        if !rest.is_empty() {
            rest.copy_from_slice(&next()[..rest.len()]);
        }
        Self {
            stride,
            written: Buffer::filled(false, len),
            writers: Buffer::filled(UNKNOWN, len),
            pen: UNKNOWN,
            bytes,
        }
    }

    /// Lines in the plane.
    pub fn lines(&self) -> usize {
        self.bytes.len() / self.stride
    }

    /// The index of a byte, if it is in RAM.
    pub fn address(&self, x: u16, y: u16) -> Option<usize> {
        let address = usize::from(y) * self.stride + usize::from(x);
        (usize::from(x) < self.stride && address < self.bytes.len()).then_some(address)
    }

    /// The bit of one pixel, if it is in RAM.
    pub fn bit(&self, column: u16, line: u16) -> Option<bool> {
        self.address(column / 8, line).map(|address| self.bytes[address] << (column % 8) & 0x80 != 0)
    }

    /// Stores a run of bytes along a line. Those beyond RAM are dropped (assumed).
    pub(super) fn store(&mut self, x: u16, y: u16, run: &[u8]) {
        let Some(address) = self.address(x, y) else { return };
        if let [byte] = run {
            self.bytes[address] = *byte;
            self.written[address] = true;
            self.writers[address] = self.pen;
            return;
        }
        let len = run.len().min(self.stride - usize::from(x));
        self.bytes[address..][..len].copy_from_slice(&run[..len]);
        self.written[address..][..len].fill(true);
        self.writers[address..][..len].fill(self.pen);
    }

    /// Whether a byte came as pixel data, and not from a pattern fill or too many writes ago to tell.
    pub(crate) fn is_drawn(&self, address: usize) -> bool {
        self.writers[address] != UNKNOWN
    }

    /// The chip has filled the whole plane by itself.
    pub(super) fn mark_filled(&mut self) {
        self.written.fill(true);
        self.writers.fill(UNKNOWN);
    }

    /// Takes over a window of another plane, unwritten bytes included.
    pub(super) fn copy_window(&mut self, from: &Self, window: &Window) {
        let len = window.x.len().min(self.stride.saturating_sub(usize::from(*window.x.start())));
        for y in window.y.clone() {
            let Some(start) = self.address(*window.x.start(), y) else { return };
            self.bytes[start..][..len].copy_from_slice(&from.bytes[start..][..len]);
            self.written[start..][..len].copy_from_slice(&from.written[start..][..len]);
            self.writers[start..][..len].copy_from_slice(&from.writers[start..][..len]);
        }
    }
}
