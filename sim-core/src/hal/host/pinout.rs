//! Which of the host's pins reach the panel: `--pins`, and the usual boards.

use super::PinNumber;
use super::pins::PinStates;
use crate::base::english::listed;
use crate::base::error::{Error, Result};
use crate::base::text::quoted;
use std::fmt;

/// What a pin of the host can be wired to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Signal {
    DataCommand,
    Reset,
    Busy,
    Select,
    /// The chip select of the SPI SRAM.
    Sram,
    /// The clock and data lines matter only to a program that moves them itself.
    Clock,
    Data,
}

impl Signal {
    const ALL: [Self; 7] =
        [Self::DataCommand, Self::Reset, Self::Busy, Self::Select, Self::Sram, Self::Clock, Self::Data];

    /// Its key in `--pins`, and then other names that boards print beside it.
    fn names(self) -> &'static [&'static str] {
        match self {
            Self::DataCommand => &["dc", "d/c"],
            Self::Reset => &["rst", "reset", "res"],
            Self::Busy => &["busy"],
            Self::Select => &["cs", "ecs", "ss"],
            Self::Sram => &["sram", "srcs", "sramcs"],
            Self::Clock => &["sck", "clk", "sclk", "scl"],
            Self::Data => &["sda", "mosi", "din", "sdi"],
        }
    }

    pub fn key(self) -> &'static str {
        self.names()[0]
    }
}

/// A pin for some of the signals. It parses and prints as `dc=25,rst=17,busy=24,cs=8`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct PinMap([Option<PinNumber>; Signal::ALL.len()]);

impl PinMap {
    pub(super) const fn get(&self, signal: Signal) -> Option<PinNumber> {
        self.0[signal as usize]
    }

    pub(super) const fn with(mut self, signal: Signal, pin: PinNumber) -> Self {
        self.0[signal as usize] = Some(pin);
        self
    }

    fn without(mut self, signal: Signal) -> Self {
        self.0[signal as usize] = None;
        self
    }

    pub(super) fn signal_on(&self, pin: PinNumber) -> Option<Signal> {
        Signal::ALL.into_iter().find(|&signal| self.get(signal) == Some(pin))
    }

    fn wires(&self) -> impl Iterator<Item = (Signal, PinNumber)> {
        Signal::ALL.into_iter().filter_map(|signal| Some((signal, self.get(signal)?)))
    }

    /// Whether it has a pin for D/C, without which no traffic makes sense.
    pub fn names_dc(&self) -> bool {
        self.get(Signal::DataCommand).is_some()
    }

    /// Adds the wires of `other` whose signal and pin are both free.
    pub fn filled_from(self, other: Self) -> Self {
        let is_free = |&(signal, pin): &_| self.get(signal).is_none() && self.signal_on(pin).is_none();
        other.wires().filter(is_free).fold(self, |map, (signal, pin)| map.with(signal, pin))
    }
}

/// `25`, or a name for it such as `GPIO25` or `D25`.
fn pin_number(text: &str) -> Option<PinNumber> {
    let text = text.to_lowercase();
    let digits = ["gpio", "gp", "bcm", "io", "d"].iter().find_map(|prefix| text.strip_prefix(prefix));
    match digits.unwrap_or(&text) {
        "ce0" => Some(8),
        "ce1" => Some(7),
        digits => digits.parse().ok(),
    }
}

impl std::str::FromStr for PinMap {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let mut map = Self::default();
        for item in text.split([',', ';']).map(str::trim).filter(|item| !item.is_empty()) {
            let Some((name, number)) = item.split_once('=') else {
                return Err(Error::new(format!("expected a pin such as `dc=25`, found {}", quoted(item))));
            };
            let (name, number) = (name.trim(), number.trim());
            let is_named = |signal: &Signal| signal.names().iter().any(|own| own.eq_ignore_ascii_case(name));
            let Some(signal) = Signal::ALL.into_iter().find(is_named) else {
                let keys = listed(&Signal::ALL.map(|signal| signal.key().to_string()), "and");
                return Err(Error::new(format!("unknown pin {}; the pins are {keys}", quoted(name))));
            };
            let key = signal.key();
            let Some(pin) = pin_number(number) else {
                let (found, last) = (quoted(number), PinNumber::MAX);
                return Err(Error::new(format!("`{key}` needs a pin number from 0 to {last}, not {found}")));
            };
            if map.get(signal).is_some() {
                return Err(Error::new(format!("`{key}` is given twice")));
            }
            if let Some(other) = map.signal_on(pin) {
                return Err(Error::new(format!("pin {pin} is given to both `{}` and `{key}`", other.key())));
            }
            map = map.with(signal, pin);
        }
        Ok(map)
    }
}

impl fmt::Display for PinMap {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let wires: Vec<_> = self.wires().map(|(signal, pin)| format!("{}={pin}", signal.key())).collect();
        f.write_str(&wires.join(","))
    }
}

/// The pins of a well-known board, from its maker's examples.
#[derive(Clone, Copy, Debug)]
pub struct Pinout(PinMap);

macro_rules! pinout {
    ($($signal:ident: $pin:literal),*) => {
        Pinout(PinMap([None; Signal::ALL.len()])$(.with(Signal::$signal, $pin))*)
    };
}

