//! The rule `picture-not-as-sent`.

use super::mostly_black;
use super::prelude::*;
use crate::chip::{Registers, hex};
use crate::film::frame::{Change, Frame, Region};
use crate::film::ink::Shade;
use crate::rules::shared::advice::wiring_advice;
use crate::rules::shared::asked::{self, Doubt};
use crate::rules::{Rule, Scene};

pub const PAGE: Page = Page {
    name: "picture-not-as-sent",
    severity: Severity::Warning,
    why: "This rule catches what the others miss. After each refresh it works out the picture that was asked \
          for: each write from the start of its window (the rectangle of RAM that takes pixel data), every \
          line scanned in order, and each pixel in the shade that its bits name. If the glass differs, it \
          says how, and which settings are not as usual.",
    fix: "look at the commands that the finding points at; `epdsim diff` against a trace that works shows \
          what else differs",
    source: Source::other(
        "our own comparison; it cannot know a picture that a driver rolls or crops on purpose",
    ),
    fires: "panel GDEY0213B74\ncmd 44 00 0F\ncmd 45 00 00 F9 00\ncmd 4F 10 00\ncmd 24 00*800 FF*3200\n\
            cmd 22 F7\ncmd 20",
    near_miss: "panel GDEY0213B74\ncmd 44 00 0F\ncmd 45 00 00 F9 00\ncmd 4F 00 00\ncmd 24 00*800 FF*3200\n\
            cmd 22 F7\ncmd 20",
    excuses: &[Excuse::LateStart],
};

/// Warnings and notes that account for a wrong picture. Every error does.
const EXPLAINING: [Rule; 10] = [
    Rule::RamOverflow,
    Rule::ShortWrite,
    Rule::CounterOutsideWindow,
    Rule::GlassNotCovered,
    Rule::TemperatureOutOfRange,
    Rule::ColourHidesPicture,
    Rule::ColourNotDriven,
    Rule::WeakWaveform,
    Rule::LutMismatch,
    Rule::CaptureLateStart,
];

#[derive(Clone, Default)]
pub struct Watcher;

impl Watch for Watcher {
    fn see(&mut self, sight: &Sight<'_>, run: &Run<'_>) -> Option<Problem> {
        let Sight::Shown(scene) = sight else { return None };
        let doubt = asked::doubt(scene, run).filter(|_| !is_explained(run))?;
        let actual = Frame::of(&scene.outcome.glass);
        if is_likely_meant(doubt, scene, &actual) {
            return None;
        }
        let expected = asked::picture(doubt, scene, &actual);
        let before = Frame::of(scene.before);
        if matches!(doubt, Doubt::OtherPlane(_)) && is_same_pattern(&expected, &before) {
            // It is the old picture, in its right place.
            return None;
        }
        let change = Change {
            before: Some(&before),
            expected: &expected,
            actual: &actual,
            region: Region::all_of(&actual),
        };
        let pixels = change.wrong_pixels()?;
        let diagnosis = change.diagnosis();
        let how = match (doubt, &diagnosis) {
            (Doubt::Displaced(_), _) => "shifted",
            (Doubt::Unscanned(_), _) => "cropped",
            (Doubt::OtherPlane(_), _) => "in the wrong plane",
            (Doubt::Scrambled, _) => "scrambled",
            (_, Some(diagnosis)) => diagnosis.difference.word(),
            (_, None) => "partly unchanged",
        };
        let message = format!("the glass does not show what the bytes ask for: the picture is {how}");
        let mut problem = Problem::new(message, format!("{pixels} differ"));
        if let Some(diagnosis) = diagnosis {
            problem = problem.also(&diagnosis.words);
        }
        Some(explain(problem, doubt, scene, run).keyed(doubt.key()).pixels(pixels))
    }
}

/// Whether another rule has told of a mistake that would spoil this picture.
fn is_explained(run: &Run<'_>) -> bool {
    let since = run.ledger.last_refresh.unwrap_or_default().time;
    run.findings.iter().any(|finding| {
        let is_recent = finding.last_time > since || finding.last_time == run.cause.time;
        finding.own_severity() == Severity::Error || (is_recent && EXPLAINING.contains(&finding.rule()))
    })
}

