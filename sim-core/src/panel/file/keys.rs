//! The plain keys of a panel file: one table for reading, checking and printing them.

use crate::base::time::Nanos;
use crate::chip::Chip;
use crate::film::ink::Ink;
use crate::panel::Profile;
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

/// One key of a panel file.
pub(super) struct Key {
    pub name: &'static str,
    /// The comment that is printed beside it.
    pub doc: &'static str,
    pub slot: fn(&mut Profile) -> Slot<'_>,
}

/// The keys under one `[heading]`.
pub(super) struct Section {
    pub name: &'static str,
    pub keys: &'static [Key],
}

impl Section {
    pub fn key(&self, name: &str) -> Option<&'static Key> {
        self.keys.iter().find(|key| key.name == name)
    }
}

pub(super) const CELSIUS: RangeInclusive<f64> = -128.0..=128.0;
const PIXELS: RangeInclusive<f64> = 1.0..=1024.0;
const VOLTS: RangeInclusive<f64> = 0.0..=12.0;
const AMOUNT: RangeInclusive<f64> = 0.0..=1e6;

/// The sections, in the order that they are printed after [`TOP`].
pub(super) const SECTIONS: [Section; 5] = [TIMING, STAND_IN, LIMITS, POWER, BOARD];

/// Keys that say which panel it is, or how it is set up. All others are figures, which have a basis.
pub(super) const DESCRIPTIVE: [&str; 12] = [
    "name",
    "aliases",
    "description",
    "evidence",
    "chip",
    "width",
    "height",
    "inches",
    "ink",
    "cracked",
    "datasheet",
    "reset_cuts_supply_ms",
];

/// The keys before the first heading.
pub(super) const TOP: Section = Section {
    name: "",
    keys: &[
        Key { name: "name", doc: "As reports show it.", slot: |panel| Slot::Text(&mut panel.name) },
        Key { name: "aliases", doc: "Shop names.", slot: |panel| Slot::Names(&mut panel.aliases) },
        Key {
            name: "description",
            doc: "One line for lists.",
            slot: |panel| Slot::Text(&mut panel.description),
        },
        Key {
            name: "evidence",
            doc: "Where the figures come from.",
            slot: |panel| Slot::Text(&mut panel.evidence),
        },
        Key { name: "chip", doc: "The controller.", slot: |panel| Slot::Chip(&mut panel.chip) },
        Key {
            name: "width",
            doc: "Pixels along the sources.",
            slot: |panel| Slot::Count(&mut panel.width, PIXELS),
        },
        Key {
            name: "height",
            doc: "Pixels along the gates.",
            slot: |panel| Slot::Count(&mut panel.height, PIXELS),
        },
        Key {
            name: "inches",
            doc: "The diagonal that shops give it; 0 if unknown.",
            slot: |panel| Slot::Number(&mut panel.inches, 0.0..=100.0),
        },
        Key {
            name: "pitch_mm",
            doc: "From one pixel to the next.",
            slot: |panel| Slot::Number(&mut panel.pitch_mm, 0.01..=10.0),
        },
        Key { name: "ink", doc: "black-white, red or yellow.", slot: |panel| Slot::Ink(&mut panel.ink) },
        Key {
            name: "ink_speed",
            doc: "Against the reference film.",
            slot: |panel| Slot::Number(&mut panel.ink_speed, 0.01..=100.0),
        },
        Key {
            name: "first_source",
            doc: "The source output wired to the left-most pixel.",
            slot: |panel| Slot::Count(&mut panel.first_source, 0.0..=1024.0),
        },
        Key {
            name: "gates_reversed",
            doc: "Solomon: the first line of RAM is the bottom line of the glass.",
            slot: |panel| Slot::Flag(&mut panel.gates_reversed),
        },
        Key {
            name: "gates_interlaced",
            doc: "Solomon: the lines are in order only with SM = 1 in 01h.",
            slot: |panel| Slot::Flag(&mut panel.gates_interlaced),
        },
        Key {
            name: "ping_pong",
            doc: "Solomon: ping-pong is on after reset. UltraChip: the planes swap instead of copying.",
            slot: |panel| Slot::Flag(&mut panel.ping_pong),
        },
        Key {
            name: "vcom_v",
            doc: "What VCOM sensing finds.",
            slot: |panel| Slot::Number(&mut panel.vcom_v, -3.0..=-0.1),
        },
        Key {
            name: "cracked",
            doc: "The panel-break check fails.",
            slot: |panel| Slot::Flag(&mut panel.cracked),
        },
    ],
};

