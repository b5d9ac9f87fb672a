//! The LUT register: its layout (figure 6-6) and how it plays (section 6.6).

use super::fields::nine_bits;
use super::{Variant, op, voltage};
use crate::base::time::Nanos;
use crate::chip::{Registers, TableFormat, TablePart, bit};
use crate::film::waveform::{Border, Group, Supplies, Table, Tail, Waveform};

/// Four source rows and VCOM.
const ROWS: usize = 5;
/// Values of EOPT.
pub const END_NORMAL: u8 = 0x22;
pub const END_HOLD: u8 = 0x07;

/// Hz for each FR code. Only code 2 has been measured; 0 is inferred from one report, and the rest
/// are assumed to span the datasheet's 25 to 200 Hz.
const FRAME_HZ: [u64; 8] = [15, 25, 50, 75, 100, 125, 150, 200];
/// Microseconds a line for each code of 3Bh, fitted to the SSD1675B's frame-rate tables. The first
/// two and the last are extrapolated.
const LINE_US: [u64; 16] = [12, 14, 16, 19, 22, 26, 30, 36, 42, 50, 58, 68, 88, 118, 158, 208];

/// Where a group's timing bytes lie in the register.
struct Places {
    frames: [usize; 4],
    passes: usize,
    /// The two SR bytes, the FR byte, and the shift of the FR nibble.
    extras: Option<([usize; 2], usize, u8)>,
}

fn places(variant: &Variant, group: usize) -> Places {
    let timing = ROWS * variant.groups;
    if variant.rate_in_table {
        let at = timing + 7 * group;
        let rate = timing + 7 * variant.groups + group / 2;
        let extras = Some(([at + 2, at + 5], rate, if group.is_multiple_of(2) { 4 } else { 0 }));
        Places { frames: [at, at + 1, at + 3, at + 4], passes: at + 6, extras }
    } else {
        let at = timing + 5 * group;
        Places { frames: [at, at + 1, at + 2, at + 3], passes: at + 4, extras: None }
    }
}

pub const ROW_NAMES: [&str; 4] = ["LUT0", "LUT1", "LUT2", "LUT3"];

pub fn format(variant: &Variant) -> TableFormat {
    TableFormat {
        shared_timing: true,
        max_frames: u8::MAX,
        passes: 1..=256,
        max_pair_repeats: if variant.rate_in_table { u8::MAX } else { 0 },
        source_levels: ["VSS", "VSH1", "VSL", "VSH2"],
        vcom_levels: ["DC", "VSH1", "VSL", "VSH2"],
    }
}

pub fn parts(variant: &Variant) -> Vec<TablePart> {
    let mut parts = Vec::new();
    for name in ROW_NAMES.into_iter().chain(["VCOM"]) {
        parts.push(TablePart { len: variant.groups, holds: format!("{name} levels") });
    }
    for group in 0..variant.groups {
        let len = if variant.rate_in_table { 7 } else { 5 };
        parts.push(TablePart { len, holds: format!("group {group} timing") });
    }
    if variant.rate_in_table {
        parts.push(TablePart { len: variant.groups / 2, holds: "frame rates".into() });
        parts.push(TablePart { len: variant.groups / 4, holds: "gate scan selection".into() });
    }
    parts
}

pub fn read(variant: &Variant, registers: &Registers) -> Table {
    let bytes = registers.get(op::WRITE_LUT);
    let group = |row: usize, n: usize| {
        let Places { frames, passes, extras } = places(variant, n);
        Group {
            levels: Group::unpack(bytes[row * variant.groups + n]),
            frames: frames.map(|at| bytes[at]),
            passes: u16::from(bytes[passes]) + 1,
            pair_repeats: extras.map_or([0; 2], |(repeats, ..)| repeats.map(|at| bytes[at])),
            rate: extras.map_or(0, |(_, at, shift)| bytes[at] >> shift & 0xF),
        }
    };
    Table { rows: (0..ROWS).map(|row| (0..variant.groups).map(|n| group(row, n)).collect()).collect() }
}

