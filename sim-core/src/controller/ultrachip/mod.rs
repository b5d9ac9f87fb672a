//! The UltraChip family, and the IL91874.
//!
//! Left out: cascade mode, the I2C master (an external sensor reads the ambient), the effect of
//! XON, EXS, DMS, EOPT, ESO, BD_EN and DC VCOM on the ink, dual SPI, and waveforms or defaults that a run programs into OTP.

mod geometry;
mod planes;
mod resolution;
mod sensor;
mod sequence;

use super::machine::{Activity, Context, Core, Machine, Step};
use super::observation::{Observation, Stake};
use super::ram::RamCursor;
use super::transfer::{Fate, Transfer};
use crate::base::time::Nanos;
use crate::chip::ultrachip::bits::{amv, dsp, flg, psr};
use crate::chip::ultrachip::geometry::{OWN_WINDOW_LEN, set_resolution};
use crate::chip::ultrachip::{AUTO_THEN_SLEEP, CHECK_CODE, RevisionByte, Variant, fields, op};
use crate::chip::{Role, Takes, bit};
use crate::film::Window;
use crate::film::play::TableSource;
use geometry::{Area, Pointer};
use std::sync::Arc;

/// Commands are ignored for this long after the reset pin rises (UC8151d, Power Management).
const RESET_TIME: Nanos = Nanos::millis(1);
/// Assumed for work that the datasheets mark as BUSY but do not time.
const BRIEF: Nanos = Nanos::millis(1);
/// Assumed.
const PROGRAM_TIME: Nanos = Nanos::millis(100);
/// What a cell of OTP reads until it is programmed.
const BLANK: u8 = 0xFF;

#[derive(Clone)]
pub(super) struct UltraChip {
    variant: &'static Variant,
    otp: Arc<Vec<u8>>,
    state: State,
}

/// What a reset clears, besides the registers.
#[derive(Clone, Default)]
struct State {
    partial: bool,
    /// The last write to RAM, if it carried its own window.
    window_write: Option<u8>,
    /// The last refresh that was asked for carried its own window.
    window_refresh: bool,
    /// How often the planes have swapped.
    swaps: u64,
    /// PMES is in force.
    measuring: bool,
    /// Where the write in progress goes, if its window is valid.
    target: Option<Window>,
    /// The next address of each plane.
    pointers: [Pointer; 2],
    /// A whole frame has arrived in each plane.
    complete: [bool; 2],
    /// The flag that DSP reports.
    data_flag: bool,
    /// The last command was a DSP that started a refresh.
    refreshing_from_dsp: bool,
    /// In program mode, the bytes waiting to be burnt.
    program: Option<Vec<u8>>,
    /// The reply to TSC, TSR, LPD or PBC, taken when the command arrived.
    reading: [u8; 2],
    measured_vcom: u8,
}

impl State {
    fn is_complete(&self) -> bool {
        self.complete == [true; 2]
    }

    fn is_swapped(&self) -> bool {
        self.swaps % 2 == 1
    }

    /// What a command covers that carries no window.
    fn area(&self) -> Area {
        if self.partial { Area::Partial } else { Area::Frame }
    }

    fn write_area(&self) -> Area {
        self.window_write.map_or(self.area(), Area::Carried)
    }

    fn refresh_area(&self) -> Area {
        if self.window_refresh { Area::Carried(op::PDRF) } else { self.area() }
    }
}

impl UltraChip {
    pub fn new(variant: &'static Variant) -> Self {
        Self { variant, otp: Arc::new(vec![BLANK; variant.otp_len]), state: State::default() }
    }

    /// DSP: refreshes if a whole frame has arrived in both planes.
    fn stop_data(&mut self, core: &mut Core, now: Nanos) {
        let is_complete = self.state.is_complete();
        self.state.complete = [false; 2];
        self.state.data_flag = is_complete;
        self.state.refreshing_from_dsp = is_complete;
        if is_complete {
            self.refresh(core, now, false);
        }
    }

