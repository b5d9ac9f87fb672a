//! The rule `no-waveform`.

use super::prelude::*;
use crate::film::play::{Play, TableSource};
use crate::rules::shared::other_chip::{draws_both_ways, group_advice, table_advice};

pub const PAGE: Page = Page {
    name: "no-waveform",
    severity: Severity::Error,
    why: "A refresh moves the ink with a series of voltages, the waveform, which the chip reads from a \
          table. After a reset that table is empty, until the driver sends one or loads a built-in one from \
          the chip's permanent memory (OTP). The Solomon chips lay their tables out differently, so one \
          written for another of them usually has zeros where the lengths should be.",
    fix: "load a waveform from OTP, or send a table in this chip's layout, before the refresh",
    source: Source::datasheet(Section::WaveformTable),
    fires: "panel GDEY0213B74\ncmd 24 FF*6512\ncmd 22 C7\ncmd 20",
    near_miss: "panel GDEY0213B74\ncmd 24 FF*6512\ncmd 22 F7\ncmd 20",
    excuses: &[Excuse::LateStart],
};

/// A search of OTP that finds nothing has another remedy, so it makes a finding of its own.
const NOT_IN_OTP: u16 = 1;

#[derive(Clone, Default)]
pub struct Watcher;

impl Watch for Watcher {
    fn see(&mut self, sight: &Sight<'_>, run: &Run<'_>) -> Option<Problem> {
        match sight {
            Sight::Waveform(play) => judge_table(play, run),
            Sight::Chip(Observation::NoSetInOtp { celsius, mode_2 }) => {
                let mode = if *mode_2 { "display mode 2 " } else { "" };
                let message = format!("OTP has no {mode}waveform for {celsius:.1} °C");
                let problem = Problem::new(message, "the display was not updated").keyed(NOT_IN_OTP);
                let problem = problem.help("use another mode or temperature, or send your own table");
                Some(problem.set_by(run, &[Role::Temperature, Role::UpdateSequence, Role::ForceTemperature]))
            }
            _ => None,
        }
    }
}

const SEND_TABLE: &str = "send the table's bytes after 32h, and leave bit 4 of 22h clear (C7h, not F7h)";

/// That a panel has no built-in waveform is a guess, from drivers that never use one.
fn from_blank_otp(run: &Run<'_>) -> Problem {
    let message = "a refresh played a table from OTP, where this panel is not known to have one";
    let problem =
        Problem::new(message, "no ink moved in the model; real glass may have a waveform of its own");
    problem.help(SEND_TABLE).set_by(run, &[Role::UpdateSequence]).mild_if(true)
}

fn judge_table(play: &Play, run: &Run<'_>) -> Option<Problem> {
    let foreign = run.host_table_length(play).and_then(|length| table_advice(run.profile, length));
    if foreign.is_some() && !draws_both_ways(play) {
        let problem =
            Problem::new("the table is laid out for another chip", "it cannot draw both black and white");
        return Some(
            problem.help_if(foreign).blaming(run.set_by(Role::WholeTable), "the table was sent here"),
        );
    }
    if play.waveform.drives() {
        return None;
    }
    let otp_is_blank = run.profile.otp_sets().next().is_none();
    if matches!(play.source, TableSource::Otp { .. }) && otp_is_blank {
        return Some(from_blank_otp(run));
    }
    let is_skipped = play.waveform.phases.is_empty() && run.registers.skips_by_count();
    let message = match play.source {
        TableSource::Host if is_skipped => "every phase of the waveform table has a repeat count of zero",
        TableSource::Empty => "a refresh ran with no waveform table loaded",
        _ if play.waveform.phases.is_empty() => "every phase of the waveform table has a length of zero",
        _ => "the waveform table puts no voltage across any pixel",
    };
    let help = match play.source {
        TableSource::Host if is_skipped => {
            "this chip's counts are literal: RP and SR must be 1, not 0, to play once"
        }
        TableSource::Empty if run.chip.has(Role::WholeTable) && otp_is_blank => SEND_TABLE,
        TableSource::Empty if run.chip.has(Role::UpdateSequence) => {
            "send the table's bytes after 32h, or set bits 5 and 4 of 22h (F7h, not C7h) to load one from OTP"
        }
        TableSource::Empty => {
            "send tables to 20h to 24h, or clear REG (bit 5 of PSR, 00h) to use the ones in OTP"
        }
        _ => "run `epdsim lut` on the trace to see how the chip reads the table",
    };
    let problem =
        Problem::new(message, "no ink moved").help(help).help_if(foreign).help_if(group_advice(play, run));
    let choosers = [Role::UpdateSequence, Role::PanelSetting];
    Some(match play.source {
        // A 20h that was to load the table may not have arrived.
        TableSource::Empty => problem
            .involving(run, run.table_opcodes())
            .set_by(run, &choosers)
            .suspecting(run, run.opcodes(&[Role::Refresh])),
        _ if run.chip.has(Role::WholeTable) => problem
            .blaming(run.set_by(Role::WholeTable), "the table was sent here")
            .set_by(run, &[Role::DriveVoltages]),
        _ => problem.set_by(run, &choosers).involving(run, run.table_opcodes()),
    })
}
