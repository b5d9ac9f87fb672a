//! The shape of a command table row. One table serves execution, `decode`, the window and the docs.

use super::Chip;
use std::ops::Range;
use std::sync::OnceLock;

/// What follows an opcode.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Takes {
    /// No data.
    Nothing,
    /// A setting that stays in force, with its value after reset.
    Setting(&'static [u8]),
    /// Parameters that are used up as they arrive, with their value after reset.
    Parameters(&'static [u8]),
    /// A waveform table of this many bytes, empty after reset.
    Table(usize),
    /// Pixels for RAM plane 0 or 1. On some chips a window comes first, which is stored like a setting.
    Ram(usize),
    /// A reply of this many bytes, or of any length.
    Reply(Option<usize>),
    /// Any number of bytes, whose meaning is not published.
    Unmodelled,
}

/// The weakest evidence that a command's modelled behaviour rests on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Basis {
    /// The datasheet says so.
    Datasheet,
    /// Others measured it on hardware, or widely used drivers rely on it.
    Reported,
    /// We chose it.
    Assumed,
}

/// Turns a command's bytes, at their full length, into words and units.
type Describe = fn(&'static Chip, &[u8]) -> String;

/// One command of one or more chips.
#[derive(Clone, Copy, Debug)]
pub struct Command {
    /// The byte sent with D/C low.
    pub opcode: u8,
    /// The datasheet's name for it.
    pub name: &'static str,
    /// What follows it.
    pub takes: Takes,
    /// What its behaviour here rests on.
    pub basis: Basis,
    /// What the model does with it, where the name does not say it all.
    pub model: &'static str,
    /// How many of its last bytes may be left out.
    pub(super) optional: usize,
    /// A shorter length that drivers send on purpose.
    short_form: Option<usize>,
    /// The bytes that come before its pixels.
    header: usize,
    describe: Option<Describe>,
}

impl Command {
    pub(super) const fn new(opcode: u8, name: &'static str, takes: Takes) -> Self {
        Self {
            opcode,
            name,
            takes,
            basis: Basis::Datasheet,
            model: "",
            optional: 0,
            short_form: None,
            header: 0,
            describe: None,
        }
    }

    pub(super) const fn optional(self, optional: usize) -> Self {
        Self { optional, ..self }
    }

    pub(super) const fn or_only(self, len: usize) -> Self {
        Self { short_form: Some(len), ..self }
    }

    pub(super) const fn after_header(self, header: usize) -> Self {
        Self { header, ..self }
    }

    pub(super) const fn fields(self, describe: Describe) -> Self {
        Self { describe: Some(describe), ..self }
    }

    pub(super) const fn stated(self, model: &'static str) -> Self {
        Self { model, ..self }
    }

    pub(super) const fn reported(self, model: &'static str) -> Self {
        Self { basis: Basis::Reported, model, ..self }
    }

    pub(super) const fn assumed(self, model: &'static str) -> Self {
        Self { basis: Basis::Assumed, model, ..self }
    }

    /// The bytes that the chip stores for it.
    pub fn stored_len(&self) -> usize {
        match self.takes {
            Takes::Setting(reset) | Takes::Parameters(reset) => reset.len(),
            Takes::Table(len) => len,
            Takes::Ram(_) => self.header,
            Takes::Nothing | Takes::Reply(_) | Takes::Unmodelled => 0,
        }
    }

    /// How many of the `count` data bytes of a write to RAM are pixels.
    pub fn pixel_bytes(&self, count: u64) -> u64 {
        count.saturating_sub(self.header as u64)
    }

    /// Whether `count` data bytes are what the datasheet asks for.
    pub fn accepts(&self, count: u64) -> bool {
        let len = self.stored_len() as u64;
        match self.takes {
            Takes::Ram(_) => count >= len,
            Takes::Reply(None) | Takes::Unmodelled => true,
            _ if self.short_form.is_some_and(|short| short as u64 == count) => true,
            Takes::Reply(Some(most)) => count <= most as u64,
            _ => (len - self.optional as u64..=len).contains(&count),
        }
    }

    /// Its fields in words and units. Missing bytes count as zero.
    pub fn describe(&self, chip: &'static Chip, bytes: &[u8]) -> String {
        let len = if let Takes::Reply(Some(len)) = self.takes { len } else { self.stored_len() };
        let mut whole = bytes.to_vec();
        whole.resize(len, 0);
        self.describe.map_or_else(String::new, |describe| describe(chip, &whole))
    }
}

/// A chip's command table, as lists of rows. A later row replaces an earlier one with its opcode.
pub(super) struct Commands {
    lists: &'static [&'static [Command]],
    index: OnceLock<Index>,
}

impl Commands {
    pub const fn new(lists: &'static [&'static [Command]]) -> Self {
        Self { lists, index: OnceLock::new() }
    }

    pub fn index(&self) -> &Index {
        self.index.get_or_init(|| Index::new(self.lists))
    }
}

/// What a chip has for one opcode.
#[derive(Clone, Debug, Default)]
struct Slot {
    command: Option<&'static Command>,
    /// Where its bytes lie in the register file.
    place: Range<usize>,
}

/// Finds a chip's commands and registers by opcode.
#[derive(Debug)]
pub(super) struct Index {
    slots: Vec<Slot>,
    pub reset_values: Vec<u8>,
}

impl Index {
    fn new(lists: &'static [&'static [Command]]) -> Self {
        let mut slots = vec![Slot::default(); usize::from(u8::MAX) + 1];
        for command in lists.iter().copied().flatten() {
            slots[usize::from(command.opcode)].command = Some(command);
        }
        let mut reset_values = Vec::new();
        for slot in &mut slots {
            let Some(command) = slot.command else { continue };
            let start = reset_values.len();
            match command.takes {
                Takes::Setting(reset) | Takes::Parameters(reset) => reset_values.extend(reset),
                _ => reset_values.resize(start + command.stored_len(), 0),
            }
            slot.place = start..reset_values.len();
        }
        Self { slots, reset_values }
    }

    pub fn command(&self, opcode: u8) -> Option<&'static Command> {
        self.slots[usize::from(opcode)].command
    }

    pub fn place(&self, opcode: u8) -> Range<usize> {
        self.slots[usize::from(opcode)].place.clone()
    }
}

/// A voltage code for which the datasheet gives no meaning.
#[derive(Clone, Debug)]
pub(crate) struct Unlisted {
    pub name: &'static str,
    pub code: u8,
    /// The codes that it does list.
    pub listed: String,
}

/// Whether bit `n` of a register byte is set.
pub(crate) fn bit(byte: u8, n: u8) -> bool {
    byte >> n & 1 == 1
}

/// One of two wordings, by bit `n` of a register byte.
pub(super) fn either(byte: u8, n: u8, clear: &'static str, set: &'static str) -> &'static str {
    if bit(byte, n) { set } else { clear }
}

/// Millivolts as `+15 V`.
pub fn volts(millivolts: i32) -> String {
    if millivolts == 0 { "0 V".into() } else { format!("{:+} V", f64::from(millivolts) / 1e3) }
}

/// Bytes as a trace spells them.
pub fn hex(bytes: &[u8]) -> String {
    bytes.iter().map(|byte| format!("{byte:02X}")).collect::<Vec<_>>().join(" ")
}
