//! The virtual panel that a test holds.

use super::board::Port;
use super::builder::Builder;
use super::fault::Fault;
use super::pins::Line;
use super::slot::Slot;
use super::{Busy, DataPin, Delay, Pin, Spi, SpiBus, caller};
use crate::base::error::{Error, Result};
use crate::base::time::Nanos;
use crate::base::units::{CELSIUS, VOLTS};
use crate::bus::Event;
use crate::bus::Origin;
use crate::bus::Pins;
use crate::bus::Recording;
use crate::film::frame::Frame;
use crate::panel::Panel;
use crate::rules::{Finding, Severity};
use crate::simulator::{Power, Refresh, Simulator};
use std::marker::PhantomData;
use std::path::Path;
use std::time::Duration;

/// One of the controller's two RAM planes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Plane {
    /// Solomon 24h (the picture); UltraChip DTM1, 10h (the old picture, or black and white).
    First,
    /// Solomon 26h (the old picture, or the colour); UltraChip DTM2, 13h (the picture, or the colour).
    Second,
}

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

/// A temperature held to what a trace can give; none if it is not a number.
pub(super) fn ambient(celsius: f64) -> Option<f64> {
    (!celsius.is_nan()).then(|| celsius.clamp(*CELSIUS.start(), *CELSIUS.end()))
}

