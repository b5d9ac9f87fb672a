//! What a program does on a board with nothing wired to it.

use crate::sketch::run::wire::{Listening, Message, Reply};
use epdsim::internal::base::Nanos;
use epdsim::internal::bus::Level;
use epdsim::internal::hal::{PinMode, PinNumber};
use std::collections::{BTreeMap, BTreeSet};

/// What a look at a pin or the clock costs here. It is coarse, to get through a spin quickly.
const STEP: Nanos = Nanos::millis(5);
/// A driver reads BUSY within this time of sending something.
const BUSY_FOLLOWS_WITHIN: Nanos = Nanos::millis(500);
const MAX_BURSTS: usize = 1000;
const MAX_PULSES: usize = 8;
const MAX_FIRST_BYTES: usize = 8;

#[derive(Default)]
pub struct Pin {
    is_output: bool,
    latch: bool,
    pub has_risen: bool,
    fell_at: Nanos,
    has_sent_since_fall: bool,
    /// When each of its first low pulses ended. One that took no time does not count.
    pub pulses: Vec<Nanos>,
    /// The first byte that was sent after each fall.
    pub opening_bytes: BTreeSet<u8>,
}

impl Pin {
    fn is_low(&self) -> bool {
        self.is_output && !self.latch
    }
}

/// Bytes in a row that went out while the same pins were low.
pub struct Burst {
    pub low: Vec<PinNumber>,
    pub start: Nanos,
    pub length: u64,
    pub first_bytes: Vec<u8>,
    /// The first input that was read just after one of them.
    pub then_read: Option<PinNumber>,
}

pub struct Traffic {
    busy_level: Level,
    pub now: Nanos,
    pub pins: BTreeMap<PinNumber, Pin>,
    pub bursts: Vec<Burst>,
    last_sent_at: Nanos,
}

impl Traffic {
    pub fn new(busy_level: Level) -> Self {
        Self {
            busy_level,
            now: Nanos::ZERO,
            pins: BTreeMap::new(),
            bursts: Vec::new(),
            last_sent_at: Nanos::ZERO,
        }
    }

    pub fn is_full(&self) -> bool {
        self.bursts.len() >= MAX_BURSTS
    }

    pub fn take(&mut self, message: Message) -> Reply {
        match message {
            Message::SetMode { pin, mode } => {
                self.change(pin, |state| state.is_output = mode == PinMode::Output);
                return Reply::listening(Listening {
                    command_pin: None,
                    memory_pin: None,
                    silent_bytes: |_| None,
                });
            }
            Message::WritePin { pin, high } => self.change(pin, |state| state.latch = high),
            Message::ReadPin { pin } | Message::PeekPin { pin } => {
                return Reply::level(self.read(pin), Nanos::NEVER);
            }
            Message::Transfer(bytes) => self.transfer(&bytes),
            Message::Delay(time) => self.now += time,
            Message::ReadClock | Message::Idle => self.now += STEP,
            _ => {}
        }
        Reply::default()
    }

    fn change(&mut self, pin: i64, change: impl FnOnce(&mut Pin)) {
        let Ok(pin) = PinNumber::try_from(pin) else { return };
        let state = self.pins.entry(pin).or_default();
        let was_low = state.is_low();
        change(state);
        if state.is_low() && !was_low {
            state.has_sent_since_fall = false;
            state.fell_at = self.now;
        } else if was_low && !state.is_low() {
            state.has_risen = true;
            if self.now > state.fell_at && state.pulses.len() < MAX_PULSES {
                state.pulses.push(self.now);
            }
        }
    }

    /// Every input reads as BUSY does when the panel is ready.
    fn read(&mut self, pin: i64) -> bool {
        self.now += STEP;
        let Ok(pin) = PinNumber::try_from(pin) else { return false };
        if let Some(output) = self.pins.get(&pin).filter(|state| state.is_output) {
            return output.latch;
        }
        if let Some(burst) =
            self.bursts.last_mut().filter(|_| self.now - self.last_sent_at < BUSY_FOLLOWS_WITHIN)
        {
            burst.then_read.get_or_insert(pin);
        }
        self.busy_level == Level::Low
    }

    fn transfer(&mut self, bytes: &[u8]) {
        let mut low = Vec::new();
        for (&pin, state) in self.pins.iter_mut().filter(|(_, state)| state.is_low()) {
            low.push(pin);
            if !std::mem::replace(&mut state.has_sent_since_fall, true) {
                state.opening_bytes.extend(bytes.first());
            }
        }
        if self.bursts.last().is_none_or(|burst| burst.low != low) {
            self.bursts.push(Burst {
                low,
                start: self.now,
                length: 0,
                first_bytes: Vec::new(),
                then_read: None,
            });
        }
        if let Some(burst) = self.bursts.last_mut() {
            burst.length += bytes.len() as u64;
            burst.first_bytes.extend(bytes.iter().take(MAX_FIRST_BYTES - burst.first_bytes.len()));
        }
        self.last_sent_at = self.now;
    }
}
