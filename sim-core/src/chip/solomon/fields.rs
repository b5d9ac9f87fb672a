//! The fields of each command, in words and units.

use super::bits::{content, entry, fill, option, read, scan, sensor, sequence, sleep, status};
use super::lut::{self, FrameRate};
use super::timing::{self, HvReady};
use super::{Banks, op, variant, voltage};
use crate::base::english::counted;
use crate::chip::command::{either, hex, volts};
use crate::chip::{Chip, Registers, bit};
use crate::film::waveform::Group;

pub fn bytes(_: &Chip, b: &[u8]) -> String {
    hex(b)
}

pub fn driver_output(chip: &Chip, b: &[u8]) -> String {
    format!(
        "{} gate lines, scanned {}{}{}",
        variant(chip).addressing.y(b) + 1,
        either(b[2], scan::TB, "from G0", "from the last gate (TB)"),
        either(b[2], scan::SM, "", ", even gates first (SM)"),
        either(b[2], scan::GD, "", ", pairs swapped (GD)"),
    )
}

pub fn gate_voltage(chip: &Chip, b: &[u8]) -> String {
    format!("VGH {}", volts(variant(chip).voltages.vgh_mv(b[0])))
}

pub fn source_voltage(chip: &Chip, b: &[u8]) -> String {
    let [_, vsh1, vsl, vsh2] = variant(chip).voltages.source_mv(b).map(volts);
    format!("VSH1 {vsh1}, VSH2 {}, VSL {vsl}", if b[1] == 0 { "unset" } else { &vsh2 })
}

pub fn soft_start(chip: &Chip, b: &[u8]) -> String {
    let [first, second, third] = [b[0], b[1], b[2]].map(|phase| (phase >> 4 & 0b111) + 1);
    format!("strengths {first}, {second}, {third} of 8; {} in all", variant(chip).power_on.soft_start(b))
}

pub fn booster_level(_: &Chip, b: &[u8]) -> String {
    match b {
        [0xAE, 0xC7, 0xC3, 0xC0, 0x40] => "booster level 1".into(),
        [0xAE, 0xC7, 0xC3, 0xC0, 0x80] => "booster level 2".into(),
        _ => "neither of the two listed levels".into(),
    }
}

pub fn gate_start(chip: &Chip, b: &[u8]) -> String {
    format!("scan starts at G{}", variant(chip).addressing.y(b))
}

pub fn deep_sleep(chip: &Chip, b: &[u8]) -> String {
    let two_modes = variant(chip).sleep.two_modes;
    match (bit(b[0], sleep::ENTER), bit(b[0], sleep::LOSE_RAM)) {
        (true, _) if !two_modes => "sleep, RAM lost",
        (true, false) => "mode 1, RAM kept",
        (true, true) => "mode 2, RAM lost",
        (false, true) => "unlisted mode, stay awake",
        (false, false) => "stay awake",
    }
    .into()
}

pub fn entry_mode(_: &Chip, b: &[u8]) -> String {
    format!(
        "X counts {}, Y counts {}, {} moves first",
        either(b[0], entry::X_UP, "down", "up"),
        either(b[0], entry::Y_UP, "down", "up"),
        either(b[0], entry::Y_FIRST, "X", "Y"),
    )
}

pub fn hv_ready(_: &Chip, b: &[u8]) -> String {
    let HvReady { cool_down, most_tries } = HvReady::new(b[0]);
    format!("{} of {cool_down}", counted(most_tries, "cool-down"))
}

pub fn vci_detect(_: &Chip, b: &[u8]) -> String {
    format!("level {} V", timing::vci_level_v(b[0]))
}

pub fn program_automatically(chip: &Chip, b: &[u8]) -> String {
    if op::PROGRAMS.contains(&b[0]) {
        format!("runs {}", chip.label(b[0]))
    } else {
        "programs nothing".into()
    }
}

pub fn sensor(_: &Chip, b: &[u8]) -> String {
    either(b[0], sensor::INTERNAL, "external sensor", "internal sensor").into()
}

