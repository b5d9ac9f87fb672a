//! Sequences for UltraChip's chips. Values are those of the command tables in their datasheets.

use super::ram::{Plane, RamLayout};
use super::{Power, Refresh, Status};
use crate::chip::ultrachip::*;
use crate::color::Format;
use crate::geometry::Area;
use crate::link::{Bits, Link};
use crate::waveform::Source;
use crate::wiring::Port;
use crate::{Error, Mode, Spec, Waveform};

/// UD, SHL, SHD_N and RST_N: scan up, shift right, booster on, no reset.
const PSR_UPRIGHT: u8 = 0x0F;
/// While this bit is clear, the chip resets.
const PSR_RST_N: u8 = 0x01;
/// Black/white mode, in place of three colours.
const PSR_KW: u8 = 0x10;
/// The waveform comes from the registers, in place of the OTP.
const PSR_REG: u8 = 0x20;

/// A set bit is white.
const DDX_KW: u8 = 0b01;
/// A set bit is white, and in the second plane a clear bit is coloured.
const DDX_KWR: u8 = 0b11;
/// With DDX[0] set, the border plays LUTBW in black/white mode.
const BORDER_WHITE_KW: u8 = 0b10;
/// With DDX[0] set, the border plays LUTW in three-colour mode.
const BORDER_WHITE_KWR: u8 = 0b01;
/// The border floats, in the one-byte CDI.
const VBD_FLOATING: u8 = 0b11;
const VBD_SHIFT: u8 = 6;
const DDX_SHIFT: u8 = 4;
/// The border floats, in the two-byte CDI.
const BDZ: u8 = 0x80;
const BDV_SHIFT: u8 = 4;
/// The power-on interval of 10 lines between VCOM and data.
const CDI_INTERVAL: u8 = 0x07;

const AUTO_PON_DRF_POF: u8 = 0xA5;
const DSLP_CHECK_CODE: u8 = 0xA5;
const PT_SCAN_ALL_GATES: u8 = 0x01;
const CCSET_SENSOR: u8 = 0x00;
const CCSET_TSFIX: u8 = 0x02;
const FLG_BUSY_N: u8 = 0x01;

// GxEPD2 reports up to 146 ms and 45 ms for the first two. The third is an assumption.
const POWER_ON_MS: u32 = 250;
const POWER_OFF_MS: u32 = 150;
const SENSE_MS: u32 = 50;
/// The UC8253 datasheet asks for 50 us.
const SOFT_RESET_MS: u32 = 1;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Border {
    White,
    Floating,
}

pub(crate) struct UltraChip<'a, W, F> {
    pub(super) link: &'a mut Link<W, F>,
    pub(super) spec: &'a Spec,
    pub(super) variant: &'static Variant,
}

