//! The state machine of Solomon Systech's chips.
//!
//! Left out: cascade mode, the I2C master (an external sensor reads the ambient), the dithering
//! engine, and the effect of the XON bits, gate voltage and DC VCOM on the ink.

mod counter;
mod otp;
mod scan;
mod service;
mod update;

use super::machine::{Activity, Context, Core, Machine, Step};
use super::observation::{Observation, Stake};
use super::ram::RamCursor;
use super::transfer::{Fate, Transfer};
use crate::base::time::Nanos;
use crate::chip::solomon::bits::{content, sleep};
use crate::chip::solomon::{Variant, op};
use crate::chip::{Registers, bit};
use crate::panel::Profile;
use counter::Counters;
use otp::Otp;
use std::sync::Arc;

/// Between the 2 and 6 ms that hardware reports allow.
const SOFT_RESET_TIME: Nanos = Nanos::millis(4);

#[derive(Clone)]
pub(super) struct Solomon {
    variant: &'static Variant,
    otp: Arc<Otp>,
    counters: Counters,
    state: State,
    /// The command lost last was a 22h that only switches power off.
    lost_power_off: bool,
}

/// What a software reset clears, besides the registers.
#[derive(Clone, Default)]
struct State {
    clock: bool,
    /// The sleep is one that loses RAM and registers.
    sleeps_deeply: bool,
    hv_not_ready: bool,
    supply_low: bool,
    crc: u16,
    /// The last load from OTP found no set for the temperature.
    no_set_found: bool,
    /// The next waveform to play is an initial display.
    initial_display: bool,
}

impl Solomon {
    pub fn new(variant: &'static Variant, profile: &Profile) -> Self {
        Self {
            variant,
            otp: Arc::new(Otp::factory(variant, profile)),
            counters: Counters::default(),
            state: State::default(),
            lost_power_off: false,
        }
    }

    fn soft_reset(&mut self, core: &mut Core, cx: &mut Context<'_>) {
        core.abort();
        core.unseen_start = false;
        self.power_up(core, cx);
        core.start(cx.now, Activity::Reset, [Step::Hold(SOFT_RESET_TIME)]);
    }

