//! Wording that several commands share.

use epdsim::internal::base::Nanos;
use epdsim::internal::bus::Origin;

pub use epdsim::internal::base::count_in;
pub use epdsim::internal::base::units::{signed_volts as volts, volt_seconds as balance};

/// `no refresh`, `1 refresh`, `2 refreshes`.
pub fn refreshes(count: u64) -> String {
    match count {
        0 => "no refresh".into(),
        1 => "1 refresh".into(),
        _ => format!("{count} refreshes"),
    }
}

/// With three figures or more, since a sleeping panel uses very little.
pub fn energy(millijoules: f64) -> String {
    match millijoules {
        ..0.1 => format!("{:.2} µJ", millijoules * 1e3),
        ..10.0 => format!("{millijoules:.2} mJ"),
        _ => format!("{millijoules:.1} mJ"),
    }
}

/// `line 14`, or `at 25.3 ms` where there are no lines.
pub fn place(origin: Origin, time: Nanos) -> String {
    if let Origin::Line(line) = origin { format!("line {line}") } else { format!("at {time}") }
}

/// A time on an axis, where zero needs no unit.
pub fn instant(time: Nanos) -> String {
    if time == Nanos::ZERO { "0".into() } else { time.to_string() }
}

/// Breaks a paragraph into lines that fit a terminal.
pub fn wrapped(text: &str) -> String {
    const WIDTH: usize = 100;
    let mut lines: Vec<String> = Vec::new();
    for word in text.split_whitespace() {
        match lines.last_mut() {
            Some(line) if line.chars().count() + word.chars().count() < WIDTH => *line += &format!(" {word}"),
            _ => lines.push(word.into()),
        }
    }
    lines.join("\n")
}
