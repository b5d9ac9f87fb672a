//! The controller: words in, RAM, registers, BUSY and refreshes out.
//!
//! This file frames commands and decides whether the chip hears them. What they do is in one state
//! machine a family; the chips within a family are data.

mod machine;
mod ram;
mod scan;
mod solomon;
mod transfer;
mod ultrachip;

pub(crate) use machine::{Activity, Context, Output};
pub use ram::{Plane, RamCursor};
pub use transfer::{Fate, Transfer};

use crate::base::time::Nanos;
use crate::bus::{Cause, Origin};
use crate::chip::{Chip, Command, Family, Registers, Takes};
use crate::film::play::TableSource;
use crate::panel::Profile;
use crate::rules;
use machine::{Core, Machine, Step};

/// A chip with its pins.
#[derive(Clone)]
pub(crate) struct Controller {
    core: Core,
    machine: Box<dyn Machine>,
    supplied: bool,
    reset_low: bool,
    /// The command in progress, if `open`. Its buffers are used again.
    transfer: Transfer,
    open: bool,
    /// What the command in progress takes, if the chip heard it and knows it.
    takes: Option<Takes>,
    losses: rules::busy::Losses,
    traffic: rules::identity::Traffic,
    /// A capture has yet to show either a set-up or something that needs one.
    set_up_unseen: bool,
    /// Every finished command is handed out.
    pub logs: bool,
}

impl Controller {
    pub fn new(profile: &Profile, seed: u64, captured: bool) -> Self {
        let mut core = Core::new(profile.chip, seed);
        let mut machine: Box<dyn Machine> = match &profile.chip.family {
            Family::Solomon(variant) => Box::new(solomon::Solomon::new(variant, profile)),
            Family::UltraChip(variant) => Box::new(ultrachip::UltraChip::new(variant)),
        };
        machine.power_up(&mut core, profile);
        core.unseen_start = captured;
        Self {
            core,
            machine,
            supplied: true,
            reset_low: false,
            transfer: Transfer::default(),
            open: false,
            takes: None,
            losses: Default::default(),
            traffic: Default::default(),
            set_up_unseen: captured,
            logs: false,
        }
    }

    /// A command word that began at `start` has ended. `busy` overrides the model's own BUSY.
    pub fn command(
        &mut self,
        opcode: u8,
        start: Nanos,
        origin: Origin,
        busy: Option<bool>,
        cx: &mut Context<'_>,
    ) {
        self.close(cx);
        let busy = busy.unwrap_or(self.core.is_working());
        let fate = match self.deafness() {
            Some(fate) => fate,
            None if busy && !self.machine.hears_while_busy(&self.core, opcode) => Fate::Busy,
            None => Fate::Obeyed,
        };
        self.begin(Some(opcode), start, origin, fate, cx.now);
        if fate == Fate::Busy && !self.losses.is_timed(self.core.started_by) {
            let release = self.release_time(cx);
            self.losses.time(self.core.started_by, self.core.activity, release);
        }
        let Some(command) = self.core.chip().command(opcode).filter(|_| fate == Fate::Obeyed) else { return };
        self.takes = Some(command.takes);
        if self.set_up_unseen {
            self.watch_for_set_up(command, cx);
        }
        self.machine.command(&mut self.core, opcode, cx);
    }

    /// Why the chip hears nothing at all, if it does not.
    pub fn deafness(&self) -> Option<Fate> {
        let reasons = [
            (!self.supplied, Fate::Unpowered),
            (self.reset_low, Fate::InReset),
            (self.is_asleep(), Fate::Asleep),
        ];
        reasons.into_iter().find_map(|(holds, fate)| holds.then_some(fate))
    }

    fn begin(&mut self, opcode: Option<u8>, start: Nanos, origin: Origin, fate: Fate, now: Nanos) {
        let mut bytes = std::mem::take(&mut self.transfer.bytes);
        bytes.clear();
        self.transfer =
            Transfer { start, end: now, origin, opcode, fate, count: 0, bytes, register: Vec::new() };
        self.core.cause = self.transfer.cause();
        self.open = true;
    }

