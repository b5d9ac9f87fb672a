//! Master activation: the steps of 22h, with times that GxEPD2 measured.

use super::{Solomon, scan};
use crate::base::time::Nanos;
use crate::chip::bit;
use crate::chip::solomon::bits::sequence::{
    ANALOG_OFF, ANALOG_ON, CLOCK_OFF, CLOCK_ON, DISPLAY, INITIAL_DISPLAY, LOAD_TABLE, MODE_2, READ_SENSOR,
};
use crate::chip::solomon::{Banks, op};
use crate::controller::machine::{Activity, Context, Core, Step};
use crate::controller::observation::{NoHighVoltage, Observation};
use crate::film::play::TableSource;

pub const SENSOR_TIME: Nanos = Nanos::millis(4);
const LOAD_TIME: Nanos = Nanos::millis(1);

const POWER_ON_STEPS: u8 = 1 << CLOCK_ON | 1 << ANALOG_ON;
const WORKING_STEPS: u8 = 1 << READ_SENSOR | 1 << LOAD_TABLE | 1 << DISPLAY;
const POWER_OFF_STEPS: u8 = 1 << ANALOG_OFF | 1 << CLOCK_OFF;

/// The value of 22h.
fn sequence(core: &Core) -> u8 {
    core.registers.byte(op::UPDATE_CONTROL_2, 0)
}

/// Whether a value of 22h does no work but to switch power off.
pub fn only_powers_off(sequence: u8) -> bool {
    sequence & WORKING_STEPS == 0 && sequence & POWER_OFF_STEPS != 0
}

/// Whether BUSY is, or last was, asserted for a 20h that loads a table and displays nothing.
pub fn is_only_loading(core: &Core) -> bool {
    core.activity == Some(Activity::Command(op::MASTER_ACTIVATION)) && bit(sequence(core), LOAD_TABLE)
}

impl Solomon {
    /// Queues the steps that 22h asks for.
    pub(super) fn activate(&mut self, core: &mut Core, now: Nanos) {
        let asked = |n: u8| bit(sequence(core), n);
        self.state.initial_display = self.variant.banks == Banks::Exchanged && asked(INITIAL_DISPLAY);
        let steps = [
            (asked(CLOCK_ON), Step::Clock(true)),
            (asked(ANALOG_ON), Step::HighVoltage(true)),
            (asked(READ_SENSOR), Step::ReadSensor),
            (asked(LOAD_TABLE), Step::LoadTable),
            (self.state.initial_display, Step::Play),
            (self.state.initial_display, Step::Played),
            (asked(DISPLAY), Step::Play),
            (asked(DISPLAY), Step::Played),
            (asked(ANALOG_OFF), Step::HighVoltage(false)),
            (asked(CLOCK_OFF), Step::Clock(false)),
        ];
        let displays = asked(DISPLAY) || self.state.initial_display;
        let activity = if displays { Activity::Refresh } else { Activity::Command(op::MASTER_ACTIVATION) };
        core.start(now, activity, steps.into_iter().filter_map(|(asked, step)| asked.then_some(step)));
    }

    pub(super) fn update_step(&mut self, core: &mut Core, step: Step, cx: &mut Context<'_>) -> Nanos {
        match step {
            Step::Clock(on) => {
                self.state.clock = on;
                Nanos::ZERO
            }
            // Both cost their time even when the analog block is already as asked.
            Step::HighVoltage(true) => {
                core.high_voltage = true;
                self.variant.power_on.time(core.registers.get(op::SOFT_START))
            }
            Step::HighVoltage(false) => {
                core.high_voltage = false;
                cx.profile.power_off
            }
            Step::ReadSensor => {
                self.read_sensor(core, cx);
                SENSOR_TIME
            }
            Step::LoadTable => {
                self.load_table(core, cx);
                LOAD_TIME
            }
            Step::Play => self.play(core, cx),
            Step::Played => {
                self.played(core, cx);
                Nanos::ZERO
            }
            Step::Hold(_) | Step::Sleep => Nanos::ZERO,
        }
    }

    pub(super) fn read_sensor(&self, core: &mut Core, cx: &Context<'_>) {
        core.registers.set(op::TEMPERATURE, &self.variant.temperature.register(cx.ambient_c));
    }

    fn is_mode_2(&self, core: &Core) -> bool {
        self.variant.banks != Banks::Exchanged && bit(sequence(core), MODE_2)
    }

    fn load_table(&mut self, core: &mut Core, cx: &mut Context<'_>) {
        let mode_2 = self.is_mode_2(core);
        let mut mode_2_sets = self.variant.otp.mode_2_sets(core.registers.get(op::DISPLAY_OPTION));
        // With no marks the choice would hang on the order of sets in OTP, which nobody has published.
        if mode_2_sets == 0 {
            mode_2_sets = self.otp.mode_2_sets();
            if mode_2 && mode_2_sets != 0 {
                cx.observe(core.started_by, Observation::ModeMarksCleared);
            }
        }
        let has_mode = |set: usize| !self.variant.otp.mode_bits || (mode_2_sets >> set & 1 == 1) == mode_2;
        let sixteenths = self.variant.temperature.read(core.registers.get(op::TEMPERATURE));
        let set = self.otp.choose(sixteenths, has_mode);
        self.state.no_set_found = set.is_none();
        if let Some(set) = set {
            let source = self.otp.load(set, &mut core.registers);
            core.table_loaded(source, cx);
        }
    }

    fn play(&mut self, core: &mut Core, cx: &mut Context<'_>) -> Nanos {
        if core.unseen_start && core.table == TableSource::Empty {
            cx.observe(core.started_by, Observation::SetUpAssumed);
            self.read_sensor(core, cx);
            self.load_table(core, cx);
        }
        let sequence = sequence(core);
        // SSD1680, section 6.9: with no set for the temperature, the display is not updated.
        if self.state.no_set_found && bit(sequence, LOAD_TABLE) {
            let celsius = self.variant.temperature.celsius(core.registers.get(op::TEMPERATURE));
            cx.observe(core.started_by, Observation::NoSetInOtp { celsius, mode_2: self.is_mode_2(core) });
            return Nanos::ZERO;
        }
        let mended = sequence | POWER_ON_STEPS;
        let unpowered = (!core.high_voltage).then_some(NoHighVoltage::NotInSequence { sequence, mended });
        let mut layout = scan::layout(self.variant, &core.registers, cx.profile);
        if self.state.initial_display {
            layout.rows = [scan::initial_row(&core.registers); 4];
        }
        core.play(core.registers.clone(), layout, unpowered, cx)
    }

    /// We assume that an initial display leaves the banks where they are.
    fn played(&mut self, core: &mut Core, cx: &mut Context<'_>) {
        if std::mem::take(&mut self.state.initial_display) {
            return;
        }
        let ping_pong =
            self.is_mode_2(core) && self.variant.ping_pong(core.registers.get(op::DISPLAY_OPTION));
        if ping_pong || self.variant.banks == Banks::Exchanged {
            core.ram.swap(0, 1);
            cx.observe(core.started_by, Observation::PlanesSwapped);
        }
    }
}
