//! The traffic as the panel would hear it, if two given pins were its D/C and its chip select.

use super::traffic::{Burst, Pin, Traffic};
use epdsim::internal::chip::{Chip, Command, Takes};
use epdsim::internal::hal::{PinMap, PinNumber};
use std::collections::BTreeSet;

/// Fewer commands that come with the right parameters could be chance.
const MIN_FITS: usize = 2;
/// How a transaction with the SRAM may begin: set the mode, write, read, read the mode, or reset.
const SRAM_INSTRUCTIONS: [u8; 5] = [0x01, 0x02, 0x03, 0x05, 0xFF];

#[derive(Clone, Copy)]
pub struct Reading<'a> {
    traffic: &'a Traffic,
    dc: PinNumber,
    /// None if it is tied low.
    select: Option<PinNumber>,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Heard {
    opcode: u8,
    parameters: u64,
}

impl<'a> Reading<'a> {
    /// The reading that makes most sense, if any does.
    pub fn best(traffic: &'a Traffic, chip: &Chip) -> Option<Self> {
        let moving = || traffic.pins.iter().filter(|(_, state)| state.has_risen).map(|(&pin, _)| pin);
        let selects = || std::iter::once(None).chain(moving().map(Some));
        let readings = moving().flat_map(|dc| selects().map(move |select| Self { traffic, dc, select }));
        let sensible = readings.filter_map(|reading| Some((reading.sense(chip)?, reading)));
        // A chip select keeps other chips' bytes out. An LED that is low throughout opens fewer transactions.
        let openings =
            |reading: &Self| reading.select.map(|select| traffic.pins[&select].opening_bytes.len());
        sensible
            .max_by_key(|(sense, reading)| (reading.select.is_some(), *sense, openings(reading)))
            .map(|(_, reading)| reading)
    }

    fn bursts(self) -> impl Iterator<Item = &'a Burst> {
        self.traffic
            .bursts
            .iter()
            .filter(move |burst| self.select.is_none_or(|select| burst.low.contains(&select)))
    }

    fn commands(self) -> BTreeSet<Heard> {
        let mut heard = Vec::new();
        for burst in self.bursts() {
            if burst.low.contains(&self.dc) {
                heard.extend(burst.first_bytes.iter().map(|&opcode| Heard { opcode, parameters: 0 }));
            } else if let Some(last) = heard.last_mut() {
                last.parameters += burst.length;
            }
        }
        heard.into_iter().collect()
    }

    /// How many more commands come with the right parameters than do not fit, if that is a clear majority.
    fn sense(self, chip: &Chip) -> Option<usize> {
        let mut fits = 0;
        let mut misfits = 0;
        for Heard { opcode, parameters } in self.commands() {
            // Drivers send tables of many lengths.
            let fit = |command: &Command| {
                command.accepts(parameters) || (matches!(command.takes, Takes::Table(_)) && parameters > 1)
            };
            if !chip.command(opcode).is_some_and(fit) {
                misfits += 1;
            } else if parameters > 0 {
                // Any stray byte may be a command that takes nothing, so those prove little.
                fits += 1;
            }
        }
        (fits >= MIN_FITS && fits > misfits).then(|| fits - misfits)
    }

    pub fn busy(self) -> Option<PinNumber> {
        self.bursts().find_map(|burst| burst.then_read)
    }

    /// The pins that are neither D/C nor chip select.
    fn others(self) -> impl Iterator<Item = (PinNumber, &'a Pin)> {
        let pins = self.traffic.pins.iter().map(|(&pin, state)| (pin, state));
        pins.filter(move |&(pin, _)| pin != self.dc && Some(pin) != self.select)
    }

    /// The pin that was pulsed last before the first command, with nothing sent meanwhile.
    fn reset(self) -> Option<PinNumber> {
        let first_command = self.bursts().find(|burst| burst.low.contains(&self.dc))?.start;
        let last_pulse = |state: &Pin| state.pulses.iter().copied().rfind(|&end| end <= first_command);
        let quiet = self.others().filter(|(_, state)| state.opening_bytes.is_empty());
        quiet.filter_map(|(pin, state)| Some((last_pulse(state)?, pin))).max().map(|(_, pin)| pin)
    }

    fn sram(self) -> Option<PinNumber> {
        let is_sram = |state: &Pin| {
            state.opening_bytes.len() >= 2
                && state.opening_bytes.iter().all(|byte| SRAM_INSTRUCTIONS.contains(byte))
        };
        self.others().find(|(_, state)| is_sram(state)).map(|(pin, _)| pin)
    }

    pub fn pin_map(self) -> PinMap {
        let wires = [
            ("dc", Some(self.dc)),
            ("cs", self.select),
            ("rst", self.reset()),
            ("busy", self.busy()),
            ("sram", self.sram()),
        ];
        let wires: Vec<_> =
            wires.into_iter().filter_map(|(key, pin)| Some(format!("{key}={}", pin?))).collect();
        wires.join(",").parse().unwrap_or_default()
    }
}
