//! The rule `wrong-controller`.

use super::prelude::*;
use crate::base::english::listed;
use crate::chip::Chip;
use crate::film::play::Play;
use crate::rules::shared::other_chip::{self, panels_with};

pub const PAGE: Page = Page {
    name: "wrong-controller",
    severity: Severity::Error,
    why: "Panels of one size and connector come with chips of both families, whose commands have nothing in common: \
          10h is pixel data on one and deep sleep on the other. Chips of one family differ too, above all in \
          the length and layout of their waveform tables.",
    fix: "use the driver for this panel's chip; the part number on the flex cable identifies the panel",
    source: Source::datasheet(Section::CommandTable),
    fires: "panel GDEY029T94\ncmd 06 17 17 17\ncmd 00 1F\ncmd 61 80 01 28",
    near_miss: "panel GDEW029T5D\ncmd 06 17 17 17\ncmd 00 1F\ncmd 61 80 01 28",
    excuses: &[],
};

/// The key of a finding about the other family, whose every command misfits.
pub const OTHER_FAMILY: u16 = 0;
/// The key of a finding about another chip of the same family.
const SISTER_CHIP: u16 = 1;
/// The key of a finding about a table in another chip's layout.
const SISTERS_TABLE: u16 = 2;
/// How many panels the advice names.
const PANELS_NAMED: usize = 3;

#[derive(Clone, Default)]
pub struct Watcher {
    told: bool,
}

impl Watch for Watcher {
    fn see(&mut self, sight: &Sight<'_>, run: &Run<'_>) -> Option<Problem> {
        match sight {
            Sight::Chip(Observation::Ended { .. }) if !self.told && run.dialect.is_foreign(run.chip) => {
                self.told = true;
                other_family(run)
            }
            Sight::Chip(Observation::ForeignResolution { format_of, meant, read }) => {
                let message = format!(
                    "TRES (61h) is in the {}'s format, but this panel has the {}",
                    format_of.name, run.chip.name
                );
                let effect = format!(
                    "{} x {} was read as {} x {}",
                    meant.sources, meant.gates, read.sources, read.gates
                );
                Some(Problem::new(message, effect).keyed(SISTER_CHIP).help(advice(run, format_of)))
            }
            Sight::Waveform(play) => sisters_table(play, run),
            _ => None,
        }
    }
}

fn other_family(run: &Run<'_>) -> Option<Problem> {
    let likely = run.dialect.suspect(run.profile)?;
    let evidence: Vec<_> = run.dialect.foreign().iter().map(|&opcode| likely.label(opcode)).collect();
    let maker = likely.maker().split(' ').next()?;
    let article = if maker.starts_with(['A', 'E', 'I', 'O', 'U']) { "an" } else { "a" };
    let message = format!(
        "the traffic is for {article} {maker} controller, probably the {}, but this panel has the {}",
        likely.name, run.chip.name
    );
    let effect = format!("{} mean something else here, or nothing", listed(&evidence, "and"));
    let problem = Problem::new(message, effect).keyed(OTHER_FAMILY).help(advice(run, likely));
    Some(problem.at(run.dialect.first_foreign()))
}

fn advice(run: &Run<'_>, likely: &Chip) -> String {
    let panels = panels_with(likely, run.profile, PANELS_NAMED);
    format!("use a driver for the {}; or, if the driver is right, a panel such as {panels}", run.chip.name)
}

fn sisters_table(play: &Play, run: &Run<'_>) -> Option<Problem> {
    let length = run.host_table_length(play)?;
    let likely = other_chip::with_table_of(run.profile, length)?;
    let message = format!(
        "the table has the {}'s length, {length} bytes, but this panel has the {}",
        likely.name, run.chip.name
    );
    let problem = Problem::new(message, "the chip read it in its own layout, and so played another waveform");
    let problem = problem.keyed(SISTERS_TABLE).help(advice(run, likely));
    // A longer array may be this chip's table with more after it, as some drivers that work send.
    let is_padded = length > *run.chip.table_lengths().start() as u64 && other_chip::draws_both_ways(play);
    Some(problem.blaming(run.set_by(Role::WholeTable), "the table was sent here").mild_if(is_padded))
}
