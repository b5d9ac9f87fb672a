//! One panel on a board: its pins, and the way its events reach the simulator and the recording.

use super::bit_bang::BitBang;
use super::fault::Faults;
use super::poll::Watch;
use crate::base::time::Nanos;
use crate::bus::Origin;
use crate::bus::Recording;
use crate::bus::{Bus, Event, Glitch, Level};
use crate::bus::{Pins, Shifter, Word};
use crate::simulator::Simulator;

/// What a recording may take unless all of it was asked for: some 250 pictures of 2.13 inches.
pub(super) const RECORDING_BYTES: usize = 1 << 20;

/// What an observer of a live run is told.
#[derive(Clone, Copy, Debug)]
pub enum Tapped<'a> {
    /// An event has been applied, and has brought the clock to this time.
    Event(Event<'a>, Origin, Nanos),
    /// For [`Recording::note_wait`].
    Waited(Nanos, Origin),
}

pub(super) type Tap = Box<dyn FnMut(Tapped<'_>) + Send>;

pub(super) struct Slot {
    pub simulator: Simulator,
    /// None once it has outgrown its limit.
    pub recording: Option<Recording>,
    pub recording_limit: usize,
    pub tap: Option<Tap>,
    /// The bus of this panel's SPI parts.
    pub bus: Bus,
    /// The host's SPI mode changes data on the rising edge.
    pub wrong_mode: bool,
    pub pins: Pins,
    pub shifter: Shifter,
    /// A reply has been read since chip select last rose.
    pub has_replied: bool,
    pub bit_bang: Option<BitBang>,
    pub faults: Faults,
    pub watch: Watch,
}

impl Slot {
    fn apply(&mut self, event: Event<'_>, origin: Origin) {
        // Past a century of virtual time the clock stops, and a live run carries on.
        let _ = self.simulator.feed(event, origin);
        if let Some(recording) = &mut self.recording {
            recording.push(event, origin);
            if recording.size() > self.recording_limit {
                self.recording = None;
            }
        }
        if let Some(tap) = &mut self.tap {
            tap(Tapped::Event(event, origin, self.simulator.now()));
        }
    }

    /// Applies an event, with any switching of the supply that falls within it.
    pub fn feed(&mut self, event: Event<'_>, origin: Origin) {
        let Some((at, on)) = self.faults.next_switch() else { return self.apply(event, origin) };
        let room = at - self.simulator.now();
        let rest = match event {
            _ if room == Nanos::ZERO => event,
            Event::Delay(time) if time >= room => {
                self.apply(Event::Delay(room), origin);
                Event::Delay(time - room)
            }
            Event::Wait(Some(level)) if level != self.simulator.busy_input() && self.next_change() >= at => {
                self.apply(Event::Delay(room), origin);
                event
            }
            Event::Data(bytes) if self.simulator.bus().word_time() * bytes.len() as u64 > room => {
                let (before, after) =
                    bytes.split_at((room.0 / self.simulator.bus().word_time().0.max(1)) as usize);
                self.apply(Event::Data(before), origin);
                Event::Data(after)
            }
            _ => return self.apply(event, origin),
        };
        self.faults.switched((at, on));
        self.apply(Event::Power(on), origin);
        self.feed(rest, origin);
    }

    /// When BUSY changes if the supply does not.
    pub fn next_change(&self) -> Nanos {
        if self.simulator.busy_will_change() { self.simulator.release_time() } else { Nanos::NEVER }
    }

    /// Brings the simulator up to the board's clock.
    pub fn catch_up(&mut self, now: Nanos, origin: Origin) {
        if self.simulator.now() < now {
            self.feed(Event::Delay(now - self.simulator.now()), origin);
        }
    }

    /// Before words from an SPI peripheral that runs at `hz`.
    pub fn begin_words(&mut self, hz: u32, origin: Origin) {
        let bus = Bus { hz, ..self.bus };
        if self.simulator.bus() != bus {
            self.feed(Event::Bus(bus), origin);
        }
        if self.wrong_mode {
            self.feed(Event::Glitch(Glitch::DataOnEdge), origin);
        }
    }

    pub fn word(&mut self, word: Word, origin: Origin) {
        match (word, self.simulator.reply()) {
            (Word::Command(opcode), _) => {
                let opcode = self.faults.word(opcode);
                self.see_command(opcode, origin);
                self.feed(Event::Command(opcode), origin);
            }
            (Word::Data(_), Some(reply)) => {
                self.has_replied = true;
                self.feed(Event::Read { count: 1, expected: &[reply] }, origin);
            }
            (Word::Data(byte), None) => {
                let byte = self.faults.word(byte);
                self.feed(Event::Data(&[byte]), origin);
            }
        }
    }

    /// The level that the chip puts on the data line for bit `n` of a word, if it drives it.
    pub fn reply_bit(&self, n: u8) -> Option<bool> {
        let shift = self.bus.wiring.word_bits().checked_sub(n + 1).filter(|&shift| shift < 8)?;
        let is_data = self.pins.dc || self.bus.wiring.word_bits() > 8;
        self.simulator.reply().filter(|_| is_data).map(|reply| reply >> shift & 1 == 1)
    }

    /// Clocks `bits` bits in, highest first, and gives what the chip drove meanwhile.
    pub fn exchange(&mut self, value: u16, bits: u8, origin: Origin) -> u16 {
        (0..bits).rev().fold(0, |heard, n| {
            let bit = self.reply_bit(self.shifter.bits_in_word()).unwrap_or(false);
            if let Some(word) = self.shifter.push(value >> n & 1 == 1, self.pins.dc) {
                self.word(word, origin);
            }
            heard << 1 | u16::from(bit)
        })
    }

    fn bytes_are_words(&self) -> bool {
        self.bus.wiring.word_bits() == 8 && self.shifter.bits_in_word() == 0
    }

    /// Whether the next bytes are data words that nothing answers or corrupts.
    pub fn takes_plain_data(&self) -> bool {
        self.bytes_are_words()
            && self.pins.dc
            && self.faults.corruptions.is_empty()
            && self.simulator.reply().is_none()
    }

    /// Clocks bytes in. Data on a 4-wire bus goes in one piece.
    pub fn write_bytes(&mut self, bytes: &[u8], origin: Origin) {
        let whole_words = self.bytes_are_words();
        if self.takes_plain_data() {
            return self.feed(Event::Data(bytes), origin);
        }
        for &byte in bytes {
            if whole_words {
                self.word(Word::new(byte, self.pins.dc), origin);
            } else {
                self.exchange(byte.into(), 8, origin);
            }
        }
    }

    /// Chip select rises. The simulator only hears of it where it matters.
    pub fn deselect(&mut self, origin: Origin) {
        let spare_bits = self.shifter.bits_in_word();
        let glitch = self.shifter.deselect();
        if spare_bits > 0 {
            self.feed(Event::Delay(self.simulator.bus().bits_time(spare_bits)), origin);
        }
        if let Some(glitch) = glitch {
            self.feed(Event::Glitch(glitch), origin);
        }
        if std::mem::take(&mut self.has_replied) {
            self.feed(Event::Select(Level::High), origin);
            self.feed(Event::Select(Level::Low), origin);
        }
    }

    pub fn set_reset(&mut self, level: Level, origin: Origin) {
        self.watch.restart();
        match (self.faults.reset_cuts_supply, level) {
            (Some(after), Level::Low) => {
                self.faults.drains_at.get_or_insert(self.simulator.now() + after);
            }
            (Some(_), Level::High) => {
                self.faults.drains_at = None;
                self.feed(Event::Power(true), origin);
            }
            (None, _) => {}
        }
        self.feed(Event::Reset(level), origin);
    }
}
