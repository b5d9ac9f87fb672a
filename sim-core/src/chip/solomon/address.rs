//! How a chip spells the places in its RAM.

use std::ops::Range;

/// The form of X and Y in 01h, 0Fh, 44h, 45h, 4Eh and 4Fh. Values of two bytes come low byte first.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Addressing {
    /// X takes two bytes and counts pixels. Otherwise it takes one and counts bytes.
    pub x_in_pixels: bool,
    pub x_bits: u8,
    pub y_bits: u8,
}

impl Addressing {
    fn x_len(self) -> usize {
        if self.x_in_pixels { 2 } else { 1 }
    }

    /// Where the start and the end lie in the bytes of 44h.
    pub fn x_places(self) -> [Range<usize>; 2] {
        let len = self.x_len();
        [0..len, len..2 * len]
    }

    /// An X value in the chip's own unit.
    pub fn x(self, bytes: &[u8]) -> u16 {
        let high = if self.x_in_pixels { bytes[1] } else { 0 };
        u16::from_le_bytes([bytes[0], high]) % (1 << self.x_bits)
    }

    /// The byte of a line that an X value points to. We assume that any of a byte's pixels means that byte.
    pub fn x_byte(self, bytes: &[u8]) -> u16 {
        if self.x_in_pixels { self.x(bytes) / 8 } else { self.x(bytes) }
    }

    /// The highest byte that the X counter can point to.
    pub fn last_x_byte(self) -> u16 {
        self.x_byte(&[0xFF; 2])
    }

    pub fn y(self, bytes: &[u8]) -> u16 {
        u16::from_le_bytes([bytes[0], bytes[1]]) % (1 << self.y_bits)
    }

    /// The highest line that the Y counter can point to.
    pub fn last_y(self) -> u16 {
        self.y(&[0xFF; 2])
    }

    /// The bytes of 44h for the first `width` pixels of a line.
    pub fn x_window(self, width: u16) -> Vec<u8> {
        let last = width - 1;
        if self.x_in_pixels { [[0, 0], last.to_le_bytes()].concat() } else { vec![0, (last / 8) as u8] }
    }
}
