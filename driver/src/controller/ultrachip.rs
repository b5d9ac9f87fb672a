//! Sequences for the UC8151C, UC8151D, UC8171 and UC8176.
//!
//! Names and values are those of the command tables in UltraChip's datasheets.

use super::{Plane, Refresh, Status};
use crate::color::Format;
use crate::geometry::{Area, Geometry};
use crate::link::{Bits, Link};
use crate::spec::Source;
use crate::wiring::Port;
use crate::{Chip, Error, Mode, Spec};

const PSR: u8 = 0x00;
const POF: u8 = 0x02;
const PON: u8 = 0x04;
const DSLP: u8 = 0x07;
const DTM1: u8 = 0x10;
const DRF: u8 = 0x12;
const DTM2: u8 = 0x13;
const LUTC: u8 = 0x20;
const LUTWW: u8 = 0x21;
const LUTBD: u8 = 0x25;
const TSC: u8 = 0x40;
const CDI: u8 = 0x50;
const TRES: u8 = 0x61;
const FLG: u8 = 0x71;
const PTL: u8 = 0x90;
const PTIN: u8 = 0x91;
const PTOUT: u8 = 0x92;
const CCSET: u8 = 0xE0;
const TSSET: u8 = 0xE5;

/// UD, SHL, SHD_N and RST_N: scan up, shift right, booster on, no reset.
const PSR_UPRIGHT: u8 = 0x0F;
const PSR_KW: u8 = 0x10;
const PSR_REG: u8 = 0x20;
/// The UC8151 size that vendors' samples select. TRES overrides it.
const PSR_RES_128_296: u8 = 0x80;

/// A set bit is white.
const DDX_KW: u8 = 0b01;
/// A set bit is white, and in the second plane a clear bit is coloured.
const DDX_KWR: u8 = 0b11;
/// The power-on interval of 10 lines between VCOM and data.
const CDI_INTERVAL: u8 = 0x07;
const CDI_BDZ: u8 = 0x80;

const DSLP_CHECK_CODE: u8 = 0xA5;
const PT_SCAN_ALL_GATES: u8 = 0x01;
const CCSET_TSFIX: u8 = 0x02;
const FLG_BUSY_N: u8 = 0x01;

/// Seven groups of six bytes, and in LUTC two bytes of options.
const LUT_BYTES: usize = 42;
const LUTC_BYTES: usize = 44;

// GxEPD2 reports up to 127 ms and 40 ms for the first two. The third is an assumption.
const POWER_ON_MS: u32 = 250;
const POWER_OFF_MS: u32 = 150;
const SENSE_MS: u32 = 50;

pub(super) async fn start_up<W: Port<F>, F>(link: &mut Link<W, F>, spec: &Spec) -> Result<(), Error> {
    link.command(PSR, &[panel_setting(spec)]).await?;
    let size = [spec.width.next_multiple_of(8).to_be_bytes(), spec.height.to_be_bytes()];
    // Only the UC8176 has enough sources to need a high byte.
    let skipped = usize::from(spec.chip != Chip::Uc8176);
    link.command(TRES, &size.as_flattened()[skipped..]).await?;
    // Sent now for its data polarity, which every vendor sets before writing RAM.
    set_border(link, spec, Border::Floating).await
}

fn panel_setting(spec: &Spec) -> u8 {
    let size = if matches!(spec.chip, Chip::Uc8151c | Chip::Uc8151d) { PSR_RES_128_296 } else { 0 };
    size | if spec.has_accent() { 0 } else { PSR_KW } | PSR_UPRIGHT
}

/// The new plane, then the old or colour plane.
pub(super) fn planes(spec: &Spec, format: Format) -> [Plane; 2] {
    let first = (0, Bits::Same);
    match format {
        Format::BlackWhite if spec.has_accent() => {
            [Plane::new(DTM1, first), Plane::new(DTM2, (0, Bits::Ones))]
        }
        Format::ThreeColor => [Plane::new(DTM1, first), Plane::new(DTM2, (1, Bits::Inverted))],
        Format::BlackWhite => [Plane::new(DTM2, first), Plane::new(DTM1, first)],
        Format::Grey => [Plane::new(DTM2, first), Plane::new(DTM1, (1, Bits::Same))],
    }
}

