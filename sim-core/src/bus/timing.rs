//! The shortest of each interval that datasheets put a minimum on.

use super::{Pacer, Sink};
use crate::base::time::Nanos;
use crate::bus::{Event, Interval};

/// No chip asks for this much, so longer intervals are not reported.
const WORTH_REPORTING: Nanos = Nanos::micros(1);

/// How many kinds of [`Interval`] there are.
const INTERVALS: usize = Interval::DataHold as usize + 1;

/// When each pin last moved, and the record for each interval.
#[derive(Clone, Debug)]
pub struct Stopwatch {
    resolution: Nanos,
    shortest: [Nanos; INTERVALS],
    pub selected: Option<Nanos>,
    pub deselected: Option<Nanos>,
    /// Clock edges count only within a transfer.
    pub rose: Option<Nanos>,
    pub fell: Option<Nanos>,
    pub data_moved: Option<Nanos>,
}

impl Stopwatch {
    pub fn new(resolution: Nanos) -> Self {
        Self {
            resolution,
            shortest: [WORTH_REPORTING; INTERVALS],
            selected: None,
            deselected: None,
            rose: None,
            fell: None,
            data_moved: None,
        }
    }

    /// Keeps only the records.
    pub fn forget_edges(&mut self) {
        *self = Self { shortest: self.shortest, ..Self::new(self.resolution) };
    }

    /// Reports a new record. What is reported is the most that the interval can have been, so that
    /// coarse sampling never makes a legal one look too short.
    #[inline]
    pub fn lap(
        &mut self,
        interval: Interval,
        from: Option<Nanos>,
        to: Nanos,
        pacer: &mut Pacer,
        sink: Sink<'_>,
    ) {
        let Some(from) = from else { return };
        let at_most = to - from + self.resolution;
        let record = &mut self.shortest[interval as usize];
        if at_most < *record {
            *record = at_most;
            pacer.event(Event::Timing(interval, at_most), sink);
        }
    }
}