    /// A capture that draws before it has shown the first command of a set-up began too late.
    fn watch_for_set_up(&mut self, command: &Command, cx: &mut Context<'_>) {
        let (opener, refresh) = match self.core.chip().family {
            Family::Solomon(_) => {
                (crate::chip::solomon::op::DRIVER_OUTPUT, crate::chip::solomon::op::MASTER_ACTIVATION)
            }
            Family::UltraChip(_) => (crate::chip::ultrachip::op::PSR, crate::chip::ultrachip::op::DRF),
        };
        if command.opcode == opener || !self.core.unseen_start {
            self.set_up_unseen = false;
        } else if command.opcode == refresh || matches!(command.takes, Takes::Ram(_)) {
            self.set_up_unseen = false;
            self.machine.assume_set_up(&mut self.core, cx);
            cx.report(self.core.cause, rules::capture::late_start());
        }
    }

    /// Whether the next data word must be given alone, because it acts or answers at its own time.
    pub fn wants_single_words(&self) -> bool {
        match self.takes {
            Some(Takes::Setting(reset) | Takes::Parameters(reset)) => {
                self.transfer.count < reset.len() as u64
            }
            Some(Takes::Reply(_)) => true,
            _ => false,
        }
    }

    /// The byte that the chip would drive during the next data word, if it is answering a read.
    pub fn reply(&self) -> Option<u8> {
        let opcode = self.transfer.opcode.filter(|_| matches!(self.takes, Some(Takes::Reply(_))))?;
        Some(self.machine.reply(&self.core, opcode, self.transfer.count as usize))
    }

    /// Data words that began at `start` have ended.
    pub fn data(&mut self, bytes: &[u8], start: Nanos, origin: Origin, cx: &mut Context<'_>) {
        if !self.open {
            self.begin(None, start, origin, Fate::Obeyed, cx.now);
        }
        let (opcode, offset) = (self.transfer.opcode.unwrap_or_default(), self.transfer.count);
        match self.takes {
            Some(Takes::Ram(plane)) => self.machine.write_ram(&mut self.core, plane, offset, bytes, cx),
            Some(Takes::Reply(_)) => {
                let reply = self.machine.reply(&self.core, opcode, offset as usize);
                self.machine.replied(&self.core, opcode, offset as usize);
                return self.transfer.push(&[reply], cx.now);
            }
            Some(takes) => {
                let stored = self.core.registers.get_mut(opcode).iter_mut().skip(offset as usize);
                let taken = stored.zip(bytes).map(|(stored, byte)| *stored = *byte).count();
                if taken > 0 && matches!(takes, Takes::Table(_)) {
                    (self.core.table, self.core.unplayed_table) = (TableSource::Host, Some(self.core.cause));
                } else if taken > 0 {
                    self.machine.parameter(&mut self.core, opcode, offset as usize, cx);
                }
            }
            None => {}
        }
        self.transfer.push(bytes, cx.now);
    }

    /// Chip select has risen. On Solomon chips that ends a read (datasheet section 6.1.2). We assume
    /// that it must have begun first, because an `SpiDevice` cannot hold select while D/C changes.
    pub fn deselect(&mut self) {
        if self.core.chip().is_solomon()
            && matches!(self.takes, Some(Takes::Reply(_)))
            && self.transfer.count > 0
        {
            self.takes = None;
        }
    }

    /// Ends the command in progress and judges it.
    pub fn close(&mut self, cx: &mut Context<'_>) {
        self.takes = None;
        if !std::mem::take(&mut self.open) {
            return;
        }
        let (chip, cause) = (self.core.chip(), self.transfer.cause());
        if let Some((first, problem)) = self.traffic.see(chip, &self.transfer) {
            cx.report(first, problem);
        }
        // BUSY takes nothing from a command that the chip would have ignored anyway.
        let is_unknown = self.transfer.opcode.is_some_and(|opcode| chip.command(opcode).is_none());
        if self.transfer.fate != Fate::Obeyed && !(self.transfer.fate == Fate::Busy && is_unknown) {
            cx.report(cause, self.losses.lost(chip, &self.transfer, self.core.asleep));
        } else {
            if let Some(problem) = rules::commands::judge(chip, &self.transfer) {
                cx.report(cause, problem);
            }
            self.machine.finish(&mut self.core, &self.transfer, cx);
        }
        if self.logs {
            let mut transfer = self.transfer.clone();
            transfer.register = self.core.registers.get(transfer.opcode.unwrap_or_default()).to_vec();
            transfer.register.iter_mut().zip(&transfer.bytes).for_each(|(stored, byte)| *stored = *byte);
            cx.out.push(Output::Transfer(transfer));
        }
    }

