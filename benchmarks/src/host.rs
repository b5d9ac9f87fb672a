//! A small driver, written as users write theirs.

use embedded_hal::delay::DelayNs;
use embedded_hal::digital::{InputPin, OutputPin};
use embedded_hal::spi::SpiDevice;
use epdsim::VirtualPanel;
use epdsim::hal::{Busy, Delay, Pin, Spi};
use std::hint::black_box;

const POLL_MS: u32 = 10;

pub struct Host {
    pub panel: VirtualPanel,
    spi: Spi,
    dc: Pin,
    busy: Busy,
    delay: Delay,
    is_solomon: bool,
}

impl Host {
    pub fn new(name: &str) -> Self {
        let panel = VirtualPanel::named(name).expect("a built-in panel");
        Self {
            spi: panel.spi(),
            dc: panel.dc(),
            busy: panel.busy(),
            delay: panel.delay(),
            is_solomon: panel.panel().chip().starts_with("SSD"),
            panel,
        }
    }

    pub fn send(&mut self, opcode: u8, data: &[u8]) {
        self.send_in_pieces(opcode, data, usize::MAX);
    }

    pub fn send_in_pieces(&mut self, opcode: u8, data: &[u8], piece: usize) {
        self.dc.set_low().unwrap();
        self.spi.write(&[opcode]).unwrap();
        self.dc.set_high().unwrap();
        for piece in data.chunks(piece) {
            self.spi.write(black_box(piece)).unwrap();
        }
    }

    pub fn wait(&mut self) {
        while self.busy.is_high().unwrap() == self.is_solomon {
            self.delay.delay_ms(POLL_MS);
        }
    }

    /// Sets a Solomon chip's window to the glass. The 960 x 680 glass fills RAM, and needs none.
    pub fn set_window(&mut self) {
        let model = self.panel.panel().clone();
        let [last_low, last_high] = (model.height() as u16 - 1).to_le_bytes();
        if model.chip() != "SSD1677" {
            self.send(0x44, &[0, (model.width().div_ceil(8) - 1) as u8]);
            self.send(0x45, &[0, 0, last_low, last_high]);
        }
    }

    /// Sends a picture, and waits for a full refresh of it.
    pub fn show(&mut self, picture: &[u8]) {
        if self.is_solomon {
            self.set_window();
            self.send(0x24, picture);
            self.send(0x22, &[0xF7]);
            self.send(0x20, &[]);
            return self.wait();
        }
        let model = self.panel.panel().clone();
        let size = [model.width() as u16, model.height() as u16].map(u16::to_be_bytes);
        self.send(0x00, &[0x1F]);
        self.send(0x61, size.as_flattened());
        // The setting that makes a set bit white has two bytes on the larger chip.
        self.send(0x50, if model.chip() == "UC8179" { &[0x11, 0x07] } else { &[0x97] });
        self.send(0x04, &[]);
        self.wait();
        self.send(0x13, picture);
        self.send(0x12, &[]);
        self.wait();
    }
}
