//! The commands and registers that a finding is about.

use super::bus_words::bus_at;
use super::run::Run;
use epdsim::Finding;
use epdsim::internal::base::Nanos;
use epdsim::internal::bus::Origin;
use epdsim::internal::controller::Fate;

/// A moment that had a part in a finding.
#[derive(Clone, Debug, PartialEq)]
pub struct Involved {
    pub time: Nanos,
    /// The number of the command that was being sent, if one was.
    pub command: Option<usize>,
    /// What it has to do with the finding; none for the finding's own moment.
    pub relation: Option<String>,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Blame {
    /// The finding's own moment, and then its causes, the likeliest first.
    pub involved: Vec<Involved>,
    /// The opcodes of the registers that those commands set.
    pub registers: Vec<u8>,
}

impl Blame {
    pub fn of(run: &Run, finding: &Finding) -> Self {
        let at = |time: Nanos, relation| Involved { time, command: run.index.command_during(time), relation };
        let related =
            finding.related().iter().map(|place| at(place.time().into(), Some(place.message().to_owned())));
        let involved: Vec<_> = [at(finding.time().into(), None)].into_iter().chain(related).collect();
        let mut registers = Vec::new();
        for command in involved.iter().filter_map(|place| place.command) {
            let opcode = run.index.commands[command].opcode;
            let stores =
                |&opcode: &u8| run.chip().command(opcode).is_some_and(|known| known.stored_len() > 0);
            registers.extend(opcode.filter(stores).filter(|opcode| !registers.contains(opcode)));
        }
        Self { involved, registers }
    }

    /// The part that a command had, if it had one.
    pub fn part_of(&self, command: usize) -> Option<&Involved> {
        self.involved.iter().find(|place| place.command == Some(command))
    }
}

/// Where the playhead shows a finding best. The chip takes a command as its word ends, and only then is
/// the refresh that it starts the one in view. A register or RAM has what was sent only after the last byte.
pub fn moment(run: &Run, finding: &Finding) -> Nanos {
    let time = Nanos::from(finding.time());
    let command = run.index.command_during(time).map(|number| &run.index.commands[number]);
    match command.filter(|command| command.start == time && finding.command().is_some()) {
        Some(command) if command.fate == Fate::Obeyed => command.end,
        Some(_) => time + bus_at(run, time).word_time(),
        None => time,
    }
}

/// As in `line 12` or `src/main.rs:40:9`.
pub fn place(origin: Origin) -> Option<String> {
    match origin {
        Origin::Line(line) => Some(format!("line {line}")),
        Origin::Caller(location) => Some(location.to_string()),
        Origin::Program(site) => Some(site.to_string()),
        Origin::Unknown => None,
    }
}
