//! The rule `ghosting`.

use super::prelude::*;
use crate::base::time::Nanos;
use crate::film::play::RefreshKind;
use crate::rules::Scene;

pub const PAGE: Page = Page {
    name: "ghosting",
    severity: Severity::Note,
    why: "A partial refresh leaves some pigment stuck where it was, and the traces add up. A picture that stands \
          for more than a day sticks too. Only a full refresh, with its flashes, clears them.",
    fix: "do a full refresh after every few partial ones, and at least once a day",
    source: Source::other("the panel's datasheet, precautions; the count of partial refreshes is our choice"),
    fires: "panel GDEY0213B74\ncmd 24 FF*6512\ncmd 22 F7\ncmd 20\nwait\ndelay 90000s\ncmd 20",
    near_miss: "panel GDEY0213B74\ncmd 24 FF*6512\ncmd 22 F7\ncmd 20\nwait\ndelay 80000s\ncmd 20",
    excuses: &[],
};

/// A picture that stood for too long makes a finding of its own.
const STOOD: u16 = 1;

#[derive(Clone, Default)]
pub struct Watcher {
    partials_in_a_row: u32,
}

impl Watch for Watcher {
    fn see(&mut self, sight: &Sight<'_>, run: &Run<'_>) -> Option<Problem> {
        match sight {
            Sight::Driven(scene) => {
                let is_partial = scene.kind == RefreshKind::Partial;
                self.partials_in_a_row =
                    if is_partial { self.partials_in_a_row.saturating_add(1) } else { 0 };
                None
            }
            Sight::Rested(rest) => judge_rest(*rest, run),
            Sight::Settled(scene) => self.judge_partials(scene, run),
            _ => None,
        }
    }
}

fn judge_rest(rest: Nanos, run: &Run<'_>) -> Option<Problem> {
    let hours = rest.as_secs() / 3600.0;
    let most_h = run.profile.max_interval_h;
    if most_h <= 0.0 || hours <= most_h {
        return None;
    }
    let message =
        format!("the picture stood for {hours:.1} hours; the maker advises a refresh every {most_h}");
    Some(Problem::new(message, "a real panel may keep a trace of it").keyed(STOOD).weighing(hours))
}

impl Watcher {
    /// Speaks once in a run of partial refreshes, as it passes the limit.
    fn judge_partials(&self, scene: &Scene<'_>, run: &Run<'_>) -> Option<Problem> {
        let most = run.profile.max_partials;
        if most == 0 || self.partials_in_a_row != most + 1 {
            return None;
        }
        let ghosts =
            scene.outcome.glass.states.iter().map(|state| state.particles().ghost_l(scene.before.ink).abs());
        let strongest = ghosts.fold(0.0, f64::max);
        let message = format!("{} partial refreshes have run with no full one", self.partials_in_a_row);
        let effect =
            format!("the strongest ghost in the model is now {strongest:.1} L*, of 44 from black to white");
        Some(Problem::new(message, effect))
    }
}