/// Limits RAM writes and refreshes to `area`. There is no other way to address RAM.
pub(super) async fn open<W: Port<F>, F>(link: &mut Link<W, F>, spec: &Spec, area: Area) -> Result<(), Error> {
    if area == Geometry::of(spec).whole() {
        return link.command(PTOUT, &[]).await;
    }
    let [x0, x1] = [area.bytes().start * 8, area.bytes().end * 8 - 1].map(u16::to_be_bytes);
    let [y0, y1] = [area.top, area.bottom - 1].map(u16::to_be_bytes);
    link.command(PTIN, &[]).await?;
    if spec.chip == Chip::Uc8176 {
        link.command(PTL, &[x0[0], x0[1], x1[0], x1[1], y0[0], y0[1], y1[0], y1[1], PT_SCAN_ALL_GATES]).await
    } else {
        link.command(PTL, &[x0[1], x1[1], y0[0], y0[1], y1[0], y1[1], PT_SCAN_ALL_GATES]).await
    }
}

#[derive(PartialEq)]
enum Border {
    White,
    Floating,
}

/// CDI holds the border and the polarity of the data.
async fn set_border<W: Port<F>, F>(link: &mut Link<W, F>, spec: &Spec, border: Border) -> Result<(), Error> {
    // With DDX[0] set, these select LUTW in three-colour mode and LUTBW in black/white mode.
    let (white, ddx) = if spec.has_accent() { (0b01, DDX_KWR) } else { (0b10, DDX_KW) };
    if spec.chip == Chip::Uc8171 {
        let floating = if border == Border::Floating { CDI_BDZ } else { 0 };
        link.command(CDI, &[floating | white << 4 | ddx, CDI_INTERVAL]).await
    } else {
        let vbd = if border == Border::Floating { 0b11 } else { white };
        link.command(CDI, &[vbd << 6 | ddx << 4 | CDI_INTERVAL]).await
    }
}

/// Everything that comes before the command that starts the refresh, which is returned.
pub(super) async fn prepare<W: Port<F>, F>(
    link: &mut Link<W, F>,
    spec: &Spec,
    refresh: &Refresh,
    powered: bool,
) -> Result<u8, Error> {
    // Vendors confine their short waveforms to the window. The stored and the grey ones may swing VCOM, which
    // reaches every pixel, so they are played on the whole glass.
    let whole = Geometry::of(spec).whole();
    let area = if matches!(refresh.mode, Mode::Partial | Mode::Fast) { refresh.area } else { whole };
    open(link, spec, area).await?;

    let from_registers = if refresh.waveform.is_table() { PSR_REG } else { 0 };
    link.command(PSR, &[panel_setting(spec) | from_registers]).await?;
    let flashes_all = refresh.mode != Mode::Partial && area == whole;
    set_border(link, spec, if flashes_all { Border::White } else { Border::Floating }).await?;
    if let Source::OtpAt { celsius } = refresh.waveform.source {
        link.command(CCSET, &[CCSET_TSFIX]).await?;
        link.command(TSSET, &[celsius.cast_unsigned()]).await?;
    } else {
        release_temperature(link, spec).await?;
    }
    for &(code, data) in refresh.waveform.commands() {
        link.command(code, data).await?;
        // A table that stopped short would keep the tail of the one before.
        let length = match code {
            LUTC => LUTC_BYTES,
            LUTWW..=LUTBD => LUT_BYTES,
            _ => 0,
        };
        link.data(&[0; LUTC_BYTES][..length.saturating_sub(data.len())], Bits::Same).await?;
    }
    if !powered {
        link.perform(PON, POWER_ON_MS).await?;
    }
    Ok(DRF)
}

/// Goes back to the sensor, if any of the panel's modes forces a temperature.
async fn release_temperature<W: Port<F>, F>(link: &mut Link<W, F>, spec: &Spec) -> Result<(), Error> {
    let forces = |&mode| spec.waveform(mode).is_some_and(|it| matches!(it.source, Source::OtpAt { .. }));
    if Mode::ALL.iter().any(forces) { link.command(CCSET, &[0]).await } else { Ok(()) }
}

/// The GDEW0371W7 datasheet (section 4.1) floats the border first.
pub(super) async fn power_off<W: Port<F>, F>(link: &mut Link<W, F>, spec: &Spec) -> Result<(), Error> {
    set_border(link, spec, Border::Floating).await?;
    link.perform(POF, POWER_OFF_MS).await
}

pub(super) async fn sleep<W: Port<F>, F>(link: &mut Link<W, F>) -> Result<(), Error> {
    link.command(DSLP, &[DSLP_CHECK_CODE]).await
}

pub(super) async fn temperature<W: Port<F>, F>(link: &mut Link<W, F>, spec: &Spec) -> Result<u8, Error> {
    release_temperature(link, spec).await?;
    link.perform(TSC, SENSE_MS).await?;
    link.reply().await
}

pub(super) async fn status<W: Port<F>, F>(link: &mut Link<W, F>) -> Result<Status, Error> {
    let register = link.query(FLG).await?;
    Ok(Status { busy: register & FLG_BUSY_N == 0, register })
}
