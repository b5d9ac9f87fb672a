//! The rule `voltage-out-of-range`.

use super::prelude::*;
use crate::chip::Unlisted;
use crate::panel::Profile;
use crate::rules::shared::advice;

pub const PAGE: Page = Page {
    name: "voltage-out-of-range",
    severity: Severity::Warning,
    why: "If the supply is too low, the chip may not reach the high voltages that drive the ink; if it is \
          too high, the chip may be harmed. A voltage code that the datasheet does not list has no stated \
          meaning.",
    fix: "use a voltage that the datasheet lists",
    source: Source::datasheet(Section::DcLimits),
    fires: "panel GDEY0213B74\ncmd 04 4C A8 32",
    near_miss: "panel GDEY0213B74\ncmd 04 4B A8 32",
    excuses: &[],
};

#[derive(Clone, Default)]
pub struct Watcher;

impl Watch for Watcher {
    fn see(&mut self, sight: &Sight<'_>, run: &Run<'_>) -> Option<Problem> {
        match sight {
            Sight::Supply { volts } => judge_supply(run.profile, *volts),
            Sight::Chip(Observation::UnlistedVoltage(Unlisted { name, code, listed })) => {
                let message = format!("{name} was set to code {code:02X}h; the datasheet lists {listed}");
                // Key 0 is the supply's.
                Some(
                    Problem::new(message, "the model uses the nearest listed voltage")
                        .keyed(1 + u16::from(*code)),
                )
            }
            _ => None,
        }
    }
}

fn judge_supply(profile: &Profile, volts: f64) -> Option<Problem> {
    let Profile { min_supply_v: least, max_supply_v: most, .. } = *profile;
    if (least..=most).contains(&volts) {
        return None;
    }
    let message =
        format!("the supply is {volts} V; the panel {} for {least} to {most} V", advice::is_rated(profile));
    let problem = Problem::new(message, "the model carries on as normal; a real chip may not");
    Some(
        problem
            .help(format!("keep the supply between {least} and {most} V"))
            .weighing((least - volts).max(volts - most)),
    )
}
