//! A bus made of plain pins, read by the same decoder as a capture.

use super::slot::Slot;
use crate::base::time::Nanos;
use crate::bus::{Event, Origin, PinDecoder, Pins, Word};

pub(super) struct BitBang {
    decoder: PinDecoder,
    /// The simulator's clock when the decoder last moved it.
    clock: Nanos,
    /// What the chip drove at the last rising edge, which it holds until the falling one.
    held: Option<bool>,
}

impl Slot {
    /// From here on the pins are decoded edge by edge.
    pub fn start_bit_banging(&mut self) {
        let mut decoder = PinDecoder::new(self.simulator.bus(), Nanos::ZERO);
        decoder.start_from(self.pins);
        self.bit_bang.get_or_insert(BitBang { decoder, clock: Nanos::ZERO, held: None });
    }

    /// Sets a pin's starting level, which is no edge.
    pub fn preset_pins(&mut self, pins: Pins) {
        self.pins = pins;
        if let Some(bit_bang) = &mut self.bit_bang {
            bit_bang.decoder.start_from(pins);
        }
    }

    pub fn is_mid_word(&self) -> bool {
        self.bit_bang.as_ref().is_some_and(|bit_bang| bit_bang.decoder.bits_in_word() > 0)
    }

    /// The host has moved a pin.
    pub fn bang(&mut self, now: Nanos, pins: Pins, origin: Origin) {
        let Some(mut bit_bang) = self.bit_bang.take() else { return };
        if pins.sck && !self.pins.sck {
            bit_bang.held = self.reply_bit(bit_bang.decoder.bits_in_word());
        }
        if bit_bang.clock != self.simulator.now() {
            bit_bang.decoder.set_clock(self.simulator.now(), self.simulator.bus());
        }
        let deselected = pins.cs && !self.pins.cs;
        self.pins = pins;
        let mut sink = |event: Event<'_>| match event {
            Event::Command(opcode) => self.word(Word::Command(opcode), origin),
            Event::Data(bytes) => bytes.iter().for_each(|&byte| self.word(Word::Data(byte), origin)),
            other => self.feed(other, origin),
        };
        bit_bang.decoder.change(now, pins, &mut sink);
        bit_bang.decoder.flush(&mut sink);
        bit_bang.clock = self.simulator.now();
        self.bit_bang = Some(bit_bang);
        if deselected {
            self.deselect(origin);
        }
    }

    /// The data line: the chip's reply while it drives one, else what the host last set.
    pub fn data_line(&self) -> bool {
        let driven = match &self.bit_bang {
            Some(_) if self.pins.cs => None,
            Some(bit_bang) if self.pins.sck => bit_bang.held,
            Some(bit_bang) => self.reply_bit(bit_bang.decoder.bits_in_word()),
            None => None,
        };
        driven.unwrap_or(self.pins.sda)
    }
}
