//! The controller's input shift register.

use crate::bus::{Glitch, Wiring};

/// A whole word.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Word {
    /// D/C was low.
    Command(u8),
    /// D/C was high.
    Data(u8),
}

impl Word {
    /// A byte and the level of D/C.
    pub fn new(byte: u8, dc: bool) -> Self {
        if dc { Self::Data(byte) } else { Self::Command(byte) }
    }
}

/// Gathers bits into words of 8 bits, or of 9 that start with D/C.
#[derive(Clone, Debug)]
pub struct Shifter {
    wiring: Wiring,
    value: u16,
    bits: u8,
    /// Whole words since chip select fell.
    words: u64,
}

impl Shifter {
    /// An empty register.
    pub fn new(wiring: Wiring) -> Self {
        Self { wiring, value: 0, bits: 0, words: 0 }
    }

    /// How many bits of an unfinished word it holds.
    pub fn bits_in_word(&self) -> u8 {
        self.bits
    }

    /// Takes a bit. The D/C pin counts only with the last bit of a 4-wire word.
    pub fn push(&mut self, bit: bool, dc: bool) -> Option<Word> {
        self.value = self.value << 1 | u16::from(bit);
        self.bits += 1;
        if self.bits < self.wiring.word_bits() {
            return None;
        }
        let [ninth_bit, byte] = self.value.to_be_bytes();
        self.value = 0;
        self.bits = 0;
        self.words += 1;
        Some(Word::new(byte, if self.wiring == Wiring::ThreeWire { ninth_bit != 0 } else { dc }))
    }

    /// Chip select rises: empties the register, and tells whether that cut a word. A host that can
    /// send only bytes pads its 9-bit words to a byte boundary with equal bits, which is no fault.
    pub fn deselect(&mut self) -> Option<Glitch> {
        let Self { wiring, value, bits, words } = std::mem::replace(self, Self::new(self.wiring));
        let padding = wiring == Wiring::ThreeWire
            && words > 0
            && bits < 8
            && (words * 9 + u64::from(bits)).is_multiple_of(8)
            && (value == 0 || value.count_ones() == bits.into());
        (bits > 0 && !padding).then_some(Glitch::CutWord(bits))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn packed(bytes: &[u8]) -> (Vec<Word>, Option<Glitch>) {
        let mut shifter = Shifter::new(Wiring::ThreeWire);
        let bits = bytes.iter().flat_map(|byte| (0..8).rev().map(move |bit| byte >> bit & 1 == 1));
        let words = bits.filter_map(|bit| shifter.push(bit, false)).collect();
        (words, shifter.deselect())
    }

    #[test]
    fn padding_to_a_byte_boundary_is_no_fault() {
        // 0 0001_0010, then seven bits more.
        assert_eq!(packed(&[0x09, 0x00]), (vec![Word::Command(0x12)], None));
        assert_eq!(packed(&[0x09, 0x7F]), (vec![Word::Command(0x12)], None));
        // 0 0001_0000, 1 0000_0001, then six bits more.
        assert_eq!(packed(&[0x08, 0x40, 0x40]), (vec![Word::Command(0x10), Word::Data(0x01)], None));
    }

    #[test]
    fn other_leftovers_are_cut_words() {
        assert_eq!(packed(&[0x09, 0x55]).1, Some(Glitch::CutWord(7)));
        assert_eq!(packed(&[0x00]).1, Some(Glitch::CutWord(8)));
        assert_eq!(packed(&[0x00; 10]).1, Some(Glitch::CutWord(8)));
        let mut shifter = Shifter::new(Wiring::ThreeWire);
        assert_eq!((0..12).filter_map(|_| shifter.push(false, false)).count(), 1);
        assert_eq!(shifter.deselect(), Some(Glitch::CutWord(3)));
        assert_eq!(shifter.deselect(), None);
    }
}