impl<W: Port<F>, F> UltraChip<'_, W, F> {
    pub(super) async fn start_up(&mut self) -> Result<(), Error> {
        self.send_psr(self.panel_setting()).await?;
        self.set_resolution().await?;
        // Sent now for its data polarity, which every vendor sets before writing RAM.
        self.set_border(Border::Floating).await?;
        self.link.commands(self.spec.setup).await
    }

    /// Resets the registers but not RAM, and sets the chip up again.
    pub(super) async fn soft_reset(&mut self) -> Result<(), Error> {
        self.send_psr(self.panel_setting() & !PSR_RST_N).await?;
        self.link.wires.delay_ms(SOFT_RESET_MS).await;
        self.link.wait(0).await?;
        self.start_up().await
    }

    async fn send_psr(&mut self, setting: u8) -> Result<(), Error> {
        self.link.command(PSR, &[setting]).await?;
        self.link.data(self.variant.psr_options.as_slice(), Bits::Same).await
    }

    fn panel_setting(&self) -> u8 {
        let mut setting = self.variant.psr_resolution | PSR_UPRIGHT;
        if !self.spec.has_accent() {
            setting |= PSR_KW;
        }
        setting
    }

    async fn set_resolution(&mut self) -> Result<(), Error> {
        let [width_high, width_low] = self.spec.width.next_multiple_of(8).to_be_bytes();
        let [height_high, height_low] = self.spec.height.to_be_bytes();
        let wide = [width_high, width_low, height_high, height_low];
        let narrow = [width_low, height_high, height_low];
        self.link.command(TRES, if self.variant.has_wide_columns { &wide } else { &narrow }).await
    }

    /// CDI holds the border and the polarity of the data.
    async fn set_border(&mut self, border: Border) -> Result<(), Error> {
        let ddx = if self.spec.has_accent() { DDX_KWR } else { DDX_KW };
        let white = if self.spec.has_accent() { BORDER_WHITE_KWR } else { BORDER_WHITE_KW };
        match self.variant.cdi {
            CdiLayout::OneByte => {
                let vbd = if border == Border::Floating { VBD_FLOATING } else { white };
                self.link.command(CDI, &[(vbd << VBD_SHIFT) | (ddx << DDX_SHIFT) | CDI_INTERVAL]).await
            }
            CdiLayout::TwoBytes => {
                let bdz = if border == Border::Floating { BDZ } else { 0 };
                self.link.command(CDI, &[bdz | (white << BDV_SHIFT) | ddx, CDI_INTERVAL]).await
            }
        }
    }

    pub(super) fn ram_layout(&self, format: Format) -> RamLayout {
        let dtm1 = Plane { command: DTM1, source: 0, bits: Bits::Same };
        let dtm2 = Plane { command: DTM2, source: 0, bits: Bits::Same };
        match format {
            Format::BlackWhite if self.spec.has_accent() => {
                RamLayout { new: dtm1, other: Plane { bits: Bits::Ones, ..dtm2 } }
            }
            Format::ThreeColor => {
                RamLayout { new: dtm1, other: Plane { source: 1, bits: Bits::Inverted, ..dtm2 } }
            }
            Format::BlackWhite => RamLayout { new: dtm2, other: dtm1 },
            Format::Grey => RamLayout { new: dtm2, other: Plane { source: 1, ..dtm1 } },
        }
    }

    /// Each datasheet says of PTL that the last byte and the last row must be greater than the first.
    pub(super) fn widen(&self, mut area: Area) -> Area {
        let whole = self.spec.geometry().whole();
        if whole.bytes().len() == 1 || whole.rows().len() == 1 {
            return whole;
        }
        if area.bytes().len() == 1 {
            if area.bytes().end < whole.bytes().end {
                area.right = whole.right.min(area.right + 8);
            } else {
                area.left -= 8;
            }
        }
        if area.rows().len() == 1 {
            if area.bottom < whole.bottom {
                area.bottom += 1;
            } else {
                area.top -= 1;
            }
        }
        area
    }

    /// Limits RAM writes and refreshes to `area`. There is no other way to address RAM.
    pub(super) async fn open_window(&mut self, area: Area) -> Result<(), Error> {
        if area == self.spec.geometry().whole() {
            return self.link.command(PTOUT, &[]).await;
        }
        let [left_high, left_low] = (area.bytes().start * 8).to_be_bytes();
        let [right_high, right_low] = (area.bytes().end * 8 - 1).to_be_bytes();
        let [top_high, top_low] = area.top.to_be_bytes();
        let [bottom_high, bottom_low] = (area.bottom - 1).to_be_bytes();
        let window: &[u8] = if self.variant.has_wide_columns {
            &[
                left_high,
                left_low,
                right_high,
                right_low,
                top_high,
                top_low,
                bottom_high,
                bottom_low,
                PT_SCAN_ALL_GATES,
            ]
        } else {
            &[left_low, right_low, top_high, top_low, bottom_high, bottom_low, PT_SCAN_ALL_GATES]
        };
        self.link.command(PTIN, &[]).await?;
        self.link.command(PTL, window).await
    }

    pub(super) async fn prepare(&mut self, refresh: &Refresh) -> Result<(), Error> {
        // Vendors confine their short waveforms to the window. The stored and the grey ones may swing VCOM,
        // which reaches every pixel, so they are played on the whole glass.
        let whole = self.spec.geometry().whole();
        let area = if matches!(refresh.mode, Mode::Partial | Mode::Fast) { refresh.area } else { whole };
        self.open_window(area).await?;

        let from_registers = if refresh.waveform.is_table() { PSR_REG } else { 0 };
        self.send_psr(self.panel_setting() | from_registers).await?;
        let flashes_all = refresh.mode != Mode::Partial && area == whole;
        self.set_border(if flashes_all { Border::White } else { Border::Floating }).await?;
        match refresh.waveform.source {
            Source::OtpAt { celsius } => self.force_temperature(celsius).await?,
            Source::Otp | Source::Table(_) => self.release_temperature().await?,
        }
        self.send_tables(&refresh.waveform).await?;
        if !refresh.is_powered && !self.uses_auto(refresh) {
            self.link.perform(PON, POWER_ON_MS).await?;
        }
        Ok(())
    }

    pub(super) fn uses_auto(&self, refresh: &Refresh) -> bool {
        refresh.afterwards == Power::OffAtOnce && self.variant.has_auto
    }

    pub(super) async fn play(&mut self, refresh: &Refresh) -> Result<(), Error> {
        if self.uses_auto(refresh) {
            self.link.command(AUTO, &[AUTO_PON_DRF_POF]).await
        } else {
            self.link.command(DRF, &[]).await
        }
    }

    async fn send_tables(&mut self, waveform: &Waveform) -> Result<(), Error> {
        /// As long as the longest table of any chip.
        const ZEROS: &[u8] = &[0; 60];
        let lengths = &self.variant.table_bytes;
        for &(code, data) in waveform.commands() {
            self.link.command(code, data).await?;
            // A table that stopped short would keep the tail of the one before.
            let full_length = match code {
                LUTC => lengths.vcom,
                LUTWW | LUTBD => lengths.short,
                LUTBW | LUTWB | LUTBB => lengths.others,
                _ => 0,
            };
            let missing = full_length.saturating_sub(data.len());
            self.link.data(&ZEROS[..missing], Bits::Same).await?;
        }
        Ok(())
    }

    async fn force_temperature(&mut self, celsius: i8) -> Result<(), Error> {
        self.link.command(CCSET, &[CCSET_TSFIX]).await?;
        self.link.command(TSSET, &[celsius.cast_unsigned()]).await
    }

    /// Goes back to the sensor, if any of the panel's modes forces a temperature.
    async fn release_temperature(&mut self) -> Result<(), Error> {
        let may_be_forced = self.spec.waveforms().any(Waveform::forces_temperature);
        if may_be_forced {
            self.link.command(CCSET, &[CCSET_SENSOR]).await?;
        }
        Ok(())
    }

    /// The GDEW0371W7 datasheet (section 4.1) floats the border first.
    pub(super) async fn power_off(&mut self) -> Result<(), Error> {
        self.set_border(Border::Floating).await?;
        self.link.perform(POF, POWER_OFF_MS).await
    }

    pub(super) async fn sleep(&mut self) -> Result<(), Error> {
        self.link.command(DSLP, &[DSLP_CHECK_CODE]).await
    }

    pub(super) async fn temperature(&mut self) -> Result<u8, Error> {
        self.release_temperature().await?;
        if self.variant.sensor_needs_power {
            self.link.perform(PON, POWER_ON_MS).await?;
        }
        self.link.perform(TSC, SENSE_MS).await?;
        let reading = self.link.reply().await?;
        if self.variant.sensor_needs_power {
            self.power_off().await?;
        }
        Ok(reading)
    }

    pub(super) async fn status(&mut self) -> Result<Status, Error> {
        let register = self.link.query(FLG).await?;
        Ok(Status { busy: register & FLG_BUSY_N == 0, register })
    }
}
