//! The fields of each command, in words and units.

use super::bits::{amv, btst, ccset, cdi, dsp, duspi, flg, kwopt, lutopt, pdrf, psr, psr_2, ptl, tse};
use super::lut::WithoutRed;
use super::{AUTO_THEN_SLEEP, CHECK_CODE, Cdi, LutOptions, RevisionByte, Variant};
use super::{geometry, groups, lut, op, voltage};
use crate::base::english::counted;
use crate::base::time::Nanos;
use crate::chip::bit;
use crate::chip::command::{either, hex, volts};
use crate::chip::{Chip, Family};
use crate::film::Window;
use crate::film::waveform::Group;

/// The signed offset in TSE, in degrees.
pub fn sensor_offset(variant: &Variant, byte: u8) -> i8 {
    let low_bits = (byte & 0b111) as i8;
    match (bit(byte, tse::NEGATIVE), variant.sensor.offset_has_sign_bit) {
        (false, _) => low_bits,
        (true, true) => -low_bits,
        (true, false) => low_bits - 8,
    }
}

/// The threshold of LPD, from LVSEL if the chip has it.
pub fn low_power_level_v(lvsel: &[u8]) -> f64 {
    f64::from(22 + lvsel.first().map_or(3, |code| code & 3)) / 10.0
}

pub fn vcom_measure_time(byte: u8) -> Nanos {
    Nanos::secs([3, 5, 8, 10][usize::from(byte >> 4 & 3)])
}

/// Frames from sources off to gates off, from the byte of PFS.
pub fn power_off_frames(byte: u8) -> u64 {
    u64::from(byte >> 4 & 0b11) + 1
}

/// The data polarity in the first byte of CDI.
pub fn ddx(variant: &Variant, cdi: u8) -> u8 {
    match variant.cdi {
        Cdi::OneByte => cdi >> 4 & 0b11,
        Cdi::TwoBytes => cdi & 0b11,
    }
}

/// The border code in the first byte of CDI, unless BDZ floats the border.
pub fn border_code(variant: &Variant, cdi: u8) -> Option<u8> {
    match variant.cdi {
        Cdi::OneByte => Some(cdi >> 6),
        Cdi::TwoBytes if bit(cdi, cdi::BDZ) => None,
        Cdi::TwoBytes => Some(cdi >> 4 & 0b11),
    }
}

fn variant(chip: &Chip) -> &Variant {
    match &chip.family {
        Family::UltraChip(variant) => variant,
        Family::Solomon(_) => unreachable!("only UltraChip chips list these commands"),
    }
}

pub fn panel_setting(chip: &Chip, b: &[u8]) -> String {
    if !bit(b[0], psr::RST_N) {
        return "soft reset".into();
    }
    let (sources, gates) = variant(chip).resolutions[usize::from(b[0] >> 6)];
    format!(
        "{}, table from {}, {sources} x {gates} unless TRES is set, scan {}, shift {}{}",
        either(b[0], psr::KW, "three-colour", "black/white"),
        either(b[0], psr::REG, "OTP", "registers"),
        either(b[0], psr::UD, "down", "up"),
        either(b[0], psr::SHL, "left", "right"),
        either(b[0], psr::SHD_N, ", booster off", ""),
    )
}

pub fn long_panel_setting(chip: &Chip, b: &[u8]) -> String {
    let first = panel_setting(chip, b);
    if !bit(b[0], psr::RST_N) {
        return first;
    }
    let vcom = if bit(b[1], psr_2::VCMZ) {
        "always floats"
    } else if bit(b[1], psr_2::NORG) {
        "is grounded between refreshes"
    } else {
        either(b[1], psr_2::VC_LUTZ, "is held after a refresh", "floats after a refresh")
    };
    let sensor = either(b[1], psr_2::TS_AUTO, "", ", sensor read at power-on");
    let gates = either(b[1], psr_2::TIEG, "", ", VGL grounded when off");
    format!("{first}; VCOM {vcom}{sensor}{gates}")
}

pub fn power(chip: &Chip, b: &[u8]) -> String {
    let voltages = &variant(chip).voltages;
    let [_, vdh, vdl, vdhr] = voltages.source_mv(b).map(volts);
    let supply = if voltage::is_internal(b) { "" } else { ", external supply" };
    format!("VDH {vdh}, VDL {vdl}, VDHR {vdhr}, VGH {}{supply}", volts(voltages.vgh_mv(b)))
}

pub fn power_off_times(_: &Chip, b: &[u8]) -> String {
    let [vdh, vdl, vdhr] = [4, 2, 0].map(|shift| 5 << (b[0] >> shift & 0b11));
    format!("VDH off in {vdh} ms, VDL in {vdl} ms, VDHR in {vdhr} ms")
}

pub fn power_off_sequence(_: &Chip, b: &[u8]) -> String {
    format!("{} from sources off to gates off", counted(power_off_frames(b[0]), "frame"))
}

