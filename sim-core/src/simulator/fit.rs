//! Which built-in panels fit some traffic. Each is tried, and those that it suits best are named.

use crate::bus::Origin;
use crate::bus::{Event, Header};
use crate::chip::{Role, Takes};
use crate::controller::Transfer;
use crate::film::frame::Frame;
use crate::film::ink::Shade;
use crate::panel::{OtpSet, Panel};
use crate::rules::Rule;
use crate::simulator::{Entry, Simulator};
use std::collections::BTreeSet;

/// Traffic past either of these tells no more: several pictures for the largest panel.
const ENOUGH_WORDS: u64 = 200_000;
const ENOUGH_REFRESHES: u64 = 3;
/// A driver that gives a higher temperature is asking for a waveform that is filed there.
const HOTTEST_REAL_C: f64 = 85.0;

/// Rules that a sound driver breaks when it is given the wrong glass.
const TELLING: [Rule; 7] = [
    Rule::NoWaveform,
    Rule::UninitialisedRam,
    Rule::StaleOldImage,
    Rule::InvalidWindow,
    Rule::RamOverflow,
    Rule::InkOffGlass,
    Rule::BusyMismatch,
];

/// One panel on trial.
struct Trial {
    simulator: Simulator,
    /// Opcodes that were sent, and those that did not suit the chip.
    sent: BTreeSet<u8>,
    misfits: BTreeSet<u8>,
    /// Those that did not suit it by more than one surplus byte, which working drivers do send.
    strangers: BTreeSet<u8>,
    /// The most data that one RAM command took.
    longest_write: u64,
    /// The traffic set a count of gates or a resolution that is not the panel's.
    other_size: bool,
    /// It forced a temperature under which the panel has no waveform of its own.
    lacks_waveform: bool,
    /// It wrote RAM while the chip was set up for three colours, or on a chip with no such setting.
    may_draw_colour: bool,
}

impl Trial {
    fn take_log(&mut self) {
        for entry in self.simulator.take_log() {
            if let Entry::Command(transfer) = entry {
                self.see(&transfer);
            }
        }
    }

    fn see(&mut self, transfer: &Transfer) {
        let Some(opcode) = transfer.opcode else { return };
        let profile = self.simulator.panel().profile();
        self.sent.insert(opcode);
        let command = profile.chip.command(opcode);
        let suits = command.is_some_and(|command| match command.takes {
            Takes::Ram(_) => {
                self.may_draw_colour |= self.simulator.registers().picture_plane() == 0;
                self.longest_write = self.longest_write.max(command.pixel_bytes(transfer.count));
                command.pixel_bytes(transfer.count) > 0
            }
            Takes::Table(_) if profile.chip.has(Role::WholeTable) => {
                profile.chip.table_lengths().contains(&(transfer.count as usize))
            }
            // UltraChip drivers send tables of their sister chips' lengths, or only the first group.
            Takes::Table(_) => transfer.count > 5,
            _ => command.accepts(transfer.count),
        });
        if !suits {
            self.misfits.insert(opcode);
            if command.is_none_or(|command| transfer.count != command.stored_len() as u64 + 1) {
                self.strangers.insert(opcode);
            }
        }
        if profile.chip.opcode(Role::Temperature) == Some(opcode)
            && let Some(&degrees) = transfer.bytes.first()
        {
            let celsius = f64::from(degrees as i8);
            let is_filed = |set: &OtpSet| set.above_c >= HOTTEST_REAL_C && celsius <= set.up_to_c;
            self.lacks_waveform |= celsius > HOTTEST_REAL_C && !profile.otp_sets().any(is_filed);
        }
        if profile.chip.opcode(Role::GateScan) == Some(opcode)
            && let Some(gates) = profile.chip.gates_asked(&transfer.bytes)
        {
            // Some drivers scan all of the chip's gates whatever the glass.
            self.other_size |= u32::from(gates).abs_diff(profile.height) > 1 && gates != profile.chip.gates;
        }
    }