pub fn temperature(chip: &Chip, b: &[u8]) -> String {
    format!("{:.1} °C", variant(chip).temperature.celsius(b))
}

pub fn sensor_command(_: &Chip, b: &[u8]) -> String {
    let sent = ["pointer", "pointer and one parameter", "pointer and two parameters", "address only"];
    format!("{}: {}", sent[usize::from(b[0] >> 6)], hex(&[b[0] & 0x3F, b[1], b[2]]))
}

pub fn update_control_1(chip: &Chip, b: &[u8]) -> String {
    let option = |nibble: u8| {
        let unless_bypassed = either(nibble, content::INVERT, "normal", "inverted");
        either(nibble, content::BYPASS, unless_bypassed, "read as 0")
    };
    let mut text = format!("RAM 24h {}, RAM 26h {}", option(b[0]), option(b[0] >> 4));
    if variant(chip).source_mode {
        text += either(b[1], content::SOURCE_MODE, ", sources from S0", ", sources from S8");
    }
    text
}

pub fn update_control_1_with_cascade(chip: &Chip, b: &[u8]) -> String {
    update_control_1(chip, b) + either(b[1], content::CASCADE, "", ", clock out to a second chip")
}

pub fn update_control_2(chip: &Chip, b: &[u8]) -> String {
    let variant = variant(chip);
    let has_initial_display = variant.banks == Banks::Exchanged;
    let mode = if lut::depends_on_mode(variant) {
        either(b[0], sequence::MODE_2, "mode 1 (three-colour)", "mode 2 (black/white)")
    } else {
        either(b[0], sequence::MODE_2, "mode 1", "mode 2")
    };
    let step = |n: u8| match n {
        sequence::CLOCK_ON => Some("clock on".into()),
        sequence::ANALOG_ON => Some("analog on".into()),
        sequence::READ_SENSOR => Some("read sensor".into()),
        sequence::LOAD_TABLE if has_initial_display => Some("load table from OTP".into()),
        sequence::LOAD_TABLE => Some(format!("load {mode} table from OTP")),
        sequence::INITIAL_DISPLAY if has_initial_display => Some("initial display".into()),
        sequence::DISPLAY if has_initial_display => Some("display".into()),
        sequence::DISPLAY => Some(format!("display in {mode}")),
        sequence::ANALOG_OFF => Some("analog off".into()),
        sequence::CLOCK_OFF => Some("clock off".into()),
        _ => None,
    };
    let steps: Vec<String> = (0..8).rev().filter(|&n| bit(b[0], n)).filter_map(step).collect();
    if steps.is_empty() { "nothing".into() } else { steps.join(", ") }
}

pub fn vcom_sense_duration(_: &Chip, b: &[u8]) -> String {
    timing::vcom_sense_time(b[0]).to_string()
}

pub fn vcom(_: &Chip, b: &[u8]) -> String {
    format!("VCOM {}", volts(voltage::vcom_mv(b[0])))
}

pub fn status(_: &Chip, b: &[u8]) -> String {
    format!(
        "{}, high voltage {}, supply {}, chip ID {}",
        either(b[0], status::BUSY, "idle", "busy"),
        either(b[0], status::HV_NOT_READY, "ready", "not ready"),
        either(b[0], status::SUPPLY_LOW, "normal", "low"),
        b[0] & 0b11
    )
}

pub fn lut(chip: &'static Chip, b: &[u8]) -> String {
    let mut registers = Registers::new(chip);
    registers.set(op::WRITE_LUT, b);
    let mut in_mode = |mode_2: bool| {
        registers.set_display_mode(mode_2);
        let table = registers.table();
        let frames = |groups: &[Group]| groups.iter().map(Group::total_frames).sum::<u64>();
        let longest = table.rows.iter().max_by_key(|groups| frames(groups)).map_or(&[][..], Vec::as_slice);
        let played = longest.iter().filter(|group| group.total_frames() > 0).count();
        format!("{} in {}", counted(frames(longest), "frame"), counted(played as u64, "group"))
    };
    if lut::depends_on_mode(variant(chip)) {
        format!("{} if played in mode 2, {} in mode 1", in_mode(true), in_mode(false))
    } else {
        in_mode(false)
    }
}

