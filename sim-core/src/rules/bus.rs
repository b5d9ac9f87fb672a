//! Framing and timing on the pins.

use super::{Page, Problem, Rule};
use crate::base::time::Nanos;
use crate::bus::{Glitch, Interval};
use crate::chip::Chip;

const FRAMING: [&str; 2] = ["SSD1680 datasheet, section 6.1", "UC8151d datasheet, Host Interfaces"];
const AC_TABLES: [&str; 2] = ["SSD1680 datasheet, section 12.1", "UC8151d datasheet, AC Characteristics"];

pub const PARTIAL_WORD: Page = Page {
    why: "Raising chip select throws an unfinished word away, and D/C must hold still through a word. The usual cause \
          is an SPI peripheral that is still sending when the driver moves the pin.",
    fix: "flush the bus before changing chip select or D/C",
    references: FRAMING,
    fires: "panel GDEY0213B74\ncmd 11\nglitch cut-word 4",
    near_miss: "panel GDEY0213B74\ncmd 11\ncs high\ncs low\ndata 03",
};

pub const SPI_MODE: Page = Page {
    why: "The chips take data on the rising clock edge. In modes 1 and 2 the host changes it on that very edge, so \
          each bit may be read as its neighbour.",
    fix: "use SPI mode 0: clock idle low, data taken on the rising edge",
    references: FRAMING,
    fires: "panel GDEY0213B74\nglitch data-on-edge\ncmd 11 03",
    near_miss: "panel GDEY0213B74\ntiming data-setup 10ns\ncmd 11 03",
};

pub const TOO_FAST: Page = Page {
    why: "Solomon chips take 20 MHz for writes but only 2.5 MHz for reads. UltraChip chips take 10 MHz by their timing \
          tables, though 12 MHz is reported to work.",
    fix: "slow the clock down",
    references: AC_TABLES,
    fires: "panel GDEY0213B74\nbus 4-wire 21MHz\ncmd 11 03",
    near_miss: "panel GDEY0213B74\nbus 4-wire 20MHz\ncmd 11 03",
};

pub const TIMING: Page = Page {
    why: "Each pin must be steady for some tens of nanoseconds round a clock edge. A fast processor that bit-bangs \
          with no delays can break that.",
    fix: "add a short delay between the two pin changes",
    references: AC_TABLES,
    fires: "panel GDEY0213B74\ntiming data-hold 39ns",
    near_miss: "panel GDEY0213B74\ntiming data-hold 40ns",
};

pub const RESET_TOO_SHORT: Page = Page {
    why: "The UC8151D and UC8171 need the pin low for 50 µs. The other datasheets give no figure: we assume the same \
          for the other UltraChip chips, and 10 µs for Solomon chips.",
    fix: "hold the reset pin low for a millisecond or more",
    references: [
        "our assumption; no Solomon datasheet gives a width",
        "UC8151d datasheet, Pin Description (RST_N)",
    ],
    fires: "panel GDEW029T5D\nrst low\ndelay 49us\nrst high",
    near_miss: "panel GDEW029T5D\nrst low\ndelay 50us\nrst high",
};

pub fn glitch(glitch: Glitch) -> Problem {
    match glitch {
        Glitch::CutWord(bits) => {
            let message = format!(
                "chip select rose after {} of a word",
                crate::base::english::counted(bits.into(), "bit")
            );
            let help =
                (bits == 8).then(|| "on a 3-wire bus each word has 9 bits, starting with D/C".to_string());
            Problem::new(Rule::PartialWord, message, "the word was lost").help(help)
        }
        Glitch::DcMoved => Problem::new(
            Rule::PartialWord,
            "D/C changed inside a word",
            "its last level decided between command and data",
        )
        .keyed(1u8),
        Glitch::DataOnEdge => Problem::new(
            Rule::SpiMode,
            "data changed on the rising clock edge",
            "the bytes cannot be trusted",
        ),
    }
}

pub fn too_fast(chip: &Chip, hz: u32, reading: bool) -> Option<Problem> {
    let (limit, kind) = if reading { (chip.bus.read_hz, "reads") } else { (chip.bus.write_hz, "writes") };
    (hz > limit).then(|| {
        let [rate, limit] = [hz, limit].map(|hz| (f64::from(hz) / 1e4).round() / 100.0);
        let message = format!("the clock is {rate} MHz; the {} takes {limit} MHz for {kind}", chip.name);
        Problem::new(Rule::SpiTooFast, message, "the model took every bit; a real chip may not")
            .keyed(reading)
            .help(format!("use {limit} MHz or less for {kind}"))
    })
}

pub fn timing(chip: &Chip, interval: Interval, measured: Nanos) -> Option<Problem> {
    let least = chip.bus.least(interval);
    let what = match interval {
        Interval::SelectSetup => "from chip select falling to the first clock",
        Interval::SelectHold => "from the last clock to chip select rising",
        Interval::SelectHigh => "of chip select high",
        Interval::ClockHigh => "of clock high",
        Interval::ClockLow => "of clock low",
        Interval::DataSetup => "of data set-up before the clock",
        Interval::DataHold => "of data hold after the clock",
    };
    (measured < least).then(|| {
        let message = format!("there was only {measured} {what}; the {} needs {least}", chip.name);
        Problem::new(Rule::BusTiming, message, "the model took every bit; a real chip may not")
            .keyed(interval as u16)
    })
}

pub fn reset_pulse(chip: &Chip, length: Nanos) -> Option<Problem> {
    (length < chip.bus.reset).then(|| {
        let needs = if chip.bus.reset_is_stated { "needs" } else { "is assumed to need" };
        let message =
            format!("the reset pin was low for {length}; the {} {needs} {}", chip.name, chip.bus.reset);
        Problem::new(Rule::ResetTooShort, message, "the model reset anyway; a real chip may not")
    })
}
