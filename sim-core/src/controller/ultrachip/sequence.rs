//! Power and refresh sequences (UC8151d, Power Management and Temperature Range).

use super::geometry::Area;
use super::{UltraChip, geometry, sensor};
use crate::base::time::Nanos;
use crate::chip::Registers;
use crate::chip::bit;
use crate::chip::ultrachip::bits::{kwopt, psr};
use crate::chip::ultrachip::lut::{self, WithoutRed};
use crate::chip::ultrachip::{fields, op, rows, voltage};
use crate::controller::machine::{Activity, Context, Core, Step};
use crate::controller::observation::{NoHighVoltage, Observation};

/// PON or POF. One sent while another is running takes effect after it.
pub fn switch_power(core: &mut Core, now: Nanos, on: bool) {
    core.steps.retain(|step| !matches!(step, Step::HighVoltage(_)));
    if core.high_voltage != on {
        core.start(now, Activity::Powering, [Step::HighVoltage(on)]);
    }
}

/// A refresh between other steps. One asked for during power-on waits for it.
pub fn refresh(core: &mut Core, now: Nanos, before: &[Step], after: &[Step]) {
    core.start(now, Activity::Refresh, [before, &[Step::Play, Step::Played], after].concat());
}

pub fn sleep(core: &mut Core, now: Nanos) {
    core.asleep = Some(now);
    core.lose_ram();
}

fn why_unpowered(registers: &Registers) -> NoHighVoltage {
    if !voltage::is_internal(registers.get(op::PWR)) {
        NoHighVoltage::ExternalSupplies
    } else if !bit(registers.byte(op::PSR, 0), psr::SHD_N) {
        NoHighVoltage::BoosterHeldOff
    } else {
        NoHighVoltage::NotSwitchedOn
    }
}

impl UltraChip {
    pub(super) fn sequence_step(&mut self, core: &mut Core, step: Step, cx: &mut Context<'_>) -> Nanos {
        match step {
            Step::HighVoltage(true)
                if !core.high_voltage && bit(core.registers.byte(op::PSR, 0), psr::SHD_N) =>
            {
                core.high_voltage = true;
                return cx.profile.power_on;
            }
            Step::HighVoltage(false) if core.high_voltage => {
                core.high_voltage = false;
                return self.power_off_time(&core.registers);
            }
            Step::Play => return self.play(core, cx),
            Step::Played if core.high_voltage => self.keep_old_picture(core, cx),
            Step::Sleep => sleep(core, cx.now),
            _ => {}
        }
        Nanos::ZERO
    }

    fn play(&mut self, core: &mut Core, cx: &mut Context<'_>) -> Nanos {
        self.state.complete = [false; 2];
        let powered = core.high_voltage && voltage::is_internal(core.registers.get(op::PWR));
        let Some(mut registers) = self.registers_for_refresh(core, cx) else { return Nanos::ZERO };
        let area = self.state.refresh_area();
        if area != Area::Frame {
            let window = geometry::told_window(self.variant, &registers, area);
            cx.observe(core.started_by, Observation::RefreshesWindow(window));
        }
        if area != Area::Carried(op::PDRF) {
            // DFV_EN counts only in the refresh that carries it.
            registers.set(op::PDRF, &[0]);
        }
        if self.leaves_out_red(core) {
            WithoutRed::enforce(self.variant, &mut registers);
        }
        let layout = geometry::layout(self.variant, &registers, cx.profile, area, self.state.swaps);
        let unpowered = (!powered).then(|| why_unpowered(&registers));
        let duration = core.play(registers, layout, unpowered, cx);
        // The flow chart reaches a refresh only from the powered state, so we assume that BUSY_N stays high.
        core.high_voltage |= core.unseen_start;
        if core.high_voltage { duration } else { Nanos::ZERO }
    }

    /// With REG clear, OTP overwrites the tables and the frame rate, and lends its voltages.
    fn registers_for_refresh(&self, core: &mut Core, cx: &mut Context<'_>) -> Option<Registers> {
        if bit(core.registers.byte(op::PSR, 0), psr::REG) {
            return Some(core.registers.clone());
        }
        let celsius = sensor::waveform_celsius(self.variant, &core.registers, cx.ambient_c);
        let Some(set) = cx.profile.otp_sets().rfind(|set| set.above_c < celsius && celsius <= set.up_to_c)
        else {
            cx.observe(core.started_by, Observation::NoSetInOtp { celsius, mode_2: false });
            return None;
        };
        for opcode in lut::REGISTERS.into_iter().chain([op::PLL]) {
            core.registers.set(opcode, set.registers.get(opcode));
        }
        core.table_loaded(set.source.clone(), cx);
        let mut registers = core.registers.clone();
        for opcode in [op::PWR, op::VDCS] {
            registers.set(opcode, set.registers.get(opcode));
        }
        Some(registers)
    }

    /// ATRED with no red pixel acts as NORED.
    fn leaves_out_red(&self, core: &Core) -> bool {
        let setting = WithoutRed::of(self.variant, &core.registers);
        setting.is_some_and(|setting| bit(setting.options, kwopt::ATRED)) && !self.has_red(core)
    }

    fn has_red(&self, core: &Core) -> bool {
        let without_red = if rows::is_red(self.variant, &core.registers, true) { 0x00 } else { 0xFF };
        let window = geometry::window(self.variant, &core.registers, Area::Frame);
        let [_, plane] = &core.ram;
        let mut lines = plane.bytes.chunks(plane.stride).take(window.y.len());
        lines.any(|line| line[..window.x.len()].iter().any(|&byte| byte != without_red))
    }

    fn power_off_time(&self, registers: &Registers) -> Nanos {
        let sequence = if self.variant.power_off_in_frames { registers.byte(op::PFS, 0) } else { 0 };
        // Measured times are one frame more than PFS asks for.
        let frames = 1 + fields::power_off_frames(sequence);
        self.variant.pll.frame_time(registers.byte(op::PLL, 0)) * frames
    }
}
