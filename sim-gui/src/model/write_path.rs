//! Where each byte of a RAM write lands. The simulator is asked byte by byte, so the path is right for
//! any chip and any mistake.

use super::bus_words::words;
use super::run::Run;
use super::seek::Seeker;
use epdsim::internal::base::Nanos;
use epdsim::internal::chip::Takes;

/// A write is followed for this many times the size of RAM. After that it only repeats itself.
const LAPS: usize = 4;

/// A byte of RAM.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Address {
    /// Counted along a line, in bytes.
    pub x: u16,
    pub y: u16,
}

impl From<(u16, u16)> for Address {
    fn from((x, y): (u16, u16)) -> Self {
        Self { x, y }
    }
}

/// Bytes that land side by side, with no jump between them.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Stroke {
    pub first: Address,
    pub last: Address,
}

impl Stroke {
    /// Whether `next` lies straight ahead of it.
    fn leads_to(self, next: Address) -> bool {
        let step = |from: u16, to: u16| i32::from(to) - i32::from(from);
        let heading = [step(self.first.x, self.last.x).signum(), step(self.first.y, self.last.y).signum()];
        let onward = [step(self.last.x, next.x), step(self.last.y, next.y)];
        onward[0].abs() + onward[1].abs() == 1 && (heading == [0, 0] || heading == onward)
    }
}

struct Landing {
    time: Nanos,
    address: Address,
}

pub struct WritePath {
    /// The number of the command that makes the write.
    pub command: usize,
    run_number: u64,
    plane: usize,
    landings: Vec<Landing>,
    /// It stands at the last byte that has been followed.
    seeker: Seeker,
}

/// The plane that the command with this number writes to, if it is a write to RAM.
pub fn plane_of(run: &Run, command: usize) -> Option<usize> {
    match run.chip().command(run.index.commands[command].opcode?)?.takes {
        Takes::Ram(plane) => Some(plane),
        _ => None,
    }
}

impl WritePath {
    /// Makes `path` that of the write to `plane` at `time`, if that is what the host is doing.
    pub fn follow(path: &mut Option<Self>, run: &Run, run_number: u64, plane: usize, time: Nanos) {
        let writes_plane = |&number: &usize| plane_of(run, number) == Some(plane);
        let Some(command) = run.index.command_at(time).filter(writes_plane) else { return *path = None };
        path.take_if(|path| path.run_number != run_number || path.command != command);
        let begin = || Self { command, run_number, plane, landings: Vec::new(), seeker: Seeker::new(run) };
        path.get_or_insert_with(begin).extend_to(run, time);
    }

    fn extend_to(&mut self, run: &Run, time: Nanos) {
        let command = &run.index.commands[self.command];
        let from = self.landings.last().map_or(command.start, |landing| landing.time);
        let room = LAPS * self.seeker.simulator().ram()[self.plane].bytes.len() - self.landings.len();
        let data = words(run, from..time.min(command.end)).filter(|word| word.is_data);
        for word in data.take(room) {
            self.seeker.seek(run, word.start);
            let address = self.seeker.simulator().ram_cursor().counters[self.plane].into();
            self.landings.push(Landing { time: word.end(), address });
        }
    }

    /// How many bytes have been sent by `time`.
    pub fn bytes_by(&self, time: Nanos) -> usize {
        self.landings.partition_point(|landing| landing.time <= time)
    }

    /// The path up to `time`, in order.
    pub fn strokes(&self, time: Nanos) -> Vec<Stroke> {
        let mut strokes = Vec::<Stroke>::new();
        for &Landing { address, .. } in &self.landings[..self.bytes_by(time)] {
            match strokes.last_mut() {
                // The counter stands still for a byte that the chip does not take.
                Some(stroke) if stroke.last == address => {}
                Some(stroke) if stroke.leads_to(address) => stroke.last = address,
                _ => strokes.push(Stroke { first: address, last: address }),
            }
        }
        strokes
    }
}