const TIMING: Section = Section {
    name: "timing",
    keys: &[
        Key {
            name: "power_on_ms",
            doc: "UltraChip only; on Solomon chips 0Ch sets it.",
            slot: |panel| Slot::Millis(&mut panel.power_on),
        },
        Key {
            name: "power_off_ms",
            doc: "Solomon only; on UltraChip chips the frame rate sets it.",
            slot: |panel| Slot::Millis(&mut panel.power_off),
        },
    ],
};

const STAND_IN: Section = Section {
    name: "stand_in",
    keys: &[
        Key {
            name: "full_ms",
            doc: "Length of the made-up built-in full waveform at 25 C; 0 for none.",
            slot: |panel| Slot::Millis(&mut panel.full),
        },
        Key {
            name: "fast_ms",
            doc: "The one chosen by forcing a temperature above 85 and up to 115 C; 0 for none.",
            slot: |panel| Slot::Millis(&mut panel.fast),
        },
        Key {
            name: "partial_ms",
            doc: "The one for Solomon display mode 2; 0 for none.",
            slot: |panel| Slot::Millis(&mut panel.partial),
        },
        Key {
            name: "frame_hz",
            doc: "Their frame rate.",
            slot: |panel| Slot::Number(&mut panel.frame_hz, 10.0..=200.0),
        },
    ],
};

const LIMITS: Section = Section {
    name: "limits",
    keys: &[
        Key {
            name: "datasheet",
            doc: "Its title. If empty, findings call these limits assumed.",
            slot: |panel| Slot::Text(&mut panel.datasheet),
        },
        Key { name: "min_c", doc: "Coldest refresh.", slot: |panel| Slot::Number(&mut panel.min_c, CELSIUS) },
        Key { name: "max_c", doc: "Hottest refresh.", slot: |panel| Slot::Number(&mut panel.max_c, CELSIUS) },
        Key {
            name: "min_supply_v",
            doc: "Lowest supply.",
            slot: |panel| Slot::Number(&mut panel.min_supply_v, VOLTS),
        },
        Key {
            name: "max_supply_v",
            doc: "Highest supply.",
            slot: |panel| Slot::Number(&mut panel.max_supply_v, VOLTS),
        },
        Key {
            name: "min_interval_s",
            doc: "Least rest between refreshes; 0 for no limit.",
            slot: |panel| Slot::Number(&mut panel.min_interval_s, AMOUNT),
        },
        Key {
            name: "max_interval_h",
            doc: "Longest advised rest; 0 for no limit.",
            slot: |panel| Slot::Number(&mut panel.max_interval_h, AMOUNT),
        },
        Key {
            name: "max_partials",
            doc: "Partial refreshes in a row before a full one is due; 0 for no limit.",
            slot: |panel| Slot::Count(&mut panel.max_partials, AMOUNT),
        },
    ],
};

const POWER: Section = Section {
    name: "power",
    keys: &[
        Key {
            name: "supply_v",
            doc: "The supply, unless a run sets another.",
            slot: |panel| Slot::Number(&mut panel.supply_v, VOLTS),
        },
        Key {
            name: "refresh_ma",
            doc: "Through the BUSY pulse of a refresh.",
            slot: |panel| Slot::Number(&mut panel.refresh_ma, AMOUNT),
        },
        Key {
            name: "high_voltage_ma",
            doc: "With the booster on and no refresh.",
            slot: |panel| Slot::Number(&mut panel.high_voltage_ma, AMOUNT),
        },
        Key {
            name: "idle_ua",
            doc: "Awake with the booster off.",
            slot: |panel| Slot::Number(&mut panel.idle_ua, AMOUNT),
        },
        Key {
            name: "sleep_ua",
            doc: "In deep sleep.",
            slot: |panel| Slot::Number(&mut panel.sleep_ua, AMOUNT),
        },
    ],
};

const BOARD: Section = Section {
    name: "board",
    keys: &[Key {
        name: "reset_cuts_supply_ms",
        doc: "RST low for this long switches the supply off, as on some driver boards; 0 for never.",
        slot: |panel| Slot::Millis(&mut panel.reset_cuts_supply),
    }],
};
