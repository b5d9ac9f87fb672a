//! Relating the commands that decided where a picture went: into RAM, and from there to the glass.

use super::writes;
use crate::chip::Role;
use crate::rules::book::Rule;
use crate::rules::ledger::WriteRecord;
use crate::rules::problem::Problem;
use crate::rules::scene::Scene;
use crate::rules::watch::Run;

/// The rules that find fault with one write.
const OF_WRITES: [Rule; 5] = [
    Rule::InvalidWindow,
    Rule::WindowLeftSet,
    Rule::RamOverflow,
    Rule::ShortWrite,
    Rule::CounterOutsideWindow,
];

impl Problem {
    /// Relates a write that has left RAM wrong, after whichever of its commands look likeliest to have misplaced it.
    pub(in crate::rules) fn misplaced_by(mut self, record: &WriteRecord, run: &Run<'_>) -> Self {
        let write = &record.write;
        let opcode = record.cause.opcode.unwrap_or_default();
        let wrote = format!(
            "{opcode:02X}h wrote {} bytes here, to a window of {}",
            write.count,
            writes::span(&write.window.area)
        );
        if let Some(finding) = run.findings.at(record.cause.time, &OF_WRITES) {
            return self.following(finding).blaming(Some(record.cause), wrote);
        }
        let placing = [Role::WindowX, Role::WindowY, Role::CounterX, Role::CounterY, Role::EntryMode];
        self = self.suspecting(run, run.opcodes(&placing));
        self = self.suspecting(
            run,
            run.opcodes(&[Role::PartialWindow, Role::PartialIn, Role::PartialOut, Role::Resolution]),
        );
        if let Some(walk) = write.counter {
            let is_off_corner = writes::start_offset(write) != 0;
            if let Some(before) = record.carries_on_from.filter(|_| is_off_corner) {
                self = self.also(
                    "the write did not start at its window's corner, but where the one before had ended",
                );
                self = self.pointing(Some(before), "this write left the counter inside the window");
            } else {
                if is_off_corner {
                    self =
                        self.also("the write did not start at its window's corner, where 4Eh and 4Fh put it");
                }
                let started = "the write started here, not at the start of its window";
                let column = record.placed_by(Role::CounterX).filter(|_| walk.first_byte != walk.x.start);
                let line = record.placed_by(Role::CounterY).filter(|_| walk.first_line != walk.y.start);
                self = self.pointing(column, started).pointing(line, started);
            }
            if write.window.area.x.len() as u64 != run.profile.stride() || *write.window.area.x.start() != 0 {
                self = self.needing(
                    run,
                    run.opcodes(&[Role::WindowX])
                        .into_iter()
                        .filter(|_| record.placed_by(Role::WindowX).is_none()),
                );
                self = self.pointing(record.placed_by(Role::WindowX), "44h set the window's columns here");
            }
            if write.window.area.y.len() as u32 != run.profile.height || *write.window.area.y.start() != 0 {
                self = self.pointing(record.placed_by(Role::WindowY), "45h set the window's lines here");
            }
            let is_usual = walk.x.up && walk.y.up && !walk.y_first;
            self = self.pointing(
                record.placed_by(Role::EntryMode).filter(|_| !is_usual),
                "11h set the counter's directions here",
            );
        } else if writes::room(&write.window.area) != run.profile.frame_bytes() {
            let setter = record.placed_by(Role::PartialWindow).or(record.placed_by(Role::Resolution));
            self = self.pointing(setter, "the window was set here");
        }
        self.pointing(Some(record.cause), wrote)
    }

    /// Relates the settings of the scan, if it does not show RAM from its first line and column.
    pub(in crate::rules) fn scanned_by(mut self, scene: &Scene<'_>, run: &Run<'_>) -> Self {
        let layout = &scene.play.scan.layout;
        if (0..).zip(&layout.lines).any(|(y, line)| *line != Some(y)) {
            self = self.set_by(run, &[Role::GateScan, Role::ScanStart, Role::Resolution, Role::PanelSetting]);
        }
        if layout.columns.start != 0 {
            self = self.set_by(run, &[Role::DataPolarity]);
        }
        self.suspecting(run, run.opcodes(&[Role::DataPolarity, Role::PartialIn, Role::PartialWindow]))
    }
}
