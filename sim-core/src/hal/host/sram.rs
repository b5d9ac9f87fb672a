//! The SPI SRAM on Adafruit's boards (Microchip 23K256 and its kin), always in sequential mode.

const WRITE_MODE: u8 = 0x01;
const WRITE: u8 = 0x02;
const READ: u8 = 0x03;
const READ_MODE: u8 = 0x05;
/// All that a 16-bit address reaches.
const BYTES: usize = 1 << 16;

/// What the next byte means.
#[derive(Clone, Copy, Default)]
enum State {
    #[default]
    Instruction,
    AddressHigh {
        writes: bool,
    },
    AddressLow {
        writes: bool,
        high: u8,
    },
    Data {
        writes: bool,
        address: u16,
    },
    WriteMode,
    ReadMode,
    Ignored,
}

#[derive(Default)]
pub(super) struct Sram {
    state: State,
    mode: u8,
    /// Empty until it is first used.
    bytes: Vec<u8>,
    /// On a bit-banged bus, the bits of a byte that have come so far, and how many they are.
    shifted: u8,
    shifted_bits: u8,
    /// The level that it has driven since the last rising edge of a bit-banged clock, if it answers.
    pub output: Option<bool>,
}

impl Sram {
    /// How many bytes pass after it is selected before it answers, if this instruction is ever answered.
    pub fn silence(instruction: u8) -> Option<u8> {
        match instruction {
            READ => Some(3),
            READ_MODE => Some(1),
            _ => None,
        }
    }

    pub fn deselect(&mut self) {
        self.state = State::Instruction;
        self.shifted_bits = 0;
        self.output = None;
    }

    /// A rising edge of a bit-banged clock.
    pub fn clock(&mut self, input: bool) {
        self.output = self.reply().map(|reply| reply << self.shifted_bits & 0x80 != 0);
        self.shifted = self.shifted << 1 | u8::from(input);
        self.shifted_bits = (self.shifted_bits + 1) % 8;
        if self.shifted_bits == 0 {
            self.exchange(self.shifted);
        }
    }

    /// What it drives during the next byte.
    fn reply(&self) -> Option<u8> {
        match self.state {
            State::Data { writes: false, address } => Some(self.bytes[usize::from(address)]),
            State::ReadMode => Some(self.mode),
            _ => None,
        }
    }

    /// Takes a byte, and gives the one that it drives meanwhile.
    pub fn exchange(&mut self, byte: u8) -> u8 {
        let reply = self.reply().unwrap_or(0);
        self.state = match self.state {
            State::Instruction => match byte {
                WRITE | READ => State::AddressHigh { writes: byte == WRITE },
                WRITE_MODE => State::WriteMode,
                READ_MODE => State::ReadMode,
                _ => State::Ignored,
            },
            State::AddressHigh { writes } => State::AddressLow { writes, high: byte },
            State::AddressLow { writes, high } => {
                self.bytes.resize(BYTES, 0);
                State::Data { writes, address: u16::from_be_bytes([high, byte]) }
            }
            State::Data { writes, address } => {
                if writes {
                    self.bytes[usize::from(address)] = byte;
                }
                State::Data { writes, address: address.wrapping_add(1) }
            }
            State::WriteMode => {
                self.mode = byte;
                State::Ignored
            }
            State::ReadMode | State::Ignored => State::Ignored,
        };
        reply
    }
}
