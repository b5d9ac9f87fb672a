//! The rule `dc-imbalance`.

use super::prelude::*;
use crate::film::Pixels;
use crate::film::glass::PixelState;
use crate::film::ink::imbalance_limit;
use crate::film::waveform::OUTSIDE;
use crate::rules::Scene;

pub const PAGE: Page = Page {
    name: "dc-imbalance",
    severity: Severity::Warning,
    why: "Over time, each pixel should be driven as much towards black as towards white. Drive in one \
          direction that is not paid back leaves electric charge in the glass. Owners report burn-in and \
          lasting loss of contrast from it. The model keeps the sum, but not the damage.",
    fix: "use a table whose rows sum to zero, or whose opposite changes cancel, and drive only pixels that change",
    source: Source::other("hardware reports (antirez, uc8151_micropython); the limit is our choice"),
    fires: "panel GDEH0213B72\ncmd 32 40*28 00*7 FF 00 00 00 01\ncmd 22 C7\ncmd 20",
    near_miss: "panel GDEH0213B72\ncmd 32 60*28 00*7 FF FF 00 00 01\ncmd 22 C7\ncmd 20",
    excuses: &[],
};

/// What the glass loses when it stores a pixel's sum, in volt seconds.
const ROUNDING_VS: f64 = 0.001;
/// Wording takes a look at every pixel, so a sum is told again only once it has grown by this factor.
const WORTH_TELLING: f64 = 1.002;

#[derive(Clone, Default)]
pub struct Watcher {
    /// The largest sum that has been put into words.
    told_vs: f64,
}

impl Watch for Watcher {
    fn see(&mut self, sight: &Sight<'_>, run: &Run<'_>) -> Option<Problem> {
        let Sight::Driven(scene) = sight else { return None };
        if !is_pushed_past_limit(scene) {
            return None;
        }
        let worst = worst_sum(scene)?;
        if worst.abs() <= self.told_vs * WORTH_TELLING {
            return Some(Problem::repeat());
        }
        self.told_vs = worst.abs();
        let problem = word(scene, worst)?.weighing(worst.abs());
        Some(problem.pointing(
            run.set_by(Role::WholeTable).filter(|_| scene.is_host_table()),
            "the table was sent here",
        ))
    }
}

/// Whether some pixel is past the limit, and this refresh pushed it further.
fn is_pushed_past_limit(scene: &Scene<'_>) -> bool {
    let limit = imbalance_limit(scene.before.ink);
    scene.outcome.pairs.iter().any(|&(state, row)| {
        let before = scene.before.states[usize::from(state)].volt_seconds();
        let after = before + scene.play.transfers[usize::from(row)].volt_seconds;
        after.abs() > limit && after.abs() > before.abs()
    })
}

fn worst_sum(scene: &Scene<'_>) -> Option<f64> {
    let sums = scene.outcome.glass.states.iter().map(PixelState::volt_seconds);
    sums.max_by(|a, b| a.abs().total_cmp(&b.abs()))
}

fn word(scene: &Scene<'_>, worst: f64) -> Option<Problem> {
    let glass = &scene.outcome.glass;
    let limit = imbalance_limit(glass.ink) - ROUNDING_VS;
    let is_past = |&state: &u16| glass.states[usize::from(state)].volt_seconds().abs() > limit;
    let pixels = Pixels::new(glass.index.iter().map(is_past).collect(), glass.width as usize)?;
    let way = if worst > 0.0 { "black" } else { "white" };
    let message =
        format!("{pixels} have been driven mostly one way: up to {:.0} V s towards {way}", worst.abs());
    let push = |row: u8| scene.play.transfers[usize::from(row)].volt_seconds * worst.signum();
    let rows = scene.outcome.pairs.iter().map(|&(_, row)| row).filter(|&row| row < OUTSIDE);
    let help = rows.max_by(|&a, &b| push(a).total_cmp(&push(b))).map(|row| {
        format!(
            "{} adds {:.1} V s each time; balance that row, or keep the old plane right so that it drives \
             only pixels that change. `epdsim lut` gives the sum of each row",
            scene.registers.row_names()[usize::from(row)],
            push(row)
        )
    });
    let problem = Problem::new(message, "the picture is right, but real film may be harmed");
    Some(problem.help_if(help).pixels(pixels))
}