pub fn display_option(chip: &Chip, b: &[u8]) -> String {
    let variant = variant(chip);
    let mut text = format!("ping-pong {}", if variant.ping_pong(b) { "on" } else { "off" });
    if variant.otp.mode_bits {
        let sets = variant.otp.mode_2_sets(b).count_ones();
        text += &format!(", {} marked as mode 2", counted(sets.into(), "OTP set"));
    }
    text + either(b[0], option::SPARE_VCOM, "", ", spare VCOM")
}

pub fn program_mode(_: &Chip, b: &[u8]) -> String {
    if b[0] & 0b11 == 0b11 { "internal programming voltage" } else { "normal" }.into()
}

pub fn dummy_lines(_: &Chip, b: &[u8]) -> String {
    counted(lut::dummy_lines(b[0]), "dummy line")
}

pub fn line_width(chip: &Chip, b: &[u8]) -> String {
    match &variant(chip).frame_rate {
        FrameRate::Lines(times) => format!("{} a line", times.of(b[0])),
        FrameRate::Codes => hex(b),
    }
}

pub fn border(_: &Chip, b: &[u8]) -> String {
    match b[0] >> 6 {
        0b00 => format!("follows LUT{}", b[0] & 0b11),
        0b01 => format!("fixed at {}", ["VSS", "VSH1", "VSL", "VSH2"][usize::from(b[0] >> 4 & 0b11)]),
        0b10 => "follows VCOM".into(),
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
    let plane = either(b[0], read::SECOND_PLANE, "27h reads RAM 24h", "27h reads RAM 26h");
    match *b {
        [option, low, high] if bit(option, read::CRC_BY_COUNT) => {
            format!("{plane}, CRC of {}", counted(u16::from_le_bytes([low, high]).into(), "byte"))
        }
        [_, _, _] => format!("{plane}, CRC of the window"),
        _ => plane.into(),
    }
}

pub fn ram_x(chip: &Chip, b: &[u8]) -> String {
    let addressing = variant(chip).addressing;
    let [start, end] = addressing.x_places().map(|place| addressing.x(&b[place]));
    if addressing.x_in_pixels {
        format!("columns {start} to {end} (bytes {} to {})", start / 8, end / 8)
    } else {
        format!("bytes {start} to {end} (columns {} to {})", start.min(end) * 8, start.max(end) * 8 + 7)
    }
}

pub fn ram_y(chip: &Chip, b: &[u8]) -> String {
    let addressing = variant(chip).addressing;
    format!("lines {} to {}", addressing.y(&b[..2]), addressing.y(&b[2..]))
}

pub fn fill(chip: &Chip, b: &[u8]) -> String {
    let cell = variant(chip).pattern_cell(b[0]);
    format!("cells of {} x {}, starting with {}", cell.width, cell.height, b[0] >> fill::FIRST_VALUE)
}

pub fn dithering(_: &Chip, b: &[u8]) -> String {
    match b[0] {
        0x80 => "start, Sierra Lite".into(),
        0x83 => "start, Floyd-Steinberg".into(),
        0x00 => "stop".into(),
        other => format!("{other:02X}h, undefined"),
    }
}

pub fn counter_x(chip: &Chip, b: &[u8]) -> String {
    let addressing = variant(chip).addressing;
    let x = addressing.x(b);
    if addressing.x_in_pixels {
        format!("column {x} (byte {})", x / 8)
    } else {
        format!("byte {x} (column {})", x * 8)
    }
}

pub fn counter_y(chip: &Chip, b: &[u8]) -> String {
    format!("line {}", variant(chip).addressing.y(b))
}