    /// When the last word ended, if the command in progress has room for more.
    pub fn wants_data_since(&self) -> Option<Nanos> {
        let command = self.core.chip().command(self.transfer.opcode.filter(|_| self.open)?)?;
        let has_room =
            matches!(command.takes, Takes::Ram(_)) || self.transfer.count < command.stored_len() as u64;
        has_room.then_some(self.transfer.end)
    }

    /// The reset pin has changed.
    pub fn set_reset(&mut self, low: bool, cx: &mut Context<'_>) {
        self.close(cx);
        self.core.abort();
        self.reset_low = low;
        if !low && self.supplied {
            self.core.cause = Cause { time: cx.now, ..Cause::default() };
            self.machine.reset(&mut self.core, cx);
            self.core.asleep = None;
        }
    }

    /// A reset pulse has come and gone unseen, long enough ago for the chip to be ready.
    pub fn wake(&mut self, cx: &mut Context<'_>) {
        self.set_reset(false, cx);
        self.core.abort();
    }

    /// The supply has been switched.
    pub fn set_supply(&mut self, on: bool, cx: &mut Context<'_>) {
        self.close(cx);
        self.core.abort();
        (self.supplied, self.core.asleep, self.core.unseen_start) = (on, None, false);
        if !on {
            self.core.lose_ram();
            self.machine.power_up(&mut self.core, cx.profile);
        }
    }

    /// When the running step ends; never, if there is none.
    pub fn due(&self) -> Nanos {
        self.core.due
    }

    /// The running step has ended: begins the next, or releases BUSY.
    pub fn step(&mut self, cx: &mut Context<'_>) {
        self.core.due = match self.core.steps.pop_front() {
            Some(Step::Hold(time)) => cx.now + time,
            Some(step) => cx.now + self.machine.step(&mut self.core, step, cx),
            None => Nanos::NEVER,
        };
    }

    /// When the queued work will be done if nothing disturbs it. Later steps depend on earlier ones
    /// (a table on the temperature), so a copy of the chip is run ahead.
    pub fn release_time(&self, cx: &Context<'_>) -> Nanos {
        let (mut ahead, mut ignored) = (self.clone(), Vec::new());
        let mut cx = Context { out: &mut ignored, ..*cx };
        while ahead.core.is_working() {
            cx.now = cx.now.max(ahead.core.due);
            ahead.step(&mut cx);
        }
        cx.now
    }

    /// Whether the BUSY pin is at its busy level. A Solomon chip holds it there in deep sleep, and an
    /// UltraChip during reset. Without a supply the pin is low.
    pub fn shows_busy(&self) -> bool {
        let solomon = self.core.chip().is_solomon();
        match self.deafness() {
            Some(Fate::Asleep) => solomon,
            Some(_) => !solomon,
            None => self.core.is_working(),
        }
    }

    /// What the chip is working on.
    pub fn activity(&self) -> Option<Activity> {
        self.core.activity.filter(|_| self.core.is_working())
    }

    /// The command that set it working.
    pub fn started_by(&self) -> Cause {
        self.core.started_by
    }

    /// Whether a waveform is playing or still to come in this BUSY pulse.
    pub fn owes_waveform(&self) -> bool {
        self.core.steps.contains(&Step::Played)
    }

    pub fn high_voltage(&self) -> bool {
        self.core.high_voltage
    }

    pub fn is_asleep(&self) -> bool {
        self.core.asleep.is_some()
    }

    pub fn asleep_since(&self) -> Option<Nanos> {
        self.core.asleep
    }

    pub fn is_supplied(&self) -> bool {
        self.supplied
    }

    pub fn unseen_start(&self) -> bool {
        self.core.unseen_start
    }

    /// The likely chip, if some of the traffic so far is the other family's.
    pub fn suspect(&self) -> Option<&'static Chip> {
        self.traffic.suspect(self.core.chip())
    }

    /// The length of the table that the host last sent in one command.
    pub fn table_length(&self) -> Option<u64> {
        self.traffic
            .count(crate::chip::solomon::op::WRITE_LUT)
            .filter(|_| self.core.table == TableSource::Host)
    }

    pub fn registers(&self) -> &Registers {
        &self.core.registers
    }

    pub fn ram(&self) -> &[Plane; 2] {
        &self.core.ram
    }

    pub fn cursor(&self) -> RamCursor {
        self.machine.cursor(&self.core)
    }
}