    fn refresh(&mut self, core: &mut Core, now: Nanos, carries_window: bool) {
        self.state.window_refresh = carries_window;
        sequence::refresh(core, now, &[], &[]);
    }

    fn soft_reset(&mut self, core: &mut Core, cx: &mut Context<'_>) {
        core.abort();
        self.power_up(core, cx);
        if self.variant.soft_reset > Nanos::ZERO {
            core.start(cx.now, Activity::Reset, [Step::Hold(self.variant.soft_reset)]);
        }
    }

    /// TSC.
    fn read_sensor(&mut self, core: &mut Core, cx: &Context<'_>) {
        let works = !self.variant.sensor.needs_power || core.high_voltage || self.state.measuring;
        let reading = sensor::reading(self.variant, &core.registers, cx.ambient_c);
        self.state.reading = if works { reading } else { [0; 2] };
        Self::measure(core, cx.now, BRIEF);
    }

    /// A byte of the reply to REV.
    fn revision(&self, index: usize) -> u8 {
        match self.variant.revision.get(index) {
            Some(RevisionByte::Reserved) => BLANK,
            Some(&RevisionByte::Chip(revision)) => revision,
            Some(&(RevisionByte::Product(address) | RevisionByte::Table(address))) => self.otp[address],
            None => 0,
        }
    }

    /// A byte of the reply to ROTP.
    fn otp_byte(&self, index: usize) -> u8 {
        let address = index.checked_sub(self.variant.otp_dummy_bytes);
        address.and_then(|address| self.otp.get(address)).copied().unwrap_or(0)
    }

    /// Pixel data, of which `offset` bytes came earlier.
    fn write_pixels(&mut self, core: &mut Core, plane: usize, offset: u64, bytes: &[u8]) {
        let state = &mut self.state;
        if offset == 0 {
            let window = geometry::window(self.variant, &core.registers, state.write_area());
            state.pointers[plane] = Pointer::start_of(&window);
            state.target = Some(window).filter(|window| !window.x.is_empty() && !window.y.is_empty());
        }
        if let Some(window) = &state.target {
            let pointer = &mut state.pointers[plane];
            pointer.write(&mut core.ram[plane], window, bytes);
            // We assume that a write which carries its window is no whole frame to DSP.
            state.complete[plane] = pointer.has_filled(window) && state.window_write.is_none();
        }
    }

    /// APG: clears the bits that are clear in the bytes that wait.
    fn burn(&mut self, core: &mut Core, cx: &mut Context<'_>) {
        let Some(bytes) = &self.state.program else { return };
        for (cell, byte) in Arc::make_mut(&mut self.otp).iter_mut().zip(bytes) {
            *cell &= byte;
        }
        cx.observe(core.cause, Observation::OtpBurnt);
        Self::measure(core, cx.now, PROGRAM_TIME);
    }

    /// The reply to FLG.
    fn flags(&self, core: &Core) -> u8 {
        u8::from(self.state.partial) << flg::PARTIAL
            | 1 << flg::I2C_IDLE
            | u8::from(self.state.is_complete()) << flg::DATA_FLAG
            | u8::from(core.high_voltage) << flg::POWER_ON
            | u8::from(!core.high_voltage) << flg::POWER_OFF
            | u8::from(!core.is_working()) << flg::BUSY_N
    }

    /// Asserts BUSY for a measurement, unless it is asserted already.
    fn measure(core: &mut Core, now: Nanos, time: Nanos) {
        if !core.is_working() {
            core.hold(now, time);
        }
    }
}

impl Machine for UltraChip {
    fn duplicate(&self) -> Box<dyn Machine> {
        Box::new(self.clone())
    }

    fn power_up(&mut self, core: &mut Core, cx: &mut Context<'_>) {
        core.reset_registers(cx);
        self.undo_swap(core);
        self.state = State::default();
    }

    /// We assume that RAM survives; the datasheets do not say.
    fn reset(&mut self, core: &mut Core, cx: &mut Context<'_>) {
        self.power_up(core, cx);
        core.unseen_start = false;
        core.start(cx.now, Activity::Reset, [Step::Hold(RESET_TIME)]);
    }