    fn sleep(&mut self, core: &mut Core, mode: u8, cx: &mut Context<'_>) {
        if !bit(mode, sleep::ENTER) {
            return;
        }
        if core.high_voltage {
            cx.observe(core.cause, Observation::SleptWithHighVoltage);
        }
        core.abort();
        core.asleep = Some(cx.now);
        self.state.clock = false;
        self.state.sleeps_deeply = bit(mode, sleep::LOSE_RAM) || !self.variant.sleep.two_modes;
        if self.state.sleeps_deeply {
            let has_data = || core.ram.iter().any(|plane| plane.written.contains(&true));
            if self.variant.sleep.loss_is_disputed && has_data() {
                cx.observe(core.cause, Observation::SleptWithRamInDoubt);
            }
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
        self.state = State { hv_not_ready: self.variant.hv_not_ready, ..State::default() };
    }

    /// On all but the first generation, registers, table and RAM survive the pin: reported on the
    /// SSD1681 (LightMyInk), and relied on by Waveshare's drivers for the others.
    fn reset(&mut self, core: &mut Core, cx: &mut Context<'_>) {
        self.state.clock = false;
        core.registers.set(op::DEEP_SLEEP, &[0]);
        if self.variant.pin_resets_registers {
            core.unseen_start = false;
        }
        if self.state.sleeps_deeply || self.variant.pin_resets_registers {
            self.power_up(core, cx);
        }
    }

    fn assume_set_up(&mut self, core: &mut Core, cx: &mut Context<'_>) {
        let profile = cx.profile;
        let unset = Registers::new(core.chip());
        let columns = self.variant.addressing.x_window(profile.width as u16);
        let lines = [[0, 0], (profile.height as u16 - 1).to_le_bytes()].concat();
        for (opcode, bytes) in [(op::RAM_X, columns), (op::RAM_Y, lines)] {
            if core.registers.get(opcode) == unset.get(opcode) {
                core.registers.set(opcode, &bytes);
            }
        }
        if self.variant.source_mode && profile.first_source as usize == scan::SOURCE_MARGIN {
            core.registers.get_mut(op::UPDATE_CONTROL_1)[1] |= 1 << content::SOURCE_MODE;
        }
        scan::suit_wiring(&mut core.registers, profile);
        let white = [0xFF, if profile.ink.has_colour() { 0x00 } else { 0xFF }];
        for (plane, white) in core.ram.iter_mut().zip(white) {
            // A pattern fill may have been seen already.
            if !plane.written.contains(&true) {
                plane.bytes.fill(white);
            }
        }
    }

    /// Waveshare's 1.54 inch V2 driver sets the counters while a table loads, and works.
    fn hears_while_busy(&self, core: &Core, opcode: u8) -> bool {
        match opcode {
            op::STATUS | op::NOP | op::FIRST_NOP => true,
            op::COUNTER_X | op::COUNTER_Y => update::is_only_loading(core),
            _ => false,
        }
    }

    fn holds_busy(&self, deafness: Fate) -> bool {
        deafness == Fate::Asleep
    }

    /// SSD1680, section 6.1.2.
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
            op::SOFT_RESET => self.soft_reset(core, cx),
            op::MASTER_ACTIVATION => self.activate(core, cx.now),
            op::COUNTER_X | op::COUNTER_Y if core.is_working() => {
                cx.observe(core.cause, Observation::HeardWhileLoading);
            }
            _ => self.serve_command(core, opcode, cx),
        }
    }

    fn parameter(&mut self, core: &mut Core, opcode: u8, index: usize, cx: &mut Context<'_>) {
        let byte = core.registers.byte(opcode, index);
        match opcode {
            op::DEEP_SLEEP => self.sleep(core, byte, cx),
            op::COUNTER_X => self.counters.load_x(self.variant, &core.registers),
            op::COUNTER_Y => self.counters.load_y(self.variant, &core.registers),
            _ => self.serve_parameter(core, opcode, index, cx),
        }
    }

    fn write_ram(&mut self, core: &mut Core, plane: usize, offset: u64, bytes: &[u8], _: &mut Context<'_>) {
        if offset == 0 {
            self.counters.begin_write(self.variant, &core.registers, plane);
        }
        self.counters.write(&mut core.ram[plane], bytes);
    }

    /// The value of the dummy byte, and of bytes past the end of a reply, is assumed to be zero.
    fn reply(&self, core: &Core, opcode: u8, index: usize) -> u8 {
        match (opcode, index) {
            (op::READ_RAM | op::FIRST_READ_RAM, 0) => 0,
            (op::READ_RAM | op::FIRST_READ_RAM, _) => self.counters.read(self.variant, core),
            _ => self.register_reply(core, opcode, index),
        }
    }

    fn replied(&mut self, core: &Core, opcode: u8, index: usize) {
        if matches!(opcode, op::READ_RAM | op::FIRST_READ_RAM) && index > 0 {
            self.counters.advance_read(self.variant, &core.registers);
        }
    }

    fn finish(&mut self, core: &mut Core, transfer: &Transfer, cx: &mut Context<'_>) {
        let Some(command) = transfer.opcode.and_then(|opcode| core.chip().command(opcode)) else { return };
        let observation = match command.opcode {
            op::DEEP_SLEEP if core.asleep.is_none() => {
                Some(Observation::StayedAwake { parameter: transfer.bytes.first().copied() })
            }
            op::WRITE_BW | op::WRITE_RED if transfer.count > 0 => {
                Some(Observation::Wrote(self.counters.ended_write(&core.registers, transfer.count)))
            }
            opcode => {
                self.variant.voltages.unlisted(opcode, &transfer.bytes).map(Observation::UnlistedVoltage)
            }
        };
        if let Some(observation) = observation {
            cx.observe(transfer.cause(), observation);
        }
    }

    fn step(&mut self, core: &mut Core, step: Step, cx: &mut Context<'_>) -> Nanos {
        self.update_step(core, step, cx)
    }

    fn layout(&self, core: &Core, profile: &Profile) -> crate::film::Layout {
        scan::layout(self.variant, &core.registers, profile)
    }

    fn cursor(&self, core: &Core) -> RamCursor {
        self.counters.cursor(self.variant, &core.registers)
    }
}
