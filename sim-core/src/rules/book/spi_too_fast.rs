//! The rule `spi-too-fast`.

use super::prelude::*;

pub const PAGE: Page = Page {
    name: "spi-too-fast",
    severity: Severity::Warning,
    why: "Most Solomon chips take 20 MHz for writes but only 2.5 MHz for reads; the SSD1608 and SSD1607 take \
          4 MHz. UltraChip chips take 10 MHz by their timing \
          tables, though 12 MHz is reported to work.",
    fix: "slow the clock down",
    source: Source::datasheet(Section::AcTiming),
    fires: "panel GDEY0213B74\nbus 4-wire 21MHz\ncmd 11 03",
    near_miss: "panel GDEY0213B74\nbus 4-wire 20MHz\ncmd 11 03",
    excuses: &[],
};

#[derive(Clone, Default)]
pub struct Watcher;

impl Watch for Watcher {
    fn see(&mut self, sight: &Sight<'_>, run: &Run<'_>) -> Option<Problem> {
        let &Sight::ClockRate { hz, reading } = sight else { return None };
        let chip = run.chip;
        let limit_hz = if reading { chip.bus.read_hz } else { chip.bus.write_hz };
        if hz <= limit_hz {
            return None;
        }
        let kind = if reading { "reads" } else { "writes" };
        let limit = megahertz(limit_hz);
        let message =
            format!("the clock is {} MHz; the {} takes {limit} MHz for {kind}", megahertz(hz), chip.name);
        let problem = Problem::new(message, "the model took every bit; a real chip may not")
            .keyed(reading)
            .weighing(hz.into());
        Some(problem.help(format!("use {limit} MHz or less for {kind}")))
    }
}

/// To two decimal places.
fn megahertz(hz: u32) -> f64 {
    (f64::from(hz) / 1e4).round() / 100.0
}
