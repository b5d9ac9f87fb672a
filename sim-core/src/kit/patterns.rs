//! The pictures and windows of the scenarios, in the coordinates of the glass.

use crate::film::frame::Frame;
use crate::film::frame::Region;
use crate::film::ink::Shade;

/// The glass, and what the driver can put on it.
#[derive(Clone, Copy)]
pub(super) struct Patterns<'a> {
    pub width: u32,
    pub height: u32,
    pub shades: &'a [Shade],
    pub alignment: u32,
}

impl Patterns<'_> {
    fn shade(self, n: u32) -> Shade {
        self.shades[n as usize % self.shades.len()]
    }

    /// Specks in every shade, with no period, so that no shift or flip of them looks the same.
    pub fn specks(self, seed: u32) -> Frame {
        Frame::from_shades(self.width, self.height, |x, y| self.shade(speck(x, y, seed)))
    }

    /// An outline on the outermost pixels, a large F, and blocks below it. Every pixel changes from
    /// one `step` to the next.
    pub fn card(self, step: u32) -> Frame {
        const LETTER: [&[u8; 6]; 7] =
            [b"......", b".####.", b".#....", b".###..", b".#....", b".#....", b"......"];
        let Self { width, height, .. } = self;
        Frame::from_shades(width, height, |x, y| {
            let ink = match (x.min(width - 1 - x).min(y).min(height - 1 - y), y * 14 / height) {
                (0, _) => 1,
                (1 | 2, _) => 0,
                (_, row @ 0..7) => u32::from(LETTER[row as usize][(x * 6 / width) as usize] == b'#'),
                _ => speck(x / 3, y / 3, 0),
            };
            self.shade(ink + step)
        })
    }

    /// Fills a window with specks. All of its outline changes, so that a lost edge shows.
    pub fn changed(self, before: &Frame, window: Region, seed: u32) -> Frame {
        Frame::from_shades(self.width, self.height, |x, y| {
            let old = before.shade(x, y);
            if !window.contains(x, y) {
                return old;
            }
            let (column, row) = (x - window.x, y - window.y);
            if [0, window.width - 1].contains(&column) || [0, window.height - 1].contains(&row) {
                let place = self.shades.iter().position(|&shade| shade == old);
                return self.shade(place.map_or(0, |place| place as u32 + 1));
            }
            self.shade(speck(x, y, seed))
        })
    }

    /// Moved onto the glass if need be, and widened to the driver's alignment.
    pub fn window(self, x: u32, y: u32, width: u32, height: u32) -> Region {
        let (width, height) = (width.min(self.width), height.min(self.height));
        let (x, y) = (x.min(self.width - width), y.min(self.height - height));
        let (left, right) = (x - x % self.alignment, (x + width).next_multiple_of(self.alignment));
        Region { x: left, y, width: right.min(self.width) - left, height }
    }

    /// The plainest first, so that a failure names the simplest window that shows it.
    pub fn odd_windows(self) -> [Region; 8] {
        let Self { width, height, .. } = self;
        [
            self.window(width / 3 + 1, 2 * height / 3 + 1, 21, 13),
            self.window(0, 0, 3, 5),
            // On large glass, the next two need a second byte for their end, and then for their start.
            self.window(249, 251, 13, 11),
            self.window(width, height, 3, 5),
            self.window(0, height / 2, width, 3),
            self.window(width / 2 + 3, 0, 2, height),
            self.window(5, 7, 30, 1),
            self.window(width - 1, 0, 1, 1),
        ]
    }
}

/// The finaliser of MurmurHash3, cut to 16 bits.
fn speck(x: u32, y: u32, seed: u32) -> u32 {
    let mut hash = x ^ y << 10 ^ seed << 20;
    hash = (hash ^ hash >> 16).wrapping_mul(0x85EB_CA6B);
    hash = (hash ^ hash >> 13).wrapping_mul(0xC2B2_AE35);
    hash >> 16
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn windows_stay_on_any_glass_and_keep_their_alignment() {
        for (width, height) in [(1, 1), (7, 16), (122, 250), (400, 300)] {
            for alignment in [1, 8, 1000, u32::MAX] {
                let patterns = Patterns { width, height, shades: &[Shade::White, Shade::Black], alignment };
                for window in patterns.odd_windows() {
                    let (right, bottom) = (window.x + window.width, window.y + window.height);
                    assert!(window.width.min(window.height) > 0 && right <= width && bottom <= height);
                    assert!(window.x % alignment == 0 && (right % alignment == 0 || right == width));
                }
            }
        }
    }

    #[test]
    fn every_pixel_changes_between_cards() {
        let shades = [Shade::White, Shade::Black, Shade::Red];
        let patterns = Patterns { width: 122, height: 250, shades: &shades, alignment: 8 };
        let [first, second] = [0, 1].map(|step| patterns.card(step));
        assert!(Region::all_of(&first).points().all(|(x, y)| first.shade(x, y) != second.shade(x, y)));
    }
}
