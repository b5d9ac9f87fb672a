//! Clocking bits and words into one panel, and its replies out.

use super::slot::Slot;
use crate::base::time::Nanos;
use crate::bus::{Bus, Event, Glitch, Level, Origin, Wiring, Word};

/// How many bits that went by with chip select high are shown to the simulator, for each level of D/C. They are
/// enough for it to tell a driver that never selects the panel, and other chips' traffic stays out of recordings.
const OVERHEARD_BITS: u64 = 64 * 9;

/// What has gone by on a shared bus before the panel was first selected.
#[derive(Default)]
pub(super) struct Overheard {
    pub was_selected: bool,
    command_bits: u64,
    data_bits: u64,
}

impl Slot {
    /// Shows the simulator words that no panel is selected for.
    pub fn overhear(
        &mut self,
        start: Nanos,
        hz: u32,
        bits: u64,
        origin: Origin,
        send: impl FnOnce(&mut Self),
    ) {
        let seen =
            if self.pins.dc { &mut self.overheard.data_bits } else { &mut self.overheard.command_bits };
        if *seen >= OVERHEARD_BITS || self.faults.are_counting_words() {
            return;
        }
        *seen += bits;
        self.catch_up(start, origin);
        self.set_rate(hz, origin);
        self.feed(Event::Select(Level::High), origin);
        send(self);
        self.shifter.deselect();
        self.feed(Event::Select(Level::Low), origin);
    }

    fn set_rate(&mut self, hz: u32, origin: Origin) {
        let bus = Bus { hz, ..self.bus };
        if self.simulator.bus() != bus {
            self.feed(Event::Bus(bus), origin);
        }
    }

    /// Before words from an SPI peripheral that runs at `hz`.
    pub fn begin_words(&mut self, hz: u32, origin: Origin) {
        self.overheard.was_selected = true;
        self.set_rate(hz, origin);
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
        let reply = self.simulator.reply()?;
        // The first bit of a 3-wire word is D/C, which the host drives.
        let shift = self.bus.wiring.word_bits().checked_sub(n + 1).filter(|&shift| shift < 8)?;
        let is_data = self.pins.dc || self.bus.wiring == Wiring::ThreeWire;
        is_data.then_some(reply >> shift & 1 == 1)
    }

    /// Clocks `bits` bits in, highest first, and gives what the chip drove meanwhile.
    pub fn exchange(&mut self, value: u16, bits: u8, origin: Origin) -> u16 {
        let mut heard = 0;
        for n in (0..bits).rev() {
            let reply_bit = self.reply_bit(self.shifter.bits_in_word()).unwrap_or(false);
            heard = heard << 1 | u16::from(reply_bit);
            let sent_bit = value >> n & 1 == 1;
            if let Some(word) = self.shifter.push(sent_bit, self.pins.dc) {
                self.word(word, origin);
            }
        }
        heard
    }

    fn bytes_are_words(&self) -> bool {
        self.bus.wiring == Wiring::FourWire && self.shifter.bits_in_word() == 0
    }

    /// Whether the next bytes are data words that nothing answers or corrupts.
    pub fn takes_plain_data(&self) -> bool {
        self.bytes_are_words()
            && self.pins.dc
            && !self.faults.are_counting_words()
            && self.simulator.reply().is_none()
    }

    /// Clocks bytes in. Data on a 4-wire bus goes in one piece.
    pub fn write_bytes(&mut self, bytes: &[u8], origin: Origin) {
        if self.takes_plain_data() {
            return self.feed(Event::Data(bytes), origin);
        }
        let whole_words = self.bytes_are_words();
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
}
