//! How finely a capture was sampled, for formats that give only times.

use std::collections::BTreeSet;

use crate::base::time::Nanos;
use crate::formats::capture::changes::{Change, Mask, Sampling};

/// Sample periods under this many nanoseconds cannot be told from the rounding of times.
const FINEST_GRID_NS: u64 = 4;

/// How many changes are studied, and the most samples that the shortest gap is tried as.
const CHANGES_STUDIED: usize = 1 << 15;
const MAX_DIVISIONS: u64 = 10_000;

/// The most that an interval in the capture can be out by.
pub fn resolution(sampling: Sampling, changes: &[Change], sck: Mask) -> Nanos {
    match sampling {
        Sampling::Exact => Nanos::ZERO,
        Sampling::Rate(rate) => rate.resolution(),
        Sampling::Unstated => grid(changes).unwrap_or(Nanos(FINEST_GRID_NS)),
        // A simulator's edges lie on a grid as well: that of the very clock that it draws.
        Sampling::Steps(step) => {
            let pulse = shortest_pulse(changes, sck);
            grid(changes).filter(|grid| *grid * 3 < pulse * 2).unwrap_or(step).max(step)
        }
    }
}

/// The shortest time for which a channel holds a level.
pub fn shortest_pulse(changes: &[Change], channel: Mask) -> Nanos {
    let edges = || changes.windows(2).filter(|pair| (pair[0].levels ^ pair[1].levels) & channel != 0);
    edges().zip(edges().skip(1)).map(|(a, b)| b[1].at - a[1].at).min().unwrap_or(Nanos::NEVER)
}

/// The coarsest grid that all the changes lie on. The true period can only be finer, so this never
/// makes timing look better known than it is.
fn grid(changes: &[Change]) -> Option<Nanos> {
    // The first and the last time need not be those of samples.
    let inner = changes.get(1..changes.len().saturating_sub(1).min(CHANGES_STUDIED))?;
    let gaps: BTreeSet<u64> =
        inner.windows(2).map(|pair| (pair[1].at - pair[0].at).0).filter(|gap| *gap > 0).collect();
    let exact = gaps.iter().copied().reduce(greatest_common_divisor)?;
    if exact >= FINEST_GRID_NS {
        return Some(Nanos(exact));
    }
    let shortest = *gaps.first()?;
    let period =
        (1..=(shortest / FINEST_GRID_NS).min(MAX_DIVISIONS)).find_map(|parts| rounded_grid(&gaps, parts))?;
    Some(Nanos(period.ceil() as u64 + 1))
}

fn greatest_common_divisor(a: u64, b: u64) -> u64 {
    if b == 0 { a } else { greatest_common_divisor(b, a % b) }
}

/// The longest period of which each gap is a multiple, give or take a nanosecond of rounding, if the
/// shortest gap is `parts` of them.
fn rounded_grid(gaps: &BTreeSet<u64>, parts: u64) -> Option<f64> {
    let shortest = *gaps.first()? as f64;
    let mut least = (shortest - 1.0) / parts as f64;
    let mut most = (shortest + 1.0) / parts as f64;
    for gap in gaps.iter().map(|gap| *gap as f64) {
        let fewest = ((gap - 1.0) / most).ceil();
        let count = ((gap + 1.0) / least).floor();
        if fewest > count {
            return None;
        }
        // A gap that several counts of samples would fit says nothing.
        if fewest == count {
            least = least.max((gap - 1.0) / count);
            most = most.min((gap + 1.0) / count);
        }
    }
    Some(most)
}
