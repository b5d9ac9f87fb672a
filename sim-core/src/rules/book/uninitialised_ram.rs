//! The rule `uninitialised-ram`.

use super::prelude::*;
use crate::chip::Takes;
use crate::controller::Transfer;
use crate::film::glass::PixelState;
use crate::film::ink::Particles;
use crate::film::{Bounds, Pixels, cell};
use crate::rules::Scene;
use crate::rules::ledger::Miss;
use crate::rules::shared::{addresses, advice};

pub const PAGE: Page = Page {
    name: "uninitialised-ram",
    severity: Severity::Error,
    why: "The chip's RAM holds two pictures, called planes, and both are noise after power-up. A refresh \
          shows all of RAM, not just the part that was last written. A plane that was left out shows as \
          speckle, unless the refresh takes no notice of that plane.",
    fix: "write both RAM planes over the whole glass before the first refresh, and again after RAM was lost",
    source: Source::datasheet(Section::Ram),
    fires: "panel GDEY0213Z98\ncmd 24 FF*6512\ncmd 22 F7\ncmd 20",
    near_miss: "panel GDEY0213B74\ncmd 24 FF*6512\ncmd 22 F7\ncmd 20",
    excuses: &[Excuse::LateStart],
};

/// The values that a scanned pixel's cell can have: two bits, and whether each was written.
const CELLS: usize = 16;

#[derive(Clone, Default)]
pub struct Watcher {
    /// Why real RAM may hold data that the model's does not.
    doubt: Option<&'static str>,
}

const SLEEP_DOUBT: &str =
    "the datasheet says that this sleep loses RAM, though some drivers count on it being kept";
const DITHER_DOUBT: &str =
    "the model does not store what goes to the dithering engine, so real glass may be right";
const PAST_RAM_DOUBT: &str =
    "its window ends past RAM, and no datasheet says that data for such a line is dropped";

impl Watch for Watcher {
    fn see(&mut self, sight: &Sight<'_>, run: &Run<'_>) -> Option<Problem> {
        if matches!(sight, Sight::Chip(Observation::SleptWithRamInDoubt)) {
            self.doubt = Some(SLEEP_DOUBT);
        } else if sight.heard().is_some_and(|sent| is_unmodelled_data(sent, run)) {
            self.doubt = Some(DITHER_DOUBT);
        }
        let Sight::Driven(scene) = sight else { return None };
        let Noise { plane, pixels } = find_noise(scene)?;
        let name = run.chip.plane_names()[plane];
        let opcode = run.plane_opcode(plane);
        let missed = opcode.and_then(|opcode| run.ledger.record(opcode)?.last_missed());
        let message = match missed {
            Some(missed) => format!("the refresh read {name}, which holds noise: {}", missed.words()),
            None => format!("the refresh read {name} where it was never written"),
        };
        let help = match missed.map(|missed| missed.how) {
            Some(Miss::Lost(_)) => {
                "send the picture when the chip can hear it; the finding about the lost command says how"
                    .into()
            }
            Some(Miss::SentAsData { .. }) => {
                "drive D/C low for the opcode, and high again for the picture".into()
            }
            None => window_advice(plane, run).unwrap_or_else(|| advice(scene, plane, &pixels)),
        };
        let problem = Problem::new(message, format!("{pixels} depend on power-on noise")).help(help);
        let problem = problem.related(missed.map(|missed| missed.related()));
        // Vendors ship drivers that leave one line at the edge so, and their users do not notice.
        let Bounds { top, bottom, .. } = pixels.bounds;
        let is_edge_line = top == bottom && (top == 0 || bottom + 1 == scene.before.height as usize);
        let past_ram = (top == bottom && window_leaves_ram(plane, run)).then_some(PAST_RAM_DOUBT);
        let problem = with_causes(problem, scene, plane, run).pixels(pixels);
        Some(match self.doubt.or(past_ram).filter(|_| missed.is_none()) {
            Some(doubt) => problem.also(doubt).mild_if(true),
            None => problem.mild_if(scene.follows_swap() || is_edge_line),
        })
    }
}

/// Whether the plane's last write had a window whose last line is past RAM.
fn window_leaves_ram(plane: usize, run: &Run<'_>) -> bool {
    run.ledger.last_write(plane).is_some_and(|last| *last.write.window.area.y.end() >= run.chip.ram_lines())
}

fn is_unmodelled_data(sent: &Transfer, run: &Run<'_>) -> bool {
    let command = sent.opcode.and_then(|opcode| run.chip.command(opcode));
    sent.count > 0 && command.is_some_and(|command| command.takes == Takes::Unmodelled)
}

