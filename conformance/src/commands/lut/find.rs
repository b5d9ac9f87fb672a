//! The tables in a trace, or in source code.

use super::Found;
use crate::phrases;
use crate::run::Run;
use epdsim::internal::base::{counted, printable};
use epdsim::internal::bus::{Header, Origin};
use epdsim::internal::chip::{Registers, Role, Takes};
use epdsim::internal::controller::{Fate, Transfer};
use epdsim::internal::film::{Film, TableSource};
use epdsim::internal::formats::read_arrays;
use epdsim::internal::simulator::Played;
use epdsim::internal::simulator::{Entry, Simulator};
use epdsim::{Panel, Result};

/// The most different tables that are shown of one trace.
const MAX_TABLES: usize = 100;

impl Found {
    /// A table as it would play in this simulation, now.
    fn new(title: String, registers: Registers, simulator: &Simulator) -> Self {
        let (profile, celsius) = (simulator.panel().profile(), simulator.ambient_c());
        Self {
            number: 0,
            title,
            waveform: registers.waveform(),
            registers,
            film: Film::new(profile.ink, profile.ink_speed, celsius),
            celsius,
            rows: None,
            plays: Vec::new(),
            is_stand_in: false,
            notes: Vec::new(),
        }
    }
}

pub fn in_arrays(text: &str, panel: &Panel, ambient: Option<f64>) -> Result<Vec<Found>> {
    let simulator = Simulator::new(panel.clone(), &Header { ambient, ..Header::default() })?;
    let found = (1..).zip(read_arrays(text, &panel.profile().registers())?).map(|(number, pasted)| {
        let name = if pasted.name.is_empty() { "the bytes".into() } else { printable(&pasted.name) };
        let title = format!("{name}, line {}", pasted.line);
        Found { number, notes: pasted.notes, ..Found::new(title, pasted.registers, &simulator) }
    });
    Ok(found.collect())
}

pub fn in_trace(mut run: Run) -> Result<Vec<Found>> {
    run.simulator.keep_log();
    let mut search = Search::default();
    let simulator = run.play(|simulator| {
        for entry in simulator.take_log() {
            match entry {
                Entry::Command(transfer) if transfer.fate == Fate::Obeyed => {
                    search.sent(&transfer, simulator)
                }
                Entry::Play(played, origin) => search.played(&played, origin, simulator),
                _ => {}
            }
        }
        Ok(())
    })?;
    search.give_up(&simulator);
    if search.overflowed {
        crate::terminal::note(format_args!("only the first {MAX_TABLES} different tables are shown"));
    }
    Ok(search.found)
}

#[derive(Default)]
struct Search {
    found: Vec<Found>,
    overflowed: bool,
    refreshes: u64,
    /// What the host has sent since the last refresh.
    waiting: Option<Waiting>,
    /// Where the host's last table began.
    sent_at: String,
    /// What was odd about it.
    notes: Vec<String>,
}

struct Waiting {
    registers: Registers,
    opcodes: Vec<u8>,
}

impl Search {
    fn sent(&mut self, transfer: &Transfer, simulator: &Simulator) {
        let chip = simulator.registers().chip();
        let Some(command) = transfer.opcode.and_then(|opcode| chip.command(opcode)) else { return };
        let is_table = matches!(command.takes, Takes::Table(_));
        if is_table && self.waiting.as_ref().is_none_or(|waiting| waiting.opcodes.contains(&command.opcode)) {
            self.give_up(simulator);
            self.sent_at = phrases::place(transfer.origin, transfer.start);
            self.notes.clear();
            if chip.has(Role::WholeTable) && !command.accepts(transfer.count) {
                let (sent, table) = (counted(transfer.count, "byte"), command.stored_len());
                self.notes.push(format!("{sent} came, but the {}'s table has {table}", chip.name));
            }
            self.waiting = Some(Waiting { registers: simulator.registers().clone(), opcodes: Vec::new() });
        }
        if let Some(waiting) = &mut self.waiting {
            waiting.registers.set(command.opcode, &transfer.register);
            waiting.opcodes.extend(is_table.then_some(command.opcode));
        }
    }

    fn played(&mut self, played: &Played, origin: Origin, simulator: &Simulator) {
        let play = &played.play;
        self.refreshes += 1;
        let title = if play.source == TableSource::Host {
            self.waiting = None;
            format!("{}, {}", play.source, self.sent_at)
        } else {
            self.give_up(simulator);
            format!("{}, {}", play.source, phrases::place(origin, play.start))
        };
        self.add(Found {
            rows: Some(play.scan.layout.rows),
            plays: vec![self.refreshes],
            notes: if play.source == TableSource::Host { self.notes.clone() } else { Vec::new() },
            is_stand_in: matches!(play.source, TableSource::Otp { stand_in: true, .. }),
            ..Found::new(title, (*played.registers).clone(), simulator)
        });
    }

    /// Lists the table that was sent, now that no refresh will play it.
    fn give_up(&mut self, simulator: &Simulator) {
        if let Some(waiting) = self.waiting.take() {
            let title = format!("{}, {}", TableSource::Host, self.sent_at);
            let notes = [self.notes.clone(), vec!["no refresh plays it".into()]].concat();
            self.add(Found { notes, ..Found::new(title, waiting.registers, simulator) });
        }
    }

    fn add(&mut self, table: Found) {
        let number = self.found.len() + 1;
        let is_same = |other: &&mut Found| {
            (&other.waveform, other.film) == (&table.waveform, table.film)
                && other.registers.table() == table.registers.table()
        };
        match self.found.iter_mut().find(is_same) {
            Some(same) => {
                if same.plays.is_empty() {
                    same.notes = table.notes;
                }
                same.plays.extend(table.plays);
                same.rows = same.rows.or(table.rows);
            }
            None if number > MAX_TABLES => self.overflowed = true,
            None => self.found.push(Found { number, ..table }),
        }
    }
}
