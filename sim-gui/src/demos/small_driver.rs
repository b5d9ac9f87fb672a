//! A driver for Solomon chips that is small enough to make mistakes with.

use crate::Outcome;
use embedded_hal::delay::DelayNs;
use embedded_hal::digital::{InputPin, OutputPin};
use embedded_hal::spi::SpiDevice;
use epdsim::VirtualPanel;

const DRIVER_OUTPUT: u8 = 0x01;
const DEEP_SLEEP: u8 = 0x10;
pub const ENTRY_MODE: u8 = 0x11;
const SOFT_RESET: u8 = 0x12;
const ACTIVATE: u8 = 0x20;
const UPDATE_SEQUENCE: u8 = 0x22;
const NEW_RAM: u8 = 0x24;
pub const OLD_RAM: u8 = 0x26;
const WINDOW_X: u8 = 0x44;
const WINDOW_Y: u8 = 0x45;
pub const FILL_NEW_RAM: u8 = 0x47;
const COUNTER_X: u8 = 0x4E;
const COUNTER_Y: u8 = 0x4F;

/// Update sequences.
pub const FULL: u8 = 0xF7;
pub const PARTIAL: u8 = 0xFF;
/// A fill whose first square is white, and as large as RAM.
pub const ALL_WHITE: u8 = 0xF7;

pub struct Driver<'a>(&'a VirtualPanel);

impl<'a> Driver<'a> {
    /// Resets the chip, and sets it up for the whole glass.
    pub fn started(panel: &'a VirtualPanel) -> Result<Self, Box<dyn std::error::Error>> {
        let driver = Self(panel);
        let [low, high] = (driver.lines() - 1).to_le_bytes();
        driver.reset()?;
        driver.command(SOFT_RESET, &[])?;
        driver.wait()?;
        driver.command(DRIVER_OUTPUT, &[low, high, 0x00])?;
        driver.set_window([0, driver.line_bytes() - 1], [0, driver.lines() - 1])?;
        Ok(driver)
    }

    pub fn line_bytes(&self) -> u8 {
        self.0.panel().width().div_ceil(8) as u8
    }

    pub fn lines(&self) -> u16 {
        self.0.panel().height() as u16
    }

    pub fn command(&self, opcode: u8, data: &[u8]) -> Outcome {
        self.0.dc().set_low()?;
        self.0.spi().write(&[opcode])?;
        self.0.dc().set_high()?;
        Ok(self.0.spi().write(data)?)
    }

    pub fn wait(&self) -> Outcome {
        while self.0.busy().is_high()? {
            self.0.delay().delay_ms(1);
        }
        Ok(())
    }

    pub fn reset(&self) -> Outcome {
        self.0.rst().set_low()?;
        self.0.delay().delay_ms(10);
        self.0.rst().set_high()?;
        self.0.delay().delay_ms(10);
        Ok(())
    }

    /// Takes the first and last address of each axis, and puts the counter at the first.
    pub fn set_window(&self, x: [u8; 2], y: [u16; 2]) -> Outcome {
        self.command(WINDOW_X, &x)?;
        self.command(WINDOW_Y, y.map(u16::to_le_bytes).as_flattened())?;
        self.command(COUNTER_X, &[x[0]])?;
        self.command(COUNTER_Y, &y[0].to_le_bytes())
    }

    pub fn begin_refresh(&self, picture: &[u8], sequence: u8) -> Outcome {
        self.command(NEW_RAM, picture)?;
        self.command(UPDATE_SEQUENCE, &[sequence])?;
        self.command(ACTIVATE, &[])
    }

    pub fn finish(&self) -> Outcome {
        self.wait()?;
        self.command(DEEP_SLEEP, &[0x01])
    }
}
