//! The virtual panel that a test holds, and the parts that it hands out.

use super::board::Port;
use super::builder::Builder;
use super::pins::Line;
use super::slot::Slot;
use super::{Busy, DataPin, Delay, Pin, Spi, SpiBus};
use crate::base::error::Result;
use crate::bus::{Origin, Pins};
use crate::panel::Panel;
use crate::simulator::Simulator;
use std::marker::PhantomData;

/// An e-paper panel on virtual pins. Hand its [parts](crate::hal) to a driver, then ask it what
/// happened. A clone is another handle to the same panel. No question moves the clock.
///
/// ```
/// use embedded_hal::{digital::{InputPin, OutputPin}, spi::SpiDevice};
/// use epdsim::{Power, Shade, VirtualPanel};
///
/// let panel = VirtualPanel::named("GDEY0213B74")?;
/// let (mut spi, mut dc, mut busy) = (panel.spi(), panel.dc(), panel.busy());
/// // Fill RAM with black, refresh, and sleep.
/// for (command, data) in [(0x47, &[0x77][..]), (0x22, &[0xF7]), (0x20, &[]), (0x10, &[0x01])] {
///     dc.set_low()?;
///     spi.write(&[command])?;
///     dc.set_high()?;
///     spi.write(data)?;
///     while command != 0x10 && busy.is_high()? {}
/// }
/// assert_eq!(panel.frame().shade(60, 100), Shade::Black);
/// assert!(panel.energy_mj() < 40.0 && panel.power() == Power::Asleep);
/// panel.assert_no_warnings();
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct VirtualPanel {
    pub(super) port: Port,
    pub(super) panel: Panel,
}

/// Making one.
impl VirtualPanel {
    /// A built-in panel by name or alias, on a 4-wire bus at 4 MHz and at 25 °C.
    pub fn named(name: &str) -> Result<Self> {
        Panel::named(name).map(Self::new)
    }

    /// A panel on a 4-wire bus at 4 MHz and at 25 °C.
    pub fn new(panel: Panel) -> Self {
        Self::builder(panel).build()
    }

    /// For other wiring, surroundings or rules.
    pub fn builder(panel: Panel) -> Builder {
        Builder::new(panel)
    }

    /// The model of panel.
    pub fn panel(&self) -> &Panel {
        &self.panel
    }

    /// Does something with the panel, once all that was sent has reached it.
    pub(super) fn slot<T>(&self, act: impl FnOnce(&mut Slot) -> T) -> T {
        self.port.with(|board, slot| {
            board.flush();
            board.on(slot, Origin::Unknown, act)
        })
    }

    /// Looks at the simulator.
    #[doc(hidden)]
    pub fn inspect<T>(&self, look: impl FnOnce(&Simulator) -> T) -> T {
        self.slot(|slot| look(&slot.simulator))
    }
}

/// Its parts. Each may be asked for any number of times.
impl VirtualPanel {
    /// An `SpiDevice` of bytes.
    pub fn spi(&self) -> Spi {
        Spi::new(self.port.clone())
    }

    /// An `SpiDevice` of 9-bit words, for a [3-wire](Builder::three_wire) panel.
    pub fn spi16(&self) -> Spi<u16> {
        Spi::new(self.port.clone())
    }

    /// An `SpiBus` of bytes, to use with [`cs`](Self::cs).
    pub fn spi_bus(&self) -> SpiBus {
        SpiBus(self.port.clone(), PhantomData)
    }

    /// An `SpiBus` of 9-bit words, for a [3-wire](Builder::three_wire) panel.
    pub fn spi_bus16(&self) -> SpiBus<u16> {
        SpiBus(self.port.clone(), PhantomData)
    }

    fn pin(&self, line: Line) -> Pin {
        Pin { port: self.port.clone(), line }
    }

    /// Chip select, set high. Until this is called it is tied low. [`spi`](Self::spi) ignores it.
    pub fn cs(&self) -> Pin {
        self.slot(|slot| slot.preset_pins(Pins { cs: true, ..slot.pins }));
        self.pin(Line::Select)
    }

    /// The data/command pin.
    pub fn dc(&self) -> Pin {
        self.pin(Line::DataCommand)
    }

    /// The reset pin, which starts high.
    pub fn rst(&self) -> Pin {
        self.pin(Line::Reset)
    }

    /// The BUSY pin.
    pub fn busy(&self) -> Busy {
        Busy(self.port.clone())
    }

    /// The clock pin, for bit-banging. From here on pin timing is checked against the datasheet.
    pub fn sck(&self) -> Pin {
        self.slot(Slot::start_bit_banging);
        self.pin(Line::Clock)
    }

    /// The data pin, for bit-banging.
    pub fn sda(&self) -> DataPin {
        self.slot(Slot::start_bit_banging);
        DataPin(self.port.clone())
    }

    /// A delay in virtual time.
    pub fn delay(&self) -> Delay {
        Delay(self.port.clone())
    }
}
