//! Sequences for the SSD1675A, SSD1675B, SSD1680 and SSD1681.
//!
//! Names and values are those of the command table in Solomon Systech's SSD1680 datasheet.

use super::{Plane, Refresh, Status};
use crate::color::Format;
use crate::geometry::Area;
use crate::link::{Bits, Link, SETTLE_MS};
use crate::spec::Source;
use crate::wiring::Port;
use crate::{Chip, Error, Mode, Spec};

const DRIVER_OUTPUT: u8 = 0x01;
const DEEP_SLEEP: u8 = 0x10;
const DATA_ENTRY_MODE: u8 = 0x11;
const SW_RESET: u8 = 0x12;
const TEMPERATURE_SENSOR: u8 = 0x18;
const WRITE_TEMPERATURE: u8 = 0x1A;
const READ_TEMPERATURE: u8 = 0x1B;
const MASTER_ACTIVATION: u8 = 0x20;
const UPDATE_CONTROL_1: u8 = 0x21;
const UPDATE_CONTROL_2: u8 = 0x22;
const WRITE_BW_RAM: u8 = 0x24;
const WRITE_RED_RAM: u8 = 0x26;
const READ_STATUS: u8 = 0x2F;
pub(crate) const WRITE_LUT: u8 = 0x32;
const BORDER_WAVEFORM: u8 = 0x3C;
const RAM_X_RANGE: u8 = 0x44;
const RAM_Y_RANGE: u8 = 0x45;
const RAM_X_COUNTER: u8 = 0x4E;
const RAM_Y_COUNTER: u8 = 0x4F;
/// These two are in the SSD1675 datasheets only, each with one allowed value.
const ANALOG_AND_DIGITAL_BLOCK: [(u8, u8); 2] = [(0x74, 0x54), (0x7E, 0x3B)];

const FEWEST_GATES: u16 = 16;
const X_THEN_Y_UPWARDS: u8 = 0x03;
const INTERNAL_SENSOR: u8 = 0x80;
const SLEEP_KEEPING_RAM: u8 = 0x01;
const STATUS_BUSY: u8 = 0x04;

/// Makes RAM column 0 drive source S8, where SSD1680 glass of up to 160 columns begins.
const SOURCES_FROM_S8: u8 = 0x80;
const SOURCES_S8_TO_S167: u16 = 160;

const BORDER_LUT0: u8 = 0x00;
const BORDER_LUT1: u8 = 0x01;
/// On the SSD1680 and SSD1681, makes the border follow its row even where that outputs the red level.
const BORDER_FOLLOW_LUT: u8 = 0x04;
const BORDER_VCOM: u8 = 0x80;

// The steps of an activation. The datasheet lists whole values of 22h, from which these bits follow.
const CLOCK_ON: u8 = 0x80;
const ANALOG_ON: u8 = 0x40;
const LOAD_TEMPERATURE: u8 = 0x20;
const LOAD_LUT: u8 = 0x10;
const DISPLAY_MODE_2: u8 = 0x08;
const DISPLAY: u8 = 0x04;
const ANALOG_OFF: u8 = 0x02;
const CLOCK_OFF: u8 = 0x01;

// No datasheet gives these times. GxEPD2 reports up to 230 ms for the first; the second is an assumption.
const POWER_OFF_MS: u32 = 300;
const SENSE_MS: u32 = 50;

/// Steps 2 and 3 of the general operation flow (section 9.1), after the reset pulse. RAM is kept.
pub(super) async fn start_up<W: Port<F>, F>(link: &mut Link<W, F>, spec: &Spec) -> Result<(), Error> {
    link.command(SW_RESET, &[]).await?;
    link.wires.delay_ms(SETTLE_MS).await;
    link.wait(0).await?;
    if matches!(spec.chip, Chip::Ssd1675a | Chip::Ssd1675b) {
        for (code, value) in ANALOG_AND_DIGITAL_BLOCK {
            link.command(code, &[value]).await?;
        }
    }
    let [low, high] = (spec.height.max(FEWEST_GATES) - 1).to_le_bytes();
    link.command(DRIVER_OUTPUT, &[low, high, 0]).await?;
    link.command(DATA_ENTRY_MODE, &[X_THEN_Y_UPWARDS]).await?;
    if spec.chip == Chip::Ssd1680 {
        // Modules differ in how they wake, so say which is wanted.
        let sources = if spec.width <= SOURCES_S8_TO_S167 { SOURCES_FROM_S8 } else { 0 };
        link.command(UPDATE_CONTROL_1, &[0, sources]).await?;
    }
    if has_sensor(spec.chip) {
        link.command(TEMPERATURE_SENSOR, &[INTERNAL_SENSOR]).await?;
    }
    Ok(())
}

