//! What a glass shows, in pure colours, and where two differ.

use crate::film::Pixels;
use crate::film::glass::Glass;
use crate::film::ink::Shade;

/// Each pixel's pure colour, row by row.
pub(super) fn shades(glass: &Glass) -> Vec<Shade> {
    let of_state: Vec<Shade> =
        glass.states.iter().map(|state| state.particles().shade(glass.ink, glass.greys)).collect();
    glass.index.iter().map(|&place| of_state[usize::from(place)]).collect()
}

pub(super) fn same_size(first: &Glass, second: &Glass) -> bool {
    first.width == second.width && first.height == second.height
}

/// The pixels at which two lists, each of a value for every pixel, differ.
pub(super) fn unequal<T: PartialEq>(first: &[T], second: &[T], width: u32) -> Option<Pixels> {
    let marked = first.iter().zip(second).map(|(first, second)| first != second).collect();
    Pixels::new(marked, width as usize)
}

/// The pixels whose pure colour differs. None if there are none, or if the sizes differ.
pub fn differing_pixels(first: &Glass, second: &Glass) -> Option<Pixels> {
    same_size(first, second).then(|| unequal(&shades(first), &shades(second), first.width))?
}
