//! One pass over the pixels, in which each (state, row) pair is integrated when it is first met.

use super::{Glass, MAX_STATES, PixelState};
use crate::film::Scan;
use crate::film::waveform::ROWS;
use std::collections::HashMap;

/// The place of a pair that has not been met.
const UNMET: u16 = u16::MAX;

/// The new palette and index, with the (old state, row) pairs that occurred, in order.
pub(super) struct Sharing {
    pub states: Vec<PixelState>,
    pub index: Vec<u16>,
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
    let mut index = glass.index.to_vec();
    let mut done = 0;
    loop {
        done += look_up(&mut index[done..], &scan.cells[done..], &row_of, &places);
        let Some(&state) = index.get(done) else { break };
        let row = row_of[usize::from(scan.cells[done])];
        places[usize::from(state)][usize::from(row)] = meet(state, row)?;
    }
    pairs.sort_unstable();
    Some(Sharing { states, index, pairs })
}

/// Moves pixels to their new places up to the first whose pair is unmet, and tells how many that was.
/// Nearly all of a refresh's time is spent here. A plain loop keeps it quick in unoptimised tests too.
fn look_up<const N: usize>(
    index: &mut [u16],
    cells: &[u8],
    row_of: &[u8; 256],
    places: &[[u16; N]],
) -> usize {
    let len = index.len().min(cells.len());
    let mut n = 0;
    if let [places] = places {
        // Every run begins with glass in one state, where the cell alone decides.
        let place_of = row_of.map(|row| places[row as usize % N]);
        while n < len && place_of[cells[n] as usize] != UNMET {
            index[n] = place_of[cells[n] as usize];
            n += 1;
        }
        return n;
    }
    while n < len {
        let place = places[index[n] as usize][row_of[cells[n] as usize] as usize % N];
        if place == UNMET {
            break;
        }
        index[n] = place;
        n += 1;
    }
    n
}
