//! The commands in which the SSD1607 and SSD1608 differ from all later chips, and their fields.

use super::commands::{self, STORED, row};
use super::voltage::{NIBBLE_VGH, NIBBLE_VGL, NIBBLE_VSH};
use super::{bits, fields as f, lut, op, variant};
use crate::chip::command::Takes::{Nothing, Ram, Reply, Setting};
use crate::chip::command::{Command, either, volts};
use crate::chip::{Chip, bit};
use crate::film::waveform::Border;

pub const fn soft_start(reset: &'static [u8]) -> Command {
    row(op::SOFT_START, "Booster soft start", Setting(reset))
        .fields(soft_start_fields)
        .reported("Switching the analog block on takes the three phases and 3 ms. Only the SSD1607's datasheet gives the fields.")
}

#[rustfmt::skip]
pub const COMMANDS: &[Command] = &[
    commands::gate_voltage(&[0xEA]).fields(gate_voltage),
    row(op::SOURCE_VOLTAGE, "Source driving voltage", Setting(&[0x0A])).fields(source_voltage)
        .assumed("Sets the drive of the ink. Level 11 in a table, which is not allowed, gives 0 V."),
    row(op::DISPLAY_CONTROL, "Display control", Setting(&[0x00])).fields(gate_levels).assumed(STORED),
    row(op::NON_OVERLAP, "Gate and source non-overlap period", Setting(&[0x05])).fields(non_overlap).stated(STORED),
    commands::GATE_START,
    commands::DEEP_SLEEP.assumed("Loses RAM. We assume that BUSY stays high until a reset pulse, as on later chips."),
    row(op::LOAD_TEMPERATURE, "Load temperature register", Nothing).assumed("Needs the clock. Reads the ambient, in 4 ms."),
    row(op::UPDATE_CONTROL_1, "Display update control 1", Setting(&[0x01])).fields(update_control_1)
        .assumed("An initial display plays the table once, with every pixel on the row chosen here."),
    row(op::WRITE_BW, "Write RAM", Ram(0))
        .reported("Writes the bank of the new picture. The two banks change places after every refresh."),
    row(op::FIRST_READ_RAM, "Read RAM", Reply(None))
        .assumed("One dummy byte, then data. Reads are described only for the parallel interfaces."),
    row(op::VCOM_SENSE_DURATION, "VCOM sense duration", Setting(&[0x09])).fields(f::vcom_sense_duration),
    row(op::VCOM, "Write VCOM register", Setting(&[0x00])).fields(vcom)
        .assumed("No scale is published. Taken to cancel the panel's own offset, whatever its value."),
    commands::read_options(2),
    commands::write_lut(30),
    row(op::READ_LUT, "Read LUT register", Reply(Some(30))).fields(f::lut),
    row(op::DISPLAY_OPTION, "OTP selection control", Setting(&[0x00])).fields(otp_selection)
        .assumed("Chooses the spare VCOM. The spare waveform area is not modelled."),
    commands::dummy_lines(&[0x16]).assumed("A frame is the gate lines and these. The SSD1608's table has 02h after reset, but its text 22 lines."),
    commands::line_width(&[0x08]),
    row(op::BORDER, "Border waveform control", Setting(&[0x71])).fields(border),
    commands::nop(op::FIRST_NOP),
];

fn gate_voltage(_: &Chip, b: &[u8]) -> String {
    format!("VGH {}, VGL {}", volts(NIBBLE_VGH.mv(b[0] >> 4)), volts(NIBBLE_VGL.mv(b[0] & 0xF)))
}

fn source_voltage(_: &Chip, b: &[u8]) -> String {
    let vsh = NIBBLE_VSH.mv(b[0] & 0xF);
    format!("VSH {}, VSL {}", volts(vsh), volts(-vsh))
}

fn gate_levels(_: &Chip, b: &[u8]) -> String {
    let levels = ["normal scan", "all gates at VGL", "inverted scan", "all gates at VGH"];
    levels[usize::from(b[0] >> 4 & 0b11)].into()
}

fn non_overlap(_: &Chip, b: &[u8]) -> String {
    format!("{} oscillator clocks", 2 * (b[0] & 0xF))
}

fn soft_start_fields(chip: &Chip, b: &[u8]) -> String {
    let [first, second, third] = [b[0], b[1], b[2]].map(|phase| (phase >> 3 & 0b11) + 1);
    format!("strengths {first}, {second}, {third} of 4; {} in all", variant(chip).power_on.soft_start(b))
}

fn update_control_1(_: &Chip, b: &[u8]) -> String {
    let bypassed = either(b[0], bits::content::OLD_VALUE, "read as 0", "read as 1");
    let old = either(b[0], bits::content::BYPASS_OLD, "normal", bypassed);
    format!("old picture {old}, initial display on LUT{}", b[0] & 0b11)
}

fn vcom(_: &Chip, b: &[u8]) -> String {
    format!("VCOM code {:02X}h", b[0])
}

fn otp_selection(_: &Chip, b: &[u8]) -> String {
    const SPARE_WAVEFORMS: u8 = 5;
    format!(
        "{} VCOM, {} waveforms, version {}",
        either(b[0], bits::option::SPARE_VCOM, "default", "spare"),
        either(b[0], SPARE_WAVEFORMS, "default", "spare"),
        b[0] & 0xF
    )
}

fn border(chip: &Chip, b: &[u8]) -> String {
    let mut text = match lut::border(variant(chip).border, b[0]) {
        Border::Row(row) | Border::RowWithoutColour(row) => format!("follows LUT{row}"),
        Border::Fixed(level) => {
            format!("fixed at {}", chip.table_format().level_names(0)[usize::from(level)])
        }
        Border::Idle => "floats".into(),
    };
    if bit(b[0], bits::border::FOLLOW_INITIAL) {
        text += ", but follows the sources in an initial display";
    }
    text
}