pub fn write(variant: &Variant, registers: &mut Registers, table: &Table) {
    let bytes = registers.get_mut(op::WRITE_LUT);
    let group = |row: usize, n: usize| {
        table.rows.get(row).and_then(|groups| groups.get(n)).copied().unwrap_or_default()
    };
    for n in 0..variant.groups {
        for row in 0..ROWS {
            bytes[row * variant.groups + n] = group(row, n).packed();
        }
        let (timing, places) = (group(0, n), places(variant, n));
        places.frames.into_iter().zip(timing.frames).for_each(|(at, frames)| bytes[at] = frames);
        bytes[places.passes] = (timing.passes.clamp(1, 256) - 1) as u8;
        if let Some((repeats, rate, shift)) = places.extras {
            repeats.into_iter().zip(timing.pair_repeats).for_each(|(at, count)| bytes[at] = count);
            bytes[rate] = bytes[rate] & !(0xF << shift) | (timing.rate & 0xF) << shift;
        }
    }
}

pub fn line_time(code: u8) -> Nanos {
    Nanos::micros(LINE_US[usize::from(code & 0xF)])
}

fn gate_lines(registers: &Registers) -> u64 {
    u64::from(nine_bits(registers.byte(op::DRIVER_OUTPUT, 0), registers.byte(op::DRIVER_OUTPUT, 1))) + 1
}

pub fn set_frame_rate(variant: &Variant, registers: &mut Registers, hz: f64) {
    if variant.rate_in_table {
        let error = |code: &usize| ((FRAME_HZ[*code] as f64 - hz).abs() * 1e3) as u64;
        let rate = (0..FRAME_HZ.len()).min_by_key(error).unwrap_or_default() as u8;
        let mut table = read(variant, registers);
        table.rows[0].iter_mut().for_each(|group| group.rate = rate);
        return write(variant, registers, &table);
    }
    let (wanted, gates) = (Nanos::from_secs_f64(1.0 / hz), gate_lines(registers));
    let choices = (2..=0xE).flat_map(|width| (0..=0x7F).map(move |dummy| (width, dummy)));
    let error =
        |&(width, dummy): &(u8, u8)| (line_time(width) * (gates + u64::from(dummy))).0.abs_diff(wanted.0);
    if let Some((width, dummy)) = choices.min_by_key(error) {
        registers.set(op::LINE_WIDTH, &[width]);
        registers.set(op::DUMMY_LINES, &[dummy]);
    }
}

pub fn waveform(variant: &Variant, registers: &Registers) -> Waveform {
    let table = read(variant, registers);
    let source_mv = voltage::source_mv(registers.get(op::SOURCE_VOLTAGE));
    let lines = gate_lines(registers) + u64::from(registers.byte(op::DUMMY_LINES, 0) & 0x7F);
    let supplies = |group: usize| Supplies {
        frame: if variant.rate_in_table {
            Nanos(1_000_000_000 / FRAME_HZ[usize::from(table.rows[0][group].rate & 7)])
        } else {
            line_time(registers.byte(op::LINE_WIDTH, 0)) * lines
        },
        source_mv,
        // The datasheets forbid code 11 for VCOM. Pimoroni's yellow table uses it, and works if it is VSH2.
        vcom_mv: source_mv.map(Some),
    };
    let control = registers.byte(op::BORDER, 0);
    let border = match control >> 6 {
        0 if variant.rate_in_table && !bit(control, 2) => Border::RowWithoutColour(usize::from(control & 3)),
        0 => Border::Row(usize::from(control & 3)),
        1 => Border::Fixed(control >> 4 & 3),
        _ => Border::Idle,
    };
    let end = registers.byte(op::END_OPTION, 0);
    let frames = if matches!(end, END_NORMAL | END_HOLD) { 2 } else { variant.tail_frames };
    Waveform::play(&table, supplies, border, Tail { frames, holds_level: end == END_HOLD })
}
