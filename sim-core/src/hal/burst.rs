//! Many drivers send a picture one byte to a call. How data is split changes nothing, so such calls
//! are gathered, and reach the simulator in one piece before anything else touches the board.

use super::board::Board;
use crate::bus::{Event, Origin};

/// The most that is gathered at a time.
const MAX_BYTES: usize = 4096;

/// A panel that is taking plain data, and the call that sends it.
#[derive(Clone, Copy)]
struct Stream {
    slot: usize,
    origin: Origin,
}

impl Stream {
    fn goes_on_with(self, slot: usize, origin: Origin) -> bool {
        match (self.origin, origin) {
            (Origin::Caller(first), Origin::Caller(next)) => self.slot == slot && std::ptr::eq(first, next),
            _ => false,
        }
    }
}

#[derive(Default)]
pub(super) struct Burst {
    stream: Option<Stream>,
    bytes: Vec<u8>,
}

impl Burst {
    /// Gathers these bytes, if they carry on from the last ones.
    #[inline]
    pub fn takes(&mut self, slot: usize, origin: Origin, bytes: &[u8]) -> bool {
        let carries_on = self.stream.is_some_and(|stream| stream.goes_on_with(slot, origin));
        if !carries_on || self.bytes.len() + bytes.len() > MAX_BYTES {
            return false;
        }
        match bytes {
            [byte] => self.bytes.push(*byte),
            _ => self.bytes.extend_from_slice(bytes),
        }
        true
    }
}

impl Board {
    /// After a write: lets more of the same gather, unless something must see each call as it comes.
    pub fn begin_burst(&mut self, slot: usize, origin: Origin) {
        let panel = &self.slots[slot];
        let is_watched = panel.tap.is_some()
            || panel.wrong_mode
            || panel.faults.are_due()
            || self.clock.is_some()
            || !self.waiters.is_empty();
        self.burst.stream = (panel.takes_plain_data() && !is_watched).then_some(Stream { slot, origin });
    }

    pub fn end_burst(&mut self) {
        if let Some(Stream { slot, origin }) = self.burst.stream.take()
            && !self.burst.bytes.is_empty()
        {
            let mut bytes = std::mem::take(&mut self.burst.bytes);
            self.on(slot, origin, |slot| slot.feed(Event::Data(&bytes), origin));
            bytes.clear();
            self.burst.bytes = bytes;
        }
    }
}