/// Likewise a supply.
pub(super) fn supply(volts: f64) -> Option<f64> {
    (!volts.is_nan()).then(|| volts.clamp(*VOLTS.start(), *VOLTS.end()))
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

    fn slot<T>(&self, act: impl FnOnce(&mut Slot) -> T) -> T {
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
        Spi(self.port.clone(), PhantomData)
    }

    /// An `SpiDevice` of 9-bit words, for a [3-wire](Builder::three_wire) panel.
    pub fn spi16(&self) -> Spi<u16> {
        Spi(self.port.clone(), PhantomData)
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

/// Its surroundings.
impl VirtualPanel {
    #[track_caller]
    fn feed(&self, event: Option<Event<'_>>) {
        let origin = caller();
        self.slot(|slot| event.into_iter().for_each(|event| slot.feed(event, origin)));
    }

    /// Lets virtual time pass.
    #[track_caller]
    pub fn advance(&self, time: Duration) {
        self.port.delay(time.into(), caller());
    }

    /// Changes the temperature, for refreshes that begin from now on.
    #[track_caller]
    pub fn set_ambient(&self, celsius: f64) {
        self.feed(ambient(celsius).map(Event::Ambient));
    }

    /// Changes the supply voltage.
    #[track_caller]
    pub fn set_supply(&self, volts: f64) {
        self.feed(supply(volts).map(Event::Supply));
    }

    /// Switches the supply. RAM and registers are lost; the glass and OTP keep what they hold.
    #[track_caller]
    pub fn set_powered(&self, on: bool) {
        self.feed(Some(Event::Power(on)));
    }

    /// Switches the supply off and on again.
    #[track_caller]
    pub fn power_cycle(&self) {
        self.set_powered(false);
        self.set_powered(true);
    }

    /// Arms a fault.
    #[track_caller]
    pub fn inject(&self, fault: Fault) {
        let (busy, origin) = (self.panel.profile().chip.busy_level(), caller());
        self.slot(|slot| match fault {
            Fault::SpiError { call } => slot.faults.spi_calls.push(call),
            Fault::PinError { call } => slot.faults.pin_calls.push(call),
            Fault::BusyStuck => slot.feed(Event::BusyStuck(Some(busy)), origin),
            Fault::BusyUnwired => slot.feed(Event::BusyStuck(Some(!busy)), origin),
            Fault::CorruptByte { word, flip } => slot.faults.corruptions.push((word, flip)),
            Fault::PowerLoss { after, lasts } => {
                let off = slot.simulator.now() + after.into();
                let switches = [(off, false), (off + Nanos::from(lasts), true)];
                slot.faults.supply.extend(switches.into_iter().filter(|switch| switch.0 < Nanos::LIMIT));
                slot.feed(Event::Delay(Nanos::ZERO), origin);
            }
            Fault::ResetCutsSupply { after } => slot.faults.reset_cuts_supply = Some(after.into()),
        });
    }

    /// Disarms every fault and mends the BUSY wire. A supply that has failed stays off.
    #[track_caller]
    pub fn clear_faults(&self) {
        self.slot(|slot| slot.faults = Default::default());
        self.feed(Some(Event::BusyStuck(None)));
    }
}

/// What happened.
impl VirtualPanel {
    /// The glass once any running refresh has ended.
    pub fn frame(&self) -> Frame {
        Frame::of(&self.inspect(Simulator::settled_glass))
    }

    /// The glass at this instant, which may be part-way through a refresh.
    pub fn frame_now(&self) -> Frame {
        Frame::of(&self.inspect(Simulator::glass))
    }

    /// Virtual time since the start.
    pub fn elapsed(&self) -> Duration {
        self.inspect(Simulator::now).into()
    }

    /// Whether the chip holds BUSY at its busy level.
    pub fn is_busy(&self) -> bool {
        self.inspect(Simulator::is_busy)
    }

    /// The power state at this instant.
    pub fn power(&self) -> Power {
        self.inspect(Simulator::power_state)
    }

    /// Energy used so far, in millijoules, from the datasheet's typical currents.
    pub fn energy_mj(&self) -> f64 {
        self.inspect(Simulator::energy_mj)
    }

    /// The refreshes, a running one included: the last 1000 unless [all are kept](Builder::keep_history).
    pub fn refreshes(&self) -> Vec<Refresh> {
        self.inspect(Simulator::finished).refreshes().collect()
    }

    /// The bytes that the chip holds for a command; none if it stores nothing for it.
    pub fn register(&self, opcode: u8) -> Vec<u8> {
        self.inspect(|simulator| simulator.registers().get(opcode).to_vec())
    }

    /// A whole RAM plane, one `Vec` a line. It is the chip's size, which may exceed the glass.
    pub fn ram(&self, plane: Plane) -> Vec<Vec<u8>> {
        self.inspect(|simulator| {
            let plane = &simulator.ram()[plane as usize];
            plane.bytes.chunks(plane.stride).map(Vec::from).collect()
        })
    }

    /// The rules that were broken, causes first, as if the run ended here.
    pub fn findings(&self) -> Vec<Finding> {
        self.inspect(Simulator::finished).findings()
    }

    /// # Panics
    /// With every finding in full, if any is an error.
    #[track_caller]
    pub fn assert_no_errors(&self) {
        self.assert_below(Severity::Error);
    }

    /// # Panics
    /// With every finding in full, if any is an error or a warning.
    #[track_caller]
    pub fn assert_no_warnings(&self) {
        self.assert_below(Severity::Warning);
    }

    #[track_caller]
    fn assert_below(&self, limit: Severity) {
        let findings = self.findings();
        let count = findings.iter().filter(|finding| finding.severity() >= limit).count();
        let report = || findings.iter().map(|finding| format!("\n\n{finding}")).collect::<String>();
        assert!(
            count == 0,
            "the {} saw {}{}\n",
            self.panel.name(),
            crate::base::english::counted(count as u64, "mistake"),
            report()
        );
    }

    /// The traffic so far.
    #[doc(hidden)]
    pub fn recording(&self) -> Result<Recording> {
        let limit = self.slot(|slot| slot.recording_limit);
        self.slot(|slot| slot.recording.clone()).ok_or_else(|| {
            Error::new(format!(
                "the trace was dropped at {} MiB; build the panel with `keep_history()`",
                limit >> 20
            ))
        })
    }

    /// The traffic so far as a text trace, which replays to the same frames and findings. A trace
    /// over 1 MiB needs [`Builder::keep_history`].
    pub fn trace(&self) -> Result<String> {
        let mut text = Vec::new();
        self.recording()?.write_trace(&mut text)?;
        Ok(String::from_utf8_lossy(&text).into_owned())
    }

    /// Writes [`trace`](Self::trace) to a file, whole or not at all.
    pub fn save_trace(&self, path: impl AsRef<Path>) -> Result<()> {
        let recording = self.recording()?;
        crate::base::files::write_whole(path.as_ref(), |out| recording.write_trace(out))
    }
}