/// BTST, given the length in milliseconds that each code gives a phase.
fn booster_phases(bytes: &[u8], lengths_ms: [u8; 4]) -> String {
    let strength = |byte: u8| (byte >> 3 & 7) + 1;
    let [a, b, c] = [0, 1, 2].map(|phase| strength(bytes[phase]));
    let [a_ms, b_ms] = [0, 1].map(|phase| lengths_ms[usize::from(bytes[phase] >> 6)]);
    let cold = bytes.get(3).filter(|&&byte| bit(byte, btst::PHC2_EN));
    let cold = cold.map_or_else(String::new, |&byte| format!("; the last is {} in the cold", strength(byte)));
    format!("strengths {a}, {b}, {c} of 8; phases of {a_ms} and {b_ms} ms{cold}")
}

pub fn soft_start(_: &Chip, b: &[u8]) -> String {
    booster_phases(b, [10, 20, 30, 40])
}

pub fn long_soft_start(_: &Chip, b: &[u8]) -> String {
    booster_phases(b, [10, 20, 30, 100])
}

pub fn dual_spi(_: &Chip, b: &[u8]) -> String {
    let lines = either(b[0], duspi::DUSPI_EN, "one data line", "two data lines");
    format!("{lines}{}", either(b[0], duspi::MM_EN, "", ", MM pin in use"))
}

pub fn deep_sleep(_: &Chip, b: &[u8]) -> String {
    if b[0] == CHECK_CODE { "sleep; RAM and registers lost" } else { "wrong check code, stay awake" }.into()
}

pub fn data_stop(_: &Chip, b: &[u8]) -> String {
    either(b[0], dsp::DATA_FLAG, "frame incomplete", "frame complete").into()
}

pub fn auto(_: &Chip, b: &[u8]) -> String {
    match b[0] {
        CHECK_CODE => "power on, refresh, power off",
        AUTO_THEN_SLEEP => "power on, refresh, power off, deep sleep",
        _ => "wrong check code, nothing",
    }
    .into()
}

fn table(chip: &Chip, opcode: u8, bytes: &[u8]) -> String {
    let groups = groups::read(variant(chip), opcode, bytes);
    let played = &groups[..lut::length(&groups)];
    let frames = played.iter().map(Group::total_frames).sum();
    format!("{} in {}", counted(frames, "frame"), counted(played.len() as u64, "group"))
}

pub fn vcom_table(chip: &Chip, b: &[u8]) -> String {
    table(chip, op::LUTC, b)
}

pub fn source_table(chip: &Chip, b: &[u8]) -> String {
    table(chip, op::LUTWW, b)
}

pub fn lut_options(chip: &Chip, b: &[u8]) -> String {
    match variant(chip).lut_options {
        LutOptions::Six => {
            format!("all gates on in groups {:06b}, EXS {}, DMS {}", b[0] & 0x3F, b[1] >> 4 & 3, b[1] & 7)
        }
        LutOptions::Eight => {
            let [eopt, eso] = [lutopt::EOPT, lutopt::ESO].map(|n| u8::from(bit(b[0], n)));
            let states = u16::from_le_bytes([b[1], b[2]]);
            let WithoutRed { options, groups } = WithoutRed::in_lut_options(b);
            let when = when_without_red(options);
            format!(
                "EOPT {eopt}, ESO {eso}, all gates on in states {states:016b}; only groups {groups:08b} play: {when}"
            )
        }
        LutOptions::Ten => format!("all gates on in groups {:010b}", lut::group_mask(b[0], b[1])),
    }
}

fn when_without_red(options: u8) -> &'static str {
    either(options, kwopt::NORED, either(options, kwopt::ATRED, "never", "when there is no red"), "always")
}

pub fn kw_options(_: &Chip, b: &[u8]) -> String {
    let WithoutRed { options, groups } = WithoutRed::in_kw_options(b);
    format!("only groups {groups:010b} play: {}", when_without_red(options))
}

pub fn frame_rate(chip: &Chip, b: &[u8]) -> String {
    format!("{:.0} Hz", 1.0 / variant(chip).pll.frame_time(b[0]).as_secs())
}

pub fn temperature(_: &Chip, b: &[u8]) -> String {
    format!("{} °C", f64::from(i16::from_be_bytes([b[0], b[1]]) >> 5) / 8.0)
}

pub fn whole_degrees(_: &Chip, b: &[u8]) -> String {
    format!("{} °C", b[0] as i8)
}

pub fn sensor(chip: &Chip, b: &[u8]) -> String {
    format!(
        "{} sensor, offset {:+} °C",
        either(b[0], tse::EXTERNAL, "internal", "external"),
        sensor_offset(variant(chip), b[0])
    )
}

pub fn sensor_write(_: &Chip, b: &[u8]) -> String {
    format!("address {}, pointer {}, data {}", b[0] >> 3 & 7, b[0] & 7, hex(&b[1..]))
}

pub fn panel_break(_: &Chip, b: &[u8]) -> String {
    either(b[0], 0, "glass broken", "glass intact").into()
}

