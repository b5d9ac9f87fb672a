//! The fields of each command, in words and units.

use super::{Variant, lut, op, voltage};
use crate::base::english::counted;
use crate::base::time::Nanos;
use crate::chip::bit;
use crate::chip::command::{either, hex, volts};
use crate::chip::{Chip, Family, Registers};

/// A 9-bit field sent low byte first.
pub fn nine_bits(low: u8, high: u8) -> u16 {
    u16::from_le_bytes([low, high & 1])
}

/// The width of an X address; the command table has 6 bits where the text has 5.
pub const X_MASK: u8 = 0x3F;

pub fn soft_start_time(bytes: &[u8]) -> Nanos {
    Nanos::millis([0, 2, 4].map(|shift| 10 * (u64::from(bytes[3] >> shift & 3) + 1)).iter().sum())
}

pub fn vcom_sense_time(bytes: &[u8]) -> Nanos {
    Nanos::secs(u64::from(bytes[0] & 0xF) + 1)
}

/// The cool-down time, and how many times it may pass.
pub fn hv_ready_times(byte: u8) -> (Nanos, u64) {
    (Nanos::millis(10 * (u64::from(byte >> 4 & 7) + 1)), u64::from(byte & 7))
}

pub fn vci_level_v(byte: u8) -> f64 {
    f64::from(19 + (byte & 7)) / 10.0
}

/// The temperature register in sixteenths of a degree.
pub fn sixteenths(bytes: &[u8]) -> i16 {
    i16::from_be_bytes([bytes[0], bytes[1]]) >> 4
}

fn variant(chip: &Chip) -> &Variant {
    match &chip.family {
        Family::Solomon(variant) => variant,
        Family::UltraChip(_) => unreachable!("only Solomon chips list these commands"),
    }
}

pub fn bytes(_: &Chip, b: &[u8]) -> String {
    hex(b)
}

pub fn driver_output(_: &Chip, b: &[u8]) -> String {
    format!(
        "{} gate lines, scanned {}{}{}",
        nine_bits(b[0], b[1]) + 1,
        either(b[2], 0, "from G0", "from the last gate (TB)"),
        either(b[2], 1, "", ", even gates first (SM)"),
        either(b[2], 2, "", ", pairs swapped (GD)"),
    )
}

pub fn gate_voltage(_: &Chip, b: &[u8]) -> String {
    format!("VGH {}", volts(voltage::vgh_mv(b[0])))
}

pub fn source_voltage(_: &Chip, b: &[u8]) -> String {
    let [_, vsh1, vsl, vsh2] = voltage::source_mv(b).map(volts);
    format!("VSH1 {vsh1}, VSH2 {}, VSL {vsl}", if b[1] == 0 { "unset" } else { &vsh2 })
}

pub fn soft_start(_: &Chip, b: &[u8]) -> String {
    let [first, second, third] = [0, 1, 2].map(|phase| (b[phase] >> 4 & 7) + 1);
    format!("strengths {first}, {second}, {third} of 8; {} in all", soft_start_time(b))
}

pub fn gate_start(_: &Chip, b: &[u8]) -> String {
    format!("scan starts at G{}", nine_bits(b[0], b[1]))
}

pub fn deep_sleep(_: &Chip, b: &[u8]) -> String {
    ["stay awake", "mode 1, RAM kept", "unlisted mode, stay awake", "mode 2, RAM lost"][usize::from(b[0] & 3)]
        .into()
}

pub fn entry_mode(_: &Chip, b: &[u8]) -> String {
    let way = |n| either(b[0], n, "down", "up");
    format!("X counts {}, Y counts {}, {} moves first", way(0), way(1), either(b[0], 2, "X", "Y"))
}

pub fn hv_ready(_: &Chip, b: &[u8]) -> String {
    let (cool_down, loops) = hv_ready_times(b[0]);
    format!("{} of {cool_down}", counted(loops, "cool-down"))
}

pub fn vci_detect(_: &Chip, b: &[u8]) -> String {
    format!("level {} V", vci_level_v(b[0]))
}

pub fn sensor(_: &Chip, b: &[u8]) -> String {
    either(b[0], 7, "external sensor", "internal sensor").into()
}

pub fn temperature(_: &Chip, b: &[u8]) -> String {
    format!("{:.1} °C", f64::from(sixteenths(b)) / 16.0)
}

pub fn sensor_command(_: &Chip, b: &[u8]) -> String {
    let sent = ["pointer", "pointer and one parameter", "pointer and two parameters", "address only"];
    format!("{}: {}", sent[usize::from(b[0] >> 6)], hex(&[b[0] & 0x3F, b[1], b[2]]))
}

pub fn update_control_1(chip: &Chip, b: &[u8]) -> String {
    let option = |nibble: u8| either(nibble, 2, either(nibble, 3, "normal", "inverted"), "read as 0");
    let mut text = format!("RAM 24h {}, RAM 26h {}", option(b[0]), option(b[0] >> 4));
    if let (Some(&mode), true) = (b.get(1), has_source_mode(chip)) {
        text += either(mode, 7, ", sources from S0", ", sources from S8");
    }
    text
}

