//! The messages between a running program and the command. `arduino/link` is the other end.
//!
//! A message is one byte that names it, and then its fields. A number is eight bytes, the lowest first. If
//! the top bit of the first byte is set, the program waits for a reply, which begins with the time.

use epdsim::internal::base::Nanos;
use epdsim::internal::hal::{PinMode, PinNumber, SpiSettings};
use std::io::{self, BufReader, Read};

const WANTS_REPLY: u8 = 0x80;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Crash {
    Memory,
    Arithmetic,
    Instruction,
    Abort,
}

#[derive(Debug, PartialEq)]
pub enum Message {
    /// Where the function `epdsim_anchor` was loaded.
    Hello {
        anchor: u64,
    },
    /// The calls that later messages come from: so many of the last ones, and then these, the outermost first.
    Stack {
        kept: usize,
        addresses: Vec<u64>,
    },
    /// The reply adds a [`Listening`].
    SetMode {
        pin: i64,
        mode: PinMode,
    },
    WritePin {
        pin: i64,
        high: bool,
    },
    /// The reply adds the level, and the time until which it will last.
    ReadPin {
        pin: i64,
    },
    /// The same, without the board's knowing.
    PeekPin {
        pin: i64,
    },
    ConfigureSpi(SpiSettings),
    /// The reply adds whether the panel will answer the next byte, and the bytes that came back.
    Transfer(Vec<u8>),
    Delay(Nanos),
    ReadClock,
    Idle,
    /// Does nothing but get a reply.
    Sync,
    /// This and the next are a program's last words, but for a more exact stack.
    Crashed(Crash),
    Spinning,
}

pub struct Request {
    pub message: Message,
    pub wants_reply: bool,
}

pub struct Reader<R>(BufReader<R>);

fn garbled() -> io::Error {
    io::ErrorKind::InvalidData.into()
}

impl<R: Read> Reader<R> {
    pub fn new(pipe: R) -> Self {
        Self(BufReader::with_capacity(1 << 16, pipe))
    }

    /// The error is `InvalidData` if the program has overwritten its own messages.
    pub fn next(&mut self) -> io::Result<Request> {
        let first = self.byte()?;
        // In the order of `Op` in pipe.h.
        let message = match first & !WANTS_REPLY {
            0 => Message::Hello { anchor: self.number()? },
            1 => {
                let kept = self.byte()?.into();
                let addresses = (0..self.byte()?).map(|_| self.number()).collect::<io::Result<_>>()?;
                Message::Stack { kept, addresses }
            }
            2 => Message::SetMode { pin: self.pin()?, mode: self.pin_mode()? },
            3 => Message::WritePin { pin: self.pin()?, high: self.byte()? != 0 },
            4 => Message::ReadPin { pin: self.pin()? },
            5 => Message::PeekPin { pin: self.pin()? },
            6 => Message::ConfigureSpi(SpiSettings {
                hz: self.number()? as u32,
                mode: self.byte()?,
                lsb_first: self.byte()? != 0,
            }),
            7 => {
                let mut bytes = vec![0; self.byte()?.into()];
                self.0.read_exact(&mut bytes)?;
                Message::Transfer(bytes)
            }
            8 => Message::Delay(Nanos(self.number()?)),
            9 => Message::ReadClock,
            10 => Message::Idle,
            11 => Message::Sync,
            12 => Message::Crashed(self.one_of(&[
                Crash::Memory,
                Crash::Arithmetic,
                Crash::Instruction,
                Crash::Abort,
            ])?),
            13 => Message::Spinning,
            _ => return Err(garbled()),
        };
        Ok(Request { message, wants_reply: first & WANTS_REPLY != 0 })
    }

    fn byte(&mut self) -> io::Result<u8> {
        let mut byte = [0];
        self.0.read_exact(&mut byte)?;
        Ok(byte[0])
    }

    fn number(&mut self) -> io::Result<u64> {
        let mut bytes = [0; 8];
        self.0.read_exact(&mut bytes)?;
        Ok(u64::from_le_bytes(bytes))
    }

    fn pin(&mut self) -> io::Result<i64> {
        self.number().map(u64::cast_signed)
    }

    fn pin_mode(&mut self) -> io::Result<PinMode> {
        self.one_of(&[PinMode::Input, PinMode::InputPullUp, PinMode::Output])
    }

    fn one_of<T: Copy>(&mut self, choices: &[T]) -> io::Result<T> {
        choices.get(usize::from(self.byte()?)).copied().ok_or_else(garbled)
    }
}

/// A pin that the program follows, and its level now.
pub struct Watched {
    pub pin: PinNumber,
    pub high: bool,
}

/// Which SPI bytes may be answered. The program takes the answer to any other for 0, and does not wait.
pub struct Listening {
    /// While it is low a byte is a command, whose reply says whether the panel will answer what follows.
    pub command_pin: Option<Watched>,
    /// While it is low the SRAM is selected.
    pub memory_pin: Option<Watched>,
    /// For each first byte to the SRAM, how many bytes it takes before it answers, if it ever does.
    pub silent_bytes: fn(u8) -> Option<u8>,
}

/// What follows the time in a reply.
#[derive(Default)]
pub struct Reply(Vec<u8>);

impl Reply {
    pub fn level(high: bool, lasts_until: Nanos) -> Self {
        Self([&[high.into()][..], &lasts_until.0.to_le_bytes()].concat())
    }

    pub fn transfer(panel_will_answer: bool, mut received: Vec<u8>) -> Self {
        received.insert(0, panel_will_answer.into());
        Self(received)
    }

    pub fn listening(listening: Listening) -> Self {
        const NO_PIN: i64 = -1;
        const NEVER: u8 = 255;
        let mut bytes = Vec::new();
        for watched in [listening.command_pin, listening.memory_pin] {
            bytes.extend(watched.as_ref().map_or(NO_PIN, |watched| watched.pin.into()).to_le_bytes());
            bytes.push(watched.is_none_or(|watched| watched.high).into());
        }
        bytes.extend((0..=u8::MAX).map(|first| (listening.silent_bytes)(first).unwrap_or(NEVER)));
        Self(bytes)
    }

    pub fn at(self, now: Nanos) -> Vec<u8> {
        [&now.0.to_le_bytes()[..], &self.0].concat()
    }
}
