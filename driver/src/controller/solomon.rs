//! Sequences for Solomon Systech's chips. Values are those of the command table in the SSD1680 datasheet.

use super::ram::{Plane, RamLayout};
use super::{Power, Refresh, Status};
use crate::chip::solomon::*;
use crate::color::Format;
use crate::geometry::Area;
use crate::link::{Bits, Link, SETTLE_MS};
use crate::waveform::Source;
use crate::wiring::Port;
use crate::{Error, Mode, Spec};

// The SSD1675 datasheets allow one value for each.
const ANALOG_BLOCK_VALUE: u8 = 0x54;
const DIGITAL_BLOCK_VALUE: u8 = 0x3B;

const FEWEST_GATES: u16 = 16;
const SCAN_UP_FROM_G0: u8 = 0x00;
/// The SM bit: G0, G2, G4 and so on, and then the odd gates.
const SCAN_EVEN_THEN_ODD: u8 = 0x02;
const X_THEN_Y_UPWARDS: u8 = 0x03;
const X_UPWARDS_THEN_Y_DOWNWARDS: u8 = 0x01;
const INTERNAL_SENSOR: u8 = 0x80;
const SLEEP_KEEPING_RAM: u8 = 0x01;
const SLEEP_LOSING_RAM: u8 = 0x03;
const STATUS_BUSY: u8 = 0x04;

const RAM_AS_IT_IS: u8 = 0x00;
const RED_RAM_AS_ZEROS: u8 = 0x40;
const SINGLE_CHIP: u8 = 0x00;
const SOURCES_FROM_S0: u8 = 0x00;
/// Makes RAM column 0 drive source S8, where SSD1680 glass of up to 160 columns begins.
const SOURCES_FROM_S8: u8 = 0x80;
const SOURCES_S8_TO_S167: u16 = 160;

const BORDER_LUT0: u8 = 0x00;
const BORDER_LUT1: u8 = 0x01;
/// Makes the border follow its row even where that outputs the red level.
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

pub(crate) struct Solomon<'a, W, F> {
    pub(super) link: &'a mut Link<W, F>,
    pub(super) spec: &'a Spec,
    pub(super) variant: &'static Variant,
}

