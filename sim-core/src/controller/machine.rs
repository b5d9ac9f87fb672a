//! What the two families share, and what each must supply.

use super::observation::{NoHighVoltage, Observation, Stake};
use super::ram::{Plane, RamCursor};
use super::transfer::{Fate, Transfer};
use crate::base::time::Nanos;
use crate::bus::Cause;
use crate::chip::{Chip, Registers};
use crate::film::Layout;
use crate::film::ink::Film;
use crate::film::play::{Play, TableSource};
use crate::panel::Profile;
use std::collections::VecDeque;
use std::sync::Arc;

/// What a controller hands to the rest of the simulator.
#[derive(Clone)]
pub(crate) enum Output {
    /// A waveform begins, because of this command.
    Play(Cause, Box<Play>, Registers),
    /// Something happened, because of this command.
    Observed(Cause, Observation),
}

/// The world around the chip at one instant.
pub(crate) struct Context<'a> {
    pub now: Nanos,
    pub profile: &'a Profile,
    pub ambient_c: f64,
    pub supply_v: f64,
    pub out: &'a mut Vec<Output>,
}

impl Context<'_> {
    pub fn observe(&mut self, cause: Cause, observation: Observation) {
        self.out.push(Output::Observed(cause, observation));
    }
}

/// Why BUSY is, or last was, asserted.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Activity {
    Refresh,
    Powering,
    Reset,
    /// Anything else, named by its opcode.
    Command(u8),
}

/// One stage of the work done while BUSY is asserted.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Step {
    Hold(Nanos),
    Clock(bool),
    HighVoltage(bool),
    ReadSensor,
    LoadTable,
    Play,
    /// The waveform has ended, and the RAM planes may change places.
    Played,
    Sleep,
}

/// The state that every chip has.
#[derive(Clone)]
pub(super) struct Core {
    pub registers: Registers,
    pub ram: [Plane; 2],
    pub table: TableSource,
    /// The command that sent a table which has not been played yet.
    pub unplayed_table: Option<Cause>,
    pub high_voltage: bool,
    /// When deep sleep began, while it lasts.
    pub asleep: Option<Nanos>,
    pub steps: VecDeque<Step>,
    /// When the running step ends; never, if the chip is idle.
    pub due: Nanos,
    pub activity: Option<Activity>,
    /// The command in progress.
    pub cause: Cause,
    /// The command that queued the steps.
    pub started_by: Cause,
    /// Set for a capture until it shows a reset: the chip may have been set up before it began.
    pub unseen_start: bool,
    noise_seed: u64,
}

impl Core {
    pub fn new(chip: &'static Chip, mut seed: u64) -> Self {
        Self {
            registers: Registers::new(chip),
            ram: [(); 2].map(|()| Plane::noise(chip.sources, chip.ram_lines(), &mut seed)),
            table: TableSource::Empty,
            unplayed_table: None,
            high_voltage: false,
            asleep: None,
            steps: VecDeque::new(),
            due: Nanos::NEVER,
            activity: None,
            cause: Cause::default(),
            started_by: Cause::default(),
            unseen_start: false,
            noise_seed: seed,
        }
    }

