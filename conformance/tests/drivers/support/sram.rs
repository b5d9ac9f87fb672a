//! A memory chip beside the panel, as on Adafruit's boards.

use embedded_hal::digital::{self, OutputPin};
use embedded_hal::spi::{self, SpiBus};
use epdsim::{VirtualPanel, hal};
use std::{cell::RefCell, convert::Infallible, rc::Rc};

/// The bus of both chips, and the memory's chip select.
pub fn bus_with_sram(panel: &VirtualPanel, read_sends_buffer: bool) -> (SharedBus, SramSelect) {
    let sram = Rc::new(RefCell::new(Sram { header: None, offset: 0, bytes: vec![0; 32 << 10] }));
    (SharedBus { panel: panel.spi_bus(), sram: sram.clone(), read_sends_buffer }, SramSelect(sram))
}

/// A serial SRAM in sequential mode: 02h writes and 03h reads, each from a 16-bit address.
struct Sram {
    /// The command and address so far; none while it is not selected.
    header: Option<Vec<u8>>,
    offset: usize,
    bytes: Vec<u8>,
}

impl Sram {
    fn exchange(&mut self, byte: u8) -> u8 {
        let Some(header) = &mut self.header else { return 0 };
        let &[command, high, low] = &header[..] else {
            header.push(byte);
            return 0;
        };
        let cell = &mut self.bytes[usize::from(u16::from_be_bytes([high, low])) + self.offset];
        self.offset += 1;
        if command == 0x02 { std::mem::replace(cell, byte) } else { *cell }
    }
}

pub struct SramSelect(Rc<RefCell<Sram>>);

impl digital::ErrorType for SramSelect {
    type Error = Infallible;
}

impl OutputPin for SramSelect {
    fn set_low(&mut self) -> Result<(), Infallible> {
        let mut sram = self.0.borrow_mut();
        (sram.header, sram.offset) = (Some(Vec::new()), 0);
        Ok(())
    }

    fn set_high(&mut self) -> Result<(), Infallible> {
        self.0.borrow_mut().header = None;
        Ok(())
    }
}

/// The panel's bus with the SRAM on it too, which alone drives the host's input.
pub struct SharedBus {
    panel: hal::SpiBus,
    sram: Rc<RefCell<Sram>>,
    /// Whether `read` sends what is in the buffer, or zeros. The trait allows either.
    read_sends_buffer: bool,
}

impl spi::ErrorType for SharedBus {
    type Error = hal::Error;
}

impl SpiBus for SharedBus {
    fn transfer_in_place(&mut self, words: &mut [u8]) -> Result<(), hal::Error> {
        self.panel.write(words)?;
        words.iter_mut().for_each(|word| *word = self.sram.borrow_mut().exchange(*word));
        Ok(())
    }

    fn read(&mut self, words: &mut [u8]) -> Result<(), hal::Error> {
        if !self.read_sends_buffer {
            words.fill(0);
        }
        self.transfer_in_place(words)
    }

    fn write(&mut self, words: &[u8]) -> Result<(), hal::Error> {
        self.transfer_in_place(&mut words.to_vec())
    }

    fn transfer(&mut self, read: &mut [u8], write: &[u8]) -> Result<(), hal::Error> {
        read.copy_from_slice(write);
        self.transfer_in_place(read)
    }

    fn flush(&mut self) -> Result<(), hal::Error> {
        self.panel.flush()
    }
}
