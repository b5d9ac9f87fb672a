//! How two runs differ in effect, refresh by refresh.

mod cause;
mod difference;
mod effects;
mod pairing;
mod picture;
mod snapshot;

use std::fmt;

pub use difference::{Aspect, Difference};
pub use picture::differing_pixels;
pub use snapshot::{Camera, Rerun, Snapshot};

use crate::base::error::Result;
use crate::bus::Recording;
use crate::panel::Panel;
use crate::simulator::Simulator;
use cause::Cause;
use difference::Moment;
use pairing::{Pair, Pairing};

/// How two runs differ in effect. [`VirtualPanel::compare`](crate::VirtualPanel::compare) makes one.
///
/// Refreshes are paired by what they show, so that an extra one in either run does not misalign the
/// rest. Each pair is compared in its registers, its waveform as it plays, the RAM behind the visible
/// pixels, and the glass afterwards; the ends are compared in their power state. Order, repetition,
/// delays and addressing that change none of these are not differences.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Comparison {
    differences: Vec<Difference>,
    pairs: Vec<[Option<usize>; 2]>,
    /// The place in `differences` of what first made the pictures differ.
    culprit: Option<usize>,
}

impl Comparison {
    /// Every difference, in the order of the runs. It is empty if they have the same effect.
    pub fn differences(&self) -> &[Difference] {
        &self.differences
    }

    /// The difference to look at first: the cause of the first picture that differs or, if none does,
    /// simply the first.
    pub fn main_difference(&self) -> Option<&Difference> {
        self.differences.get(self.culprit.unwrap_or(0))
    }

    /// Whether any pair of refreshes, or the two ends, show different pictures.
    pub fn pictures_differ(&self) -> bool {
        self.culprit.is_some()
    }

    /// The refreshes as they were lined up: the index of each in its run, or none where only the
    /// other run has one.
    #[doc(hidden)]
    pub fn pairs(&self) -> &[[Option<usize>; 2]] {
        &self.pairs
    }

    /// Plays two recordings side by side.
    #[doc(hidden)]
    pub fn of_recordings(runs: [(Panel, &Recording); 2]) -> Result<Self> {
        let mut comparer = Comparer::new(runs.each_ref().map(|(panel, _)| panel));
        let [first, second] = runs.map(|(panel, recording)| Rerun::new(panel, recording));
        let mut reruns = [first?, second?];
        comparer.add_refreshes(reruns.each_mut().map(Rerun::snapshots));
        let [first, second] = reruns.map(Rerun::end);
        Ok(comparer.finish([&first?, &second?]))
    }
}

/// The main difference, and then the others.
impl fmt::Display for Comparison {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Some(main) = self.main_difference() else { return f.write_str("no difference in effect") };
        write!(f, "{main}")?;
        self.differences.iter().filter(|other| *other != main).try_for_each(|other| write!(f, "\n{other}"))
    }
}

/// Builds a [`Comparison`] while two runs play, and holds only a few of their refreshes at a time.
pub struct Comparer {
    comparison: Comparison,
    /// How many refreshes of each run have been compared.
    counts: [usize; 2],
    /// The place among the differences of the last extra refresh.
    last_extra: Option<usize>,
}

impl Comparer {
    /// For runs on these panels.
    pub fn new(panels: [&Panel; 2]) -> Self {
        let differences = Vec::from_iter(effects::panels(panels));
        let [first, second] = panels.map(|panel| (panel.width(), panel.height()));
        let culprit = (first != second).then_some(0);
        Self {
            comparison: Comparison { differences, pairs: Vec::new(), culprit },
            counts: [0, 0],
            last_extra: None,
        }
    }

    /// Compares every refresh of the two runs.
    pub fn add_refreshes(&mut self, runs: [impl Iterator<Item = Snapshot>; 2]) {
        for pair in Pairing::new(runs) {
            match &pair {
                Pair::Both(both) => self.add_pair(both.each_ref()),
                Pair::OnlyFirst(first) => self.add_extra(first, [Some(first), None]),
                Pair::OnlySecond(second) => self.add_extra(second, [None, Some(second)]),
            }
        }
    }

    /// Compares the two runs as they ended.
    pub fn finish(mut self, ends: [&Simulator; 2]) -> Comparison {
        // Otherwise the last pair has told of the glass.
        if !matches!(self.comparison.pairs.last(), Some([Some(_), Some(_)])) {
            let glass = effects::glass(&ends[0].glass(), &ends[1].glass());
            if glass.as_ref().is_some_and(|glass| glass.aspect() == Aspect::Glass) {
                let own_place = self.comparison.differences.len();
                self.comparison.culprit.get_or_insert(self.last_extra.unwrap_or(own_place));
            }
            self.comparison.differences.extend(glass);
        }
        self.comparison.differences.extend(effects::power(ends));
        self.comparison
    }

    fn add_extra(&mut self, extra: &Snapshot, sides: [Option<&Snapshot>; 2]) {
        self.last_extra = Some(self.comparison.differences.len());
        self.add(vec![effects::extra_refresh(extra)], sides);
    }

    fn add_pair(&mut self, sides: [&Snapshot; 2]) {
        let differences = effects::refreshes(sides);
        let glass = differences.iter().position(|difference| difference.aspect() == Aspect::Glass);
        if let (None, Some(glass)) = (self.comparison.culprit, glass) {
            let start = self.comparison.differences.len();
            self.comparison.culprit = Some(match cause::find(sides, &differences) {
                Some(Cause::Listed(place)) => start + place,
                Some(Cause::Earlier) => self.last_extra.unwrap_or(start + glass),
                None => start + glass,
            });
        }
        self.add(differences, sides.map(Some));
    }

    fn add(&mut self, differences: Vec<Difference>, sides: [Option<&Snapshot>; 2]) {
        let moments = [0, 1].map(|run| {
            let Snapshot { played, origin, .. } = sides[run]?;
            let index = self.counts[run];
            self.counts[run] += 1;
            Some(Moment { index, start: played.play.start, origin: *origin })
        });
        self.comparison.pairs.push(moments.map(|moment| Some(moment?.index)));
        for mut difference in differences {
            difference.moments = moments;
            self.comparison.differences.push(difference);
        }
    }
}
