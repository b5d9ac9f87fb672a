//! The waveform tables, 20h to 25h, and how they play.

use super::bits::{cdi, kwopt, pdrf};
use super::{LutOptions, Variant, groups, op, rows};
use crate::chip::{Registers, bit};
use crate::film::waveform::{Group, Supplies, Table, Tail, Waveform, level};

/// The register behind each row of a [`Table`].
pub const REGISTERS: [u8; 6] = [op::LUTWW, op::LUTBW, op::LUTWB, op::LUTBB, op::LUTC, op::LUTBD];
/// Frames at rest that follow every table.
const TAIL_FRAMES: u32 = 2;

/// Which groups play in three-colour mode when a picture needs no red.
pub struct WithoutRed {
    /// ATRED and NORED, which say when that is.
    pub options: u8,
    /// A bit for each group that plays.
    pub groups: u16,
}

impl WithoutRed {
    /// From the bytes of KWOPT.
    pub fn in_kw_options(bytes: &[u8]) -> Self {
        Self { options: bytes[0], groups: group_mask(bytes[1], bytes[2]) }
    }

    /// From the bytes of a five-byte LUTOPT.
    pub fn in_lut_options(bytes: &[u8]) -> Self {
        Self { options: bytes[4], groups: bytes[3].into() }
    }

    /// The setting in force, on chips that have one.
    pub fn of(variant: &Variant, registers: &Registers) -> Option<Self> {
        match variant.lut_options {
            LutOptions::Six => None,
            LutOptions::Eight => Some(Self::in_lut_options(registers.get(op::LUTOPT))),
            LutOptions::Ten => Some(Self::in_kw_options(registers.get(op::KWOPT))),
        }
    }

    /// Sets NORED, so that only those groups play.
    pub fn enforce(variant: &Variant, registers: &mut Registers) {
        match variant.lut_options {
            LutOptions::Six => {}
            LutOptions::Eight => registers.get_mut(op::LUTOPT)[4] |= 1 << kwopt::NORED,
            LutOptions::Ten => registers.get_mut(op::KWOPT)[0] |= 1 << kwopt::NORED,
        }
    }
}

/// A 10-bit mask of groups, whose top two bits are the top two of `high`.
pub fn group_mask(high: u8, low: u8) -> u16 {
    u16::from_be_bytes([high >> 6, low])
}

pub fn read(variant: &Variant, registers: &Registers) -> Table {
    let present = REGISTERS.into_iter().filter(|&opcode| !registers.get(opcode).is_empty());
    Table { rows: present.map(|opcode| groups::read(variant, opcode, registers.get(opcode))).collect() }
}

pub fn write(variant: &Variant, registers: &mut Registers, table: &Table) {
    for (row, opcode) in REGISTERS.into_iter().enumerate() {
        let row = table.rows.get(row).map_or(&[][..], Vec::as_slice);
        groups::write(variant, opcode, row, registers.get_mut(opcode));
    }
}

/// How many groups come before the first empty one, which ends its table; it is not skipped.
pub fn length(groups: &[Group]) -> usize {
    groups.iter().take_while(|group| group.total_frames() > 0).count()
}

/// The table without the groups that do not play in the present mode.
fn played_table(variant: &Variant, registers: &Registers) -> Table {
    let mut table = read(variant, registers);
    let without_red = WithoutRed::of(variant, registers).filter(|setting| bit(setting.options, kwopt::NORED));
    for (row, groups) in table.rows.iter_mut().enumerate() {
        groups.truncate(length(groups));
        if rows::is_black_white(registers) {
            groups.truncate(variant.kw_groups);
        } else if row == usize::from(rows::WW) {
            groups.clear();
        } else if let Some(setting) = &without_red {
            let left_out = groups.iter_mut().enumerate().filter(|(n, _)| setting.groups >> n & 1 == 0);
            left_out.for_each(|(_, group)| group.passes = 0);
        }
    }
    table
}

pub fn waveform(variant: &Variant, registers: &Registers) -> Waveform {
    let table = played_table(variant, registers);
    let pwr = registers.get(op::PWR);
    let source_mv = variant.voltages.source_mv(pwr);
    let gate_mv = variant.voltages.vgh_mv(pwr);
    let wide_groups = u16::from(groups::wide_swings(variant, registers.get(op::LUTC)));
    let frame = variant.pll.frame_time(registers.byte(op::PLL, 0));
    let supplies = |group: usize| {
        let wide = variant.voltages.vcom_swings_wide(pwr) || wide_groups >> group & 1 == 1;
        let (high, low) = if wide { (gate_mv, -gate_mv) } else { (source_mv[1], source_mv[2]) };
        Supplies { frame, source_mv, vcom_mv: [Some(0), Some(high), Some(low), None] }
    };
    let holds_level = variant.has_sdend && bit(registers.byte(op::CDI, 1), cdi::SDEND);
    let tail = Tail { frames: TAIL_FRAMES, holds_level };
    let mut waveform = Waveform::play(&table, supplies, rows::border(variant, registers), tail);
    // A group in which VCOM floats throughout is the datasheets' other way to end.
    if let Some(end) = table.rows[Table::VCOM].iter().position(|group| group.levels == [level::COLOUR; 4]) {
        let played = waveform.phases.iter().take_while(|phase| usize::from(phase.group) < end).count();
        waveform.phases.truncate(played);
    }
    if rows::is_black_white(registers) && bit(registers.byte(op::PDRF, 0), pdrf::DFV_EN) {
        spare_unchanged_pixels(&mut waveform);
    }
    waveform
}

/// The sources of pixels whose two bits are equal follow VCOM, so that their ink feels nothing.
fn spare_unchanged_pixels(waveform: &mut Waveform) {
    for phase in &mut waveform.phases {
        for row in [rows::WW, rows::BB] {
            phase.source_mv[usize::from(row)] = phase.vcom_mv.unwrap_or(0);
        }
    }
}
