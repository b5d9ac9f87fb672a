//! Commands, data, reads and waits, on either bus.

use core::marker::PhantomData;

use crate::wiring::Port;
use crate::{Chip, Command, Error};

/// A word of the 3-wire bus is the D/C bit and a byte.
const WORD_BITS: usize = 9;
/// The most words in one transfer: a row of 400 pixels, rounded up to where 9-bit words fill whole bytes.
const CHUNK_WORDS: usize = 56;
const CHUNK_BYTES: usize = CHUNK_WORDS * WORD_BITS / 8;

/// The SSD1680 datasheet (section 9.1) asks for 10 ms after the supply comes up; UltraChip's ask for 1 ms.
pub(crate) const SETTLE_MS: u32 = 10;
/// Well over the UC8151D's 50 us, yet too short for Waveshare boards, on which a long pulse cuts the supply.
const RESET_PULSE_MS: u32 = 2;
/// The time given to BUSY to become active after a command. The only figure published is the UC8151D's 200 us.
pub(crate) const BUSY_ONSET_MS: u32 = 1;
const SLOWEST_POLL_MS: u32 = 20;
/// BUSY is polled at this fraction of the time already waited, which adds at most 3 % to a wait.
const POLL_FRACTION: u32 = 32;
/// Added to twice a step's longest time to make the default time-out.
const TIMEOUT_MARGIN_MS: u32 = 1000;

/// What is done to bytes on their way to the bus.
#[derive(Clone, Copy)]
pub(crate) enum Bits {
    Same,
    Inverted,
    Zeros,
    Ones,
}

impl Bits {
    fn apply(self, byte: u8) -> u8 {
        match self {
            Self::Same => byte,
            Self::Inverted => !byte,
            Self::Zeros => 0x00,
            Self::Ones => 0xFF,
        }
    }
}

pub(crate) struct Link<W, F> {
    pub(crate) wires: W,
    pub(crate) timeout_ms: Option<u32>,
    busy_is_high: bool,
    flavour: PhantomData<F>,
}

impl<W: Port<F>, F> Link<W, F> {
    pub(crate) fn new(wires: W, chip: Chip) -> Self {
        Self { wires, timeout_ms: None, busy_is_high: chip.facts().busy_is_high, flavour: PhantomData }
    }

    pub(crate) async fn pulse_reset(&mut self) -> Result<(), Error> {
        self.wires.set_rst(true)?;
        self.wires.delay_ms(SETTLE_MS).await;
        self.wires.set_rst(false)?;
        self.wires.delay_ms(RESET_PULSE_MS).await;
        self.wires.set_rst(true)?;
        self.wires.delay_ms(SETTLE_MS).await;
        self.wait(0).await
    }

    pub(crate) async fn command(&mut self, code: u8, data: &[u8]) -> Result<(), Error> {
        self.send(Kind::Command, &[code], Bits::Same).await?;
        self.send(Kind::Data, data, Bits::Same).await
    }

    pub(crate) async fn commands(&mut self, commands: &[Command]) -> Result<(), Error> {
        for &(code, data) in commands {
            self.command(code, data).await?;
        }
        Ok(())
    }

    /// More data for the last command.
    pub(crate) fn data(&mut self, data: &[u8], bits: Bits) -> impl Future<Output = Result<(), Error>> {
        self.send(Kind::Data, data, bits)
    }

    /// Everything passes through a small buffer, because some DMA engines cannot read flash and Linux limits
    /// the length of a transfer.
    async fn send(&mut self, kind: Kind, bytes: &[u8], bits: Bits) -> Result<(), Error> {
        for chunk in bytes.chunks(CHUNK_WORDS) {
            let mut buffer = [0; CHUNK_BYTES];
            let bytes = chunk.iter().map(|&byte| bits.apply(byte));
            let length = if W::HAS_DC {
                for (slot, byte) in buffer.iter_mut().zip(bytes) {
                    *slot = byte;
                }
                chunk.len()
            } else {
                pack(bytes.map(|byte| Word { kind, byte }), &mut buffer)
            };
            self.wires.set_dc(kind == Kind::Data)?;
            self.wires.write(&buffer[..length]).await?;
        }
        Ok(())
    }