    /// Less is better; earlier parts count for more. None if the traffic is not for this chip.
    fn misfit(&self) -> Option<([usize; 3], [usize; 3])> {
        let (profile, findings) = (self.simulator.panel().profile(), self.simulator.findings());
        let broke = |rule: &&Rule| findings.iter().any(|finding| finding.rule() == **rule);
        if broke(&&Rule::WrongController) || 3 * self.strangers.len() >= self.sent.len() {
            return None;
        }
        let size = usize::from(self.other_size) + usize::from(self.longest_write != profile.frame_bytes());
        // Drivers send a sister chip's stray commands, but a table only works on its own chip.
        let table = profile.chip.opcode(Role::WholeTable);
        let table = usize::from(table.is_some_and(|opcode| self.misfits.contains(&opcode)));
        let ranks =
            [TELLING.iter().filter(broke).count(), self.ink_misfit(), usize::from(self.lacks_waveform)];
        Some(([size, table, self.misfits.len()], ranks))
    }

    /// A driver for three colours draws some colour; one for two draws none there, or mostly colour.
    fn ink_misfit(&self) -> usize {
        let glass = self.simulator.glass();
        let frame = Frame::of(&glass);
        match frame.count(Shade::Red) + frame.count(Shade::Yellow) {
            _ if !glass.ink.has_colour() => 1,
            coloured if self.may_draw_colour && coloured > 0 && 2 * coloured < glass.index.len() => 0,
            _ => 2,
        }
    }
}

/// Tries traffic on every built-in panel.
pub struct Fit {
    trials: Vec<Trial>,
    words: u64,
}

impl Fit {
    /// Starts under the conditions in `header`.
    pub fn new(header: &Header) -> Self {
        let header = Header { allow: Vec::new(), deny: Vec::new(), glass: Vec::new(), ..header.clone() };
        let trial = |mut simulator: Simulator| {
            simulator.keep_log();
            Trial {
                simulator,
                sent: BTreeSet::new(),
                misfits: BTreeSet::new(),
                strangers: BTreeSet::new(),
                longest_write: 0,
                other_size: false,
                lacks_waveform: false,
                may_draw_colour: false,
            }
        };
        Self {
            trials: Panel::all().flat_map(|panel| Simulator::new(panel, &header)).map(trial).collect(),
            words: 0,
        }
    }

    /// Takes the next event, unless it has seen enough.
    pub fn feed(&mut self, event: Event<'_>) {
        if self.has_seen_enough() {
            return;
        }
        self.words += if let Event::Data(bytes) = event { bytes.len() as u64 } else { 1 };
        self.trials.retain_mut(|trial| trial.simulator.feed(event, Origin::Unknown).is_ok());
        self.trials.iter_mut().for_each(Trial::take_log);
    }

    /// Whether more traffic would be passed over.
    pub fn has_seen_enough(&self) -> bool {
        // A chip of the other family takes some commands for refreshes too.
        let refreshed =
            |trial: &Trial| trial.misfits.is_empty() && trial.simulator.refresh_count() >= ENOUGH_REFRESHES;
        self.words > ENOUGH_WORDS || self.trials.iter().any(refreshed)
    }

    /// The panels whose size and commands fit best, the likeliest first. None if no chip knows the traffic.
    pub fn panels(mut self) -> Vec<Panel> {
        for trial in &mut self.trials {
            trial.simulator.finish();
            trial.take_log();
        }
        let judged = self.trials.iter().filter_map(|trial| Some((trial.misfit()?, trial.simulator.panel())));
        let mut judged: Vec<_> = judged.collect();
        judged.sort_by_key(|(misfit, _)| *misfit);
        let best = judged.iter().take_while(|(misfit, _)| misfit.0 == judged[0].0.0);
        best.map(|(_, panel)| (*panel).clone()).collect()
    }
}
