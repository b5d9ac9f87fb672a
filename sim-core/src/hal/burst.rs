//! Many drivers send a picture one byte to a call. How data is split changes nothing, so such calls
//! are gathered, and reach the simulator in one piece before anything else touches the board.

use super::board::Board;
use crate::bus::Event;
use crate::bus::Origin;

/// The most that is gathered at a time.
const MAX_BYTES: usize = 4096;

#[derive(Default)]
pub(super) struct Burst {
    /// The panel that is taking plain data, and the call that sends it.
    from: Option<(usize, Origin)>,
    bytes: Vec<u8>,
}

impl Burst {
    /// Gathers these bytes, if they carry on from the last ones.
    #[inline]
    pub fn takes(&mut self, slot: usize, origin: Origin, bytes: &[u8]) -> bool {
        let same_call = |(from_slot, from)| match (from, origin) {
            (Origin::Caller(from), Origin::Caller(origin)) => from_slot == slot && std::ptr::eq(from, origin),
            _ => false,
        };
        let takes = self.from.is_some_and(same_call) && self.bytes.len() + bytes.len() <= MAX_BYTES;
        match bytes {
            [byte] if takes => self.bytes.push(*byte),
            _ if takes => self.bytes.extend_from_slice(bytes),
            _ => {}
        }
        takes
    }
}

impl Board {
    /// After a write: lets more of the same gather, unless something must see each call as it comes.
    pub fn begin_burst(&mut self, slot: usize, origin: Origin) {
        let panel = &self.slots[slot];
        let is_watched =
            panel.tap.is_some() || panel.wrong_mode || panel.faults.are_due() || self.last_used.is_some();
        self.burst.from = (panel.takes_plain_data() && !is_watched).then_some((slot, origin));
    }

    pub fn end_burst(&mut self) {
        if let Some((slot, origin)) = self.burst.from.take().filter(|_| !self.burst.bytes.is_empty()) {
            let mut bytes = std::mem::take(&mut self.burst.bytes);
            self.on(slot, origin, |slot| slot.feed(Event::Data(&bytes), origin));
            bytes.clear();
            self.burst.bytes = bytes;
        }
    }
}
