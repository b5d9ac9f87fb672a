//! The rule `temperature-out-of-range`.

use super::prelude::*;
use crate::panel::Profile;
use crate::rules::shared::advice;

pub const PAGE: Page = Page {
    name: "temperature-out-of-range",
    severity: Severity::Warning,
    why: "Ink slows in the cold and loses its hold in the heat. Outside the rated range the maker's waveforms no \
          longer give full contrast.",
    fix: "read the temperature, and put the refresh off while it is out of range",
    source: Source::other("the panel's datasheet, absolute maximum ratings"),
    fires: "panel GDEY0213B74\nambient -1\ncmd 24 FF*6512\ncmd 22 F7\ncmd 20",
    near_miss: "panel GDEY0213B74\nambient 0\ncmd 24 FF*6512\ncmd 22 F7\ncmd 20",
    excuses: &[],
};

#[derive(Clone, Default)]
pub struct Watcher;

impl Watch for Watcher {
    fn see(&mut self, sight: &Sight<'_>, run: &Run<'_>) -> Option<Problem> {
        let Sight::Driven(scene) = sight else { return None };
        let celsius = scene.ambient_c;
        let Profile { min_c, max_c, .. } = *run.profile;
        if (min_c..=max_c).contains(&celsius) {
            return None;
        }
        let rated = advice::is_rated(run.profile);
        let message = format!("a refresh ran at {celsius} °C; the panel {rated} for {min_c} to {max_c} °C");
        let effect =
            if celsius < min_c { "the ink is slow, and may stop short" } else { "a real picture may fade" };
        Some(Problem::new(message, effect).weighing((min_c - celsius).max(celsius - max_c)))
    }
}
