//! One panel on a board: its pins, and the way its events reach the simulator and the recording.

use super::bit_bang::BitBang;
use super::fault::Faults;
use super::poll::Watch;
use super::shifting::Overheard;
use super::time::missed::MissedSleeps;
use super::time::waiter::Edges;
use crate::base::time::Nanos;
use crate::bus::{Bus, Event, Level, Origin, Pins, Recording, Shifter};
use crate::simulator::Simulator;

/// What a recording may take unless all of it was asked for: some 250 pictures of 2.13 inches.
pub(super) const RECORDING_BYTES: usize = 1 << 20;

/// What an observer of a live run is told.
#[derive(Clone, Copy, Debug)]
pub enum Tapped<'a> {
    /// An event has been applied, and has brought the clock to this time.
    Event(Event<'a>, Origin, Nanos),
    /// For [`Recording::note_wait`].
    Waited(Nanos, Origin),
}

pub(super) type Tap = Box<dyn FnMut(Tapped<'_>) + Send>;

pub(super) struct Slot {
    pub simulator: Simulator,
    /// None once it has outgrown its limit.
    pub recording: Option<Recording>,
    pub recording_limit: usize,
    /// What was guessed or left out in reading a file that was replayed.
    pub notes: Vec<String>,
    pub tap: Option<Tap>,
    /// The bus of this panel's SPI parts.
    pub bus: Bus,
    /// The host's SPI mode changes data on the rising edge.
    pub wrong_mode: bool,
    pub pins: Pins,
    pub shifter: Shifter,
    /// A reply has been read since chip select last rose.
    pub has_replied: bool,
    pub bit_bang: Option<BitBang>,
    pub faults: Faults,
    pub watch: Watch,
    pub edges: Edges,
    pub overheard: Overheard,
    pub missed_sleeps: MissedSleeps,
    /// When the host last sent a command that was no poll.
    pub last_command: Nanos,
}

impl Slot {
    fn apply(&mut self, event: Event<'_>, origin: Origin) {
        // Past a century of virtual time the clock stops, and a live run carries on.
        let _ = self.simulator.feed(event, origin);
        self.edges.see(event, self.simulator.busy_input());
        if let Some(recording) = &mut self.recording {
            recording.push(event, origin);
            if recording.size() > self.recording_limit {
                self.recording = None;
            }
        }
        if let Some(tap) = &mut self.tap {
            tap(Tapped::Event(event, origin, self.simulator.now()));
        }
    }

    /// Applies an event, with any switching of the supply that falls within it.
    pub fn feed(&mut self, event: Event<'_>, origin: Origin) {
        let Some(switch) = self.faults.next_switch() else { return self.apply(event, origin) };
        let word_time = self.simulator.bus().word_time();
        let room = switch.at - self.simulator.now();
        let rest = match event {
            _ if room == Nanos::ZERO => event,
            Event::Delay(time) if time >= room => {
                self.apply(Event::Delay(room), origin);
                Event::Delay(time - room)
            }
            Event::Wait(Some(level))
                if level != self.simulator.busy_input() && self.next_change() >= switch.at =>
            {
                self.apply(Event::Delay(room), origin);
                event
            }
            Event::Data(bytes) if word_time * bytes.len() as u64 > room => {
                let words_in_time = room.0 / word_time.0.max(1);
                let (before, after) = bytes.split_at(words_in_time as usize);
                self.apply(Event::Data(before), origin);
                Event::Data(after)
            }
            _ => return self.apply(event, origin),
        };
        self.faults.switched(switch);
        self.apply(Event::Power(switch.on), origin);
        self.feed(rest, origin);
    }

    /// The level of the BUSY pin that means busy on this chip.
    pub fn busy_level(&self) -> Level {
        self.simulator.panel().profile().chip.busy_level()
    }

    /// When BUSY changes if the supply does not.
    pub fn next_change(&self) -> Nanos {
        if self.simulator.busy_will_change() { self.simulator.release_time() } else { Nanos::NEVER }
    }

    /// Brings the simulator up to the board's clock.
    #[inline]
    pub fn catch_up(&mut self, now: Nanos, origin: Origin) {
        if self.simulator.now() >= now {
            return;
        }
        let delay = Event::Delay(now - self.simulator.now());
        // Nearly every delay of a polling loop is one in which nothing happens.
        let is_plain = self.tap.is_none() && self.faults.next_switch().is_none();
        if !(is_plain && self.simulator.pass_quietly(now)) {
            return self.feed(delay, origin);
        }
        if let Some(recording) = &mut self.recording {
            recording.push(delay, origin);
        }
    }

    pub fn set_reset(&mut self, level: Level, origin: Origin) {
        self.watch.restart();
        self.missed_sleeps.reset_is_low = level == Level::Low;
        match (self.faults.reset_cuts_supply, level) {
            (Some(after), Level::Low) => {
                self.faults.drains_at.get_or_insert(self.simulator.now() + after);
            }
            (Some(_), Level::High) => {
                self.faults.drains_at = None;
                self.feed(Event::Power(true), origin);
            }
            (None, _) => {}
        }
        self.feed(Event::Reset(level), origin);
    }
}