    pub fn chip(&self) -> &'static Chip {
        self.registers.chip()
    }

    pub fn is_working(&self) -> bool {
        self.due != Nanos::NEVER
    }

    /// Queues work behind any that is running, and asserts BUSY until it is done.
    pub fn start(&mut self, now: Nanos, activity: Activity, steps: impl IntoIterator<Item = Step>) {
        self.steps.extend(steps);
        self.activity = Some(activity);
        self.started_by = self.cause;
        if !self.is_working() {
            self.due = now;
        }
    }

    /// Asserts BUSY for a time, on behalf of the command in progress.
    pub fn hold(&mut self, now: Nanos, time: Nanos) {
        self.start(now, Activity::Command(self.cause.opcode.unwrap_or_default()), [Step::Hold(time)]);
    }

    /// Drops all work and switches the high voltage off.
    pub fn abort(&mut self) {
        self.steps.clear();
        self.due = Nanos::NEVER;
        self.activity = None;
        self.high_voltage = false;
    }

    pub fn lose_ram(&mut self) {
        let chip = self.chip();
        self.ram = [(); 2].map(|()| Plane::noise(chip.sources, chip.ram_lines(), &mut self.noise_seed));
    }

    /// The chip's reset values, then the ones that this panel's OTP replaces.
    pub fn reset_registers(&mut self, cx: &mut Context<'_>) {
        self.registers = Registers::new(self.chip());
        for (opcode, bytes) in &cx.profile.defaults {
            self.registers.set(*opcode, bytes);
        }
        self.table = TableSource::Empty;
        self.unplayed_table = None;
        cx.observe(self.cause, Observation::RegistersReset);
    }

    /// Notes that a table from OTP has replaced the one in the registers.
    pub fn table_loaded(&mut self, source: TableSource, cx: &mut Context<'_>) {
        if let Some(unplayed) = self.unplayed_table.take() {
            cx.observe(self.started_by, Observation::TableReplaced { unplayed });
        }
        self.table = source;
    }

    /// Plays the table in `registers`, if there is power for it and anything in it.
    pub fn play(
        &mut self,
        registers: Registers,
        layout: Layout,
        unpowered: Option<NoHighVoltage>,
        cx: &mut Context<'_>,
    ) -> Nanos {
        let profile = cx.profile;
        let film = Film::new(profile.ink, profile.ink_speed, cx.ambient_c);
        let scan = Arc::new(super::scan::read_out(layout, &self.ram, profile.width as usize));
        let play = Play::new(cx.now, film, registers.waveform(), self.table.clone(), scan);
        let duration = play.waveform.duration();
        self.unplayed_table = None;
        if let Some(why) = unpowered {
            cx.observe(self.started_by, Observation::RefreshUnpowered(why));
        }
        if unpowered.is_none() || self.unseen_start {
            cx.out.push(Output::Play(self.started_by, Box::new(play), registers));
        }
        duration
    }
}

/// The state machine of a family. The controller has already framed the commands, dropped those
/// that the chip cannot hear, and stored their parameters.
pub(super) trait Machine: Send + Sync {
    fn duplicate(&self) -> Box<dyn Machine>;
    /// The supply has come up.
    fn power_up(&mut self, core: &mut Core, cx: &mut Context<'_>);
    /// The reset pin has been released. Work in progress has been dropped.
    fn reset(&mut self, core: &mut Core, cx: &mut Context<'_>);
    /// Guesses the set-up that a capture missed.
    fn assume_set_up(&mut self, core: &mut Core, cx: &mut Context<'_>);
    /// Whether this command gets through while BUSY is asserted.
    fn hears_while_busy(&self, core: &Core, opcode: u8) -> bool;
    /// Whether BUSY stays asserted while the chip is asleep, or in reset.
    fn holds_busy(&self, deafness: Fate) -> bool;
    /// Whether raising chip select ends a read.
    fn deselect_ends_reply(&self) -> bool;
    /// Whether a lost command would only have powered the chip down.
    fn stake(&mut self, lost: &Transfer) -> Stake;
    fn command(&mut self, core: &mut Core, opcode: u8, cx: &mut Context<'_>);
    /// Parameter `index` of the command has just been stored.
    fn parameter(&mut self, core: &mut Core, opcode: u8, index: usize, cx: &mut Context<'_>);
    /// Pixel data, of which `offset` bytes came earlier in the same command.
    fn write_ram(&mut self, core: &mut Core, plane: usize, offset: u64, bytes: &[u8], cx: &mut Context<'_>);
    /// Byte `index` of the reply.
    fn reply(&self, core: &Core, opcode: u8, index: usize) -> u8;
    /// That byte has been clocked out.
    fn replied(&mut self, _core: &Core, _opcode: u8, _index: usize) {}
    /// The command has had all its data.
    fn finish(&mut self, core: &mut Core, transfer: &Transfer, cx: &mut Context<'_>);
    /// Does a step, and tells how long it takes.
    fn step(&mut self, core: &mut Core, step: Step, cx: &mut Context<'_>) -> Nanos;
    fn cursor(&self, core: &Core) -> RamCursor;
    /// How a refresh that began now would connect RAM to the glass.
    fn layout(&self, core: &Core, profile: &Profile) -> Layout;
}

impl Clone for Box<dyn Machine> {
    fn clone(&self) -> Self {
        self.duplicate()
    }
}
