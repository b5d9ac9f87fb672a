//! A frame as bytes of red, green and blue.

use super::Frame;

/// The colours of four pixels, end to end.
type Four = [u8; 12];

/// With so few colours, the places of four pixels fit in one byte.
const FEW_COLOURS: usize = 4;

/// The low two bits of each of four places, the first lowest.
#[inline(always)]
fn packed([a, b, c, d]: [u16; 4]) -> u8 {
    // One product moves the four pairs of bits, which lie 16 apart, to 2 apart in the top byte.
    const GATHER: u64 = 1 << 56 | 1 << 42 | 1 << 28 | 1 << 14;
    let spread = a as u64 | (b as u64) << 16 | (c as u64) << 32 | (d as u64) << 48;
    (spread.wrapping_mul(GATHER) >> 56) as u8
}

/// The low three bytes of each of four colours, end to end.
#[inline(always)]
fn join_four(a: u32, b: u32, c: u32, d: u32) -> Four {
    let low = (u64::from(a) | u64::from(b) << 24 | u64::from(c) << 48).to_le_bytes();
    let high = (c >> 16 | d << 8).to_le_bytes();
    [low[0], low[1], low[2], low[3], low[4], low[5], low[6], low[7], high[0], high[1], high[2], high[3]]
}

impl Frame {
    /// Three bytes a pixel, row by row.
    pub fn to_rgb(&self) -> Vec<u8> {
        // Four pixels make one 12-byte store, which is much quicker than twelve of one byte.
        let pack = |[red, green, blue]: [u8; 3]| u32::from_le_bytes([red, green, blue, 0]);
        let colours: Vec<u32> = self.swatches.iter().map(|swatch| pack(swatch.rgb)).collect();
        let colours = colours.as_slice();
        let (fours, rest) = self.index.as_chunks::<4>();
        let mut bytes = Vec::with_capacity(fours.len() + 1);
        if colours.len() <= FEW_COLOURS {
            let few: [u32; FEW_COLOURS] =
                std::array::from_fn(|place| colours.get(place).copied().unwrap_or(0));
            let table: [Four; 256] = std::array::from_fn(|key| {
                join_four(few[key & 3], few[key >> 2 & 3], few[key >> 4 & 3], few[key >> 6])
            });
            bytes.extend(fours.iter().map(|&places| table[packed(places) as usize]));
        } else {
            bytes.extend(fours.iter().map(|&[a, b, c, d]| {
                join_four(colours[a as usize], colours[b as usize], colours[c as usize], colours[d as usize])
            }));
        }
        let mut bytes = bytes.into_flattened();
        bytes.extend(rest.iter().flat_map(|&place| self.swatches[usize::from(place)].rgb));
        bytes
    }
}

#[test]
fn every_order_of_four_places_has_its_own_key() {
    for key in 0..=u8::MAX {
        assert_eq!(packed([0, 2, 4, 6].map(|shift| u16::from(key >> shift & 3))), key);
    }
}
