//! What a refresh in black/white mode does to the two RAM planes.

use super::{UltraChip, geometry};
use crate::chip::bit;
use crate::chip::ultrachip::bits::cdi;
use crate::chip::ultrachip::{AfterRefresh, op, rows};
use crate::controller::machine::{Context, Core};

impl UltraChip {
    /// The waveform has ended. On most chips, OLD now becomes the picture just shown.
    pub(super) fn keep_old_picture(&mut self, core: &mut Core, cx: &Context<'_>) {
        let registers = &core.registers;
        if !rows::is_black_white(registers) {
            return;
        }
        let is_asked =
            || bit(registers.byte(op::CDI, 0), cdi::N2OCP) && rows::compares_planes(self.variant, registers);
        match self.variant.after_refresh {
            AfterRefresh::Nothing => {}
            AfterRefresh::CopyIfAsked if !is_asked() => {}
            AfterRefresh::Copy | AfterRefresh::CopyIfAsked if cx.profile.ping_pong => core.ram.swap(0, 1),
            AfterRefresh::Copy | AfterRefresh::CopyIfAsked => {
                let window = geometry::window(self.variant, registers, self.state.area());
                let [old, new] = &mut core.ram;
                old.copy_window(new, &window);
            }
            AfterRefresh::Swap => {
                // We assume that the whole planes swap, even after the refresh of a window.
                core.ram.swap(0, 1);
                self.state.swaps += 1;
            }
        }
    }

    /// Either kind of reset gives DTM1 and DTM2 their own RAM back.
    pub(super) fn undo_swap(&self, core: &mut Core) {
        if self.state.is_swapped() {
            core.ram.swap(0, 1);
        }
    }
}
