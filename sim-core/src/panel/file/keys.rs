//! The plain keys of a panel file: one table for reading, checking and printing them.

use super::Profile;
use crate::base::time::Nanos;
use crate::chip::Chip;
use crate::film::ink::Ink;
use std::ops::RangeInclusive;

/// Where a key's value goes, with the values it may take.
pub(super) enum Slot<'a> {
    Text(&'a mut String),
    Names(&'a mut Vec<String>),
    Flag(&'a mut bool),
    Count(&'a mut u32, RangeInclusive<f64>),
    Number(&'a mut f64, RangeInclusive<f64>),
    Millis(&'a mut Nanos),
    Chip(&'a mut &'static Chip),
    Ink(&'a mut Ink),
}

pub(super) struct Key {
    pub name: &'static str,
    pub doc: &'static str,
    pub slot: fn(&mut Profile) -> Slot<'_>,
}

const fn key(name: &'static str, slot: fn(&mut Profile) -> Slot<'_>, doc: &'static str) -> Key {
    Key { name, doc, slot }
}

/// The longest time that a key may give: two minutes.
pub(super) const MILLIS: RangeInclusive<f64> = 0.0..=120_000.0;
pub(super) const CELSIUS: RangeInclusive<f64> = -128.0..=128.0;
const PIXELS: RangeInclusive<f64> = 1.0..=512.0;
const VOLTS: RangeInclusive<f64> = 0.0..=12.0;
const AMOUNT: RangeInclusive<f64> = 0.0..=1e6;

use Slot::{Count, Flag, Millis, Names, Number, Text};

/// The keys of each section; the first has no name.
#[rustfmt::skip]
pub(super) const SECTIONS: [(&str, &[Key]); 5] = [
    ("", &[
        key("name", |p| Text(&mut p.name), "As reports show it."),
        key("aliases", |p| Names(&mut p.aliases), "Shop names."),
        key("description", |p| Text(&mut p.description), "One line for lists."),
        key("evidence", |p| Text(&mut p.evidence), "Where the figures come from."),
        key("chip", |p| Slot::Chip(&mut p.chip), "The controller."),
        key("width", |p| Count(&mut p.width, PIXELS), "Pixels along the sources."),
        key("height", |p| Count(&mut p.height, PIXELS), "Pixels along the gates."),
        key("pitch_mm", |p| Number(&mut p.pitch_mm, 0.01..=10.0), "From one pixel to the next."),
        key("ink", |p| Slot::Ink(&mut p.ink), "black-white, red or yellow."),
        key("ink_speed", |p| Number(&mut p.ink_speed, 0.01..=100.0), "Against the reference film."),
        key("first_source", |p| Count(&mut p.first_source, 0.0..=512.0), "The source output wired to the left-most pixel."),
        key("ping_pong", |p| Flag(&mut p.ping_pong), "Solomon: ping-pong is on after reset. UltraChip: the planes swap instead of copying."),
        key("vcom_v", |p| Number(&mut p.vcom_v, -3.0..=-0.1), "What VCOM sensing finds."),
        key("cracked", |p| Flag(&mut p.cracked), "The panel-break check fails."),
    ]),
    ("timing", &[
        key("power_on_ms", |p| Millis(&mut p.power_on), "UltraChip only; on Solomon chips 0Ch sets it."),
        key("power_off_ms", |p| Millis(&mut p.power_off), "Solomon only; on UltraChip chips the frame rate sets it."),
    ]),
    ("stand_in", &[
        key("full_ms", |p| Millis(&mut p.full), "Length of the made-up built-in full waveform at 25 C; 0 for none."),
        key("fast_ms", |p| Millis(&mut p.fast), "The one chosen by forcing 90 or 100 C; 0 for none."),
        key("partial_ms", |p| Millis(&mut p.partial), "The one for Solomon display mode 2; 0 for none."),
        key("frame_hz", |p| Number(&mut p.frame_hz, 10.0..=200.0), "Their frame rate."),
    ]),
    ("limits", &[
        key("datasheet", |p| Text(&mut p.datasheet), "Its title. If empty, findings call these limits assumed."),
        key("min_c", |p| Number(&mut p.min_c, CELSIUS), "Coldest refresh."),
        key("max_c", |p| Number(&mut p.max_c, CELSIUS), "Hottest refresh."),
        key("min_supply_v", |p| Number(&mut p.min_supply_v, VOLTS), "Lowest supply."),
        key("max_supply_v", |p| Number(&mut p.max_supply_v, VOLTS), "Highest supply."),
        key("min_interval_s", |p| Number(&mut p.min_interval_s, AMOUNT), "Least rest between refreshes; 0 for no limit."),
        key("max_interval_h", |p| Number(&mut p.max_interval_h, AMOUNT), "Longest advised rest; 0 for no limit."),
        key("max_partials", |p| Count(&mut p.max_partials, AMOUNT), "Partial refreshes in a row before a full one is due (always assumed); 0 for no limit."),
    ]),
    ("power", &[
        key("supply_v", |p| Number(&mut p.supply_v, VOLTS), "The supply, unless a run sets another."),
        key("refresh_ma", |p| Number(&mut p.refresh_ma, AMOUNT), "Through the BUSY pulse of a refresh."),
        key("high_voltage_ma", |p| Number(&mut p.high_voltage_ma, AMOUNT), "With the booster on and no refresh."),
        key("idle_ua", |p| Number(&mut p.idle_ua, AMOUNT), "Awake with the booster off."),
        key("sleep_ua", |p| Number(&mut p.sleep_ua, AMOUNT), "In deep sleep."),
    ]),
];
