//! UltraChip UC8151C, UC8151D, UC8176 and UC8171.
//!
//! Left out: cascade mode, the I2C master (an external sensor reads the ambient), the effect of
//! XON, EXS, DMS and DC VCOM on the ink, and waveforms or defaults that a run programs into OTP.

mod geometry;
mod sequence;

use super::machine::{Activity, Context, Core, Machine, Step};
use super::observation::{Observation, Stake};
use super::ram::RamCursor;
use super::transfer::{Fate, Transfer};
use crate::base::time::Nanos;
use crate::chip::ultrachip::{AUTO_THEN_SLEEP, CHECK_CODE, Variant, fields, op, psr, voltage};
use crate::chip::{Takes, bit};
use crate::film::Window;
use std::sync::Arc;

/// Commands are ignored for this long after the reset pin rises (UC8151d, Power Management).
const RESET_TIME: Nanos = Nanos::millis(1);
/// Assumed for work that the datasheets mark as BUSY but do not time.
const BRIEF: Nanos = Nanos::millis(1);
/// Assumed.
const PROGRAM_TIME: Nanos = Nanos::millis(100);

#[derive(Clone)]
pub(super) struct UltraChip {
    variant: &'static Variant,
    /// Blank cells are FFh, as REV reads on an unprogrammed chip.
    otp: Arc<Vec<u8>>,
    state: State,
}

/// What a reset clears, besides the registers.
#[derive(Clone, Default)]
struct State {
    partial: bool,
    /// Where the write in progress goes, if its window is valid.
    target: Option<Window>,
    /// The next address of each plane.
    counters: [(u16, u16); 2],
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

impl UltraChip {
    pub fn new(variant: &'static Variant) -> Self {
        Self { variant, otp: Arc::new(vec![0xFF; variant.otp_len]), state: State::default() }
    }

    /// The sensor's reading in eighths of a degree. The internal one has whole degrees from -25 to
    /// 50 and an offset; an external one is taken to read the ambient.
    fn sensor_eighths(core: &Core, ambient_c: f64) -> i16 {
        let control = core.registers.byte(op::TSE, 0);
        if bit(control, 7) {
            return (ambient_c * 8.0).round().clamp(-1023.0, 1023.0) as i16;
        }
        8 * (ambient_c.round().clamp(-25.0, 50.0) as i16 + i16::from(fields::sensor_offset(control)))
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
        self.state = State::default();
    }

    /// We assume that RAM survives; the datasheets do not say.
    fn reset(&mut self, core: &mut Core, cx: &mut Context<'_>) {
        self.power_up(core, cx);
        core.unseen_start = false;
        core.start(cx.now, Activity::Reset, [Step::Hold(RESET_TIME)]);
    }

    fn assume_set_up(&mut self, core: &mut Core, cx: &mut Context<'_>) {
        let (profile, colour) = (cx.profile, cx.profile.ink.has_colour());
        let host_table = core.table == crate::film::play::TableSource::Host;
        core.registers.get_mut(op::PSR)[0] |= u8::from(!colour) << psr::KW | u8::from(host_table) << psr::REG;
        crate::chip::ultrachip::geometry::set_resolution(
            self.variant,
            &mut core.registers,
            profile.width as u16,
            profile.height as u16,
        );
        core.ram.iter_mut().for_each(|plane| plane.bytes.fill(0xFF));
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
            op::PON | op::POF => sequence::switch_power(core, cx.now, opcode == op::PON),
            op::DRF if !refreshing => sequence::refresh(core, cx.now, &[], &[]),
            op::DSP if !refreshing => {
                self.state.data_flag = std::mem::take(&mut self.state.complete) == [true; 2];
                self.state.refreshing_from_dsp = self.state.data_flag;
                if self.state.data_flag {
                    sequence::refresh(core, cx.now, &[], &[]);
                }
            }
            op::PTIN | op::PTOUT => self.state.partial = opcode == op::PTIN,
            op::TSC | op::TSR => {
                self.state.reading = (Self::sensor_eighths(core, cx.ambient_c) << 5).to_be_bytes();
                if opcode == op::TSC {
                    Self::measure(core, cx.now, BRIEF);
                }
            }
            op::LPD => {
                self.state.reading =
                    [u8::from(cx.supply_v >= fields::low_power_level_v(core.registers.get(op::LVSEL))), 0];
                Self::measure(core, cx.now, BRIEF);
            }
            op::PBC => self.state.reading = [u8::from(!cx.profile.cracked), 0],
            op::PMES => Self::measure(core, cx.now, BRIEF),
            op::PGM if core.registers.get(op::PGM).is_empty() => self.state.program = Some(Vec::new()),
            op::APG => {
                if let Some(bytes) = &self.state.program {
                    Arc::make_mut(&mut self.otp).iter_mut().zip(bytes).for_each(|(cell, byte)| *cell &= byte);
                    Self::measure(core, cx.now, PROGRAM_TIME);
                }
            }
            _ => {}
        }
    }

