//! Events kept in memory, to be played again.

use crate::base::time::Nanos;
use crate::bus::{Event, Header, Origin};

#[derive(Clone, Copy, Debug)]
enum Item {
    Plain(Event<'static>),
    /// `start` and `end` are places in the recording's bytes.
    Data {
        start: usize,
        end: usize,
    },
    Read {
        count: u32,
        start: usize,
        end: usize,
    },
}

/// A run as a list of events. Neighbouring delays merge, and so does data from one place.
#[derive(Clone, Debug, Default)]
pub struct Recording {
    /// The conditions at its start.
    pub header: Header,
    items: Vec<(Item, Origin)>,
    bytes: Vec<u8>,
}

impl Recording {
    /// An empty one.
    pub fn new(header: Header) -> Self {
        Self { header, ..Self::default() }
    }

    /// Adds an event. The last one may grow instead.
    #[inline]
    pub fn push(&mut self, event: Event<'_>, origin: Origin) {
        match (event, self.items.last_mut()) {
            (Event::Delay(more), Some((Item::Plain(Event::Delay(time)), _))) => *time += more,
            _ => self.push_other(event, origin),
        }
    }

    fn push_other(&mut self, event: Event<'_>, origin: Origin) {
        let start = self.bytes.len();
        let item = match (event, self.items.last_mut()) {
            (Event::Data(bytes), last) => {
                self.bytes.extend_from_slice(bytes);
                match last {
                    Some((Item::Data { end, .. }, from)) if *from == origin => {
                        *end = self.bytes.len();
                        return;
                    }
                    _ => Item::Data { start, end: self.bytes.len() },
                }
            }
            (Event::Read { count, expected }, _) => {
                self.bytes.extend_from_slice(expected);
                Item::Read { count, start, end: self.bytes.len() }
            }
            (other, _) => Item::Plain(other.detached()),
        };
        self.items.push((item, origin));
    }

    /// Says that the host polled BUSY through the last delay, and that it was released `ago` before
    /// its end. As a wait, the recording still works at another temperature.
    pub fn note_wait(&mut self, ago: Nanos, origin: Origin) {
        if let Some(last @ (Item::Plain(Event::Delay(_)), _)) = self.items.last_mut()
            && matches!(last.0, Item::Plain(Event::Delay(time)) if time > ago)
        {
            *last = (Item::Plain(Event::Wait(None)), origin);
            self.push(Event::Delay(ago), origin);
        }
    }

    /// How many events it holds.
    pub fn len(&self) -> usize {
        self.items.len()
    }

    /// Whether it holds none.
    pub fn is_empty(&self) -> bool {
        self.items.is_empty()
    }

    /// The memory that its events take.
    pub fn size(&self) -> usize {
        self.bytes.len() + self.items.len() * size_of::<(Item, Origin)>()
    }

    /// One event.
    pub fn get(&self, index: usize) -> Option<(Event<'_>, Origin)> {
        let &(item, origin) = self.items.get(index)?;
        let event = match item {
            Item::Plain(event) => event,
            Item::Data { start, end } => Event::Data(&self.bytes[start..end]),
            Item::Read { count, start, end } => Event::Read { count, expected: &self.bytes[start..end] },
        };
        Some((event, origin))
    }

    /// Every event, in order.
    pub fn events(&self) -> impl Iterator<Item = (Event<'_>, Origin)> {
        (0..self.len()).filter_map(|index| self.get(index))
    }
}
