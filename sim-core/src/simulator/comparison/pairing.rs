//! Pairs the refreshes of two runs by what they show, as `diff` pairs the lines of two texts.
//!
//! Of all the ways to line up the next few refreshes of each run, the cheapest is taken. The costs are
//! our own choice: two unlike pictures cost less as a pair than left over, so that a wrong picture is
//! set beside the right one, but two pairs of equal pictures are worth leaving one refresh over for.

use std::collections::VecDeque;
use std::iter::Fuse;

use super::picture::shades;
use super::snapshot::Snapshot;
use crate::film::ink::Shade;
use crate::film::play::RefreshKind;

/// How many refreshes of each run are looked at together. It bounds both the memory and the longest
/// row of extra refreshes that is recognised.
const LOOKAHEAD: usize = 12;

/// A refresh with no partner.
const LEFT_OVER: f64 = 0.6;
/// A pair whose pictures differ at all, and what is added if they differ in every pixel.
const UNLIKE: f64 = 0.5;
const EVERY_PIXEL: f64 = 0.4;
/// A plain picture, as a clearing refresh leaves, beside a drawn one.
const PLAIN_AND_DRAWN: f64 = 1.0;
/// Added for refreshes of different kinds.
const OTHER_KIND: f64 = 0.05;
/// Sums of costs that are closer than this are equal but for rounding.
const ROUNDING: f64 = 1e-9;

struct Shown {
    snapshot: Snapshot,
    shades: Vec<Shade>,
    kind: RefreshKind,
    is_plain: bool,
}

impl Shown {
    fn new(snapshot: Snapshot) -> Self {
        let shades = shades(&snapshot.after);
        let is_plain = shades.windows(2).all(|pair| pair[0] == pair[1]);
        Self { kind: snapshot.played.play.kind(), snapshot, shades, is_plain }
    }

    fn cost_beside(&self, other: &Self) -> f64 {
        let kinds = if self.kind == other.kind { 0.0 } else { OTHER_KIND };
        if self.is_plain != other.is_plain {
            return PLAIN_AND_DRAWN + kinds;
        }
        if self.shades.len() != other.shades.len() {
            return UNLIKE + kinds;
        }
        match self.shades.iter().zip(&other.shades).filter(|(own, other)| own != other).count() {
            0 => kinds,
            unequal => UNLIKE + EVERY_PIXEL * unequal as f64 / self.shades.len() as f64 + kinds,
        }
    }
}

/// What comes next when two runs are lined up.
pub(super) enum Pair {
    Both([Snapshot; 2]),
    OnlyFirst(Snapshot),
    OnlySecond(Snapshot),
}

/// The next few refreshes of one run.
struct Ahead<I> {
    rest: Fuse<I>,
    shown: VecDeque<Shown>,
}

impl<I: Iterator<Item = Snapshot>> Ahead<I> {
    fn new(run: I) -> Self {
        Self { rest: run.fuse(), shown: VecDeque::new() }
    }

    fn fill(&mut self) {
        let room = LOOKAHEAD - self.shown.len();
        self.shown.extend(self.rest.by_ref().take(room).map(Shown::new));
    }

    fn take(&mut self) -> Option<Snapshot> {
        self.shown.pop_front().map(|shown| shown.snapshot)
    }
}

pub(super) struct Pairing<I> {
    first: Ahead<I>,
    second: Ahead<I>,
    /// The cost of each pair of the refreshes ahead: a row for each of the first run's.
    costs: VecDeque<VecDeque<f64>>,
}

impl<I: Iterator<Item = Snapshot>> Pairing<I> {
    pub fn new([first, second]: [I; 2]) -> Self {
        Self { first: Ahead::new(first), second: Ahead::new(second), costs: VecDeque::new() }
    }

    fn take_first(&mut self) -> Option<Snapshot> {
        self.costs.pop_front();
        self.first.take()
    }

    fn take_second(&mut self) -> Option<Snapshot> {
        for row in &mut self.costs {
            row.pop_front();
        }
        self.second.take()
    }

    fn take_both(&mut self) -> Option<Pair> {
        Some(Pair::Both([self.take_first()?, self.take_second()?]))
    }

    fn fill_costs(&mut self) {
        self.costs.resize_with(self.first.shown.len(), VecDeque::new);
        for (row, first) in self.costs.iter_mut().zip(&self.first.shown) {
            let missing = self.second.shown.iter().skip(row.len());
            row.extend(missing.map(|second| first.cost_beside(second)));
        }
    }

    /// At `[i][j]`, the least cost of lining up what is left without the first `i` and `j` refreshes.
    fn least_costs(&self) -> [[f64; LOOKAHEAD + 1]; LOOKAHEAD + 1] {
        let rows = self.first.shown.len();
        let columns = self.second.shown.len();
        let mut least = [[0.0; LOOKAHEAD + 1]; LOOKAHEAD + 1];
        for i in (0..=rows).rev() {
            for j in (0..=columns).rev() {
                least[i][j] = if i == rows || j == columns {
                    LEFT_OVER * (rows - i + columns - j) as f64
                } else {
                    let left_over = LEFT_OVER + f64::min(least[i + 1][j], least[i][j + 1]);
                    left_over.min(self.costs[i][j] + least[i + 1][j + 1])
                };
            }
        }
        least
    }
}

impl<I: Iterator<Item = Snapshot>> Iterator for Pairing<I> {
    type Item = Pair;

    fn next(&mut self) -> Option<Pair> {
        self.first.fill();
        self.second.fill();
        let Some(first) = self.first.shown.front() else { return self.take_second().map(Pair::OnlySecond) };
        let Some(second) = self.second.shown.front() else { return self.take_first().map(Pair::OnlyFirst) };
        let cost = first.cost_beside(second);
        if cost == 0.0 {
            return self.take_both();
        }
        self.fill_costs();
        let least = self.least_costs();
        if cost + least[1][1] <= least[0][0] + ROUNDING {
            self.take_both()
        } else if least[1][0] <= least[0][1] {
            self.take_first().map(Pair::OnlyFirst)
        } else {
            self.take_second().map(Pair::OnlySecond)
        }
    }
}
