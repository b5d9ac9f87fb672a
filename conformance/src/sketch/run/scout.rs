//! Working out which pins are the panel's, when `--pins` does not say.
//!
//! The program is first run in silence with nothing wired, until it has sent the start of a picture. D/C
//! and chip select are then the pins by which its bytes read as the chip's commands.

use super::process::{Printing, converse};
use super::wire::{Listening, Message, Reply, Request};
use crate::sketch::build::Program;
use epdsim::Result;
use epdsim::internal::base::Nanos;
use epdsim::internal::bus::Level;
use epdsim::internal::chip::Chip;
use epdsim::internal::hal::{PinMap, PinMode, PinNumber};
use std::collections::{BTreeMap, BTreeSet};

/// The program is followed for no more than this many messages, and this much of its time.
const MAX_MESSAGES: usize = 1_000_000;
const MAX_TIME: Nanos = Nanos::secs(120);
/// What a look at a pin or the clock costs here. It is coarse, to get through a spin quickly.
const STEP: Nanos = Nanos::millis(5);
/// Whether enough is known is judged after every so many transfers.
const TRANSFERS_PER_LOOK: usize = 512;
/// Fewer different commands than this could be chance.
const MIN_COMMANDS: usize = 3;
/// Drivers send the odd command that the datasheet lacks. Other bytes are mostly no commands.
const MIN_KNOWN_PERCENT: usize = 75;
/// A driver reads BUSY within this time of sending something.
const BUSY_FOLLOWS_WITHIN: Nanos = Nanos::millis(500);
/// How a transaction with the SRAM may begin: set the mode, write, read, read the mode, or reset.
const SRAM_INSTRUCTIONS: [u8; 5] = [0x01, 0x02, 0x03, 0x05, 0xFF];

#[derive(Default)]
struct Pin {
    is_output: bool,
    latch: bool,
    has_risen: bool,
    /// When it last fell.
    fell_at: Nanos,
    /// When each of its first low pulses ended. One that took no time does not count.
    pulses: Vec<Nanos>,
    /// The first byte of each transfer that followed a fall.
    first_bytes: BTreeSet<u8>,
    has_just_fallen: bool,
}

impl Pin {
    const PULSES_KEPT: usize = 8;

    fn is_low(&self) -> bool {
        self.is_output && !self.latch
    }
}

/// The bytes that went out while one set of pins was low.
#[derive(Default)]
struct Sent {
    values: BTreeSet<u8>,
    first_at: Nanos,
    /// The first input that was read just after one of them.
    then_read: Option<PinNumber>,
}

#[derive(Clone, Copy)]
struct Framing {
    dc: PinNumber,
    select: Option<PinNumber>,
}

impl Framing {
    fn selects(self, low: &[PinNumber]) -> bool {
        self.select.is_none_or(|select| low.contains(&select))
    }
}

struct Scout {
    chip: &'static Chip,
    now: Nanos,
    pins: BTreeMap<PinNumber, Pin>,
    sent: BTreeMap<Vec<PinNumber>, Sent>,
    transfers: usize,
    /// The time of the last transfer, and the pins that were low.
    last_transfer: Option<(Nanos, Vec<PinNumber>)>,
}

/// The pins that the program's traffic shows. There are none if it does not read as this chip's.
pub fn scout(program: &Program<'_>, chip: &'static Chip) -> Result<PinMap> {
    let mut scout = Scout::new(chip);
    let mut messages = 0;
    let mut is_done = false;
    converse(&program.executable, Printing::Nowhere, |Request { message, wants_reply }| {
        if is_done {
            return None;
        }
        let is_transfer = matches!(message, Message::Transfer(_));
        let is_last = matches!(message, Message::Crashed(_) | Message::Spinning);
        let reply = scout.take(message);
        messages += 1;
        let has_seen_enough =
            is_transfer && scout.transfers.is_multiple_of(TRANSFERS_PER_LOOK) && scout.knows_busy();
        is_done = is_last || has_seen_enough || messages == MAX_MESSAGES || scout.now > MAX_TIME;
        wants_reply.then(|| reply.at(scout.now))
    })?;
    Ok(scout.pin_map())
}

impl Scout {
    fn new(chip: &'static Chip) -> Self {
        Self {
            chip,
            now: Nanos::ZERO,
            pins: BTreeMap::new(),
            sent: BTreeMap::new(),
            transfers: 0,
            last_transfer: None,
        }
    }

    fn take(&mut self, message: Message) -> Reply {
        match message {
            Message::SetMode { pin, mode } => {
                self.change(pin, |state| state.is_output = mode == PinMode::Output);
                return Reply::listening(Listening {
                    command_pin: None,
                    memory_pin: None,
                    silent_bytes: |_| None,
                });
            }
            Message::WritePin { pin, high } => self.change(pin, |state| state.latch = high),
            Message::ReadPin { pin } | Message::PeekPin { pin } => {
                return Reply::level(self.read(pin), Nanos::NEVER);
            }
            Message::Transfer(bytes) => self.transfer(&bytes),
            Message::Delay(time) => self.now += time,
            Message::ReadClock | Message::Idle => self.now += STEP,
            _ => {}
        }
        Reply::default()
    }

    fn change(&mut self, pin: i64, change: impl FnOnce(&mut Pin)) {
        let Ok(pin) = PinNumber::try_from(pin) else { return };
        let state = self.pins.entry(pin).or_default();
        let was_low = state.is_low();
        change(state);
        if state.is_low() && !was_low {
            state.has_just_fallen = true;
            state.fell_at = self.now;
        } else if was_low && !state.is_low() {
            state.has_risen = true;
            if self.now > state.fell_at && state.pulses.len() < Pin::PULSES_KEPT {
                state.pulses.push(self.now);
            }
        }
    }

