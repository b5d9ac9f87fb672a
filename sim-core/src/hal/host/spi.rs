//! The host's SPI peripheral.

use super::pinout::Signal;
use super::{HostBoard, PinNumber, Stop};
use crate::base::units::HZ;
use crate::bus::{Bus, Origin, Wiring};
use crate::chip::Role;
use crate::hal::pins::Line;
use crate::hal::slot::Slot;

/// How the peripheral sends.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct SpiSettings {
    /// The clock rate. It is held to the range that a trace can give.
    pub hz: u32,
    /// 0 to 3. Modes 1 and 2 break the `spi-mode` rule.
    pub mode: u8,
    /// Bytes go out with their lowest bit first, so the chips hear them reversed.
    pub lsb_first: bool,
}

/// Where the bytes have gone.
#[derive(Default)]
pub(super) struct Traffic {
    pub panel_heard: bool,
    pub sram_heard: bool,
    /// Bytes that no chip heard.
    pub lost_bytes: u64,
    /// The chip select that the peripheral drove for the last of them.
    pub lost_select: Option<PinNumber>,
}

impl HostBoard {
    /// Sets the peripheral up for the bytes that follow.
    pub fn configure_spi(&mut self, settings: SpiSettings) {
        self.spi = SpiSettings { hz: settings.hz.clamp(*HZ.start(), *HZ.end()), ..settings };
    }

    /// Sends `bytes` and replaces each with the byte that came back, which is 0 if no chip answered.
    ///
    /// `select` is a pin that the peripheral itself holds low meanwhile, as Linux's spidev does.
    pub fn transfer(
        &mut self,
        bytes: &mut [u8],
        select: Option<PinNumber>,
        origin: Origin,
    ) -> Result<(), Stop> {
        self.check_running()?;
        if bytes.is_empty() {
            return self.idle(origin);
        }
        self.let_reset_drift(origin)?;
        self.order_bits(bytes);
        let selects = |signal| select.is_some() && select == self.wiring.map.get(signal);
        let (pulses_panel, pulses_sram) = (selects(Signal::Select), selects(Signal::Sram));
        let to_panel = pulses_panel
            || self.is_low(Signal::Select)
            || (select.is_none() && self.select_is_tied_low() && !self.is_low(Signal::Sram));
        let to_sram = pulses_sram || self.is_low(Signal::Sram);

        let from_sram: Option<Vec<u8>> =
            to_sram.then(|| bytes.iter().map(|&byte| self.sram.exchange(byte)).collect());
        self.traffic.sram_heard |= to_sram;
        if pulses_sram {
            self.sram.deselect();
        }
        let end = if to_panel && self.can_tell_commands() {
            self.send_to_panel(bytes, origin);
            if pulses_panel && !self.is_low(Signal::Select) {
                self.with_slot(origin, |slot| slot.deselect(origin));
            }
            if self.now() >= self.limit { Err(self.time_up()) } else { Ok(()) }
        } else {
            if !to_sram {
                self.traffic.lost_bytes += bytes.len() as u64;
                self.traffic.lost_select = select;
            }
            bytes.fill(0);
            self.spin.end();
            let bus = Bus { wiring: Wiring::FourWire, hz: self.spi.hz };
            self.pass(bus.word_time() * bytes.len() as u64, origin)
        };
        if let Some(reply) = from_sram {
            bytes.copy_from_slice(&reply);
        }
        self.order_bits(bytes);
        end
    }

    /// The pin that D/C is on. With the next two, it lets a runner foresee which bytes may be answered.
    pub fn command_pin(&self) -> Option<PinNumber> {
        self.wiring.map.get(Signal::DataCommand)
    }

    /// The pin that selects the SRAM, if one is fitted.
    pub fn sram_pin(&self) -> Option<PinNumber> {
        self.wiring.map.get(Signal::Sram)
    }

    /// How many bytes the SRAM takes before it answers, if it ever does after this first one.
    pub fn sram_silence(instruction: u8) -> Option<u8> {
        super::sram::Sram::silence(instruction)
    }

    fn order_bits(&self, bytes: &mut [u8]) {
        if self.spi.lsb_first {
            bytes.iter_mut().for_each(|byte| *byte = byte.reverse_bits());
        }
    }

    /// With D/C undriven the bytes would be noise, and the findings about them would mislead.
    pub(super) fn can_tell_commands(&self) -> bool {
        self.wiring.map.get(Signal::DataCommand).is_some_and(|pin| self.pins[pin].was_output)
            || self.panel.inspect(|simulator| simulator.bus().wiring) == Wiring::ThreeWire
    }

    fn send_to_panel(&mut self, bytes: &mut [u8], origin: Origin) {
        if !self.traffic.panel_heard {
            self.traffic.panel_heard = true;
            self.wiring.settle();
            self.set_line(Line::DataCommand, !self.is_low(Signal::DataCommand), origin);
        }
        let settings = self.spi;
        let is_polling = self.with_slot(origin, |slot| slot.asks_for_status(bytes));
        if !is_polling {
            self.end_polling();
        }
        self.with_slot(origin, |slot| {
            slot.wrong_mode = matches!(settings.mode, 1 | 2);
            slot.begin_words(settings.hz, origin);
            slot.exchange_bytes(bytes, origin);
        });
        if is_polling {
            // A stop is kept, and the caller looks at the limit next.
            let _ = self.idle(origin);
        }
    }
}

impl Slot {
    /// Some drivers ask for the status register on each pass of their wait for BUSY.
    fn asks_for_status(&self, bytes: &[u8]) -> bool {
        if self.pins.dc {
            return self.simulator.reply().is_some();
        }
        let status = self.simulator.panel().profile().chip.opcode(Role::Status);
        matches!(bytes, &[opcode] if Some(opcode) == status)
    }

    fn exchange_bytes(&mut self, bytes: &mut [u8], origin: Origin) {
        if self.takes_plain_data() {
            self.write_bytes(bytes, origin);
            return bytes.fill(0);
        }
        for byte in bytes {
            // The board judges waits itself: the watch would end one with a panic.
            self.watch.restart();
            *byte = self.exchange((*byte).into(), 8, origin) as u8;
        }
    }
}