pub fn data_interval(chip: &Chip, b: &[u8]) -> String {
    let variant = variant(chip);
    let ddx = ddx(variant, b[0]);
    let old = if variant.can_ignore_old && bit(ddx, 1) { " (or OLD is ignored)" } else { "" };
    let polarity = format!("white is {}, {}{old}", ddx & 1, either(ddx, 1, "red is 1", "red is 0"));
    let border = border_code(variant, b[0]).map_or("floats".into(), |code| format!("code {code}"));
    let copy = match variant.cdi {
        Cdi::OneByte => "",
        Cdi::TwoBytes => either(b[0], cdi::N2OCP, ", OLD kept", ", NEW copied to OLD"),
    };
    format!("{polarity}, border {border}, VCOM leads by {} lines{copy}", 17 - (b[b.len() - 1] & 0xF))
}

pub fn low_power(_: &Chip, b: &[u8]) -> String {
    either(b[0], 0, "supply low", "supply normal").into()
}

pub fn low_power_level(_: &Chip, b: &[u8]) -> String {
    format!("{} V", low_power_level_v(b))
}

pub fn end_voltage(_: &Chip, b: &[u8]) -> String {
    let border = ["at 0 V", "at 0 V", "at VCOM_DC", "floating"][usize::from(b[0] & 3)];
    format!("VCOM ends {}, border {border}", either(b[0], 3, "at VCOM_DC", "floating"))
}

pub fn gaps(_: &Chip, b: &[u8]) -> String {
    let [s2g, g2s] = [b[0] >> 4, b[0] & 0xF].map(|code| Nanos(4 * 660) * (u64::from(code) + 1));
    format!("source to gate {s2g}, gate to source {g2s}")
}

pub fn resolution(chip: &Chip, b: &[u8]) -> String {
    let (sources, gates) = geometry::position(variant(chip), b);
    format!("{sources} x {gates}")
}

pub fn start(chip: &Chip, b: &[u8]) -> String {
    let (source, gate) = geometry::position(variant(chip), b);
    format!("from S{source} and G{gate}")
}

pub fn revision(chip: &Chip, b: &[u8]) -> String {
    let name = |byte: &RevisionByte| match byte {
        RevisionByte::Reserved => "reserved",
        RevisionByte::Chip(_) => "chip",
        RevisionByte::Product(_) => "product",
        RevisionByte::Table(_) => "table",
    };
    let mut rest = b;
    let mut fields = Vec::new();
    for field in variant(chip).revision.chunk_by(|one, next| name(one) == name(next)) {
        let (bytes, after) = rest.split_at(field.len());
        fields.push(format!("{} {}h", name(&field[0]), hex(bytes)));
        rest = after;
    }
    fields.join(", ")
}

pub fn checksum(_: &Chip, b: &[u8]) -> String {
    format!("{:04X}h", u16::from_be_bytes([b[0], b[1]]))
}

pub fn status(_: &Chip, b: &[u8]) -> String {
    let work = either(b[0], flg::BUSY_N, "busy", "idle");
    let power = either(b[0], flg::POWER_ON, "off", "on");
    format!(
        "{work}, power {power}{}{}",
        either(b[0], flg::DATA_FLAG, "", ", frame complete"),
        either(b[0], flg::PARTIAL, "", ", partial mode")
    )
}

pub fn measure_vcom(_: &Chip, b: &[u8]) -> String {
    format!("{}, {}", either(b[0], amv::START, "not started", "start"), vcom_measure_time(b[0]))
}

pub fn vcom(chip: &Chip, b: &[u8]) -> String {
    format!("VCOM {}", volts(variant(chip).voltages.vcom_mv(b[0])))
}

fn bounds(Window { x, y }: &Window) -> String {
    format!("columns {} to {}, lines {} to {}", x.start() * 8, x.end() * 8 + 7, y.start(), y.end())
}

pub fn window(chip: &Chip, b: &[u8]) -> String {
    let scan = either(b[b.len() - 1], ptl::PT_SCAN, "only its gates scan", "all gates scan");
    format!("{}, {scan}", bounds(&geometry::partial_window(variant(chip), b)))
}

pub fn own_window(chip: &Chip, b: &[u8]) -> String {
    let window = geometry::own_window(variant(chip), b);
    if window.x.is_empty() || window.y.is_empty() { "an empty window".into() } else { bounds(&window) }
}

pub fn window_refresh(chip: &Chip, b: &[u8]) -> String {
    let unchanged = either(b[0], pdrf::DFV_EN, "", ", unchanged pixels follow VCOM");
    format!("{}{unchanged}", own_window(chip, b))
}

pub fn cascade(_: &Chip, b: &[u8]) -> String {
    format!(
        "temperature from {}{}",
        either(b[0], ccset::TSFIX, "the sensor", "TSSET"),
        either(b[0], ccset::CCEN, "", ", clock out")
    )
}

pub fn power_saving(_: &Chip, b: &[u8]) -> String {
    format!("VCOM {}, sources {}", counted(u64::from(b[0] >> 4), "line"), Nanos(660) * u64::from(b[0] & 0xF))
}
