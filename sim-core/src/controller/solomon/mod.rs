//! Solomon Systech SSD1680, SSD1681, SSD1675B and SSD1675A.
//!
//! Left out: cascade mode, the I2C master (an external sensor reads the ambient), and the effect of
//! the XON bits, gate voltage and DC VCOM on the ink.

mod counter;
mod otp;
mod scan;
mod update;

use super::machine::{Activity, Context, Core, Machine, Step};
use super::observation::{Observation, Stake};
use super::ram::RamCursor;
use super::transfer::{Fate, Transfer};
use crate::base::time::Nanos;
use crate::chip::bit;
use crate::chip::solomon::{Variant, fields, op, voltage};
use crate::panel::Profile;
use counter::Counters;
use otp::Otp;
use std::sync::Arc;

/// Between the 2 and 6 ms that hardware reports allow.
const SOFT_RESET_TIME: Nanos = Nanos::millis(4);
/// Assumed for work that the datasheets mark as BUSY but do not time.
const BRIEF: Nanos = Nanos::millis(1);
/// Assumed.
const PROGRAM_TIME: Nanos = Nanos::millis(100);
/// Bits of the status register, 2Fh.
const CHIP_ID: u8 = 0b01;

#[derive(Clone)]
pub(super) struct Solomon {
    variant: &'static Variant,
    otp: Arc<Otp>,
    counters: Counters,
    clock: bool,
    /// Deep sleep mode 2, which loses RAM and registers.
    sleeps_deeply: bool,
    hv_not_ready: bool,
    supply_low: bool,
    crc: u16,
    /// The last load from OTP found no set for the temperature.
    no_set_found: bool,
    /// The command lost last was a 22h that only switches power off.
    lost_power_off: bool,
}

impl Solomon {
    pub fn new(variant: &'static Variant, profile: &Profile) -> Self {
        Self {
            variant,
            otp: Arc::new(Otp::factory(variant, profile)),
            counters: Counters::default(),
            clock: false,
            sleeps_deeply: false,
            hv_not_ready: variant.hv_not_ready,
            supply_low: false,
            crc: 0,
            no_set_found: false,
            lost_power_off: false,
        }
    }

    /// Whether the oscillator, and the analog block if `analog`, are on as a command requires.
    fn has_power(&self, core: &Core, analog: bool, cx: &mut Context<'_>) -> bool {
        let ready = self.clock && (core.high_voltage || !analog);
        if !ready {
            cx.observe(core.cause, Observation::ClockOff { needs_analog: analog });
        }
        ready
    }

    fn sleep(&mut self, core: &mut Core, cx: &mut Context<'_>) {
        let mode = core.registers.byte(op::DEEP_SLEEP, 0) & 0b11;
        if !bit(mode, 0) {
            return;
        }
        if core.high_voltage {
            cx.observe(core.cause, Observation::SleptWithHighVoltage);
        }
        core.abort();
        (core.asleep, self.clock, self.sleeps_deeply) = (Some(cx.now), false, bit(mode, 1));
        if self.sleeps_deeply {
            core.lose_ram();
        }
    }
}

impl Machine for Solomon {
    fn duplicate(&self) -> Box<dyn Machine> {
        Box::new(self.clone())
    }

    fn power_up(&mut self, core: &mut Core, cx: &mut Context<'_>) {
        core.reset_registers(cx);
        self.otp.restore(&mut core.registers);
        self.counters = Counters::default();
        (self.clock, self.sleeps_deeply, self.supply_low, self.no_set_found) = (false, false, false, false);
        self.hv_not_ready = self.variant.hv_not_ready;
    }

    /// Registers, table and RAM survive the pin: reported on the SSD1681 (LightMyInk), and relied
    /// on by Waveshare's drivers for the others.
    fn reset(&mut self, core: &mut Core, cx: &mut Context<'_>) {
        self.clock = false;
        core.registers.set(op::DEEP_SLEEP, &[0]);
        if self.sleeps_deeply {
            self.power_up(core, cx);
        }
    }

    fn assume_set_up(&mut self, core: &mut Core, cx: &mut Context<'_>) {
        let (profile, unset) = (cx.profile, crate::chip::Registers::new(core.chip()));
        let last_line = (profile.height as u16 - 1).to_le_bytes();
        let window = [
            (op::RAM_X, vec![0, ((profile.width - 1) / 8) as u8]),
            (op::RAM_Y, [[0, 0], last_line].concat()),
        ];
        for (opcode, bytes) in window {
            if core.registers.get(opcode) == unset.get(opcode) {
                core.registers.set(opcode, &bytes);
            }
        }
        if let (Some(source_mode), 8) =
            (core.registers.get_mut(op::UPDATE_CONTROL_1).get_mut(1), profile.first_source)
        {
            *source_mode |= 0x80;
        }
        core.ram[0].bytes.fill(0xFF);
        core.ram[1].bytes.fill(if profile.ink.has_colour() { 0x00 } else { 0xFF });
    }

    fn hears_while_busy(&self, _: &Core, opcode: u8) -> bool {
        matches!(opcode, op::STATUS | op::NOP)
    }

    fn holds_busy(&self, deafness: Fate) -> bool {
        deafness == Fate::Asleep
    }

    /// Section 6.1.2.
    fn deselect_ends_reply(&self) -> bool {
        true
    }

    fn stake(&mut self, lost: &Transfer) -> Stake {
        let is_power_off = lost.opcode == Some(op::UPDATE_CONTROL_2)
            && lost.bytes.first().is_some_and(|&sequence| update::only_powers_off(sequence));
        let follows_power_off = std::mem::replace(&mut self.lost_power_off, is_power_off);
        match lost.opcode {
            Some(op::DEEP_SLEEP) => Stake::PowerDown,
            Some(op::UPDATE_CONTROL_2) if is_power_off => Stake::PowerDown,
            Some(op::MASTER_ACTIVATION) if follows_power_off => Stake::PowerDown,
            _ => Stake::Picture,
        }
    }

