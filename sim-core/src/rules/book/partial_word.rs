//! The rule `partial-word`.

use super::prelude::*;
use crate::base::english::counted;
use crate::bus::Glitch;

pub const PAGE: Page = Page {
    name: "partial-word",
    severity: Severity::Error,
    why: "A word is one byte on the bus. Raising chip select throws an unfinished word away, and the D/C \
          pin, which tells commands from data, must hold still through a word. The usual cause is an SPI \
          peripheral that is still sending when the driver moves the pin.",
    fix: "flush the bus before changing chip select or D/C",
    source: Source::datasheet(Section::SerialInterface),
    fires: "panel GDEY0213B74\ncmd 11\nglitch cut-word 4",
    near_miss: "panel GDEY0213B74\ncmd 11\ncs high\ncs low\ndata 03",
    excuses: &[],
};

/// A finding about D/C stays apart from one about chip select.
const DC_MOVED: u16 = 1;

#[derive(Clone, Default)]
pub struct Watcher;

impl Watch for Watcher {
    fn see(&mut self, sight: &Sight<'_>, _: &Run<'_>) -> Option<Problem> {
        match *sight {
            Sight::Glitch(Glitch::CutWord(bits)) => {
                let message = format!("chip select rose after {} of a word", counted(bits.into(), "bit"));
                let three_wire =
                    (bits == 8).then_some("on a 3-wire bus each word has 9 bits, starting with D/C");
                Some(Problem::new(message, "the word was lost").help_if(three_wire))
            }
            Sight::Glitch(Glitch::DcMoved) => {
                let effect = "its last level decided between command and data";
                Some(Problem::new("D/C changed inside a word", effect).keyed(DC_MOVED))
            }
            _ => None,
        }
    }
}
