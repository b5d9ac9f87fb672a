//! The rule `spi-mode`.

use super::prelude::*;
use crate::bus::Glitch;

pub const PAGE: Page = Page {
    name: "spi-mode",
    severity: Severity::Error,
    why: "The chips take data on the rising clock edge. In SPI modes 1 and 2 the host changes the data on \
          that very edge, so each bit may be read as its neighbour.",
    fix: "use SPI mode 0: clock idle low, data taken on the rising edge",
    source: Source::datasheet(Section::SerialInterface),
    fires: "panel GDEY0213B74\nglitch data-on-edge\ncmd 11 03",
    near_miss: "panel GDEY0213B74\ntiming data-setup 10ns\ncmd 11 03",
    excuses: &[],
};

#[derive(Clone, Default)]
pub struct Watcher;

impl Watch for Watcher {
    fn see(&mut self, sight: &Sight<'_>, _: &Run<'_>) -> Option<Problem> {
        let Sight::Glitch(Glitch::DataOnEdge) = sight else { return None };
        Some(Problem::new("data changed on the rising clock edge", "the bytes cannot be trusted"))
    }
}
