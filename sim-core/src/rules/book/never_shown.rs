//! The rule `never-shown`.

use super::prelude::*;
use crate::base::spare::Buffer;
use crate::bus::Cause;
use crate::controller::RamWrite;
use std::sync::Arc;

pub const PAGE: Page = Page {
    name: "never-shown",
    severity: Severity::Warning,
    why: "Writing a picture only fills the chip's RAM. The glass changes when a refresh plays a waveform, \
          and most drivers have a separate call for that, often named display, flush or update.",
    fix: "start a refresh after writing the picture: 22h and 20h on Solomon chips, 12h on UltraChip chips",
    source: Source::datasheet(Section::OperationFlow),
    fires: "panel GDEY0213B74\ncmd 24 0F*6512\ncmd 10 01",
    near_miss: "panel GDEY0213B74\ncmd 24 0F*6512\ncmd 22 F7\ncmd 20\nwait\ncmd 24 0F*6512\ncmd 10 01",
    excuses: &[Excuse::EarlyEnd],
};

#[derive(Clone, Default)]
pub struct Watcher {
    /// The last write of a new picture, unless a refresh has followed it.
    unshown: Option<Cause>,
    /// Both planes as the last refresh found them.
    shown: Option<Arc<[Buffer<u8>; 2]>>,
}

impl Watch for Watcher {
    fn see(&mut self, sight: &Sight<'_>, run: &Run<'_>) -> Option<Problem> {
        match sight {
            Sight::Chip(Observation::Wrote(write)) if self.is_new_picture(write, run) => {
                self.unshown = Some(run.cause)
            }
            // Other rules tell of a refresh that was asked for and failed.
            Sight::Waveform(_)
            | Sight::Chip(Observation::RefreshUnpowered(_) | Observation::NoSetInOtp { .. }) => {
                self.unshown = None;
                self.shown = Some(Arc::new([0, 1].map(|plane| run.ram[plane].bytes.clone())));
            }
            // RAM is also the way into OTP.
            Sight::Chip(Observation::OtpBurnt) => self.unshown = None,
            Sight::RunEnded(_) => return Some(word(self.unshown?, run)),
            _ => {}
        }
        None
    }
}

impl Watcher {
    /// Drivers clear RAM as they start, and write the picture again after its refresh. Neither is a new picture.
    fn is_new_picture(&self, write: &RamWrite, run: &Run<'_>) -> bool {
        let holds_picture = write.plane == run.registers.picture_plane();
        let holds_colour = run.profile.ink.has_colour() && run.registers.picture_plane() == 0;
        let ram = &run.ram[write.plane];
        let area = &write.window.area;
        let first_byte = usize::from(*area.x.start()).min(ram.stride);
        let end_byte = (usize::from(*area.x.end()) + 1).clamp(first_byte, ram.stride);
        let lines = area.y.clone().map(usize::from).take_while(|&y| y < ram.lines());
        let addresses = lines.flat_map(|y| y * ram.stride + first_byte..y * ram.stride + end_byte);
        let written = addresses.filter(|&address| ram.is_drawn(address));
        let is_all = |byte: u8| written.clone().all(|address| ram.bytes[address] == byte);
        let repeats =
            |shown: &Buffer<u8>| written.clone().all(|address| ram.bytes[address] == shown[address]);
        let is_clearing = || is_all(0xFF) || (!holds_picture && is_all(0x00));
        (holds_picture || holds_colour)
            && !is_clearing()
            && !self.shown.iter().any(|shown| shown.iter().any(repeats))
    }
}

fn word(write: Cause, run: &Run<'_>) -> Problem {
    let message = format!(
        "{:02X}h wrote a picture that no refresh showed before the run ended",
        write.opcode.unwrap_or_default()
    );
    let problem =
        Problem::new(message, "the glass is unchanged, since RAM reaches it only in a refresh").at(write);
    let problem =
        problem.suspecting(run, run.opcodes(&[Role::Refresh, Role::WindowRefresh, Role::UpdateSequence]));
    if !run.chip.has(Role::UpdateSequence) {
        return problem.help("send power-on (04h) and then refresh (12h), and wait for BUSY after each");
    }
    let problem =
        problem.help("send 22h with a value that displays, such as F7h, then 20h, and wait for BUSY");
    match run.set_by(Role::Refresh).filter(|activation| activation.time > write.time) {
        Some(activation) => problem
            .also("20h came, but 22h did not ask it to display")
            .needing(run, run.opcodes(&[Role::UpdateSequence]))
            .pointing(Some(activation), "this 20h played no waveform"),
        None => problem,
    }
}
