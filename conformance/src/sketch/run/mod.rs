//! Running a compiled program: each of its messages becomes one call of the virtual board.

mod places;
mod process;
mod scout;
mod sites;
mod wire;

pub use scout::scout;

use super::build::Program;
use crate::hosted::{Ending, Host, Place};
use epdsim::Result;
use epdsim::internal::base::Nanos;
use epdsim::internal::bus::Origin;
use epdsim::internal::hal::{HostBoard, PinNumber, Stop};
use epdsim::internal::simulator::Simulator;
use places::Lines;
use process::{Exit, Printing, SILENT_SECONDS, converse};
use sites::Sites;
use std::cell::OnceCell;
use wire::{Crash, Listening, Message, Reply, Request, Watched};

/// Why a run ended, if it did not simply exit.
#[derive(Clone, Copy)]
enum Cause {
    Board(Stop),
    Crashed(Crash),
    Spinning,
}

/// A run that has ended.
pub struct Run<'a> {
    program: &'a Program<'a>,
    session: Session,
    exit: Exit,
    /// They are read only if there is something to point at.
    lines: OnceCell<Option<Lines<'a>>>,
}

struct Session {
    anchor: u64,
    sites: Sites,
    cause: Option<Cause>,
    /// Where the program was when it ended.
    last_origin: Origin,
}

pub fn run<'a>(program: &'a Program<'a>, board: &mut HostBoard, prints_to_stderr: bool) -> Result<Run<'a>> {
    let printing = if prints_to_stderr { Printing::ToStderr } else { Printing::ToStdout };
    let mut session = Session { anchor: 0, sites: Sites::new(), cause: None, last_origin: Origin::Unknown };
    let exit = converse(&program.executable, printing, |Request { message, wants_reply }| {
        let reply = session.take(message, board, wants_reply)?;
        wants_reply.then(|| reply.at(board.now()))
    })?;
    Ok(Run { program, session, exit, lines: OnceCell::new() })
}

impl Session {
    /// Gives no reply once the run is over.
    fn take(&mut self, message: Message, board: &mut HostBoard, wants_reply: bool) -> Option<Reply> {
        // The program runs a little ahead of the board. What it does after the board has stopped never happened.
        if matches!(self.cause, Some(Cause::Board(_))) {
            return None;
        }
        let reply = self.apply(message, board, wants_reply);
        self.last_origin = self.sites.origin();
        if let Some(stop) = board.stopped() {
            self.cause = Some(Cause::Board(stop));
        }
        reply.ok().filter(|_| self.cause.is_none())
    }

    fn apply(&mut self, message: Message, board: &mut HostBoard, wants_reply: bool) -> Result<Reply, Stop> {
        let origin = self.sites.origin();
        match message {
            Message::Hello { anchor } => self.anchor = anchor,
            Message::Stack { kept, addresses } => self.sites.move_to(kept, &addresses),
            Message::SetMode { pin, mode } => {
                let pin = board.pin(pin)?;
                board.set_mode(pin, mode, origin)?;
                return Ok(Reply::listening(listening(board)));
            }
            Message::WritePin { pin, high } => {
                let pin = board.pin(pin)?;
                board.write_pin(pin, high, origin)?;
            }
            Message::ReadPin { pin } => {
                let pin = board.pin(pin)?;
                board.read_pin(pin, origin)?;
                return Ok(level(board, pin));
            }
            Message::PeekPin { pin } => {
                let pin = board.pin(pin)?;
                return Ok(level(board, pin));
            }
            Message::ConfigureSpi(settings) => board.configure_spi(settings),
            Message::Transfer(mut bytes) => {
                if let Some(&first) = bytes.first() {
                    self.sites.note_sent(first);
                }
                board.transfer(&mut bytes, None, origin)?;
                if wants_reply {
                    return Ok(Reply::transfer(board.panel().inspect(Simulator::reply).is_some(), bytes));
                }
            }
            Message::Delay(time) => board.delay(time, origin)?,
            Message::ReadClock => _ = board.read_clock(origin)?,
            Message::Idle => board.idle(origin)?,
            Message::Sync => {}
            Message::Crashed(crash) => self.cause = Some(Cause::Crashed(crash)),
            Message::Spinning => self.cause = Some(Cause::Spinning),
        }
        Ok(Reply::default())
    }
}

fn level(board: &HostBoard, pin: PinNumber) -> Reply {
    Reply::level(board.level(pin), board.next_change(pin).unwrap_or(Nanos::NEVER))
}

fn listening(board: &HostBoard) -> Listening {
    let watched = |pin| Watched { pin, high: !board.drives_low(pin) };
    Listening {
        command_pin: board.command_pin().map(watched),
        memory_pin: board.sram_pin().map(watched),
        silent_bytes: HostBoard::sram_silence,
    }
}

impl Run<'_> {
    /// The user's line behind an event, and the driver's.
    pub fn places(&self, origin: Origin) -> Vec<Place> {
        let lines = self.lines.get_or_init(|| Lines::load(self.program, self.session.anchor));
        lines.as_ref().map_or_else(Vec::new, |lines| lines.places(&self.session.sites.calls(origin)))
    }

    pub fn ending(&self, host: &Host, board: &HostBoard) -> Ending {
        let places = || self.places(self.session.last_origin);
        let failed = |cause: String| Ending::Failed { cause, places: places() };
        match (self.session.cause, &self.exit) {
            (Some(Cause::Board(Stop::TimeUp)), _) if host.limit().is_none() => Ending::Stopped(format!(
                "the program was stopped after {} min of virtual time; --for TIME sets another limit",
                (board.now().as_secs() / 60.0).round()
            )),
            (Some(Cause::Board(Stop::TimeUp)), _) => Ending::TimeLimit,
            (Some(Cause::Board(stop)), _) => host.ending_of(stop, places()),
            (Some(Cause::Crashed(crash)), _) => failed(crash_in_words(crash).into()),
            (None, Exit::Garbled) => failed("the program overwrote memory that is not its own".into()),
            // `while (true);` is how many a sketch ends, once it has drawn.
            (Some(Cause::Spinning), _) if !board.panel().refreshes().is_empty() => {
                let place =
                    places().pop().map(|place| format!(" at {}:{}", place.file.display(), place.line));
                Ending::Stopped(format!("the program halted in an endless loop{}", place.unwrap_or_default()))
            }
            (Some(Cause::Spinning), _) => failed(
                "the program is stuck in a loop that uses no pin, delay or clock, and has drawn nothing"
                    .into(),
            ),
            (None, Exit::Silent) => {
                failed(format!("the program was blocked for {SILENT_SECONDS} s of real time"))
            }
            (None, Exit::Status(status)) if status.success() => Ending::Finished,
            (None, Exit::Status(status)) => {
                Ending::Failed { cause: format!("the program ended with {status}"), places: Vec::new() }
            }
        }
    }
}

fn crash_in_words(crash: Crash) -> &'static str {
    match crash {
        Crash::Memory => {
            "the program crashed: it used memory that is not its own\n\
             look for a null pointer, an index past the end of an array, or endless recursion"
        }
        Crash::Arithmetic => "the program crashed: it divided by zero",
        Crash::Instruction => "the program crashed: it met an illegal instruction",
        Crash::Abort => {
            "the program aborted, as after a failed assertion or an exception that nothing caught"
        }
    }
}
