//! A set of pixels of the glass.

use std::fmt;
use std::sync::Arc;

/// Some pixels of the glass, such as those that a finding is about.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Pixels {
    /// One for each pixel of the glass, row by row.
    pub marked: Arc<[bool]>,
    /// How many are marked.
    pub count: u64,
    /// The left, top, right and bottom ones.
    pub bounds: [usize; 4],
}

impl Pixels {
    /// None if no pixel is marked.
    pub(crate) fn new(marked: Arc<[bool]>, width: usize) -> Option<Self> {
        let (mut count, mut bounds) = (0, [usize::MAX, usize::MAX, 0, 0]);
        for (y, line) in marked.chunks(width).enumerate() {
            let (Some(left), Some(right)) = (line.iter().position(|&m| m), line.iter().rposition(|&m| m))
            else {
                continue;
            };
            count += line.iter().filter(|&&marked| marked).count() as u64;
            bounds = [bounds[0].min(left), bounds[1].min(y), bounds[2].max(right), y];
        }
        (count > 0).then_some(Self { marked, count, bounds })
    }
}

impl fmt::Display for Pixels {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let [left, top, right, bottom] = self.bounds;
        write!(
            f,
            "{} (x {left} to {right}, y {top} to {bottom})",
            crate::base::english::counted(self.count, "pixel")
        )
    }
}