pub(crate) fn has_sensor(chip: Chip) -> bool {
    chip != Chip::Ssd1675a
}

/// The new plane, then the old or colour plane.
pub(super) fn planes(spec: &Spec, format: Format) -> [Plane; 2] {
    let (bw, red) = match format {
        Format::BlackWhite if spec.has_accent() => ((0, Bits::Same), (0, Bits::Zeros)),
        Format::BlackWhite => ((0, Bits::Same), (0, Bits::Same)),
        Format::ThreeColor => ((0, Bits::Same), (1, Bits::Same)),
        Format::Grey => ((0, Bits::Inverted), (1, Bits::Inverted)),
    };
    [Plane::new(WRITE_BW_RAM, bw), Plane::new(WRITE_RED_RAM, red)]
}

/// Points RAM writes at the start of `area`.
pub(super) async fn open<W: Port<F>, F>(link: &mut Link<W, F>, area: Area) -> Result<(), Error> {
    let (first_x, last_x) = (area.bytes().start as u8, (area.bytes().end - 1) as u8);
    let (first_y, last_y) = (area.top.to_le_bytes(), (area.bottom - 1).to_le_bytes());
    link.command(RAM_X_RANGE, &[first_x, last_x]).await?;
    link.command(RAM_Y_RANGE, [first_y, last_y].as_flattened()).await?;
    link.command(RAM_X_COUNTER, &[first_x]).await?;
    link.command(RAM_Y_COUNTER, &first_y).await
}

/// Everything that comes before the command that starts the refresh, which is returned.
pub(super) async fn prepare<W: Port<F>, F>(
    link: &mut Link<W, F>,
    chip: Chip,
    refresh: &Refresh,
) -> Result<u8, Error> {
    let border = match (refresh.mode, chip) {
        (Mode::Partial, _) => BORDER_VCOM,
        (Mode::Grey, _) => BORDER_LUT0,
        (_, Chip::Ssd1680 | Chip::Ssd1681) => BORDER_FOLLOW_LUT | BORDER_LUT1,
        _ => BORDER_LUT1,
    };
    link.command(BORDER_WAVEFORM, &[border]).await?;

    let mut steps = CLOCK_ON | ANALOG_ON | DISPLAY;
    match refresh.waveform.source {
        Source::Otp => steps |= LOAD_TEMPERATURE | LOAD_LUT,
        Source::OtpAt { celsius } => {
            link.command(WRITE_TEMPERATURE, &[celsius.cast_unsigned(), 0]).await?;
            steps |= LOAD_LUT;
        }
        Source::Table(commands) => {
            for &(code, data) in commands {
                link.command(code, data).await?;
            }
        }
    }
    // The SSD1675A's datasheet knows only one display mode.
    if refresh.mode == Mode::Partial && chip != Chip::Ssd1675a {
        steps |= DISPLAY_MODE_2;
    }
    if !refresh.keep_power {
        steps |= ANALOG_OFF | CLOCK_OFF;
    }
    link.command(UPDATE_CONTROL_2, &[steps]).await?;
    Ok(MASTER_ACTIVATION)
}

pub(super) async fn power_off<W: Port<F>, F>(link: &mut Link<W, F>) -> Result<(), Error> {
    link.command(UPDATE_CONTROL_2, &[CLOCK_ON | ANALOG_OFF | CLOCK_OFF]).await?;
    link.perform(MASTER_ACTIVATION, POWER_OFF_MS).await
}

pub(super) async fn sleep<W: Port<F>, F>(link: &mut Link<W, F>) -> Result<(), Error> {
    link.command(DEEP_SLEEP, &[SLEEP_KEEPING_RAM]).await
}

pub(super) async fn temperature<W: Port<F>, F>(link: &mut Link<W, F>) -> Result<u8, Error> {
    link.command(UPDATE_CONTROL_2, &[CLOCK_ON | LOAD_TEMPERATURE | LOAD_LUT | CLOCK_OFF]).await?;
    link.perform(MASTER_ACTIVATION, SENSE_MS).await?;
    link.query(READ_TEMPERATURE).await
}

pub(super) async fn status<W: Port<F>, F>(link: &mut Link<W, F>) -> Result<Status, Error> {
    let register = link.query(READ_STATUS).await?;
    Ok(Status { busy: register & STATUS_BUSY != 0, register })
}
