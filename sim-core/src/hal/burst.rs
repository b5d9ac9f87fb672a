//! Many drivers send a picture one byte to a call. How data is split changes nothing, so such calls
//! are gathered, and reach the simulator in one piece before anything else touches the board.
//!
//! Locking the board cost more than all else in such a call, so each device gathers without the lock. It is the
//! only writer, since its methods take `&mut self`; the board only reads what it has published.

use super::board::Board;
use crate::bus::Origin;
use std::sync::Arc;
use std::sync::atomic::Ordering::{Acquire, Relaxed, Release};
use std::sync::atomic::{AtomicU8, AtomicUsize};

/// The most that is gathered at a time.
const MAX_BYTES: usize = 4096;
/// A longer write is worth a call of its own.
pub(super) const SHORT_WRITE: usize = 32;
/// The caller of a burst that takes no more.
const NOBODY: usize = 0;

/// What one device has gathered.
pub(super) struct Burst {
    /// The address of the source location whose writes may join.
    caller: AtomicUsize,
    len: AtomicUsize,
    bytes: [AtomicU8; MAX_BYTES],
}

#[inline]
fn address(origin: Origin) -> usize {
    match origin {
        Origin::Caller(location) => std::ptr::from_ref(location).addr(),
        _ => NOBODY,
    }
}

impl Burst {
    pub fn new() -> Arc<Self> {
        let bytes = [const { AtomicU8::new(0) }; MAX_BYTES];
        Arc::new(Self { caller: AtomicUsize::new(NOBODY), len: AtomicUsize::new(0), bytes })
    }

    /// Gathers these bytes, if they carry on from the last ones.
    #[inline]
    pub fn takes(&self, origin: Origin, bytes: &[u8]) -> bool {
        let caller = address(origin);
        let len = self.len.load(Relaxed);
        let fits = bytes.len() <= SHORT_WRITE && len + bytes.len() <= MAX_BYTES;
        if caller == NOBODY || self.caller.load(Relaxed) != caller || !fits {
            return false;
        }
        for (place, &byte) in self.bytes[len..].iter().zip(bytes) {
            place.store(byte, Relaxed);
        }
        self.len.store(len + bytes.len(), Release);
        true
    }
}

impl std::fmt::Debug for Burst {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str("Burst")
    }
}

/// The board's side of a burst. It outlives the burst's end, since a write on another thread may just have
/// found it open.
pub(super) struct Gathering {
    burst: Arc<Burst>,
    slot: usize,
    origin: Origin,
    /// How many of its bytes the panel has had.
    delivered: usize,
}

impl Board {
    /// After a write: lets more of the same gather, unless something must see each call as it comes.
    pub fn begin_burst(&mut self, burst: &Arc<Burst>, slot: usize, origin: Origin) {
        let panel = &self.slots[slot];
        let is_watched = panel.tap.is_some()
            || panel.wrong_mode
            || panel.faults.are_due()
            || self.clock.is_some()
            || !self.waiters.is_empty();
        if is_watched || !panel.takes_plain_data() {
            return;
        }
        // A device that has been dropped can add nothing to what this call has delivered.
        let may_grow = |other: &Gathering| Arc::strong_count(&other.burst) > 1 || other.is_behind();
        self.gatherings.retain(|other| may_grow(other) && !Arc::ptr_eq(&other.burst, burst));
        self.gatherings.push(Gathering { burst: burst.clone(), slot, origin, delivered: 0 });
        burst.len.store(0, Relaxed);
        burst.caller.store(address(origin), Relaxed);
    }

    #[inline]
    pub fn end_bursts(&mut self) {
        for n in 0..self.gatherings.len() {
            self.gatherings[n].burst.caller.store(NOBODY, Relaxed);
            if self.gatherings[n].is_behind() {
                self.deliver(n);
            }
        }
    }

    fn deliver(&mut self, n: usize) {
        let gathering = &mut self.gatherings[n];
        let len = gathering.burst.len.load(Acquire);
        let gathered = &gathering.burst.bytes[gathering.delivered..len];
        let bytes: Vec<u8> = gathered.iter().map(|byte| byte.load(Relaxed)).collect();
        gathering.delivered = len;
        let Gathering { slot, origin, .. } = *gathering;
        self.on(slot, origin, |slot| slot.write_bytes(&bytes, origin));
    }
}

impl Gathering {
    fn is_behind(&self) -> bool {
        self.burst.len.load(Relaxed) > self.delivered
    }
}
