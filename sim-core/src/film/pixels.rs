//! A set of pixels of the glass.

use crate::base::english::counted;
use std::fmt;
use std::sync::Arc;

/// Some pixels of the glass, such as those that a finding is about.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Pixels {
    /// One for each pixel of the glass, row by row.
    pub marked: Arc<[bool]>,
    /// How many are marked.
    pub count: u64,
    /// The smallest rectangle that holds them.
    pub bounds: Bounds,
}

/// A rectangle of pixels, with all four edges included.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Bounds {
    pub left: usize,
    pub top: usize,
    pub right: usize,
    pub bottom: usize,
}

impl Pixels {
    /// None if no pixel is marked.
    pub fn new(marked: Arc<[bool]>, width: usize) -> Option<Self> {
        let mut count = 0;
        let mut left = usize::MAX;
        let mut top = usize::MAX;
        let mut right = 0;
        let mut bottom = 0;
        for (y, line) in marked.chunks(width).enumerate() {
            let Some(first) = line.iter().position(|&marked| marked) else { continue };
            let last = line.iter().rposition(|&marked| marked).unwrap_or(first);
            count += line.iter().filter(|&&marked| marked).count() as u64;
            left = left.min(first);
            top = top.min(y);
            right = right.max(last);
            bottom = y;
        }
        (count > 0).then_some(Self { marked, count, bounds: Bounds { left, top, right, bottom } })
    }
}

impl fmt::Display for Pixels {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Bounds { left, top, right, bottom } = self.bounds;
        write!(f, "{} (x {left} to {right}, y {top} to {bottom})", counted(self.count, "pixel"))
    }
}
