//! The LUT register: its three layouts, and how it plays.

mod per_row;
mod phases;
mod rate;
mod shared;

pub(crate) use rate::{FrameRate, LineTimes};
pub(in crate::chip) use rate::{dummy_lines, set_frame_rate};
pub(crate) use shared::Shared;

use super::{Variant, bits, op};
use crate::base::time::Nanos;
use crate::chip::{Registers, TableFormat, TablePart, bit};
use crate::film::waveform::{Border, Group, Supplies, Table, Tail, Waveform, level};
use per_row::Mode;

/// Values of EOPT.
pub const END_NORMAL: u8 = 0x22;
pub const END_HOLD: u8 = 0x07;
/// The normal end adds two frames of this length, whatever the table's rate (measured on an SSD1681).
const END_FRAME: Nanos = Nanos::millis(20);

const ROW_NAMES: [&str; 4] = ["LUT0", "LUT1", "LUT2", "LUT3"];
const SOURCE_LEVELS: [&str; 4] = ["VSS", "VSH1", "VSL", "VSH2"];

/// How the bytes of 32h are laid out.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Layout {
    /// The levels of five rows, then one timing for them all.
    Shared(Shared),
    /// Each row has its own timing. The display mode decides how many rows there are.
    PerRow,
    /// Twenty phases of four rows, with no repeats.
    Phases,
}

/// How the byte of 3Ch is laid out.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum BorderFormat {
    /// Bits 7 and 6 choose a row, a fixed level, VCOM or nothing.
    TwoBits,
    /// The same, and bit 2 says whether the border follows its row to the colour level.
    TwoBitsAndColour,
    /// Bit 6 chooses a row or a fixed level, of which the last is nothing.
    OneBit,
}

/// The group at a place in a table, or an empty one.
fn group_at(table: &Table, row: usize, n: usize) -> Group {
    table.rows.get(row).and_then(|groups| groups.get(n)).copied().unwrap_or_default()
}

pub fn format(variant: &Variant) -> TableFormat {
    match variant.table {
        Layout::Shared(layout) => layout.format(),
        Layout::PerRow => per_row::FORMAT,
        Layout::Phases => phases::FORMAT,
    }
}

/// Whether the layout of the table depends on the display mode.
pub fn depends_on_mode(variant: &Variant) -> bool {
    matches!(variant.table, Layout::PerRow)
}

pub fn has_three_rows(variant: &Variant, registers: &Registers) -> bool {
    depends_on_mode(variant) && Mode::of(registers) == Mode::ThreeColour
}

pub fn skips_by_count(variant: &Variant, registers: &Registers) -> bool {
    matches!(variant.table, Layout::PerRow) && per_row::skips_by_count(registers.get(op::WRITE_LUT))
}

pub fn row_names(variant: &Variant, registers: &Registers) -> [&'static str; 4] {
    match variant.table {
        Layout::PerRow => Mode::of(registers).row_names(),
        Layout::Shared(_) | Layout::Phases => ROW_NAMES,
    }
}

/// The row that plays for the number that a pixel's two bits make.
pub fn row_for(variant: &Variant, registers: &Registers, number: u8) -> u8 {
    match variant.table {
        Layout::PerRow => Mode::of(registers).row_for(number),
        Layout::Shared(_) | Layout::Phases => number,
    }
}

pub fn parts(variant: &Variant, registers: &Registers) -> Vec<TablePart> {
    match variant.table {
        Layout::Shared(layout) => layout.parts(),
        Layout::PerRow => per_row::parts(Mode::of(registers)),
        Layout::Phases => phases::parts(),
    }
}

pub fn read(variant: &Variant, registers: &Registers) -> Table {
    let bytes = registers.get(op::WRITE_LUT);
    match variant.table {
        Layout::Shared(layout) => layout.read(bytes),
        Layout::PerRow => per_row::read(Mode::of(registers), bytes),
        Layout::Phases => phases::read(bytes),
    }
}

pub fn write(variant: &Variant, registers: &mut Registers, table: &Table) {
    let mode = Mode::of(registers);
    let bytes = registers.get_mut(op::WRITE_LUT);
    match variant.table {
        Layout::Shared(layout) => layout.write(bytes, table),
        Layout::PerRow => per_row::write(mode, bytes, table),
        Layout::Phases => phases::write(bytes, table),
    }
}

/// What a byte of 3Ch has the border do.
pub fn border(format: BorderFormat, byte: u8) -> Border {
    let row = usize::from(byte & 0b11);
    let fixed_level = byte >> 4 & 0b11;
    if format == BorderFormat::OneBit {
        return match (bit(byte, bits::border::FIXED), fixed_level) {
            (false, _) => Border::Row(row),
            (true, level::COLOUR) => Border::Idle,
            (true, _) => Border::Fixed(fixed_level),
        };
    }
    let shuns_colour = format == BorderFormat::TwoBitsAndColour && !bit(byte, bits::border::FOLLOW_COLOUR);
    match byte >> 6 {
        0b00 if shuns_colour => Border::RowWithoutColour(row),
        0b00 => Border::Row(row),
        0b01 => Border::Fixed(fixed_level),
        _ => Border::Idle,
    }
}

pub fn waveform(variant: &Variant, registers: &Registers) -> Waveform {
    let table = read(variant, registers);
    let source_mv = variant.voltages.source_mv(registers.get(op::SOURCE_VOLTAGE));
    // Most datasheets forbid level 11 for VCOM. Pimoroni's yellow table uses it, and works if it is VSH2.
    let mut vcom_mv = source_mv.map(Some);
    if matches!(variant.table, Layout::PerRow) {
        vcom_mv[usize::from(level::COLOUR)] = None;
    }
    let supplies = |n: usize| {
        let frame = rate::frame_time(variant, registers, table.rows[0][n].rate);
        Supplies { frame, source_mv, vcom_mv }
    };
    let border = match border(variant.border, registers.byte(op::BORDER, 0)) {
        Border::Row(row) => Border::Row(row_for(variant, registers, row as u8).into()),
        other => other,
    };
    let end = registers.byte(op::END_OPTION, 0);
    let frames = if end == END_NORMAL { 2 } else { variant.tail_frames };
    let mut waveform = Waveform::play(&table, supplies, border, Tail { frames, holds_level: false });
    if end == END_NORMAL
        && let Some(tail) = waveform.phases.last_mut()
    {
        tail.frame = END_FRAME;
    }
    waveform
}
