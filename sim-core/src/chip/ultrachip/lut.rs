//! The waveform tables, 20h to 25h, and which one a pixel or the border takes.

use super::bits::{cdi, kwopt, psr};
use super::{Cdi, Pll, Variant, fields, op, voltage};
use crate::base::time::Nanos;
use crate::chip::{Registers, TableFormat, TablePart, bit};
use crate::film::waveform::{Border, Group, Supplies, Table, Tail, Waveform, level};

const GROUP_LEN: usize = 6;
/// The register behind each row of a [`Table`].
pub const REGISTERS: [u8; 6] = [op::LUTWW, op::LUTBW, op::LUTWB, op::LUTBB, op::LUTC, op::LUTBD];
/// Rows, by their names in black/white mode and then in three-colour mode.
const WW: u8 = 0;
const BW: u8 = 1;
const WB: u8 = 2;
const BB: u8 = 3;
const RED: u8 = BW;
const WHITE: u8 = WB;
const BLACK: u8 = BB;
/// The length of the LUTC that ends in ST_XON and ST_CHV bytes.
const LUTC_WITH_OPTIONS: usize = 44;

pub fn is_black_white(registers: &Registers) -> bool {
    bit(registers.byte(op::PSR, 0), psr::KW)
}

pub fn row_names(registers: &Registers) -> [&'static str; 4] {
    if is_black_white(registers) {
        ["LUTWW", "LUTBW", "LUTWB", "LUTBB"]
    } else {
        ["unused", "LUTR", "LUTW", "LUTB"]
    }
}

/// The row for each value of a pixel's bits, DTM1 being bit 0 (the tables under CDI).
pub fn rows(variant: &Variant, registers: &Registers) -> [u8; 4] {
    let ddx = fields::ddx(variant, registers.byte(op::CDI, 0));
    [0, 1, 2, 3].map(|bits| {
        let [first_white, second_white] = [0, 1].map(|plane| bit(bits, plane) == bit(ddx, 0));
        if !is_black_white(registers) {
            return if bit(bits, 1) != bit(ddx, 1) {
                RED
            } else if first_white {
                WHITE
            } else {
                BLACK
            };
        }
        // With DDX[1] set, OLD is ignored and every pixel counts as changing.
        match (if bit(ddx, 1) { !second_white } else { first_white }, second_white) {
            (true, true) => WW,
            (false, true) => BW,
            (true, false) => WB,
            (false, false) => BB,
        }
    })
}

/// Whether a DTM2 bit of this value is red.
pub fn is_red(variant: &Variant, registers: &Registers, dtm2: bool) -> bool {
    rows(variant, registers)[2 * usize::from(dtm2)] == RED
}

fn border(variant: &Variant, registers: &Registers) -> Border {
    let cdi = registers.byte(op::CDI, 0);
    let Some(code) = fields::border_code(variant, cdi) else { return Border::Idle };
    // The datasheets' tables for DDX[0] = 1 are those for 0, read backwards.
    let row = if bit(fields::ddx(variant, cdi), 0) { 3 - code } else { code };
    match (variant.cdi, row) {
        (Cdi::TwoBytes, 0) => Border::Row(Table::BORDER),
        (Cdi::OneByte, 0) => Border::Idle,
        (Cdi::OneByte, BB) if is_black_white(registers) => Border::Idle,
        _ => Border::Row(usize::from(row)),
    }
}

pub const FORMAT: TableFormat = TableFormat {
    shared_timing: false,
    max_frames: u8::MAX,
    passes: 0..=255,
    max_pair_repeats: 0,
    source_levels: ["GND", "VDH", "VDL", "VDHR"],
    vcom_levels: ["DC", "VDH", "VDL", "float"],
};

/// The parts of a table register of `len` bytes.
pub fn parts(len: usize) -> Vec<TablePart> {
    let group = |n| TablePart { len: GROUP_LEN, holds: format!("group {n}") };
    let mut parts: Vec<_> = (0..len / GROUP_LEN).map(group).collect();
    if !len.is_multiple_of(GROUP_LEN) {
        parts.push(TablePart { len: len % GROUP_LEN, holds: "options".into() });
    }
    parts
}

/// Whether a pixel can take this row. In three-colour mode none takes LUTWW.
pub fn uses_row(registers: &Registers, row: u8) -> bool {
    row != WW || is_black_white(registers)
}

