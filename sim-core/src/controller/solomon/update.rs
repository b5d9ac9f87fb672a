//! Master activation: the steps of 22h, with times that GxEPD2 measured.

use super::{Solomon, scan};
use crate::base::time::Nanos;
use crate::chip::bit;
use crate::chip::solomon::fields::{MODE_2, mode_2_sets, sixteenths, soft_start_time};
use crate::chip::solomon::op;
use crate::controller::machine::{Activity, Context, Core, Step};
use crate::controller::observation::{NoHighVoltage, Observation};
use crate::film::play::TableSource;

/// The bit of 22h that plays the waveform.
const DISPLAY: u8 = 2;
/// Beyond the soft start: 91 ms were measured with 90 ms of it.
const ANALOG_SETTLING: Nanos = Nanos::millis(1);
const SENSOR_TIME: Nanos = Nanos::millis(4);
const LOAD_TIME: Nanos = Nanos::millis(1);

/// The bits of 22h that switch the clock and the analog block on.
const POWER_ON_STEPS: u8 = 0xC0;
/// Those that read the sensor, load a table and play it.
const WORKING_STEPS: u8 = 0x34;
/// Those that switch the analog block and the clock off.
const POWER_OFF_STEPS: u8 = 0x03;

/// Whether a value of 22h does no work but to switch power off.
pub fn only_powers_off(sequence: u8) -> bool {
    sequence & WORKING_STEPS == 0 && sequence & POWER_OFF_STEPS != 0
}

pub fn activate(core: &mut Core, now: Nanos) {
    let sequence = core.registers.byte(op::UPDATE_CONTROL_2, 0);
    let steps = [
        (7, Step::Clock(true)),
        (6, Step::HighVoltage(true)),
        (5, Step::ReadSensor),
        (4, Step::LoadTable),
        (DISPLAY, Step::Play),
        (DISPLAY, Step::Played),
        (1, Step::HighVoltage(false)),
        (0, Step::Clock(false)),
    ];
    let activity =
        if bit(sequence, DISPLAY) { Activity::Refresh } else { Activity::Command(op::MASTER_ACTIVATION) };
    core.start(now, activity, steps.into_iter().filter(|(n, _)| bit(sequence, *n)).map(|(_, step)| step));
}

impl Solomon {
    pub(super) fn update_step(&mut self, core: &mut Core, step: Step, cx: &mut Context<'_>) -> Nanos {
        let mode_2 = bit(core.registers.byte(op::UPDATE_CONTROL_2, 0), MODE_2);
        match step {
            Step::Clock(on) => self.clock = on,
            // Both cost their time even when the analog block is already as asked.
            Step::HighVoltage(true) => {
                core.high_voltage = true;
                return soft_start_time(core.registers.get(op::SOFT_START)) + ANALOG_SETTLING;
            }
            Step::HighVoltage(false) => {
                core.high_voltage = false;
                return cx.profile.power_off;
            }
            Step::ReadSensor => {
                Self::read_sensor(core, cx);
                return SENSOR_TIME;
            }
            Step::LoadTable => {
                self.load_table(core, mode_2, cx);
                return LOAD_TIME;
            }
            Step::Play => return self.play(core, mode_2, cx),
            Step::Played
                if mode_2 && bit(core.registers.byte(op::DISPLAY_OPTION, self.variant.ping_pong_byte), 6) =>
            {
                core.ram.swap(0, 1);
            }
            Step::Played | Step::Hold(_) | Step::Sleep => {}
        }
        Nanos::ZERO
    }

    fn read_sensor(core: &mut Core, cx: &Context<'_>) {
        let sixteenths = (cx.ambient_c * 16.0).round().clamp(-2047.0, 2047.0) as i16;
        core.registers.set(op::TEMPERATURE, &(sixteenths << 4).to_be_bytes());
    }

    fn load_table(&mut self, core: &mut Core, mode_2: bool, cx: &mut Context<'_>) {
        let mut mode_2_sets = mode_2_sets(core.registers.get(op::DISPLAY_OPTION));
        let wanted = self.variant.mode_bits.then_some(mode_2);
        // With no marks the choice would hang on the order of sets in OTP, which nobody has published.
        if mode_2_sets == 0 {
            mode_2_sets = self.otp.mode_2_sets();
            if wanted == Some(true) && mode_2_sets != 0 {
                cx.observe(core.started_by, Observation::ModeMarksCleared);
            }
        }
        let temperature = sixteenths(core.registers.get(op::TEMPERATURE));
        let source = self.otp.load(&mut core.registers, temperature, wanted, mode_2_sets);
        self.no_set_found = source.is_none();
        if let Some(source) = source {
            core.table_loaded(source, cx);
        }
    }

    fn play(&mut self, core: &mut Core, mode_2: bool, cx: &mut Context<'_>) -> Nanos {
        if core.unseen_start && core.table == TableSource::Empty {
            cx.observe(core.started_by, Observation::SetUpAssumed);
            Self::read_sensor(core, cx);
            self.load_table(core, mode_2, cx);
        }
        // Section 6.9: with no set for the temperature, the display is not updated.
        if self.no_set_found && bit(core.registers.byte(op::UPDATE_CONTROL_2, 0), 4) {
            let celsius = f64::from(sixteenths(core.registers.get(op::TEMPERATURE))) / 16.0;
            cx.observe(core.started_by, Observation::NoSetInOtp { celsius, mode_2 });
            return Nanos::ZERO;
        }
        let sequence = core.registers.byte(op::UPDATE_CONTROL_2, 0);
        let mended = sequence | POWER_ON_STEPS;
        let unpowered = (!core.high_voltage).then_some(NoHighVoltage::NotInSequence { sequence, mended });
        let layout = scan::layout(&core.registers, cx.profile);
        core.play(core.registers.clone(), layout, unpowered, cx)
    }
}