/// Pixels whose outcome hangs on bytes of one plane that were never written.
pub struct Noise {
    plane: usize,
    pixels: Pixels,
}

/// Whether a pixel's outcome hangs on an unwritten bit of this plane.
fn depends(scene: &Scene<'_>, state: Particles, cell: u8, plane: usize) -> bool {
    let scan = &scene.play.scan;
    let unwritten = cell >> cell::UNWRITTEN_SHIFT & cell::BITS;
    let plane_bit = 1 << plane;
    if unwritten & plane_bit == 0 {
        return false;
    }
    // If the other bit is noise too, either of its values will do.
    let mut possible = (0..=cell::BITS).filter(|bits| (bits ^ cell) & cell::BITS & !unwritten == 0);
    possible.any(|bits| scene.rows_differ(state, scan.row(bits), scan.row(bits ^ plane_bit)))
}

/// A quick test that spares the look at every pixel.
fn could_matter(scene: &Scene<'_>, plane: usize) -> bool {
    let both_unwritten = cell::BITS << cell::UNWRITTEN_SHIFT;
    let states = [Particles::BLACK, Particles::WHITE];
    scene.play.scan.unwritten[plane]
        && states.iter().any(|&state| depends(scene, state, both_unwritten, plane))
}

/// Looks at the plane that holds the picture first.
pub fn find_noise(scene: &Scene<'_>) -> Option<Noise> {
    let planes = [scene.picture_plane(), scene.other_plane()];
    planes.into_iter().filter(|&plane| could_matter(scene, plane)).find_map(|plane| {
        let by_cell = |state: &PixelState| {
            std::array::from_fn(|cell| depends(scene, state.particles(), cell as u8, plane))
        };
        let verdicts: Vec<[bool; CELLS]> = scene.before.states.iter().map(by_cell).collect();
        let pixels =
            scene.mark(|state, cell| verdicts[usize::from(state)].get(usize::from(cell)) == Some(&true))?;
        Some(Noise { plane, pixels })
    })
}

/// Advice if the plane's last write went to a window that was not the one meant.
fn window_advice(plane: usize, run: &Run<'_>) -> Option<String> {
    let write = &run.ledger.last_write(plane)?.write;
    addresses::unset_window_advice(write, run).or_else(|| addresses::window_advice(&write.window, run))
}

fn advice(scene: &Scene<'_>, plane: usize, pixels: &Pixels) -> String {
    let name = scene.registers.chip().plane_names()[plane];
    let only_last_byte = pixels.bounds.left + 8 >= scene.before.width as usize;
    let holds_picture = plane == scene.picture_plane();
    let is_other_bank =
        scene.registers.chip().exchanges_banks() && scene.ram[1 - plane].written.contains(&true);
    if only_last_byte && scene.play.scan.layout.columns.start == 8 {
        "this glass starts at RAM column 8: send 21h 00h 80h, or start the window and counter at byte 1"
            .into()
    } else if is_other_bank {
        "24h writes one of two banks, which change places after every refresh; write the whole picture, do a full \
         refresh, and write it again, before any refresh that reads both or writes only a window"
            .into()
    } else if holds_picture && !scene.ram[plane].written.contains(&true) {
        format!("write the picture to {name}, which has had no data at all")
    } else if holds_picture {
        format!("write {name} over the whole glass; check the window, and the size of the buffer")
    } else if scene.before.ink.has_colour() {
        format!("{name} is the colour plane; write it too, even for a black and white picture")
    } else if scene.registers.has_three_rows() {
        advice::BYPASS_RED.into()
    } else {
        format!(
            "this waveform also reads {name}; before a partial refresh, do a full one and write that picture \
             there"
        )
    }
}

/// Relates what decided where the plane's data went, or else why the plane matters.
fn with_causes(problem: Problem, scene: &Scene<'_>, plane: usize, run: &Run<'_>) -> Problem {
    let has_data = scene.ram[plane].written.contains(&true);
    let Some(last) = run.ledger.last_write(plane) else {
        let problem = problem.suspecting(run, run.table_opcodes());
        let tables = if scene.is_host_table() { run.table_opcodes() } else { Vec::new() };
        let unsent = tables.into_iter().filter(|&opcode| run.ledger.record(opcode).is_none()).take(1);
        return problem
            .needing(run, unsent)
            .set_by(run, &[Role::UpdateSequence, Role::PanelSetting, Role::DataPolarity]);
    };
    if !has_data {
        return problem
            .also("what was written earlier has been lost")
            .set_by(run, &[Role::Sleep])
            .misplaced_by(last, run);
    }
    problem.misplaced_by(last, run).scanned_by(scene, run)
}
