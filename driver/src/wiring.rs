//! The board's peripherals, and one face for their blocking and async forms.

use embedded_hal::digital::{InputPin, OutputPin};
use embedded_hal::spi::Error as _;
use embedded_hal::{delay, spi};
use embedded_hal_async::{delay as async_delay, spi as async_spi};

use crate::{Error, Pin};

/// The peripherals that a display owns.
///
/// Set the bus to SPI mode 0, most significant bit first. The UC8253 takes writes at up to 5.8 MHz, and every
/// other chip at 10 MHz. Reading needs 2.5 MHz or less.
#[derive(Debug)]
pub struct Wiring<SPI, DC, RST, BUSY, DELAY> {
    /// An `SpiDevice` of bytes, which owns chip select.
    pub spi: SPI,
    /// An `OutputPin` for D/C, or [`ThreeWire`].
    pub dc: DC,
    /// An `OutputPin` for reset.
    pub rst: RST,
    /// An `InputPin` for BUSY, or [`NoBusy`].
    pub busy: BUSY,
    /// A `DelayNs`.
    pub delay: DELAY,
}

/// Stands in for the D/C pin of a panel strapped for 3-wire SPI.
///
/// The driver packs the 9-bit words into bytes, so any SPI peripheral will do. A transfer ends with up to seven
/// spare bits, which the controller drops when chip select rises.
#[derive(Clone, Copy, Debug, Default)]
pub struct ThreeWire;

/// Stands in for the BUSY pin on a board that has none. Each wait then lasts as long as its step ever should.
///
/// For a three-colour refresh that is over a minute. The chip is then told to switch its high voltage off as soon as
/// it is done, where it can, whatever [`Config::keep_power_on`](crate::Config::keep_power_on) says.
#[derive(Clone, Copy, Debug, Default)]
pub struct NoBusy;

/// A [`Wiring`] of blocking parts, as a bound for generic code.
pub trait Wires: Port<Blocking> {}

impl<T: Port<Blocking>> Wires for T {}

/// A [`Wiring`] whose bus and delay are async, as a bound for generic code.
pub trait AsyncWires: Port<Async> {}

impl<T: Port<Async>> AsyncWires for T {}

pub trait DcLine {
    const WIRED: bool;
    fn set(&mut self, high: bool) -> Result<(), Error>;
}

impl<T: OutputPin> DcLine for T {
    const WIRED: bool = true;

    fn set(&mut self, high: bool) -> Result<(), Error> {
        self.set_state(high.into()).map_err(|_| Error::Pin(Pin::Dc))
    }
}

impl DcLine for ThreeWire {
    const WIRED: bool = false;

    fn set(&mut self, _: bool) -> Result<(), Error> {
        Ok(())
    }
}

pub trait BusyLine {
    const WIRED: bool;
    /// Whether the line is high, if there is a line.
    fn level(&mut self) -> Result<Option<bool>, Error>;
}

impl<T: InputPin> BusyLine for T {
    const WIRED: bool = true;

    fn level(&mut self) -> Result<Option<bool>, Error> {
        self.is_high().map(Some).map_err(|_| Error::Pin(Pin::Busy))
    }
}

impl BusyLine for NoBusy {
    const WIRED: bool = false;

    fn level(&mut self) -> Result<Option<bool>, Error> {
        Ok(None)
    }
}

/// The pins, which are the same in both flavours.
pub trait Pins {
    const HAS_DC: bool;
    const HAS_BUSY: bool;
    fn set_dc(&mut self, high: bool) -> Result<(), Error>;
    fn set_rst(&mut self, high: bool) -> Result<(), Error>;
    fn busy_level(&mut self) -> Result<Option<bool>, Error>;
}

impl<SPI, DC: DcLine, RST: OutputPin, BUSY: BusyLine, DELAY> Pins for Wiring<SPI, DC, RST, BUSY, DELAY> {
    const HAS_DC: bool = DC::WIRED;
    const HAS_BUSY: bool = BUSY::WIRED;

    fn set_dc(&mut self, high: bool) -> Result<(), Error> {
        self.dc.set(high)
    }

    fn set_rst(&mut self, high: bool) -> Result<(), Error> {
        self.rst.set_state(high.into()).map_err(|_| Error::Pin(Pin::Rst))
    }

    fn busy_level(&mut self) -> Result<Option<bool>, Error> {
        self.busy.level()
    }
}

/// The flavour whose futures have done their work before they are first polled.
pub enum Blocking {}
/// The flavour whose futures are the HAL's.
pub enum Async {}

/// The bus and the delay in flavour `F`. Each sequence is written once, as async code over this trait.
pub trait Port<F>: Pins {
    fn write(&mut self, bytes: &[u8]) -> impl Future<Output = Result<(), Error>>;
    fn read(&mut self, bytes: &mut [u8]) -> impl Future<Output = Result<(), Error>>;
    fn exchange(&mut self, bytes: &mut [u8]) -> impl Future<Output = Result<(), Error>>;
    fn delay_ms(&mut self, ms: u32) -> impl Future<Output = ()>;
}

impl<SPI: spi::SpiDevice, DC, RST, BUSY, DELAY: delay::DelayNs> Port<Blocking>
    for Wiring<SPI, DC, RST, BUSY, DELAY>
where
    Self: Pins,
{
    fn write(&mut self, bytes: &[u8]) -> impl Future<Output = Result<(), Error>> {
        core::future::ready(self.spi.write(bytes).map_err(|error| Error::Bus(error.kind())))
    }

    fn read(&mut self, bytes: &mut [u8]) -> impl Future<Output = Result<(), Error>> {
        core::future::ready(self.spi.read(bytes).map_err(|error| Error::Bus(error.kind())))
    }

    fn exchange(&mut self, bytes: &mut [u8]) -> impl Future<Output = Result<(), Error>> {
        core::future::ready(self.spi.transfer_in_place(bytes).map_err(|error| Error::Bus(error.kind())))
    }

    fn delay_ms(&mut self, ms: u32) -> impl Future<Output = ()> {
        self.delay.delay_ms(ms);
        core::future::ready(())
    }
}

impl<SPI: async_spi::SpiDevice, DC, RST, BUSY, DELAY: async_delay::DelayNs> Port<Async>
    for Wiring<SPI, DC, RST, BUSY, DELAY>
where
    Self: Pins,
{
    async fn write(&mut self, bytes: &[u8]) -> Result<(), Error> {
        self.spi.write(bytes).await.map_err(|error| Error::Bus(error.kind()))
    }

    async fn read(&mut self, bytes: &mut [u8]) -> Result<(), Error> {
        self.spi.read(bytes).await.map_err(|error| Error::Bus(error.kind()))
    }

    async fn exchange(&mut self, bytes: &mut [u8]) -> Result<(), Error> {
        self.spi.transfer_in_place(bytes).await.map_err(|error| Error::Bus(error.kind()))
    }

    async fn delay_ms(&mut self, ms: u32) {
        self.delay.delay_ms(ms).await;
    }
}
