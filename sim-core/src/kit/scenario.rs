//! The scenarios, each as a list of steps.

use super::patterns::Patterns;
use crate::film::frame::Region;
use std::fmt;

/// Partial refreshes in a row: four times the ten after which makers ask for a full one.
const MANY: u32 = 40;

/// One of the kit's tests. Each starts on a panel that has just been powered, with noise in its RAM.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Scenario {
    /// Orientation and edges: a picture with no symmetry that is outlined on the outermost pixels,
    /// and then one in which every pixel differs.
    Orientation,
    /// Windows in the corners, across coordinate 256, as wide or as high as the glass, of one line,
    /// and as small as can be; then a full refresh. It needs [`partial`](super::Kit::partial).
    OddWindows,
    /// Forty partial refreshes that take turns between two windows, and then a full one. It needs
    /// [`partial`](super::Kit::partial).
    ManyPartials,
    /// A refresh, an hour of deep sleep, a full and a partial refresh, and sleep again. It needs
    /// [`sleep`](super::Kit::sleep).
    SleepAndWake,
    /// A first refresh with other noise in RAM, on glass that still shows an old picture.
    ColdStart,
    /// A full, a partial and a full refresh at the panel's lowest rated temperature, where
    /// stored waveforms take longer and the ink is slower. It draws no greys.
    Frost,
}

pub(super) enum Step {
    /// Of the test card, at this step.
    Refresh(u32),
    /// Left out if the driver has no partial refresh.
    Partial(Region),
    /// Any step after it wakes the driver.
    Sleep,
}

impl Scenario {
    /// Every scenario, in the order in which they run.
    pub fn all() -> impl Iterator<Item = Self> {
        use Scenario::*;
        [Orientation, OddWindows, ManyPartials, SleepAndWake, ColdStart, Frost].into_iter()
    }

    /// What follows `init`.
    pub(super) fn steps(self, patterns: Patterns<'_>) -> Vec<Step> {
        use Step::*;
        let plain = patterns.odd_windows()[0];
        let between_full = |windows: &mut dyn Iterator<Item = Region>| {
            [Refresh(0)].into_iter().chain(windows.map(Partial)).chain([Refresh(1)]).collect()
        };
        match self {
            Self::Orientation => vec![Refresh(0), Refresh(1)],
            Self::OddWindows => between_full(&mut patterns.odd_windows().into_iter()),
            Self::ManyPartials => {
                let windows = [plain, patterns.window(8, 8, 32, 16)];
                between_full(&mut windows.into_iter().cycle().take(MANY as usize))
            }
            Self::SleepAndWake => vec![Refresh(0), Sleep, Refresh(1), Partial(plain), Sleep],
            Self::ColdStart => vec![Refresh(0)],
            Self::Frost => vec![Refresh(0), Partial(plain), Refresh(1)],
        }
    }
}

/// As a report names it, such as `odd-windows`.
impl fmt::Display for Scenario {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Orientation => "orientation",
            Self::OddWindows => "odd-windows",
            Self::ManyPartials => "many-partials",
            Self::SleepAndWake => "sleep-and-wake",
            Self::ColdStart => "cold-start",
            Self::Frost => "frost",
        })
    }
}
