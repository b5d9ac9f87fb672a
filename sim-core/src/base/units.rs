//! Numbers with units, as people type them and as the writer spells them. The command line takes
//! the same forms.

use std::ops::RangeInclusive;

use crate::base::error::{Error, Result};
use crate::base::text::{quoted, scaled_decimal};
use crate::base::time::Nanos;

/// Clock rates, in Hz.
pub const HZ: RangeInclusive<u32> = 1..=1_000_000_000;
/// Temperatures, in degrees C.
pub const CELSIUS: RangeInclusive<f64> = -100.0..=200.0;
/// Supplies, in volts.
pub const VOLTS: RangeInclusive<f64> = 0.0..=50.0;

/// Units with their powers of ten, largest first. Of equal ones, the first is the one written.
type Units = [(&'static str, i32)];
const TIME_UNITS: &Units = &[("s", 9), ("ms", 6), ("us", 3), ("µs", 3), ("μs", 3), ("ns", 0)];
const RATE_UNITS: &Units = &[("GHz", 9), ("MHz", 6), ("kHz", 3), ("Hz", 0)];

/// Splits `1,5 ms` into its number and its unit.
fn number_and_unit(text: &str) -> Result<(&str, String)> {
    let text = text.trim();
    let number = text.trim_end_matches(|c: char| !c.is_ascii_digit() && c != '.');
    if let Some((whole, fraction)) = number.split_once(',')
        && fraction.len() == 3
        && matches!(whole.parse::<i32>(), Ok(-999..=-1 | 1..=999))
    {
        return Err(Error::new(format!(
            "the comma in {} may mark thousands or a fraction; write {whole}{fraction} or {whole}.{fraction}",
            quoted(text)
        )));
    }
    Ok((number, text[number.len()..].trim().to_lowercase()))
}

/// The value in the smallest of `units`.
fn with_unit(text: &str, units: &Units, what: &str) -> Result<i128> {
    let (number, unit) = number_and_unit(text)?;
    let power = units.iter().find(|(name, _)| name.eq_ignore_ascii_case(&unit));
    power.and_then(|(_, power)| scaled_decimal(number, *power)).ok_or_else(|| expected(what, text))
}

/// The error for a value that is missing or of the wrong kind.
pub(crate) fn expected(what: &str, found: &str) -> Error {
    let found = if found.is_empty() { "nothing".into() } else { quoted(found) };
    Error::new(format!("expected {what}, found {found}"))
}

/// A span of time: `10ms`, `1.5 s`.
pub fn time(text: &str) -> Result<Nanos> {
    match with_unit(text, TIME_UNITS, "a time with its unit (ns, us, ms or s), such as `10ms`")? {
        ..0 => Err(Error::new(format!("the time {} is negative", quoted(text)))),
        nanos if nanos <= Nanos::LIMIT.0.into() => Ok(Nanos(nanos as u64)),
        _ => Err(Error::new(format!("the time {} is past the limit of 100 years", quoted(text)))),
    }
}

/// Any rate, in Hz: `500 kHz`, `12.5MHz`.
pub fn rate(text: &str) -> Result<i128> {
    with_unit(text, RATE_UNITS, "a rate with its unit (Hz, kHz or MHz), such as `4MHz`")
}

/// The rate of the bus clock, in Hz.
pub fn clock_rate(text: &str) -> Result<u32> {
    let hz = u32::try_from(rate(text)?).ok().filter(|hz| HZ.contains(hz));
    hz.ok_or_else(|| Error::new(format!("the rate {} is outside the limits, 1 Hz to 1 GHz", quoted(text))))
}

/// A number whose unit may be left out.
fn measure(text: &str, what: &str, units: &[&str], limits: RangeInclusive<f64>) -> Result<f64> {
    let (number, unit) = number_and_unit(text)?;
    let value = number.replace(',', ".").replace('\u{2212}', "-").parse::<f64>().ok();
    let value = value.filter(|_| unit.is_empty() || units.iter().any(|u| u.eq_ignore_ascii_case(&unit)));
    let value = value.ok_or_else(|| expected(&format!("a {what} in {}", units[0]), text))?;
    if !limits.contains(&value) {
        let (low, high) = limits.into_inner();
        let unit = units[0];
        return Err(Error::new(format!(
            "the {what} {} is outside the limits, {low} to {high} {unit}",
            quoted(text)
        )));
    }
    Ok(value)
}

/// A temperature in degrees C: `25`, `-7,5 °C`.
pub fn celsius(text: &str) -> Result<f64> {
    measure(text, "temperature", &["°C", "C", "°", "° C", "ºC", "degC", "℃"], CELSIUS)
}

/// A supply in volts: `3.3`, `3,3 V`.
pub fn volts(text: &str) -> Result<f64> {
    measure(text, "supply", &["V"], VOLTS)
}

/// Every digit of `value`, in the largest unit that leaves a whole part.
fn exact(value: u64, units: &Units) -> String {
    let fits = units.iter().find(|(_, power)| value.max(1) >= 10_u64.pow(*power as u32));
    let (unit, power) = fits.copied().unwrap_or_default();
    let scale = 10_u64.pow(power as u32);
    let places = power as usize;
    let number = format!("{}.{:0places$}", value / scale, value % scale);
    format!("{}{unit}", number.trim_end_matches('0').trim_end_matches('.'))
}

/// A time as [`time`] reads it, to the nanosecond.
pub fn exact_time(span: Nanos) -> String {
    exact(span.0, TIME_UNITS)
}

/// A rate as [`rate`] reads it.
pub fn exact_rate(hz: u64) -> String {
    exact(hz, RATE_UNITS)
}

/// `+15 V`, `0 V`.
pub fn signed_volts(volts: f64) -> String {
    if volts == 0.0 { "0 V".into() } else { format!("{volts:+} V") }
}

/// A sum of volts times seconds, with no sign on a zero.
pub fn volt_seconds(sum: f64) -> String {
    if sum.abs() < 0.005 { "0 V s".into() } else { format!("{sum:+.2} V s") }
}
