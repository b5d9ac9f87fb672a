//! The board: one clock and one bus, shared by the parts of one or more panels.

use super::burst::Gathering;
use super::slot::Slot;
use super::time::clock::Clock;
use super::time::timeline;
use super::time::waiter::Waiters;
use crate::base::time::Nanos;
use crate::bus::Origin;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

#[derive(Default)]
pub(super) struct Board {
    pub now: Nanos,
    pub slots: Vec<Slot>,
    pub waiters: Waiters,
    /// What a change of a bit-banged pin, or a look at BUSY, costs.
    pub pin_time: Nanos,
    /// The clock outside that the board follows, if any.
    pub clock: Option<Box<dyn Clock>>,
    /// That clock runs by itself, so a wait has to take its time.
    pub in_real_time: bool,
    /// The present call is a look at BUSY in real time, so the time that it takes counts.
    pub call_takes_real_time: bool,
    /// `SpiBus::write` returns with its last word still going out.
    pub returns_early: bool,
    pub in_flight: Option<InFlight>,
    pub gatherings: Vec<Gathering>,
}

/// A word that the SPI peripheral has yet to finish.
#[derive(Clone, Copy)]
pub(super) struct InFlight {
    pub value: u16,
    pub bits: u8,
    pub hz: u32,
    pub origin: Origin,
}

impl Board {
    /// Does something with one panel at the board's time, and lets the clock follow it.
    pub fn on<T>(&mut self, slot: usize, origin: Origin, act: impl FnOnce(&mut Slot) -> T) -> T {
        let slot = &mut self.slots[slot];
        slot.catch_up(self.now, origin);
        let result = act(slot);
        self.now = self.now.max(slot.simulator.now());
        result
    }

    pub fn delay(&mut self, time: Nanos, origin: Origin) {
        let end = self.now + time;
        self.flush();
        self.now = self.now.max(end);
        for slot in &mut self.slots {
            slot.watch.delayed();
            // A bit-banged word brings its own time with it when it ends.
            if !slot.is_mid_word() {
                slot.catch_up(self.now, origin);
            }
        }
    }

    /// Clocks `bits` bits over the shared bus into every panel whose chip select is low.
    pub fn broadcast(&mut self, hz: u32, bits: u64, origin: Origin, mut send: impl FnMut(&mut Slot)) {
        let start = self.now;
        let mut heard = false;
        for slot in self.slots.iter_mut().filter(|slot| !slot.pins.cs) {
            slot.catch_up(start, origin);
            slot.begin_words(hz, origin);
            send(slot);
            self.now = self.now.max(slot.simulator.now());
            heard = true;
        }
        if heard {
            return;
        }
        self.now += Nanos(bits * 1_000_000_000 / u64::from(hz));
        // While no panel has ever been selected, the driver may be failing to select its own.
        if self.slots.iter().all(|slot| !slot.overheard.was_selected) {
            for slot in &mut self.slots {
                slot.overhear(start, hz, bits, origin, &mut send);
                self.now = self.now.max(slot.simulator.now());
            }
        }
    }

    /// Lets a word that is still going out finish.
    #[inline]
    pub fn flush(&mut self) {
        if self.in_flight.is_some() {
            self.land_word();
        }
    }

    fn land_word(&mut self) {
        if let Some(InFlight { value, bits, hz, origin }) = self.in_flight.take() {
            self.broadcast(hz, bits.into(), origin, |slot| _ = slot.exchange(value, bits, origin));
        }
    }
}

/// A part's hold on its board and panel.
#[derive(Clone)]
pub(super) struct Port {
    pub board: Arc<Mutex<Board>>,
    pub slot: usize,
}

impl Port {
    #[inline]
    pub fn lock(&self) -> MutexGuard<'_, Board> {
        // A stuck wait panics with the board in good order, and the test may want to look at it.
        self.board.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Does something with a board that is up to date.
    pub fn with<T>(&self, act: impl FnOnce(&mut Board, usize) -> T) -> T {
        let mut board = self.lock();
        timeline::enlist(self, board.now);
        board.notice_sleeps();
        board.end_bursts();
        board.follow_clock();
        let result = act(&mut board, self.slot);
        board.wake_waiters();
        board.discount_call();
        board.watch_for_sleeps();
        result
    }

    /// [`Self::with`], for a delay or a look at BUSY. Those come by the hundred and lose no command, so they
    /// are spared the look at the host's clock that tells a driver's own sleeps.
    #[inline]
    pub fn while_waiting<T>(&self, act: impl FnOnce(&mut Board, usize) -> T) -> T {
        let mut board = self.lock();
        timeline::enlist(self, board.now);
        board.end_bursts();
        board.follow_clock();
        let result = act(&mut board, self.slot);
        board.wake_waiters();
        board.discount_call();
        board.forget_needless_sleeps();
        result
    }
}

impl std::fmt::Debug for Port {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "panel {}", self.slot)
    }
}