    fn command(&mut self, core: &mut Core, opcode: u8, cx: &mut Context<'_>) {
        match opcode {
            op::SOFT_RESET => {
                core.abort();
                core.unseen_start = false;
                self.power_up(core, cx);
                core.start(cx.now, Activity::Reset, [Step::Hold(SOFT_RESET_TIME)]);
            }
            op::MASTER_ACTIVATION => update::activate(core, cx.now),
            op::VCOM_SENSE if self.has_power(core, true, cx) => {
                core.registers.set(op::VCOM, &[voltage::vcom_code(cx.profile.vcom_v)]);
                core.hold(cx.now, fields::vcom_sense_time(core.registers.get(op::VCOM_SENSE_DURATION)));
            }
            op::CRC => {
                self.crc = self.otp.crc();
                core.hold(cx.now, BRIEF);
            }
            op::LOAD_WS_OTP if self.has_power(core, false, cx) => {
                self.otp.copy_to(&mut core.ram[0]);
                core.hold(cx.now, BRIEF);
            }
            op::PROGRAM_INITIAL_CODE | op::PROGRAM_VCOM | op::PROGRAM_WS_OTP | op::PROGRAM_SELECTION
                if self.has_power(core, false, cx) =>
            {
                Arc::make_mut(&mut self.otp).program(opcode, core);
                core.hold(cx.now, PROGRAM_TIME);
            }
            _ => {}
        }
    }

    fn parameter(&mut self, core: &mut Core, opcode: u8, index: usize, cx: &mut Context<'_>) {
        let byte = core.registers.byte(opcode, index);
        match opcode {
            op::DEEP_SLEEP => self.sleep(core, cx),
            op::COUNTER_X | op::COUNTER_Y => self.counters.load(&core.registers, opcode),
            op::FILL_BW | op::FILL_RED => {
                scan::fill_pattern(&mut core.ram[usize::from(opcode == op::FILL_RED)], byte, self.variant);
                core.hold(cx.now, BRIEF);
            }
            op::HV_READY => {
                self.hv_not_ready = !self.has_power(core, true, cx);
                let (cool_down, loops) = fields::hv_ready_times(byte);
                core.hold(
                    cx.now,
                    (cool_down * if self.hv_not_ready { loops } else { loops.min(1) }).max(BRIEF),
                );
            }
            op::VCI_DETECT if self.has_power(core, true, cx) => {
                self.supply_low = cx.supply_v < fields::vci_level_v(byte);
                core.hold(cx.now, BRIEF);
            }
            op::SENSOR_COMMAND if index == 2 && self.has_power(core, false, cx) => core.hold(cx.now, BRIEF),
            _ => {}
        }
    }

    fn write_ram(&mut self, core: &mut Core, plane: usize, offset: u64, bytes: &[u8], _: &mut Context<'_>) {
        if offset == 0 {
            self.counters.begin_write(&core.registers, plane);
        }
        self.counters.write(plane, &mut core.ram[plane], bytes);
    }

    /// The value of the dummy byte, and of bytes past the end of a reply, is assumed to be zero.
    fn reply(&self, core: &Core, opcode: u8, index: usize) -> u8 {
        let registers = &core.registers;
        match (opcode, index) {
            (op::READ_INITIAL_CODE, _) => registers.byte(op::INITIAL_CODE, index),
            (op::READ_TEMPERATURE, _) => {
                registers.byte(op::TEMPERATURE, index) & if index == 1 { 0xF0 } else { 0xFF }
            }
            (op::READ_RAM, 1..) => self.counters.read(core),
            (op::READ_OPTIONS, 0) => registers.byte(op::DISPLAY_OPTION, 0),
            (op::READ_OPTIONS, 1) => registers.byte(op::VCOM, 0),
            (op::READ_OPTIONS, _) => registers.byte(op::DISPLAY_OPTION, index - 1),
            (op::READ_USER_ID, _) => self.otp.user_id.get(index).copied().unwrap_or(0),
            (op::STATUS, 0) => {
                u8::from(self.hv_not_ready) << 5
                    | u8::from(self.supply_low) << 4
                    | u8::from(core.is_working()) << 2
                    | CHIP_ID
            }
            (op::CRC_STATUS, 0..2) => self.crc.to_be_bytes()[index],
            _ => 0,
        }
    }

    fn replied(&mut self, core: &Core, opcode: u8, index: usize) {
        if opcode == op::READ_RAM && index > 0 {
            self.counters.advance_read(&core.registers);
        }
    }

    fn finish(&mut self, core: &mut Core, transfer: &Transfer, cx: &mut Context<'_>) {
        let Some(opcode) = transfer.opcode else { return };
        let observation = match opcode {
            op::DEEP_SLEEP if core.asleep.is_none() => {
                Some(Observation::StayedAwake { parameter: transfer.bytes.first().copied() })
            }
            op::WRITE_BW | op::WRITE_RED if transfer.count > 0 => {
                Some(Observation::Wrote(self.counters.ended_write(&core.registers, transfer.count)))
            }
            _ => voltage::unlisted(opcode, &transfer.bytes)
                .map(|(name, code, listed)| Observation::UnlistedVoltage { name, code, listed }),
        };
        if let Some(observation) = observation {
            cx.observe(transfer.cause(), observation);
        }
    }

    fn step(&mut self, core: &mut Core, step: Step, cx: &mut Context<'_>) -> Nanos {
        self.update_step(core, step, cx)
    }

    fn cursor(&self, core: &Core) -> RamCursor {
        self.counters.cursor(&core.registers)
    }
}
