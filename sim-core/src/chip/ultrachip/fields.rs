//! The fields of each command, in words and units.

use super::bits::{amv, ccset, cdi, dsp, flg, kwopt, psr, ptl, tse};
use super::{AUTO_THEN_SLEEP, CHECK_CODE, Cdi, LutOptions, Variant, geometry, lut, voltage};
use crate::base::english::counted;
use crate::base::time::Nanos;
use crate::chip::bit;
use crate::chip::command::{either, hex, volts};
use crate::chip::{Chip, Family};

/// The signed offset in TSE, in degrees.
pub fn sensor_offset(byte: u8) -> i8 {
    (byte << 4) as i8 >> 4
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

pub fn power(chip: &Chip, b: &[u8]) -> String {
    let [_, vdh, vdl, vdhr] = voltage::source_mv(variant(chip), b).map(volts);
    let supply = if voltage::is_internal(b) { "" } else { ", external supply" };
    format!("VDH {vdh}, VDL {vdl}, VDHR {vdhr}, VGH {}{supply}", volts(voltage::vgh_mv(variant(chip), b)))
}

pub fn power_off_sequence(_: &Chip, b: &[u8]) -> String {
    format!("{} from sources off to gates off", counted(power_off_frames(b[0]), "frame"))
}

pub fn soft_start(_: &Chip, b: &[u8]) -> String {
    let [a, second, c] = [0, 1, 2].map(|phase| (b[phase] >> 3 & 7) + 1);
    format!(
        "strengths {a}, {second}, {c} of 8; phases of {} and {} ms",
        10 * ((b[0] >> 6) + 1),
        10 * ((b[1] >> 6) + 1)
    )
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

pub fn lut(_: &Chip, b: &[u8]) -> String {
    let frames: Vec<_> =
        lut::groups(b).map(|group| group.total_frames()).take_while(|&frames| frames > 0).collect();
    format!("{} in {}", counted(frames.iter().sum(), "frame"), counted(frames.len() as u64, "group"))
}

pub fn lut_options(chip: &Chip, b: &[u8]) -> String {
    if variant(chip).lut_options == LutOptions::TenGroups {
        return format!("all gates on in groups {:010b}", lut::group_mask(b[0], b[1]));
    }
    format!("all gates on in groups {:06b}, EXS {}, DMS {}", b[0] & 0x3F, b[1] >> 4 & 3, b[1] & 7)
}

pub fn kw_options(_: &Chip, b: &[u8]) -> String {
    let when =
        either(b[0], kwopt::NORED, either(b[0], kwopt::ATRED, "never", "when there is no red"), "always");
    format!("only groups {:010b} play: {when}", lut::group_mask(b[1], b[2]))
}

pub fn frame_rate(chip: &Chip, b: &[u8]) -> String {
    format!("{:.0} Hz", 1.0 / lut::frame_time(variant(chip), b[0]).as_secs())
}

pub fn temperature(_: &Chip, b: &[u8]) -> String {
    format!("{} °C", f64::from(i16::from_be_bytes([b[0], b[1]]) >> 5) / 8.0)
}

pub fn forced_temperature(_: &Chip, b: &[u8]) -> String {
    format!("{} °C", b[0] as i8)
}

pub fn sensor(_: &Chip, b: &[u8]) -> String {
    format!(
        "{} sensor, offset {:+} °C",
        either(b[0], tse::EXTERNAL, "internal", "external"),
        sensor_offset(b[0])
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
    let polarity =
        format!("white is {}, {}", ddx & 1, either(ddx, 1, "red is 1", "red is 0 (or OLD is ignored)"));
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

pub fn revision(_: &Chip, b: &[u8]) -> String {
    let chip = b.get(1).map_or_else(String::new, |chip| format!(", chip {chip:02X}h"));
    format!("table {:02X}h{chip}", b[0])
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

pub fn vcom(_: &Chip, b: &[u8]) -> String {
    format!("VCOM {}", volts(voltage::vcom_mv(b[0])))
}

pub fn window(chip: &Chip, b: &[u8]) -> String {
    let window = geometry::partial_window(variant(chip), b);
    let (left, right, top, bottom) =
        (window.x.start() * 8, window.x.end() * 8 + 7, window.y.start(), window.y.end());
    let scan = either(b[b.len() - 1], ptl::PT_SCAN, "only its gates scan", "all gates scan");
    format!("columns {left} to {right}, lines {top} to {bottom}, {scan}")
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
