//! What is remembered between runs. egui keeps the theme and the sizes of the panes itself.

use super::Tab;
use crate::model::session::Session;
use crate::model::source::Source;
use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;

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
