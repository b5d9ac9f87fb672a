//! One pass over the pixels, in which each (state, row) pair is integrated when it is first met.

use super::{Glass, MAX_STATES, PixelState};
use crate::base::spare::Buffer;
use crate::film::Scan;
use crate::film::waveform::ROWS;
use std::collections::HashMap;

/// The place of a pair that has not been met.
const UNMET: u16 = u16::MAX;

/// The new palette and index, with the (old state, row) pairs that occurred, in order.
pub(super) struct Sharing {
    pub states: Vec<PixelState>,
    pub index: Buffer<u16>,
    pub pairs: Vec<(u16, u8)>,
}

/// Takes every pixel through `step`, unless that gives more than [`MAX_STATES`].
pub(super) fn share(
    glass: &Glass,
    scan: &Scan,
    step: &dyn Fn(&PixelState, u8) -> PixelState,
) -> Option<Sharing> {
    let row_of: [u8; 256] = std::array::from_fn(|cell| scan.row(cell as u8));
    let mut states = Vec::new();
    let mut pairs = Vec::new();
    let mut place_of_state = HashMap::new();
    let mut meet = |state: u16, row: u8| {
        pairs.push((state, row));
        let next = step(&glass.states[usize::from(state)], row);
        let place = *place_of_state.entry(next).or_insert_with(|| {
            states.push(next);
            states.len() - 1
        });
        (place < MAX_STATES).then_some(place as u16)
    };
    // For each old state and row, the place of the new state.
    let mut places = vec![[UNMET; ROWS.next_power_of_two()]; glass.states.len()];
    let mut index = Buffer::to_overwrite(glass.index.len());
    // Every run begins with glass in one state, where the cell alone decides.
    let mut fours = (glass.states.len() == 1).then(Fours::default);
    let mut done = 0;
    while done < index.len() {
        let mut end = index.len();
        if let Some(fours) = &mut fours {
            let place_of = |cell: u8| places[0][usize::from(row_of[usize::from(cell)])];
            done += fours.look_up(&mut index[done..], &scan.cells[done..], place_of);
            end = end.min(done + 4);
        }
        done +=
            look_up(&mut index[done..end], &glass.index[done..end], &scan.cells[done..end], &row_of, &places);
        if done < end {
            let state = glass.index[done];
            let row = row_of[usize::from(scan.cells[done])];
            places[usize::from(state)][usize::from(row)] = meet(state, row)?;
        }
    }
    pairs.sort_unstable();
    Some(Sharing { states, index, pairs })
}

/// Moves pixels to their new places up to the first whose pair is unmet, and tells how many that was.
/// Nearly all of a refresh's time is spent here. A plain loop keeps it quick in unoptimised tests too.
fn look_up<const N: usize>(
    index: &mut [u16],
    before: &[u16],
    cells: &[u8],
    row_of: &[u8; 256],
    places: &[[u16; N]],
) -> usize {
    let len = index.len().min(before.len()).min(cells.len());
    let mut n = 0;
    while n < len {
        let place = places[before[n] as usize][row_of[cells[n] as usize] as usize % N];
        if place == UNMET {
            break;
        }
        index[n] = place;
        n += 1;
    }
    n
}

/// The new places of four pixels of glass that is all in one state, remembered by their four cells.
struct Fours {
    known: [Four; 256],
}

#[derive(Clone, Copy)]
struct Four {
    cells: u32,
    places: [u16; 4],
}

impl Default for Fours {
    fn default() -> Self {
        // No cell is FFh.
        Self { known: [Four { cells: u32::MAX, places: [UNMET; 4] }; 256] }
    }
}

impl Fours {
    /// The two RAM bits of each of four cells. Groups that differ only in other ways share a slot, and are rare.
    #[inline(always)]
    fn slot(cells: u32) -> usize {
        const RAM_BITS: u32 = 0x0303_0303;
        // One product moves the four pairs of bits, which lie 8 apart, to 2 apart in the top byte.
        const GATHER: u32 = 1 << 24 | 1 << 18 | 1 << 12 | 1 << 6;
        ((cells & RAM_BITS).wrapping_mul(GATHER) >> 24) as usize
    }

    /// Moves pixels up to the first group that holds an unmet pair, and tells how many that was.
    fn look_up(&mut self, index: &mut [u16], cells: &[u8], place_of: impl Fn(u8) -> u16) -> usize {
        let index = index.as_chunks_mut::<4>().0;
        let cells = cells.as_chunks::<4>().0;
        let len = index.len().min(cells.len());
        let mut n = 0;
        while n < len {
            let key = u32::from_le_bytes(cells[n]);
            let known = &mut self.known[Self::slot(key)];
            if known.cells != key {
                let places = cells[n].map(&place_of);
                if places.contains(&UNMET) {
                    break;
                }
                *known = Four { cells: key, places };
            }
            index[n] = known.places;
            n += 1;
        }
        4 * n
    }
}
