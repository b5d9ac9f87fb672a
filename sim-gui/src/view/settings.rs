//! What is remembered between runs. egui keeps the theme and the sizes of the panes itself.

use super::Tab;
use crate::model::session::Session;
use crate::model::source::Source;
use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;
use std::ops::RangeInclusive;

/// From a second to a week.
pub const INTERVALS_S: RangeInclusive<f64> = 1.0..=604_800.0;
pub const CAPACITIES_MAH: RangeInclusive<f64> = 1.0..=100_000.0;

#[derive(Serialize, Deserialize)]
#[serde(default)]
pub struct Settings {
    pub tab: Tab,
    pub grid: bool,
    pub skip_idle: bool,
    /// How each panel is turned, by its name.
    pub turns: BTreeMap<String, u8>,
    pub interval_s: f64,
    pub capacity_mah: f64,
}

impl Default for Settings {
    fn default() -> Self {
        let turns = BTreeMap::new();
        // The battery is a CR2032.
        Self {
            tab: Tab::Waveform,
            grid: true,
            skip_idle: true,
            turns,
            interval_s: 300.0,
            capacity_mah: 220.0,
        }
    }
}

impl Settings {
    /// The stored settings, with the default in place of any that is missing or makes no sense.
    pub fn load(storage: Option<&dyn eframe::Storage>) -> Self {
        let stored: Self =
            storage.and_then(|stored| eframe::get_value(stored, eframe::APP_KEY)).unwrap_or_default();
        let usual = Self::default();
        let within = |range: RangeInclusive<f64>, value: f64| range.contains(&value).then_some(value);
        Self {
            interval_s: within(INTERVALS_S, stored.interval_s).unwrap_or(usual.interval_s),
            capacity_mah: within(CAPACITIES_MAH, stored.capacity_mah).unwrap_or(usual.capacity_mah),
            ..stored
        }
    }

    /// Quarter turns clockwise. Demos keep their own, since they know which way up they draw.
    pub fn turns_of(&mut self, session: &Session) -> &mut u8 {
        let panel = session.run.panel();
        let turns = match session.source {
            Source::Demo(_) => {
                self.turns.entry(format!("demo on {}", panel.name())).or_insert(crate::demos::upright(panel))
            }
            _ => self.turns.entry(panel.name().into()).or_default(),
        };
        *turns %= 4;
        turns
    }
}
