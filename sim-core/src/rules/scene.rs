//! A refresh with the glass on both sides of it.

use crate::chip::Registers;
use crate::controller::Plane;
use crate::film::Pixels;
use crate::film::glass::{Glass, Outcome};
use crate::film::ink::{MID_L, Particles};
use crate::film::play::{DIFFERENT, Play, RefreshKind};

/// What the rules about pictures are shown.
pub(crate) struct Scene<'a> {
    pub play: &'a Play,
    pub kind: RefreshKind,
    pub ambient_c: f64,
    pub registers: &'a Registers,
    pub ram: &'a [Plane; 2],
    pub before: &'a Glass,
    pub outcome: &'a Outcome,
}

impl Scene<'_> {
    /// The pixels that pass a test of their state before the refresh and their cell in the scan.
    pub fn mark(&self, test: impl Fn(u16, u8) -> bool) -> Option<Pixels> {
        let pixels = self.before.index.iter().zip(&self.play.scan.cells);
        let marked = pixels.map(|(&state, &cell)| test(state, cell)).collect();
        Pixels::new(marked, self.before.width as usize)
    }

    /// The plane that holds the picture.
    pub fn picture_plane(&self) -> usize {
        let usual = self.registers.picture_plane();
        if self.is_swapped() { 1 - usual } else { usual }
    }

    /// The plane that holds the old picture, or the colour.
    pub fn other_plane(&self) -> usize {
        1 - self.picture_plane()
    }

    /// The table row that a pixel takes, by its bit in the other plane and in the picture's.
    pub fn row_for(&self, other: bool, picture: bool) -> u8 {
        let bits = u8::from(other) << self.other_plane() | u8::from(picture) << self.picture_plane();
        self.play.scan.row(bits)
    }

    /// Where a row takes a pixel.
    pub fn end_of(&self, start: Particles, row: u8) -> Particles {
        self.play.transfers[usize::from(row)].apply(start)
    }

    /// Whether a row leaves a pixel nearer to white than to black.
    pub fn ends_white(&self, start: Particles, row: u8) -> bool {
        self.end_of(start, row).lightness(self.before.ink) > MID_L
    }

    /// Whether a row ends white, if it takes black and white pixels to the same one of the two.
    pub fn settles_white(&self, row: u8) -> Option<bool> {
        let from_black = self.ends_white(Particles::BLACK, row);
        let from_white = self.ends_white(Particles::WHITE, row);
        (from_black == from_white).then_some(from_black)
    }

    /// Whether two rows take a pixel to different colours.
    pub fn rows_differ(&self, start: Particles, one: u8, other: u8) -> bool {
        let one = self.end_of(start, one);
        let other = self.end_of(start, other);
        one != other && one.distance(other, self.before.ink) > DIFFERENT
    }
}
