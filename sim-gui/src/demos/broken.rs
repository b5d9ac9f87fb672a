//! A small SSD1680 driver, used with one common mistake at a time.

use super::art;
use crate::Outcome;
use embedded_hal::delay::DelayNs;
use embedded_hal::digital::{InputPin, OutputPin};
use embedded_hal::spi::SpiDevice;
use epdsim::VirtualPanel;
use epdsim_driver::Spec;

const NEW_RAM: u8 = 0x24;
const OLD_RAM: u8 = 0x26;
/// Display update sequences (22h).
const FULL: u8 = 0xF7;
const PARTIAL: u8 = 0xFF;

struct Driver<'a>(&'a VirtualPanel);

impl Driver<'_> {
    fn command(&self, opcode: u8, data: &[u8]) -> Outcome {
        self.0.dc().set_low()?;
        self.0.spi().write(&[opcode])?;
        self.0.dc().set_high()?;
        Ok(self.0.spi().write(data)?)
    }

    fn wait(&self) -> Outcome {
        while self.0.busy().is_high()? {
            self.0.delay().delay_ms(1);
        }
        Ok(())
    }

    fn reset(&self) -> Outcome {
        self.0.rst().set_low()?;
        self.0.delay().delay_ms(10);
        self.0.rst().set_high()?;
        self.0.delay().delay_ms(10);
        Ok(())
    }

    fn start(&self) -> Outcome {
        let [low, high] = (self.0.panel().height() as u16 - 1).to_le_bytes();
        self.reset()?;
        self.command(0x12, &[])?;
        self.wait()?;
        self.command(0x01, &[low, high, 0x00])?;
        self.command(0x44, &[0, (self.0.panel().width() as u8 - 1) / 8])?;
        self.command(0x45, &[0, 0, low, high])
    }

    fn begin_refresh(&self, picture: &[u8], sequence: u8) -> Outcome {
        self.command(NEW_RAM, picture)?;
        self.command(0x22, &[sequence])?;
        self.command(0x20, &[])
    }

    fn finish(&self) -> Outcome {
        self.wait()?;
        self.command(0x10, &[0x01])
    }
}

pub fn no_wait(panel: &VirtualPanel, spec: &'static Spec) -> Outcome {
    let driver = Driver(panel);
    driver.start()?;
    driver.begin_refresh(&art::page(spec, "Page one")?, FULL)?;
    panel.delay().delay_ms(1000);
    driver.begin_refresh(&art::page(spec, "Page two")?, FULL)?;
    driver.finish()
}

pub fn stale(panel: &VirtualPanel, spec: &'static Spec) -> Outcome {
    let (driver, first) = (Driver(panel), art::page(spec, "Page one")?);
    driver.start()?;
    driver.command(OLD_RAM, &vec![0xFF; first.len()])?;
    driver.begin_refresh(&first, FULL)?;
    driver.wait()?;
    driver.begin_refresh(&art::page(spec, "Page two")?, PARTIAL)?;
    driver.finish()
}

pub fn noise(panel: &VirtualPanel, spec: &'static Spec) -> Outcome {
    let driver = Driver(panel);
    driver.start()?;
    driver.begin_refresh(&art::page(spec, "No red")?, FULL)?;
    driver.finish()
}

pub fn cut_short(panel: &VirtualPanel, spec: &'static Spec) -> Outcome {
    let driver = Driver(panel);
    driver.start()?;
    driver.begin_refresh(&art::page(spec, "Page one")?, FULL)?;
    panel.delay().delay_ms(500);
    driver.reset()?;
    driver.finish()
}
