//! What the datasheets of Solomon Systech's chips say.

mod address;
pub(crate) mod bits;
pub(super) mod commands;
mod fields;
pub(super) mod first_generation;
pub(crate) mod lut;
pub(crate) mod op;
mod temperature;
pub(crate) mod timing;
pub(crate) mod voltage;

pub(crate) use address::Addressing;
pub(crate) use temperature::Temperature;

use super::{Chip, Family, bit};

/// What sets one chip of the family apart.
#[derive(Debug)]
pub struct Variant {
    pub(crate) addressing: Addressing,
    /// Lines of RAM beyond the last gate.
    pub(crate) extra_lines: u16,
    pub(crate) banks: Banks,
    /// B7 of 21h narrows the sources to S8..S167.
    pub(crate) source_mode: bool,
    /// The height and width of a cell of the pattern fill, for codes 5, 6 and 7.
    pub(crate) large_cells: [Cell; 3],

    pub(super) table: lut::Layout,
    pub(super) frame_rate: lut::FrameRate,
    /// Frames added after the table, unless EOPT says otherwise.
    pub(super) tail_frames: u32,
    pub(super) border: lut::BorderFormat,
    pub(crate) voltages: voltage::Voltages,

    pub(crate) otp: Otp,
    pub(crate) temperature: Temperature,

    pub(crate) power_on: timing::PowerOn,
    pub(crate) sleep: Sleep,
    /// The reset pin restores the registers' reset values. On other chips only 12h does.
    pub(crate) pin_resets_registers: bool,
    /// The HV ready flag of 2Fh after a reset.
    pub(crate) hv_not_ready: bool,
}

/// How the host reaches the two planes of RAM.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Banks {
    /// By a command each. They change places after a mode 2 update if this byte of 37h says so.
    Addressed { ping_pong_byte: usize },
    /// Only the plane of the new picture is written, and they change places after every update.
    /// 21h can bypass only the old one, and bit 3 of 22h asks for an initial display.
    Exchanged,
}

/// A cell of the chequerboard that 46h and 47h draw.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Cell {
    pub height: u16,
    pub width: u16,
}

impl Cell {
    pub(super) const fn square(side: u16) -> Self {
        Self { height: side, width: side }
    }
}

/// How waveforms are kept in OTP.
#[derive(Debug)]
pub(crate) struct Otp {
    /// The registers that one waveform set fills, in order.
    pub registers: &'static [u8],
    /// Unused bytes at the end of each set.
    pub spare_bytes: usize,
    pub sets: usize,
    /// Set 0 has no temperature range, and is loaded when no other fits.
    pub default_set: bool,
    /// 37h marks each set as display mode 1 or 2.
    pub mode_bits: bool,
}

impl Otp {
    /// The sets that a temperature range chooses.
    pub fn ranged_sets(&self) -> usize {
        self.sets - usize::from(self.default_set)
    }

    /// One bit for each set that the bytes of 37h mark as display mode 2.
    pub fn mode_2_sets(&self, options: &[u8]) -> u64 {
        let is_marked = |&set: &usize| self.mode_bits && bit(options[1 + set / 8], (set % 8) as u8);
        (0..self.sets).filter(is_marked).fold(0, |marks, set| marks | 1 << set)
    }
}

/// What deep sleep keeps.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Sleep {
    /// Bit 1 of 10h chooses between keeping RAM and losing it. Otherwise it is always lost.
    pub two_modes: bool,
    /// The datasheet says that RAM is lost, but a widely used driver counts on it being kept.
    pub loss_is_disputed: bool,
}

impl Variant {
    /// Whether these bytes of 37h make the planes change places after a mode 2 update.
    pub(crate) fn ping_pong(&self, options: &[u8]) -> bool {
        match self.banks {
            Banks::Addressed { ping_pong_byte } => bit(options[ping_pong_byte], bits::option::PING_PONG),
            Banks::Exchanged => false,
        }
    }

    /// The cell that a byte of 46h or 47h asks for. Unlisted codes give the largest, as drivers expect.
    pub(crate) fn pattern_cell(&self, byte: u8) -> Cell {
        const FIRST_LARGE_CODE: u8 = 5;
        let cell = |code: u8| match code.checked_sub(FIRST_LARGE_CODE) {
            Some(large) => self.large_cells[usize::from(large)],
            None => Cell::square(8 << code),
        };
        Cell { height: cell(byte >> 4 & 0b111).height, width: cell(byte & 0b111).width }
    }
}

/// The variant of a chip that lists a command of this family.
fn variant(chip: &Chip) -> &Variant {
    match &chip.family {
        Family::Solomon(variant) => variant,
        Family::UltraChip(_) => unreachable!("only Solomon chips list these commands"),
    }
}
