//! The commands beside drawing and refreshing: fills, measurements, OTP, and reading registers back.

use super::{Solomon, update};
use crate::base::time::Nanos;
use crate::chip::bit;
use crate::chip::solomon::bits::{fill, status};
use crate::chip::solomon::timing::{self, HvReady};
use crate::chip::solomon::{Cell, op, voltage};
use crate::controller::Plane;
use crate::controller::machine::{Activity, Context, Core, Step};
use crate::controller::observation::Observation;
use std::sync::Arc;

/// Assumed for work that the datasheets mark as BUSY but do not time.
const BRIEF: Nanos = Nanos::millis(1);
/// Assumed.
const PROGRAM_TIME: Nanos = Nanos::millis(100);
/// The last parameter of 1Ch, which sends the command.
const LAST_SENSOR_PARAMETER: usize = 2;
/// The bits of the temperature register's second byte that exist.
const TEMPERATURE_FRACTION: u8 = 0xF0;

/// What must be running for a command to work.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Needs {
    Clock,
    Analog,
}

impl Solomon {
    fn has(&self, needs: Needs, core: &Core, cx: &mut Context<'_>) -> bool {
        let needs_analog = needs == Needs::Analog;
        let ready = self.state.clock && (core.high_voltage || !needs_analog);
        if !ready {
            cx.observe(core.cause, Observation::ClockOff { needs_analog });
        }
        ready
    }

    /// The opcode has arrived.
    pub(super) fn serve_command(&mut self, core: &mut Core, opcode: u8, cx: &mut Context<'_>) {
        let has_parameters = !core.registers.get(opcode).is_empty();
        match opcode {
            _ if has_parameters => {}
            op::HV_READY => self.detect_high_voltage(core, HvReady::new(0), cx),
            op::LOAD_TEMPERATURE if self.has(Needs::Clock, core, cx) => {
                self.read_sensor(core, cx);
                core.hold(cx.now, update::SENSOR_TIME);
            }
            op::VCOM_SENSE if self.has(Needs::Analog, core, cx) => {
                core.registers.set(op::VCOM, &[voltage::vcom_code(cx.profile.vcom_v)]);
                core.hold(cx.now, timing::vcom_sense_time(core.registers.byte(op::VCOM_SENSE_DURATION, 0)));
            }
            op::CRC => {
                self.state.crc = self.otp.crc();
                core.hold(cx.now, BRIEF);
            }
            op::LOAD_WS_OTP if self.has(Needs::Clock, core, cx) => {
                self.otp.copy_to(&mut core.ram[0]);
                core.hold(cx.now, BRIEF);
            }
            _ if op::PROGRAMS.contains(&opcode) => self.program(core, opcode, cx),
            _ => {}
        }
    }

    /// Parameter `index` has arrived.
    pub(super) fn serve_parameter(
        &mut self,
        core: &mut Core,
        opcode: u8,
        index: usize,
        cx: &mut Context<'_>,
    ) {
        let byte = core.registers.byte(opcode, index);
        match opcode {
            op::FILL_BW | op::FILL_RED => {
                let plane = usize::from(opcode == op::FILL_RED);
                fill_pattern(
                    &mut core.ram[plane],
                    self.variant.pattern_cell(byte),
                    bit(byte, fill::FIRST_VALUE),
                );
                cx.observe(core.cause, Observation::Filled { plane });
                core.hold(cx.now, BRIEF);
            }
            op::HV_READY => self.detect_high_voltage(core, HvReady::new(byte), cx),
            op::VCI_DETECT if self.has(Needs::Analog, core, cx) => {
                self.state.supply_low = cx.supply_v < timing::vci_level_v(byte);
                core.hold(cx.now, BRIEF);
            }
            op::SENSOR_COMMAND if index == LAST_SENSOR_PARAMETER && self.has(Needs::Clock, core, cx) => {
                core.hold(cx.now, BRIEF);
            }
            op::PROGRAM_PASSWORD => self.program(core, opcode, cx),
            op::PROGRAM_AUTOMATICALLY if op::PROGRAMS.contains(&byte) => {
                self.burn(core, byte, cx);
                let steps = [
                    Step::Clock(true),
                    Step::HighVoltage(true),
                    Step::Hold(PROGRAM_TIME),
                    Step::HighVoltage(false),
                    Step::Clock(false),
                ];
                core.start(cx.now, Activity::Command(opcode), steps);
            }
            _ => {}
        }
    }

    fn detect_high_voltage(&mut self, core: &mut Core, asked: HvReady, cx: &mut Context<'_>) {
        let is_ready = self.has(Needs::Analog, core, cx);
        self.state.hv_not_ready = !is_ready;
        let tries = if is_ready { asked.most_tries.min(1) } else { asked.most_tries };
        core.hold(cx.now, (asked.cool_down * tries).max(BRIEF));
    }

    fn program(&mut self, core: &mut Core, opcode: u8, cx: &mut Context<'_>) {
        if self.has(Needs::Clock, core, cx) {
            self.burn(core, opcode, cx);
            core.hold(cx.now, PROGRAM_TIME);
        }
    }

    fn burn(&mut self, core: &Core, opcode: u8, cx: &mut Context<'_>) {
        Arc::make_mut(&mut self.otp).program(opcode, core);
        cx.observe(core.cause, Observation::OtpBurnt);
    }

    /// Byte `index` of the reply to any read but that of RAM.
    pub(super) fn register_reply(&self, core: &Core, opcode: u8, index: usize) -> u8 {
        let registers = &core.registers;
        match (opcode, index) {
            (op::READ_INITIAL_CODE, _) => registers.byte(op::INITIAL_CODE, index),
            (op::READ_TEMPERATURE, 0) => registers.byte(op::TEMPERATURE, 0),
            (op::READ_TEMPERATURE, 1) => registers.byte(op::TEMPERATURE, 1) & TEMPERATURE_FRACTION,
            (op::READ_OPTIONS, 0) => registers.byte(op::DISPLAY_OPTION, 0),
            (op::READ_OPTIONS, 1) => registers.byte(op::VCOM, 0),
            (op::READ_OPTIONS, _) => registers.byte(op::DISPLAY_OPTION, index - 1),
            (op::READ_USER_ID, _) => self.otp.user_id.get(index).copied().unwrap_or(0),
            (op::READ_LUT, _) => registers.byte(op::WRITE_LUT, index),
            (op::STATUS, 0) => {
                u8::from(self.state.hv_not_ready) << status::HV_NOT_READY
                    | u8::from(self.state.supply_low) << status::SUPPLY_LOW
                    | u8::from(core.is_working()) << status::BUSY
                    | status::CHIP_ID
            }
            (op::CRC_STATUS, 0..2) => self.state.crc.to_be_bytes()[index],
            _ => 0,
        }
    }
}

/// 46h and 47h: a chequerboard.
fn fill_pattern(plane: &mut Plane, cell: Cell, first_value: bool) {
    for (y, line) in plane.bytes.chunks_mut(plane.stride).enumerate() {
        for (x, byte) in line.iter_mut().enumerate() {
            let cells_along = 8 * x / usize::from(cell.width) + y / usize::from(cell.height);
            *byte = if first_value == cells_along.is_multiple_of(2) { 0xFF } else { 0x00 };
        }
    }
    plane.mark_filled();
}
