//! The rule `glass-not-covered`.

use super::prelude::*;
use crate::film::cell;
use crate::film::play::RefreshKind;
use crate::rules::Scene;
use crate::rules::shared::advice::wiring_advice;

pub const PAGE: Page = Page {
    name: "glass-not-covered",
    severity: Severity::Error,
    why: "The chip drives only as many lines and columns as it is told to. If those are fewer than the \
          glass has, the rest keeps its old picture. The usual cause is a driver for a smaller panel, or a \
          width and height in the wrong order. One missing line is only a warning.",
    fix: "set the scan to the glass's size, with 01h on Solomon chips and 61h on UltraChip chips",
    source: Source::datasheet(Section::CommandTable),
    fires: "panel GDEY029T94\ncmd 01 F9 00 00\ncmd 24 FF*6512\ncmd 22 F7\ncmd 20",
    near_miss: "panel GDEY029T94\ncmd 01 27 01 00\ncmd 24 FF*6512\ncmd 22 F7\ncmd 20",
    excuses: &[Excuse::LateStart],
};

/// Drivers that are in use leave so many lines at the edge unscanned, and their users do not notice.
const SPARE_LINES: u32 = 1;

#[derive(Clone, Default)]
pub struct Watcher;

impl Watch for Watcher {
    fn see(&mut self, sight: &Sight<'_>, run: &Run<'_>) -> Option<Problem> {
        let Sight::Driven(scene) = sight else { return None };
        let layout = &scene.play.scan.layout;
        // A partial refresh may scan few lines on purpose, to be quick.
        if scene.kind == RefreshKind::Partial || layout.window.is_some() {
            return None;
        }
        let lines = layout.lines.iter().flatten().count() as u32;
        let columns = layout.driven.len() as u32;
        let (width, height) = (run.profile.width, run.profile.height);
        if lines == height && columns == width {
            return None;
        }
        let pixels = scene.mark(|_, cell| cell >= cell::OUTSIDE)?;
        let setter = setter(scene, run);
        let opcode = run.chip.opcode(setter)?;
        let message = format!(
            "the refresh scans {columns} x {lines} pixels, as {opcode:02X}h stands, but the glass has {width} x {height}"
        );
        // The wiring of a glass is only inferred from its drivers.
        let wiring = wiring_advice(run.profile, run.registers);
        let rests_on_wiring = wiring.is_some() && run.profile.gates_interlaced;
        let problem = Problem::new(message, format!("{pixels} keep their old picture"))
            .help(advice(setter, width, height))
            .help_if(wiring)
            .needing(run, [opcode])
            .set_by(run, &[Role::ScanStart])
            .mild_if(rests_on_wiring || (columns == width && lines + SPARE_LINES >= height));
        if setter != Role::Resolution || run.set_by(setter).is_some() {
            return Some(problem.pixels(pixels));
        }
        let problem = problem.also("without it, the size comes from 00h");
        Some(problem.needing(run, run.opcodes(&[Role::PanelSetting])).pixels(pixels))
    }
}

/// The command that makes the scan too small.
fn setter(scene: &Scene<'_>, run: &Run<'_>) -> Role {
    let lacks_lines = scene.play.scan.layout.lines.contains(&None);
    match run.chip.has(Role::GateScan) {
        true if lacks_lines => Role::GateScan,
        true => Role::DataPolarity,
        false => Role::Resolution,
    }
}

fn advice(setter: Role, width: u32, height: u32) -> String {
    match setter {
        Role::GateScan => format!(
            "give 01h the glass's last line, {}, low byte first, and leave the scan's start (0Fh) at 0",
            height - 1
        ),
        Role::Resolution => {
            format!("give 61h the glass's width and then its height, {width} and {height}, high byte first")
        }
        _ => "clear bit 7 in the second byte of 21h, which switches off eight sources at each edge".into(),
    }
}
