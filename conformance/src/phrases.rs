//! Wording that several commands share.

use epdsim::internal::base::Nanos;
use epdsim::internal::bus::Origin;
use epdsim::{Ink, Panel};

/// `SSD1680, 122 x 250, red`.
pub fn panel(panel: &Panel) -> String {
    let ink = if panel.ink() == Ink::BlackWhite { String::new() } else { format!(", {}", panel.ink()) };
    format!("{}, {} x {}{ink}", panel.chip(), panel.width(), panel.height())
}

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

/// `+15 V`, `0 V`.
pub fn volts(volts: f64) -> String {
    if volts == 0.0 { "0 V".into() } else { format!("{volts:+} V") }
}

/// A sum of volts times seconds, with no sign on a zero.
pub fn balance(volt_seconds: f64) -> String {
    if volt_seconds.abs() < 0.005 { "0 V s".into() } else { format!("{volt_seconds:+.2} V s") }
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

/// Counts one more of `value`, in a list that keeps the order of first sight.
pub fn count_in<T: PartialEq>(tally: &mut Vec<(T, u64)>, value: T) {
    match tally.iter_mut().find(|(other, _)| *other == value) {
        Some((_, count)) => *count += 1,
        None => tally.push((value, 1)),
    }
}