    /// Every input reads as BUSY does when the panel is ready.
    fn read(&mut self, pin: i64) -> bool {
        self.now += STEP;
        let Ok(pin) = PinNumber::try_from(pin) else { return false };
        if let Some(output) = self.pins.get(&pin).filter(|state| state.is_output) {
            return output.latch;
        }
        if let Some((_, low)) =
            self.last_transfer.take().filter(|(time, _)| self.now - *time < BUSY_FOLLOWS_WITHIN)
        {
            self.sent.entry(low).or_default().then_read.get_or_insert(pin);
        }
        self.chip.busy_level() == Level::Low
    }

    fn transfer(&mut self, bytes: &[u8]) {
        let mut low = Vec::new();
        for (&pin, state) in self.pins.iter_mut().filter(|(_, state)| state.is_low()) {
            low.push(pin);
            if std::mem::take(&mut state.has_just_fallen) {
                state.first_bytes.extend(bytes.first());
            }
        }
        let sent = self.sent.entry(low.clone()).or_insert(Sent { first_at: self.now, ..Sent::default() });
        sent.values.extend(bytes);
        self.last_transfer = Some((self.now, low));
        self.transfers += 1;
    }

    /// What the panel would have heard as commands, or else as data.
    fn heard(&self, framing: Framing, as_commands: bool) -> impl Iterator<Item = &Sent> {
        let fits = move |low: &[PinNumber]| framing.selects(low) && low.contains(&framing.dc) == as_commands;
        self.sent.iter().filter(move |(low, _)| fits(low)).map(|(_, sent)| sent)
    }

    /// How many more different commands the chip knows than not, if the traffic makes sense this way.
    fn sense(&self, framing: Framing) -> Option<usize> {
        self.heard(framing, false).next()?;
        let mut known = BTreeSet::new();
        let mut unknown = BTreeSet::new();
        for &opcode in self.heard(framing, true).flat_map(|sent| &sent.values) {
            let set = if self.chip.command(opcode).is_some() { &mut known } else { &mut unknown };
            set.insert(opcode);
        }
        let is_mostly_known = 100 * known.len() >= MIN_KNOWN_PERCENT * (known.len() + unknown.len());
        // Bytes for the SRAM begin with what could be commands.
        let is_more_than_sram = known.iter().any(|opcode| !SRAM_INSTRUCTIONS.contains(opcode));
        (known.len() >= MIN_COMMANDS && is_mostly_known && is_more_than_sram)
            .then(|| known.len() - unknown.len())
    }

    fn framing(&self) -> Option<Framing> {
        let moving = || self.pins.iter().filter(|(_, state)| state.has_risen).map(|(&pin, _)| pin);
        let selects = || std::iter::once(None).chain(moving().map(Some));
        let framings = moving().flat_map(|dc| selects().map(move |select| Framing { dc, select }));
        let sensible = framings.filter_map(|framing| Some((self.sense(framing)?, framing)));
        // Of two that read the same, chip select is the one that moves more. An LED may be low throughout.
        let moves = |framing: Framing| framing.select.map(|select| self.pins[&select].first_bytes.len());
        sensible.max_by_key(|&(sense, framing)| (sense, moves(framing))).map(|(_, framing)| framing)
    }

    fn busy(&self, framing: Framing) -> Option<PinNumber> {
        self.heard(framing, true).chain(self.heard(framing, false)).find_map(|sent| sent.then_read)
    }

    fn knows_busy(&self) -> bool {
        self.framing().is_some_and(|framing| self.busy(framing).is_some())
    }

    /// The pins that are neither D/C nor chip select.
    fn others(&self, framing: Framing) -> impl Iterator<Item = (PinNumber, &Pin)> {
        let pins = self.pins.iter().map(|(&pin, state)| (pin, state));
        pins.filter(move |&(pin, _)| pin != framing.dc && Some(pin) != framing.select)
    }

    /// The pin that was pulsed last before the first command, with nothing sent meanwhile.
    fn reset(&self, framing: Framing) -> Option<PinNumber> {
        let first_command = self.heard(framing, true).map(|sent| sent.first_at).min()?;
        let last_pulse = |state: &Pin| state.pulses.iter().copied().rfind(|&end| end <= first_command);
        let quiet = self.others(framing).filter(|(_, state)| state.first_bytes.is_empty());
        quiet.filter_map(|(pin, state)| Some((last_pulse(state)?, pin))).max().map(|(_, pin)| pin)
    }

    fn sram(&self, framing: Framing) -> Option<PinNumber> {
        let is_sram = |state: &Pin| {
            state.first_bytes.len() >= 2
                && state.first_bytes.iter().all(|byte| SRAM_INSTRUCTIONS.contains(byte))
        };
        self.others(framing).find(|(_, state)| is_sram(state)).map(|(pin, _)| pin)
    }

    fn pin_map(&self) -> PinMap {
        let Some(framing) = self.framing() else { return PinMap::default() };
        let wires = [
            ("dc", Some(framing.dc)),
            ("cs", framing.select),
            ("rst", self.reset(framing)),
            ("busy", self.busy(framing)),
            ("sram", self.sram(framing)),
        ];
        let wires: Vec<_> =
            wires.into_iter().filter_map(|(key, pin)| Some(format!("{key}={}", pin?))).collect();
        wires.join(",").parse().unwrap_or_default()
    }
}