    fn parameter(&mut self, core: &mut Core, opcode: u8, index: usize, cx: &mut Context<'_>) {
        let byte = core.registers.byte(opcode, index);
        let (on, off) = (Step::HighVoltage(true), Step::HighVoltage(false));
        match (opcode, byte) {
            (op::PSR, _) if index == 0 && !bit(byte, psr::RST_N) => {
                core.abort();
                self.power_up(core, cx);
            }
            (op::PSR, _) if index == 0 && !bit(byte, psr::SHD_N) => core.high_voltage = false,
            (op::DSLP, CHECK_CODE) => {
                if core.high_voltage && !core.steps.contains(&off) {
                    cx.observe(core.cause, Observation::SleptWithHighVoltage);
                }
                core.abort();
                sequence::sleep(core, cx.now);
            }
            (op::AUTO, CHECK_CODE) => sequence::refresh(core, cx.now, &[on], &[off]),
            (op::AUTO, AUTO_THEN_SLEEP) => sequence::refresh(core, cx.now, &[on], &[off, Step::Sleep]),
            (op::PGM, CHECK_CODE) => self.state.program = Some(Vec::new()),
            (op::AMV, _) if bit(byte, 0) => {
                self.state.measured_vcom = voltage::vcom_code(cx.profile.vcom_v);
                Self::measure(core, cx.now, fields::vcom_measure_time(byte));
            }
            _ => {}
        }
    }

    fn write_ram(&mut self, core: &mut Core, plane: usize, offset: u64, bytes: &[u8], _: &mut Context<'_>) {
        let state = &mut self.state;
        if let (Some(program), 0) = (&mut state.program, plane) {
            program.truncate(offset as usize);
            return program.extend(bytes.iter().take(self.variant.otp_len - program.len()));
        }
        if offset == 0 {
            let window = geometry::write_window(self.variant, &core.registers, state.partial);
            state.counters[plane] = (*window.x.start(), *window.y.start());
            state.target = Some(window).filter(|window| !window.x.is_empty() && !window.y.is_empty());
        }
        if let Some(window) = &state.target {
            state.complete[plane] =
                geometry::write(&mut core.ram[plane], window, &mut state.counters[plane], bytes);
        }
    }

    fn reply(&self, core: &Core, opcode: u8, index: usize) -> u8 {
        let state = &self.state;
        match (opcode, index) {
            (op::DSP, 0) => u8::from(state.data_flag) << 7,
            (op::TSC | op::TSR | op::LPD | op::PBC, 0..2) => state.reading[index],
            (op::REV, 0) => self.otp[1],
            (op::REV, 1) => self.variant.revision,
            (op::FLG, 0) => {
                const I2C_IDLE: u8 = 1 << 4;
                let power = if core.high_voltage { 1 << 2 } else { 1 << 1 };
                let complete = u8::from(state.complete == [true; 2]) << 3;
                u8::from(state.partial) << 6 | I2C_IDLE | complete | power | u8::from(!core.is_working())
            }
            (op::VV, 0) => state.measured_vcom,
            (op::ROTP, 1..) => self.otp.get(index - 1).copied().unwrap_or(0),
            _ => 0,
        }
    }

    fn finish(&mut self, core: &mut Core, transfer: &Transfer, cx: &mut Context<'_>) {
        let Some(command) = transfer.opcode.and_then(|opcode| core.chip().command(opcode)) else { return };
        let observation = match (command.opcode, command.takes) {
            (op::DSLP, _) if core.asleep.is_none() => {
                Some(Observation::StayedAwake { parameter: transfer.bytes.first().copied() })
            }
            (op::PWR, _) => voltage::unlisted(self.variant, &transfer.bytes)
                .map(|(name, code)| Observation::UnlistedVoltage { name, code, listed: "00h to 2Bh" }),
            (op::TRES, _) => geometry::told_resolution(self.variant, &core.registers, transfer, cx.profile),
            (_, Takes::Ram(plane)) if transfer.count > 0 && self.state.program.is_none() => {
                let window = geometry::told_window(self.variant, &core.registers, self.state.partial);
                Some(Observation::Wrote(geometry::ended_write(window, plane, transfer.count)))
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

    fn cursor(&self, core: &Core) -> RamCursor {
        let window = geometry::write_window(self.variant, &core.registers, self.state.partial);
        RamCursor { window, counters: self.state.counters }
    }
}