    fn assume_set_up(&mut self, core: &mut Core, cx: &mut Context<'_>) {
        let profile = cx.profile;
        let is_black_white = !profile.ink.has_colour();
        let has_host_table = core.table == TableSource::Host;
        let setting = &mut core.registers.get_mut(op::PSR)[0];
        *setting |= u8::from(is_black_white) << psr::KW;
        *setting |= u8::from(has_host_table) << psr::REG;
        set_resolution(self.variant, &mut core.registers, profile.width as u16, profile.height as u16);
        for plane in &mut core.ram {
            plane.bytes.fill(0xFF);
        }
    }

    /// UC8151d, BUSY_N Signal. Only a refresh is named there, and drivers do rely on power-on listening.
    fn hears_while_busy(&self, core: &Core, opcode: u8) -> bool {
        match (core.activity, opcode) {
            (Some(Activity::Reset), _) => false,
            (Some(Activity::Refresh), op::REV | op::FLG | op::VV) => true,
            (Some(Activity::Refresh), op::DSP | op::TSC | op::TSR | op::LPD) => {
                self.variant.reads_during_refresh
            }
            // Drivers send DSP and DRF as one request.
            (Some(Activity::Refresh), op::DRF) => self.state.refreshing_from_dsp,
            (Some(Activity::Refresh), _) => false,
            _ => true,
        }
    }

    fn holds_busy(&self, deafness: Fate) -> bool {
        deafness == Fate::InReset
    }

    fn deselect_ends_reply(&self) -> bool {
        false
    }

    fn stake(&mut self, lost: &Transfer) -> Stake {
        if matches!(lost.opcode, Some(op::POF | op::DSLP)) { Stake::PowerDown } else { Stake::Picture }
    }

    fn command(&mut self, core: &mut Core, opcode: u8, cx: &mut Context<'_>) {
        let activity = core.activity.filter(|_| core.is_working());
        if activity == Some(Activity::Powering) && !matches!(opcode, op::FLG | op::REV | op::VV) {
            cx.observe(core.cause, Observation::HeardWhilePowering { on: core.high_voltage });
        }
        let refreshing = activity == Some(Activity::Refresh);
        self.state.refreshing_from_dsp = false;
        match opcode {
            op::PON => sequence::switch_power(core, cx.now, true),
            op::POF => {
                self.state.measuring = false;
                sequence::switch_power(core, cx.now, false);
            }
            op::DTM1 | op::DTM2 => self.state.window_write = None,
            op::PDTM1 | op::PDTM2 if core.chip().has(Role::WindowRefresh) => {
                self.state.window_write = Some(opcode)
            }
            op::DRF if !refreshing => self.refresh(core, cx.now, false),
            op::DSP if !refreshing => self.stop_data(core, cx.now),
            op::PTIN => self.state.partial = true,
            op::PTOUT => self.state.partial = false,
            op::TSC => self.read_sensor(core, cx),
            op::TSR => self.state.reading = sensor::reading(self.variant, &core.registers, cx.ambient_c),
            op::LPD => {
                let level_v = fields::low_power_level_v(core.registers.get(op::LVSEL));
                self.state.reading = [u8::from(cx.supply_v >= level_v), 0];
                Self::measure(core, cx.now, BRIEF);
            }
            op::PBC => self.state.reading = [u8::from(!cx.profile.cracked), 0],
            op::PMES => {
                self.state.measuring = true;
                Self::measure(core, cx.now, BRIEF);
            }
            op::PGM if core.registers.get(op::PGM).is_empty() => self.state.program = Some(Vec::new()),
            op::APG => self.burn(core, cx),
            _ => {}
        }
    }