pub fn groups(bytes: &[u8]) -> impl Iterator<Item = Group> + '_ {
    bytes.chunks_exact(GROUP_LEN).map(|group| Group {
        levels: Group::unpack(group[0]),
        frames: [group[1], group[2], group[3], group[4]],
        passes: group[5].into(),
        ..Group::default()
    })
}

/// A 10-bit mask of groups, whose top two bits are the top two of `high`.
pub fn group_mask(high: u8, low: u8) -> u16 {
    u16::from_be_bytes([high >> 6, low])
}

pub fn read(registers: &Registers) -> Table {
    let present = REGISTERS.iter().map(|&opcode| registers.get(opcode)).filter(|bytes| !bytes.is_empty());
    Table { rows: present.map(|bytes| groups(bytes).collect()).collect() }
}

pub fn write(registers: &mut Registers, table: &Table) {
    for (row, opcode) in REGISTERS.into_iter().enumerate() {
        for (n, bytes) in registers.get_mut(opcode).chunks_exact_mut(GROUP_LEN).enumerate() {
            let group = table.rows.get(row).and_then(|groups| groups.get(n)).copied().unwrap_or_default();
            let [a, b, c, d] = group.frames;
            bytes.copy_from_slice(&[group.packed(), a, b, c, d, group.passes.min(255) as u8]);
        }
    }
}

/// The length of a frame, which does not depend on the resolution (GxEPD2's measurements agree).
pub fn frame_time(variant: &Variant, pll: u8) -> Nanos {
    match variant.pll {
        Pll::Listed(hz) => Nanos(1_000_000_000 / u64::from(hz[usize::from(pll) % hz.len()])),
        Pll::Ratio => match (u64::from(pll >> 3 & 7), u64::from(pll & 7)) {
            (0, _) | (_, 0) => Nanos::millis(20),
            (m, n) => Nanos(35_000_000 * n / m),
        },
    }
}

pub fn set_frame_rate(variant: &Variant, registers: &mut Registers, hz: f64) {
    let wanted = Nanos::from_secs_f64(1.0 / hz);
    let listed = |&code: &u8| match variant.pll {
        Pll::Listed(hz) => usize::from(code) < hz.len(),
        Pll::Ratio => code > 7 && code & 7 != 0,
    };
    let best =
        (0..0x40).rev().filter(listed).min_by_key(|&code| frame_time(variant, code).0.abs_diff(wanted.0));
    registers.set(op::PLL, best.as_slice());
}

pub fn waveform(variant: &Variant, registers: &Registers) -> Waveform {
    let mut table = read(registers);
    let black_white = is_black_white(registers);
    for (row, groups) in table.rows.iter_mut().enumerate() {
        // An empty group ends its table; it is not skipped.
        groups.truncate(groups.iter().take_while(|group| group.total_frames() > 0).count());
        if black_white {
            groups.truncate(variant.kw_groups);
        } else if row == usize::from(WW) {
            groups.clear();
        } else if let &[options, high, low] = registers.get(op::KWOPT)
            && bit(options, kwopt::NORED)
        {
            let left_out = groups.iter_mut().enumerate().filter(|(n, _)| group_mask(high, low) >> n & 1 == 0);
            left_out.for_each(|(_, group)| group.passes = 0);
        }
    }
    let (pwr, lutc) = (registers.get(op::PWR), registers.get(op::LUTC));
    let (source_mv, gate_mv) = (voltage::source_mv(variant, pwr), voltage::vgh_mv(variant, pwr));
    let wide_groups = if lutc.len() == LUTC_WITH_OPTIONS { lutc[LUTC_WITH_OPTIONS - 1] } else { 0 };
    let frame = frame_time(variant, registers.byte(op::PLL, 0));
    let supplies = |group: usize| {
        let wide = voltage::vcom_swings_wide(variant, pwr) || u16::from(wide_groups) >> group & 1 == 1;
        let (high, low) = if wide { (gate_mv, -gate_mv) } else { (source_mv[1], source_mv[2]) };
        Supplies { frame, source_mv, vcom_mv: [Some(0), Some(high), Some(low), None] }
    };
    let tail = Tail { frames: 2, holds_level: bit(registers.byte(op::CDI, 1), cdi::SDEND) };
    let mut waveform = Waveform::play(&table, supplies, border(variant, registers), tail);
    // A group in which VCOM floats throughout is the datasheets' other way to end.
    if let Some(end) = table.rows[Table::VCOM].iter().position(|group| group.levels == [level::COLOUR; 4]) {
        let played = waveform.phases.iter().take_while(|phase| usize::from(phase.group) < end).count();
        waveform.phases.truncate(played);
    }
    waveform
}