impl Pinout {
    /// The boards that Python, CircuitPython and MicroPython scripts are written for.
    pub const PYTHON: &[Self] = &[
        // Waveshare's HATs for the Raspberry Pi.
        pinout!(DataCommand: 25, Reset: 17, Busy: 24, Select: 8, Clock: 11, Data: 10),
        // Adafruit's bonnets and Pimoroni's Inky boards.
        pinout!(DataCommand: 22, Reset: 27, Busy: 17, Select: 8),
        // Adafruit's breakouts, as its CircuitPython examples wire them.
        pinout!(DataCommand: 11, Reset: 9, Busy: 5, Select: 12, Sram: 10),
        // Waveshare's Pico-ePaper boards.
        pinout!(DataCommand: 8, Reset: 12, Busy: 13, Select: 9, Clock: 10, Data: 11),
        // Pimoroni's Badger 2040 and Pico Inky Pack.
        pinout!(DataCommand: 20, Reset: 21, Busy: 26, Select: 17),
        Self::WAVESHARE_ESP32,
    ];

    /// The boards that Arduino sketches are written for.
    pub const ARDUINO: &[Self] = &[
        // Waveshare's shield, and GxEPD2's wiring for the Uno.
        pinout!(DataCommand: 9, Reset: 8, Busy: 7, Select: 10, Clock: 13, Data: 11),
        // Adafruit's ThinkInk examples.
        pinout!(DataCommand: 10, Reset: 8, Busy: 7, Select: 9, Sram: 6),
        // GxEPD2's wiring for the ESP32.
        pinout!(DataCommand: 17, Reset: 16, Busy: 4, Select: 5),
        Self::WAVESHARE_ESP32,
    ];

    const WAVESHARE_ESP32: Self =
        pinout!(DataCommand: 27, Reset: 26, Busy: 25, Select: 15, Clock: 13, Data: 14);
}

/// The wires in use, and how they are chosen.
pub(super) struct Wiring {
    pub given: PinMap,
    pub map: PinMap,
    /// What may still be chosen. It is emptied once the panel has heard something.
    candidates: Vec<PinMap>,
    usual: Vec<Pinout>,
}

impl Wiring {
    pub fn new(given: PinMap, usual: &[Pinout]) -> Self {
        let candidate = |&Pinout(mut usual): &Pinout| {
            // On any other board, that pin is likelier to be an LED or the SPI clock than an SRAM's.
            if given.names_dc() && given.get(Signal::DataCommand) != usual.get(Signal::DataCommand) {
                usual = usual.without(Signal::Sram);
            }
            given.filled_from(usual.without(Signal::Clock).without(Signal::Data))
        };
        let candidates: Vec<_> = usual.iter().map(candidate).collect();
        Self { given, map: candidates.first().copied().unwrap_or(given), candidates, usual: usual.to_vec() }
    }

    pub fn is_bit_banged(&self) -> bool {
        self.map.get(Signal::Clock).is_some()
    }

    /// Connects the board's clock and data pins, if the program has set both up and now writes the clock itself.
    /// Some drivers do that only to read from the panel, and send everything else through the SPI peripheral.
    pub fn connect_bus_pins(&mut self, written: PinNumber, pins: &PinStates) -> bool {
        if self.is_bit_banged() || self.map.signal_on(written).is_some() || !pins[written].is_output() {
            return false;
        }
        let is_free = |pin: &PinNumber| pins[*pin].is_set_up() && self.map.signal_on(*pin).is_none();
        let data_pin = |Pinout(board): &Pinout| {
            let is_this_board = board.get(Signal::DataCommand) == self.map.get(Signal::DataCommand);
            let is_its_clock = is_this_board && board.get(Signal::Clock) == Some(written);
            board.get(Signal::Data).filter(|pin| is_its_clock && is_free(pin))
        };
        let Some(data) = self.usual.iter().find_map(data_pin) else { return false };
        self.map = self.map.with(Signal::Clock, written).with(Signal::Data, data);
        self.settle();
        true
    }

    pub fn is_guessed(&self, signal: Signal) -> bool {
        self.given.get(signal).is_none()
    }

    pub fn settle(&mut self) {
        self.candidates.clear();
    }

    /// Takes the candidate that best fits the pins that are set up, and tells whether that is a change.
    pub fn choose(&mut self, pins: &PinStates) -> bool {
        let fit = |(signal, pin): (Signal, PinNumber)| match (signal, &pins[pin]) {
            (Signal::Busy, state) if state.is_output() => -2,
            (Signal::Busy, state) => 2 * i32::from(state.is_set_up()),
            (Signal::DataCommand, state) => 3 * i32::from(state.is_output()),
            (Signal::Reset, state) => 2 * i32::from(state.is_output()),
            // Waveshare's shield has its power switch on this pin, which only rises.
            (Signal::Sram, state) => i32::from(state.edges > 1),
            (_, state) => i32::from(state.is_output()),
        };
        // Of equal ones, `max_by_key` takes the last.
        let best = self.candidates.iter().rev().max_by_key(|map| map.wires().map(fit).sum::<i32>());
        let best = best.copied().unwrap_or(self.map);
        std::mem::replace(&mut self.map, best) != best
    }
}
