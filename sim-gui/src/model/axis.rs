//! Time with its idle gaps folded. A *place* is a position on that axis, in seconds.

use epdsim::internal::base::Nanos;

/// A stretch in which neither the host nor the chip does anything.
#[derive(Clone, Copy, Debug)]
pub struct Gap {
    pub start: Nanos,
    pub end: Nanos,
    /// Where it begins on the axis.
    pub place: f64,
}

#[derive(Clone, Debug, Default)]
pub struct Axis {
    pub gaps: Vec<Gap>,
}

impl Axis {
    /// Shorter pauses are left as they are.
    const SHORTEST_GAP: Nanos = Nanos::secs(1);
    /// The length of a gap on the axis.
    pub const FOLDED: f64 = 0.6;

    /// Folds an idle stretch, if it is long. It must follow all those before it.
    pub fn fold(&mut self, start: Nanos, end: Nanos) {
        if end - start > Self::SHORTEST_GAP {
            self.gaps.push(Gap { start, end, place: self.place(start) });
        }
    }

    pub fn place(&self, time: Nanos) -> f64 {
        match self.gaps[..self.gaps.partition_point(|gap| gap.start <= time)].last() {
            None => time.as_secs(),
            Some(gap) if time >= gap.end => gap.place + Self::FOLDED + (time - gap.end).as_secs(),
            Some(gap) => {
                gap.place + Self::FOLDED * (time - gap.start).as_secs() / (gap.end - gap.start).as_secs()
            }
        }
    }

    pub fn time(&self, place: f64) -> Nanos {
        let Some(gap) = self.gaps[..self.gaps.partition_point(|gap| gap.place <= place)].last() else {
            return Nanos::from_secs_f64(place);
        };
        match place - gap.place {
            past if past >= Self::FOLDED => gap.end + Nanos::from_secs_f64(past - Self::FOLDED),
            past => gap.start + Nanos::from_secs_f64((gap.end - gap.start).as_secs() * past / Self::FOLDED),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_hour_of_sleep_takes_a_moment_and_a_short_pause_its_own_length() {
        let mut axis = Axis::default();
        axis.fold(Nanos::secs(1), Nanos::millis(1500));
        axis.fold(Nanos::secs(3), Nanos::secs(3603));
        for (seconds, place) in [(2, 2.0), (1803, 3.3), (3603, 3.6), (3605, 5.6)] {
            assert!((axis.place(Nanos::secs(seconds)) - place).abs() < 1e-9);
            assert!(axis.time(place).0.abs_diff(Nanos::secs(seconds).0) < 10);
        }
    }
}