pub fn update_control_2(_: &Chip, b: &[u8]) -> String {
    let mode = either(b[0], MODE_2, "mode 1", "mode 2");
    let (load, display) = (format!("load {mode} table from OTP"), format!("display in {mode}"));
    let names = ["clock off", "analog off", &display, "", &load, "read sensor", "analog on", "clock on"];
    let steps = (0..8).rev().filter(|&n| n != MODE_2 && bit(b[0], n));
    let steps: Vec<_> = steps.map(|n| names[usize::from(n)]).collect();
    if steps.is_empty() { "nothing".into() } else { steps.join(", ") }
}

pub fn vcom_sense_duration(_: &Chip, b: &[u8]) -> String {
    vcom_sense_time(b).to_string()
}

pub fn vcom(_: &Chip, b: &[u8]) -> String {
    format!("VCOM {}", volts(voltage::vcom_mv(b[0])))
}

pub fn status(_: &Chip, b: &[u8]) -> String {
    format!(
        "{}, high voltage {}, supply {}, chip ID {}",
        either(b[0], 2, "idle", "busy"),
        either(b[0], 5, "ready", "not ready"),
        either(b[0], 4, "normal", "low"),
        b[0] & 3
    )
}

pub fn lut(chip: &'static Chip, b: &[u8]) -> String {
    let mut registers = Registers::new(chip);
    registers.set(op::WRITE_LUT, b);
    let table = lut::read(variant(chip), &registers);
    let frames = table.rows[0].iter().map(|group| group.total_frames()).filter(|&frames| frames > 0);
    format!("{} in {}", counted(frames.clone().sum(), "frame"), counted(frames.count() as u64, "group"))
}

pub fn display_option(chip: &Chip, b: &[u8]) -> String {
    let variant = variant(chip);
    let mut text = format!("ping-pong {}", either(b[variant.ping_pong_byte], 6, "off", "on"));
    if variant.mode_bits {
        let sets = mode_2_sets(b).count_ones();
        text += &format!(", {} marked as mode 2", counted(sets.into(), "OTP set"));
    }
    text + either(b[0], 7, "", ", spare VCOM")
}

pub fn program_mode(_: &Chip, b: &[u8]) -> String {
    if b[0] & 3 == 3 { "internal programming voltage" } else { "normal" }.into()
}

pub fn dummy_lines(_: &Chip, b: &[u8]) -> String {
    counted(u64::from(b[0] & 0x7F), "dummy line")
}

pub fn line_width(_: &Chip, b: &[u8]) -> String {
    format!("{} a line", lut::line_time(b[0]))
}

pub fn border(_: &Chip, b: &[u8]) -> String {
    match b[0] >> 6 {
        0 => format!("follows LUT{}", b[0] & 3),
        1 => format!("fixed at {}", ["VSS", "VSH1", "VSL", "VSH2"][usize::from(b[0] >> 4 & 3)]),
        2 => "follows VCOM".into(),
        _ => "floats".into(),
    }
}

pub fn end_option(_: &Chip, b: &[u8]) -> String {
    match b[0] {
        lut::END_NORMAL => "normal end".into(),
        lut::END_HOLD => "sources keep their last level".into(),
        other => format!("{other:02X}h, undefined"),
    }
}

pub fn read_ram_option(_: &Chip, b: &[u8]) -> String {
    either(b[0], 0, "27h reads RAM 24h", "27h reads RAM 26h").into()
}

pub fn ram_x(_: &Chip, b: &[u8]) -> String {
    let [start, end] = [b[0], b[1]].map(|byte| u16::from(byte & X_MASK));
    format!("bytes {start} to {end} (columns {} to {})", start.min(end) * 8, start.max(end) * 8 + 7)
}

pub fn ram_y(_: &Chip, b: &[u8]) -> String {
    format!("lines {} to {}", nine_bits(b[0], b[1]), nine_bits(b[2], b[3]))
}

pub fn fill(chip: &Chip, b: &[u8]) -> String {
    let (height, width) = pattern_cell(b[0], variant(chip));
    format!("cells of {width} x {height}, starting with {}", b[0] >> 7)
}

pub fn counter_x(_: &Chip, b: &[u8]) -> String {
    format!("byte {} (column {})", b[0] & X_MASK, u16::from(b[0] & X_MASK) * 8)
}

pub fn counter_y(_: &Chip, b: &[u8]) -> String {
    format!("line {}", nine_bits(b[0], b[1]))
}

/// Whether B7 of 21h narrows the sources to S8..S167.
pub fn has_source_mode(chip: &Chip) -> bool {
    variant(chip).source_mode
}

/// The (height, width) of a cell of the pattern fill. Unlisted codes give the largest, as drivers expect.
pub fn pattern_cell(byte: u8, variant: &Variant) -> (u16, u16) {
    let cell =
        |code: u8| if code < 5 { (8 << code, 8 << code) } else { variant.large_cells[usize::from(code > 5)] };
    (cell(byte >> 4 & 7).0, cell(byte & 7).1)
}

/// One bit for each set that the bytes of 37h mark as display mode 2.
pub fn mode_2_sets(options: &[u8]) -> u64 {
    u64::from_le_bytes([options[1], options[2], options[3], options[4], options[5] & 0x0F, 0, 0, 0])
}

/// The bit of 22h that asks for display mode 2.
pub const MODE_2: u8 = 3;