    /// The first byte of the reply to a command that is answered at once.
    pub(crate) async fn query(&mut self, code: u8) -> Result<u8, Error> {
        if W::HAS_DC {
            // An `SpiDevice` cannot move D/C inside a transaction, so chip select has to rise in between.
            self.command(code, &[]).await?;
            self.reply().await
        } else {
            self.exchange_words(&[Word { kind: Kind::Command, byte: code }, REPLY_WORD]).await
        }
    }

    /// The first byte of the reply to the last command.
    pub(crate) async fn reply(&mut self) -> Result<u8, Error> {
        if !W::HAS_DC {
            return self.exchange_words(&[REPLY_WORD]).await;
        }
        let mut byte = [0];
        self.wires.set_dc(true)?;
        self.wires.read(&mut byte).await?;
        Ok(byte[0])
    }

    /// Sends one or two 9-bit words, and returns the byte that came in during the last.
    async fn exchange_words(&mut self, words: &[Word]) -> Result<u8, Error> {
        let mut buffer = [0; 3];
        let length = pack(words.iter().copied(), &mut buffer);
        self.wires.exchange(&mut buffer[..length]).await?;
        let spare_bits = 8 * length - WORD_BITS * words.len();
        let last_two_bytes = u16::from_be_bytes([buffer[length - 2], buffer[length - 1]]);
        Ok((last_two_bytes >> spare_bits) as u8)
    }

    /// Whether BUSY is active, if it is wired.
    pub(crate) fn is_busy(&mut self) -> Result<Option<bool>, Error> {
        Ok(self.wires.busy_level()?.map(|high| high == self.busy_is_high))
    }

    /// Sends a command that makes the chip busy for `longest_ms` at most, and waits for it.
    pub(crate) async fn perform(&mut self, code: u8, longest_ms: u32) -> Result<(), Error> {
        self.command(code, &[]).await?;
        self.wires.delay_ms(BUSY_ONSET_MS).await;
        self.wait(longest_ms).await
    }

    /// Waits for the end of a step that should last `longest_ms` at most.
    pub(crate) async fn wait(&mut self, longest_ms: u32) -> Result<(), Error> {
        let default_timeout_ms = longest_ms.saturating_mul(2).saturating_add(TIMEOUT_MARGIN_MS);
        let timeout_ms = self.timeout_ms.unwrap_or(default_timeout_ms);
        let mut waited_ms = 0;
        loop {
            match self.is_busy()? {
                Some(false) => return Ok(()),
                Some(true) if waited_ms >= timeout_ms => return Err(Error::Timeout { waited_ms }),
                Some(true) => {
                    let poll_ms = (waited_ms / POLL_FRACTION).clamp(1, SLOWEST_POLL_MS);
                    let pause_ms = poll_ms.min(timeout_ms - waited_ms);
                    self.wires.delay_ms(pause_ms).await;
                    waited_ms += pause_ms;
                }
                None => {
                    self.wires.delay_ms(longest_ms).await;
                    return Ok(());
                }
            }
        }
    }
}

/// What the D/C pin or bit says of a byte.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Kind {
    Command,
    Data,
}

#[derive(Clone, Copy)]
struct Word {
    kind: Kind,
    byte: u8,
}

/// In a 3-wire read the host sends the D/C bit and the chip the other eight (SSD1680 datasheet, section 6.1.3).
const REPLY_WORD: Word = Word { kind: Kind::Data, byte: 0xFF };

/// Packs 9-bit words, D/C bit first, into a zeroed buffer. Returns the bytes used.
fn pack(words: impl Iterator<Item = Word>, buffer: &mut [u8]) -> usize {
    let mut position = 0;
    for word in words {
        let dc_bit = u8::from(word.kind == Kind::Data);
        let left_aligned = u16::from_be_bytes([dc_bit, word.byte]) << (16 - WORD_BITS);
        let [first, second] = (left_aligned >> (position % 8)).to_be_bytes();
        buffer[position / 8] |= first;
        buffer[position / 8 + 1] |= second;
        position += WORD_BITS;
    }
    position.div_ceil(8)
}