    fn parameter(&mut self, core: &mut Core, opcode: u8, index: usize, cx: &mut Context<'_>) {
        let byte = core.registers.byte(opcode, index);
        let on = Step::HighVoltage(true);
        let off = Step::HighVoltage(false);
        match (opcode, byte) {
            (op::PSR, _) if index == 0 && !bit(byte, psr::RST_N) => self.soft_reset(core, cx),
            (op::PSR, _) if index == 0 && !bit(byte, psr::SHD_N) => core.high_voltage = false,
            (op::DSLP, CHECK_CODE) => {
                if core.high_voltage && !core.steps.contains(&off) {
                    cx.observe(core.cause, Observation::SleptWithHighVoltage);
                }
                core.abort();
                sequence::sleep(core, cx.now);
            }
            (op::PDRF, _) if index == OWN_WINDOW_LEN - 1 => self.refresh(core, cx.now, true),
            (op::AUTO, CHECK_CODE) => sequence::refresh(core, cx.now, &[on], &[off]),
            (op::AUTO, AUTO_THEN_SLEEP) => sequence::refresh(core, cx.now, &[on], &[off, Step::Sleep]),
            (op::PGM, CHECK_CODE) => self.state.program = Some(Vec::new()),
            (op::AMV, _) if bit(byte, amv::START) => {
                self.state.measured_vcom = self.variant.voltages.vcom_code(cx.profile.vcom_v);
                Self::measure(core, cx.now, fields::vcom_measure_time(byte));
            }
            _ => {}
        }
    }

    fn write_ram(&mut self, core: &mut Core, plane: usize, offset: u64, bytes: &[u8], _: &mut Context<'_>) {
        if let (Some(program), 0) = (&mut self.state.program, plane) {
            program.truncate(offset as usize);
            return program.extend(bytes.iter().take(self.variant.otp_len - program.len()));
        }
        self.write_pixels(core, plane, offset, bytes);
    }

    fn reply(&self, core: &Core, opcode: u8, index: usize) -> u8 {
        let state = &self.state;
        match (opcode, index) {
            (op::DSP, 0) => u8::from(state.data_flag) << dsp::DATA_FLAG,
            (op::TSC | op::TSR | op::LPD | op::PBC, 0..2) => state.reading[index],
            (op::REV, _) => self.revision(index),
            (op::CRC, 0..2) => BLANK,
            (op::FLG, 0) => self.flags(core),
            (op::VV, 0) => state.measured_vcom,
            (op::ROTP, _) => self.otp_byte(index),
            _ => 0,
        }
    }

    fn finish(&mut self, core: &mut Core, transfer: &Transfer, cx: &mut Context<'_>) {
        let Some(command) = transfer.opcode.and_then(|opcode| core.chip().command(opcode)) else { return };
        let pixel_bytes = command.pixel_bytes(transfer.count);
        let observation = match (command.opcode, command.takes) {
            (op::DSLP, _) if core.asleep.is_none() => {
                Some(Observation::StayedAwake { parameter: transfer.bytes.first().copied() })
            }
            (op::PWR, _) => self.variant.voltages.unlisted(&transfer.bytes).map(Observation::UnlistedVoltage),
            (op::TRES, _) => resolution::told(self.variant, &core.registers, transfer, cx.profile),
            (_, Takes::Ram(plane)) if pixel_bytes > 0 && self.state.program.is_none() => {
                let window = geometry::told_window(self.variant, &core.registers, self.state.write_area());
                Some(Observation::Wrote(geometry::ended_write(window, plane, pixel_bytes)))
            }
            _ => None,
        };
        if let Some(observation) = observation {
            cx.observe(transfer.cause(), observation);
        }
    }

    fn step(&mut self, core: &mut Core, step: Step, cx: &mut Context<'_>) -> Nanos {
        self.sequence_step(core, step, cx)
    }

    fn layout(&self, core: &Core, profile: &crate::panel::Profile) -> crate::film::Layout {
        geometry::layout(self.variant, &core.registers, profile, self.state.area(), self.state.swaps)
    }

    fn cursor(&self, core: &Core) -> RamCursor {
        let window = geometry::window(self.variant, &core.registers, self.state.write_area());
        RamCursor { window, counters: self.state.pointers.map(|pointer| (pointer.byte, pointer.line)) }
    }
}