impl<W: Port<F>, F> Solomon<'_, W, F> {
    /// Steps 2 and 3 of the general operation flow (section 9.1), after the reset pulse. RAM is kept.
    pub(super) async fn start_up(&mut self) -> Result<(), Error> {
        self.link.command(SW_RESET, &[]).await?;
        self.link.wires.delay_ms(SETTLE_MS).await;
        self.link.wait(0).await?;
        if self.variant.has_block_control {
            self.link.command(ANALOG_BLOCK, &[ANALOG_BLOCK_VALUE]).await?;
            self.link.command(DIGITAL_BLOCK, &[DIGITAL_BLOCK_VALUE]).await?;
        }
        self.set_gates().await?;
        if self.variant.has_source_offset {
            // Modules differ in how they wake, so say which is wanted.
            let sources =
                if self.spec.width <= SOURCES_S8_TO_S167 { SOURCES_FROM_S8 } else { SOURCES_FROM_S0 };
            self.link.command(UPDATE_CONTROL_1, &[RAM_AS_IT_IS, sources]).await?;
        }
        if self.spec.chip.facts().has_sensor {
            self.link.command(TEMPERATURE_SENSOR, &[INTERNAL_SENSOR]).await?;
        }
        self.link.commands(self.spec.setup).await
    }

    /// Says how many gates the glass has, and makes RAM writes go down the glass.
    async fn set_gates(&mut self) -> Result<(), Error> {
        let last_gate = self.spec.height.max(FEWEST_GATES) - 1;
        let [low, high] = last_gate.to_le_bytes();
        let is_reversed = self.spec.gates_are_reversed;
        let scan = if is_reversed { SCAN_EVEN_THEN_ODD } else { SCAN_UP_FROM_G0 };
        let entry_mode = if is_reversed { X_UPWARDS_THEN_Y_DOWNWARDS } else { X_THEN_Y_UPWARDS };
        self.link.command(DRIVER_OUTPUT, &[low, high, scan]).await?;
        self.link.command(DATA_ENTRY_MODE, &[entry_mode]).await
    }

    pub(super) fn ram_layout(&self, format: Format) -> RamLayout {
        let bw = Plane { command: WRITE_BW_RAM, source: 0, bits: Bits::Same };
        let red = Plane { command: WRITE_RED_RAM, source: 1, bits: Bits::Same };
        match format {
            Format::BlackWhite if self.spec.has_accent() => {
                RamLayout { new: bw, other: Plane { source: 0, bits: Bits::Zeros, ..red } }
            }
            Format::BlackWhite => RamLayout { new: bw, other: Plane { source: 0, ..red } },
            Format::ThreeColor => RamLayout { new: bw, other: red },
            Format::Grey => RamLayout {
                new: Plane { bits: Bits::Inverted, ..bw },
                other: Plane { bits: Bits::Inverted, ..red },
            },
        }
    }

    /// Points RAM writes at the start of `area`.
    pub(super) async fn open_window(&mut self, area: Area) -> Result<(), Error> {
        let first_byte = area.bytes().start;
        let last_byte = area.bytes().end - 1;
        let pixels = [(first_byte * 8).to_le_bytes(), (last_byte * 8 + 7).to_le_bytes()];
        let bytes = [first_byte as u8, last_byte as u8];
        let x_range = match self.variant.x_unit {
            XUnit::Byte => &bytes,
            XUnit::Pixel => pixels.as_flattened(),
        };
        let first_x = &x_range[..x_range.len() / 2];
        let first_y = self.ram_line(area.top).to_le_bytes();
        let last_y = self.ram_line(area.bottom - 1).to_le_bytes();
        self.link.command(RAM_X_RANGE, x_range).await?;
        self.link.command(RAM_Y_RANGE, [first_y, last_y].as_flattened()).await?;
        self.link.command(RAM_X_COUNTER, first_x).await?;
        self.link.command(RAM_Y_COUNTER, &first_y).await
    }

    /// The line of RAM that a row of the glass shows.
    fn ram_line(&self, row: u16) -> u16 {
        if self.spec.gates_are_reversed { self.spec.height - 1 - row } else { row }
    }

    pub(super) async fn prepare(&mut self, refresh: &Refresh) -> Result<(), Error> {
        self.link.command(BORDER_WAVEFORM, &[self.border(refresh.mode)]).await?;
        if self.variant.mode_1_has_three_colors && !self.spec.has_accent() {
            let ram_option = if self.uses_mode_2(refresh.mode) { RAM_AS_IT_IS } else { RED_RAM_AS_ZEROS };
            self.link.command(UPDATE_CONTROL_1, &[ram_option, SINGLE_CHIP]).await?;
        }
        match refresh.waveform.source {
            Source::Otp => {}
            Source::OtpAt { celsius } => {
                let degrees_and_fraction = [celsius.cast_unsigned(), 0];
                let temperature = &degrees_and_fraction[..self.variant.temperature_bytes];
                self.link.command(WRITE_TEMPERATURE, temperature).await?;
            }
            Source::Table(commands) => self.link.commands(commands).await?,
        }
        self.link.command(UPDATE_CONTROL_2, &[self.steps(refresh)]).await
    }

    /// The row of the waveform that leaves the border white, or in a partial refresh as it was.
    fn border(&self, mode: Mode) -> u8 {
        match mode {
            Mode::Partial => BORDER_VCOM,
            Mode::Grey => BORDER_LUT0,
            Mode::Full | Mode::Fast if self.variant.has_border_follow_bit => BORDER_FOLLOW_LUT | BORDER_LUT1,
            Mode::Full | Mode::Fast => BORDER_LUT1,
        }
    }

    fn uses_mode_2(&self, mode: Mode) -> bool {
        match mode {
            Mode::Full | Mode::Fast => false,
            Mode::Partial => self.variant.has_display_mode_2,
            Mode::Grey => self.variant.mode_1_has_three_colors,
        }
    }

    /// What the activation has to do.
    fn steps(&self, refresh: &Refresh) -> u8 {
        let mut steps = CLOCK_ON | ANALOG_ON | DISPLAY;
        match refresh.waveform.source {
            Source::Otp => steps |= LOAD_TEMPERATURE | LOAD_LUT,
            Source::OtpAt { .. } => steps |= LOAD_LUT,
            Source::Table(_) => {}
        }
        if self.uses_mode_2(refresh.mode) {
            steps |= DISPLAY_MODE_2;
        }
        if refresh.afterwards != Power::KeptOn {
            steps |= ANALOG_OFF | CLOCK_OFF;
        }
        steps
    }

    pub(super) async fn play(&mut self) -> Result<(), Error> {
        self.link.command(MASTER_ACTIVATION, &[]).await
    }

    pub(super) async fn power_off(&mut self) -> Result<(), Error> {
        self.link.command(UPDATE_CONTROL_2, &[CLOCK_ON | ANALOG_OFF | CLOCK_OFF]).await?;
        self.link.perform(MASTER_ACTIVATION, POWER_OFF_MS).await
    }

    pub(super) async fn sleep(&mut self) -> Result<(), Error> {
        let keeps_ram = self.spec.chip.facts().sleep_keeps_ram;
        self.link.command(DEEP_SLEEP, &[if keeps_ram { SLEEP_KEEPING_RAM } else { SLEEP_LOSING_RAM }]).await
    }

    pub(super) async fn temperature(&mut self) -> Result<u8, Error> {
        self.link.command(UPDATE_CONTROL_2, &[CLOCK_ON | LOAD_TEMPERATURE | LOAD_LUT | CLOCK_OFF]).await?;
        self.link.perform(MASTER_ACTIVATION, SENSE_MS).await?;
        self.link.query(READ_TEMPERATURE).await
    }

    pub(super) async fn status(&mut self) -> Result<Status, Error> {
        let register = self.link.query(READ_STATUS).await?;
        Ok(Status { busy: register & STATUS_BUSY != 0, register })
    }
}