/// A driver may invert or bypass RAM on purpose. That it ends mostly white speaks for it, and a glass that ends
/// nearly all black has a rule of its own.
fn is_likely_meant(doubt: Doubt<'_>, scene: &Scene<'_>, actual: &Frame) -> bool {
    let is_nearly_black = || mostly_black::black_percent(&scene.outcome.glass).is_some();
    match doubt {
        Doubt::Inverted => actual.count(Shade::Black) <= actual.count(Shade::White) || is_nearly_black(),
        Doubt::Bypassed => is_nearly_black(),
        _ => false,
    }
}

/// Whether two frames show one picture, or one and its negative.
fn is_same_pattern(one: &Frame, other: &Frame) -> bool {
    let same = one.pixels().filter(|&(x, y, shade)| other.shade(x, y) == shade).count();
    same == 0 || same == one.pixels().count()
}

fn explain(problem: Problem, doubt: Doubt<'_>, scene: &Scene<'_>, run: &Run<'_>) -> Problem {
    match doubt {
        Doubt::Displaced(record) => {
            let opcode = record.cause.opcode.unwrap_or_default();
            let place = record.write.counter.map(|walk| {
                format!(
                    "{opcode:02X}h began at byte {} of line {}, and its window at byte {} of line {}",
                    walk.first_byte, walk.first_line, walk.x.start, walk.y.start
                )
            });
            problem
                .also(&place.unwrap_or_default())
                .help("before each picture, set the window with 44h and 45h, and the counter to its start with 4Eh and 4Fh")
                .misplaced_by(record, run)
        }
        Doubt::Unscanned(record) if run.role() == Some(Role::WindowRefresh) => problem
            .help("16h refreshes only the window that it carries: give it one round all that was written, or use 12h")
            .misplaced_by(record, run),
        Doubt::Unscanned(record) if scene.play.scan.layout.window.is_some() => problem
            .help("the refresh covers only the window of 90h: set that round all that was written, or leave partial mode with 92h")
            .set_by(run, &[Role::PartialWindow])
            .suspecting(run, run.opcodes(&[Role::PartialOut]))
            .misplaced_by(record, run),
        Doubt::Scrambled | Doubt::Unscanned(_) => {
            unusual(problem, &[Role::GateScan, Role::ScanStart, Role::Resolution], scene, run)
                .help("scan every line of the glass, in the order that its gates are wired")
                .help_if(wiring_advice(run.profile, run.registers))
        }
        Doubt::Bypassed | Doubt::Inverted => unusual(problem, &[Role::DataPolarity], scene, run)
            .help("let the picture's RAM through as it is: clear the low four bits in the first byte of 21h"),
        Doubt::OtherPlane(record) => {
            let names = run.chip.plane_names();
            let (picture, other) = (names[scene.picture_plane()], names[scene.other_plane()]);
            problem
                .also(&format!("a full refresh in black and white shows {picture}, which is blank, and not {other}"))
                .help(format!("write the picture to {picture}; {other} is for the old picture"))
                .pointing(Some(record.cause), format!("the picture went to {other} here"))
                .involving(run, run.plane_opcode(scene.picture_plane()))
                .set_by(run, &[Role::PanelSetting])
        }
        Doubt::Undriven(row) => {
            let name = scene.registers.row_names()[usize::from(row)];
            let problem = problem.also(&format!("{name} of {} does not take them there", scene.play.source));
            let problem = if scene.is_host_table() { problem.of_row(row, scene, run) } else { problem };
            let roles = [Role::FrameRate, Role::DriveVoltages, Role::Temperature, Role::UpdateSequence, Role::PanelSetting];
            unusual(problem, &roles, scene, run).help("`epdsim lut` on the trace shows where each row of the table ends")
        }
    }
}

/// Names and relates those of these registers that the host has moved from their usual values.
fn unusual(problem: Problem, roles: &[Role], scene: &Scene<'_>, run: &Run<'_>) -> Problem {
    let mut usual = Registers::new(run.chip);
    for (opcode, bytes) in &run.profile.defaults {
        usual.set(*opcode, bytes);
    }
    let is_unusual = |&opcode: &u8| {
        run.ledger.set_by(opcode).is_some() && scene.registers.get(opcode) != usual.get(opcode)
    };
    let opcodes: Vec<u8> = run.opcodes(roles).into_iter().filter(is_unusual).collect();
    let values: Vec<_> = opcodes
        .iter()
        .map(|&opcode| format!("{opcode:02X}h is {}", hex(scene.registers.get(opcode))))
        .collect();
    let problem = match values.is_empty() {
        true => problem,
        false => problem.also(&format!("registers not at their usual values: {}", values.join(", "))),
    };
    problem.involving(run, opcodes).suspecting(run, run.opcodes(roles))
}
