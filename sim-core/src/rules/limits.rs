//! The limits in a panel's own datasheet.

use super::{Page, Problem, Rule};
use crate::base::time::Nanos;
use crate::panel::Profile;

pub const TOO_OFTEN: Page = Page {
    why: "Some panels are only guaranteed their rated life with a rest between refreshes, typically 180 s.",
    fix: "refresh less often",
    references: ["the panel's datasheet, notes to the optical characteristics", ""],
    fires: "panel GDEW0371W7\ncmd 00 1F\ncmd 13 FF*15360\ncmd 17 A5\nwait\ndelay 10s\ncmd 17 A5",
    near_miss: "panel GDEW0371W7\ncmd 00 1F\ncmd 13 FF*15360\ncmd 17 A5\nwait\ndelay 180s\ncmd 17 A5",
};

pub const TEMPERATURE: Page = Page {
    why: "Ink slows in the cold and loses its hold in the heat. Outside the rated range the maker's waveforms no \
          longer give full contrast.",
    fix: "read the temperature, and put the refresh off while it is out of range",
    references: ["the panel's datasheet, absolute maximum ratings", ""],
    fires: "panel GDEY0213B74\nambient -1\ncmd 24 FF*6512\ncmd 22 F7\ncmd 20",
    near_miss: "panel GDEY0213B74\nambient 0\ncmd 24 FF*6512\ncmd 22 F7\ncmd 20",
};

pub const VOLTAGE: Page = Page {
    why: "Below its supply range the booster may not reach the drive voltages; above it the chip may be harmed. A \
          voltage code that the datasheet does not list has no stated meaning.",
    fix: "use a voltage that the datasheet lists",
    references: [
        "SSD1680 datasheet, section 11 and commands 03h, 04h and 2Ch",
        "UC8151d datasheet, DC Characteristics and command PWR (01h)",
    ],
    fires: "panel GDEY0213B74\ncmd 04 4C A8 32",
    near_miss: "panel GDEY0213B74\ncmd 04 4B A8 32",
};

pub const GHOSTING: Page = Page {
    why: "A partial refresh leaves some pigment stuck where it was, and the traces add up. A picture that stands \
          for more than a day sticks too. Only a full refresh, with its flashes, clears them.",
    fix: "do a full refresh after every few partial ones, and at least once a day",
    references: ["the panel's datasheet, precautions; the count of partial refreshes is our choice", ""],
    fires: "panel GDEY0213B74\ncmd 24 FF*6512\ncmd 22 F7\ncmd 20\nwait\ndelay 90000s\ncmd 20",
    near_miss: "panel GDEY0213B74\ncmd 24 FF*6512\ncmd 22 F7\ncmd 20\nwait\ndelay 80000s\ncmd 20",
};

/// Whose limit it is.
fn source(profile: &Profile) -> &'static str {
    if profile.datasheet.is_empty() { "is assumed to be rated" } else { "is rated" }
}

pub fn temperature(profile: &Profile, celsius: f64) -> Option<Problem> {
    (!(profile.min_c..=profile.max_c).contains(&celsius)).then(|| {
        let Profile { min_c, max_c, .. } = profile;
        let message =
            format!("a refresh ran at {celsius} °C; the panel {} for {min_c} to {max_c} °C", source(profile));
        let effect =
            if celsius < *min_c { "the ink is slow, and may stop short" } else { "a real picture may fade" };
        Problem::new(Rule::TemperatureOutOfRange, message, effect)
    })
}

pub fn supply(profile: &Profile, volts: f64) -> Option<Problem> {
    let Profile { min_supply_v: least, max_supply_v: most, .. } = *profile;
    (!(least..=most).contains(&volts)).then(|| {
        let message =
            format!("the supply is {volts} V; the panel {} for {least} to {most} V", source(profile));
        Problem::new(Rule::VoltageOutOfRange, message, "the model carries on as normal; a real chip may not")
            .help(format!("keep the supply between {least} and {most} V"))
    })
}

pub fn unlisted_voltage(name: &str, code: u8, listed: &str) -> Problem {
    let message = format!("{name} was set to code {code:02X}h; the datasheet lists {listed}");
    Problem::new(Rule::VoltageOutOfRange, message, "the model uses the nearest listed voltage")
        .keyed(1 + u16::from(code))
}

/// Judges the rest since the last refresh ended.
pub fn rest(profile: &Profile, rest: Nanos) -> Option<Problem> {
    let Profile { min_interval_s, max_interval_h, .. } = *profile;
    let hours = rest.as_secs() / 3600.0;
    if rest.as_secs() < min_interval_s {
        let message = format!(
            "a refresh began {rest} after the last; the panel {} for one in {min_interval_s} s",
            source(profile)
        );
        let problem = Problem::new(
            Rule::RefreshTooOften,
            message,
            "it ran as normal, but the panel's life is not guaranteed",
        );
        Some(problem.help(format!("leave at least {min_interval_s} s between refreshes")))
    } else if max_interval_h > 0.0 && hours > max_interval_h {
        let message = format!(
            "the picture stood for {hours:.1} hours; the maker advises a refresh every {max_interval_h}"
        );
        Some(Problem::new(Rule::Ghosting, message, "a real panel may keep a trace of it").keyed(1u8))
    } else {
        None
    }
}

/// Judges a run of partial refreshes, once, as it passes the limit.
pub fn partials(profile: &Profile, in_a_row: u32, ghost_l: impl FnOnce() -> f64) -> Option<Problem> {
    (profile.max_partials > 0 && in_a_row == profile.max_partials + 1).then(|| {
        let effect =
            format!("the strongest ghost in the model is now {:.1} L*, of 44 from black to white", ghost_l());
        Problem::new(
            Rule::Ghosting,
            format!("{in_a_row} partial refreshes have run with no full one"),
            effect,
        )
    })
}
