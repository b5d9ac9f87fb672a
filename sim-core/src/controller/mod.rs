//! The controller: words in, RAM, registers, BUSY and refreshes out.
//!
//! This file frames commands and decides whether the chip hears them. What they do is in one state
//! machine a family; the chips within a family are data.

mod losses;
mod machine;
mod observation;
mod ram;
mod scan;
mod seams;
mod shadow;
mod solomon;
mod transfer;
mod ultrachip;
mod write;
mod writers;

pub(crate) use machine::{Activity, Context, Output};
pub(crate) use observation::{BusyPulse, Loss, NoHighVoltage, Observation, Size, Stake};
pub use ram::{Plane, RamCursor};
pub(crate) use seams::Seam;
pub use transfer::{Fate, Transfer};
pub(crate) use write::{
    Address, Axis, ByteOrder, CounterAxis, CounterWalk, Edge, RamWrite, WindowSource, WriteWindow,
};

use crate::base::time::Nanos;
use crate::bus::{Cause, Level, Origin};
use crate::chip::{Command, Family, Registers, Role, Takes};
use crate::film::play::TableSource;
use crate::panel::Profile;
use machine::{Core, Machine, Step};
use seams::SeamFinder;
use shadow::Shadow;
use writers::Writers;

/// A chip with its pins.
#[derive(Clone)]
pub(crate) struct Controller {
    core: Core,
    machine: Box<dyn Machine>,
    supplied: bool,
    reset_low: bool,
    /// The command in progress, if `open`.
    transfer: Transfer,
    open: bool,
    /// What the command in progress takes, if the chip heard it and knows it.
    takes: Option<Takes>,
    /// The BUSY pulse that last took a command.
    pulse: Option<BusyPulse>,
    /// A copy of the chip that hears the commands being lost, until one makes a difference to it.
    shadow: Option<Box<Shadow>>,
    /// The command that put the chip to sleep.
    slept_by: Cause,
    last_fate: Fate,
    seams: SeamFinder,
    writers: Writers,
    /// A capture has yet to show either a set-up or something that needs one.
    set_up_unseen: bool,
}

impl Controller {
    pub fn new(profile: &Profile, seed: u64, captured: bool) -> Self {
        let mut core = Core::new(profile.chip, seed);
        let mut machine: Box<dyn Machine> = match &profile.chip.family {
            Family::Solomon(variant) => Box::new(solomon::Solomon::new(variant, profile)),
            Family::UltraChip(variant) => Box::new(ultrachip::UltraChip::new(variant)),
        };
        let mut unheard = Vec::new();
        let mut cx = Context { now: Nanos::ZERO, profile, ambient_c: 0.0, supply_v: 0.0, out: &mut unheard };
        machine.power_up(&mut core, &mut cx);
        core.unseen_start = captured;
        Self {
            core,
            machine,
            supplied: true,
            reset_low: false,
            transfer: Transfer::default(),
            open: false,
            takes: None,
            pulse: None,
            shadow: None,
            slept_by: Cause::default(),
            last_fate: Fate::Obeyed,
            seams: SeamFinder::default(),
            writers: Writers::default(),
            set_up_unseen: captured,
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
        let streak = std::mem::replace(&mut self.last_fate, fate) == fate;
        if fate == Fate::Asleep && !streak {
            self.slept_by = self.core.cause;
        }
        self.begin(Some(opcode), start, origin, fate, cx.now);
        if fate != Fate::Obeyed {
            return self.begin_loss(opcode, streak, cx);
        }
        let Some(command) = self.core.chip().command(opcode) else { return };
        self.takes = Some(command.takes);
        if self.set_up_unseen {
            self.watch_for_set_up(command, cx);
        }
        cx.observe(self.core.cause, Observation::Began { busy });
        self.machine.command(&mut self.core, opcode, cx);
        if let Takes::Ram(plane) = command.takes {
            self.begin_write(plane, cx.profile);
        }
    }

    fn begin_write(&mut self, plane: usize, profile: &Profile) {
        let header = self.core.registers.get(self.transfer.opcode.unwrap_or_default()).len() as u64;
        self.expect_pixels(header, profile);
        let tag = self.writers.tag(self.core.cause, &mut self.core.ram);
        // Both planes get it, since a chip may choose the plane only when the data comes.
        self.core.ram[plane].pen = tag;
        self.core.ram[1 - plane].pen = tag;
    }

    /// Tells the finder of seams where a write would be complete, whose pixels follow `header` other bytes.
    fn expect_pixels(&mut self, header: u64, profile: &Profile) {
        let window = self.cursor().window;
        let window_bytes = (window.x.len() * window.y.len()) as u64;
        let glass_bytes = u64::from(profile.width.div_ceil(8) * profile.height);
        self.seams.begin_write(header + window_bytes, header + glass_bytes);
    }

    /// Why the chip hears nothing at all, if it does not.
    #[inline]
    pub fn deafness(&self) -> Option<Fate> {
        if !self.supplied {
            Some(Fate::Unpowered)
        } else if self.reset_low {
            Some(Fate::InReset)
        } else if self.is_asleep() {
            Some(Fate::Asleep)
        } else {
            None
        }
    }

    fn begin(&mut self, opcode: Option<u8>, start: Nanos, origin: Origin, fate: Fate, now: Nanos) {
        self.transfer = Transfer { start, end: now, origin, opcode, fate, ..Transfer::default() };
        self.core.cause = self.transfer.cause();
        self.open = true;
        self.seams.begin();
    }

    /// A capture that draws before it has shown the first command of a set-up began too late.
    fn watch_for_set_up(&mut self, command: &Command, cx: &mut Context<'_>) {
        let role = self.core.chip().role(command.opcode);
        if matches!(role, Some(Role::GateScan | Role::PanelSetting)) || !self.core.unseen_start {
            self.set_up_unseen = false;
        } else if role == Some(Role::Refresh) || matches!(command.takes, Takes::Ram(_)) {
            self.set_up_unseen = false;
            self.machine.assume_set_up(&mut self.core, cx);
            cx.observe(self.core.cause, Observation::SetUpAssumed);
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
        let opcode = self.transfer.opcode.unwrap_or_default();
        let offset = self.transfer.count;
        match self.takes {
            Some(Takes::Ram(plane)) => self.write_ram(opcode, plane, bytes, cx),
            Some(Takes::Reply(_)) => {
                let reply = self.machine.reply(&self.core, opcode, offset as usize);
                self.machine.replied(&self.core, opcode, offset as usize);
                return self.transfer.push(&[reply], cx.now);
            }
            Some(takes) => {
                let stored = self.core.registers.get_mut(opcode).iter_mut().skip(offset as usize);
                let taken = stored.zip(bytes).map(|(stored, byte)| *stored = *byte).count();
                if taken > 0 && matches!(takes, Takes::Table(_)) {
                    self.core.table = TableSource::Host;
                    self.core.unplayed_table = Some(self.core.cause);
                } else if taken > 0 {
                    self.machine.parameter(&mut self.core, opcode, offset as usize, cx);
                }
            }
            None if self.transfer.fate != Fate::Obeyed => {
                if let Some(shadow) = &mut self.shadow {
                    shadow.data(bytes, cx);
                }
            }
            None => {}
        }
        self.seams.see(&mut self.transfer, bytes, start, origin);
        self.transfer.push(bytes, cx.now);
    }

    /// Data for a write to RAM. A window that comes before the pixels goes to the command's register.
    fn write_ram(&mut self, opcode: u8, plane: usize, bytes: &[u8], cx: &mut Context<'_>) {
        let offset = self.transfer.count;
        let header = self.core.registers.get_mut(opcode);
        let header_len = header.len() as u64;
        let rest_of_header = &mut header[offset.min(header_len) as usize..];
        let (window, pixels) = bytes.split_at(bytes.len().min(rest_of_header.len()));
        rest_of_header[..window.len()].copy_from_slice(window);
        if !window.is_empty() {
            self.expect_pixels(header_len, cx.profile);
        }
        if !pixels.is_empty() {
            self.machine.write_ram(&mut self.core, plane, offset.saturating_sub(header_len), pixels, cx);
        }
    }

    /// Chip select has risen. On some chips that ends a read. We assume that it must have begun first,
    /// because an `SpiDevice` cannot hold select while D/C changes.
    pub fn deselect(&mut self) {
        if self.machine.deselect_ends_reply()
            && matches!(self.takes, Some(Takes::Reply(_)))
            && self.transfer.count > 0
        {
            self.takes = None;
        }
    }

    /// Ends the command in progress.
    pub fn close(&mut self, cx: &mut Context<'_>) {
        self.takes = None;
        if !std::mem::take(&mut self.open) {
            return;
        }
        let mut sent = std::mem::take(&mut self.transfer);
        sent.register = self.core.registers.get(sent.opcode.unwrap_or_default()).to_vec();
        sent.register.iter_mut().zip(&sent.bytes).for_each(|(stored, byte)| *stored = *byte);
        let loss = self.loss(&sent);
        // The command is told of before what its end brings about.
        let place = cx.out.len();
        if loss.is_none() {
            self.machine.finish(&mut self.core, &sent, cx);
        }
        cx.out.insert(place, Output::Observed(sent.cause(), Observation::Ended { sent, loss }));
    }

    /// When the last word ended, if the command in progress has room for more.
    pub fn wants_data_since(&self) -> Option<Nanos> {
        let command = self.core.chip().command(self.transfer.opcode.filter(|_| self.open)?)?;
        let has_room =
            matches!(command.takes, Takes::Ram(_)) || self.transfer.count < command.stored_len() as u64;
        has_room.then_some(self.transfer.end)
    }

    /// The reset pin has changed.
    pub fn set_reset(&mut self, low: bool, origin: Origin, cx: &mut Context<'_>) {
        self.close(cx);
        self.core.abort();
        self.reset_low = low;
        if !low && self.supplied {
            self.core.cause = Cause { time: cx.now, origin, opcode: None };
            self.machine.reset(&mut self.core, cx);
            self.core.asleep = None;
        }
    }

    /// A reset pulse has come and gone unseen, long enough ago for the chip to be ready.
    pub fn wake(&mut self, cx: &mut Context<'_>) {
        self.set_reset(false, Origin::Unknown, cx);
        self.core.abort();
    }

    /// The supply has been switched.
    pub fn set_supply(&mut self, on: bool, origin: Origin, cx: &mut Context<'_>) {
        self.close(cx);
        self.core.abort();
        self.supplied = on;
        self.core.asleep = None;
        self.core.unseen_start = false;
        if !on {
            self.core.cause = Cause { time: cx.now, origin, opcode: None };
            self.core.lose_ram();
            self.machine.power_up(&mut self.core, cx);
        }
    }

    /// When the running step ends; never, if there is none.
    #[inline]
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
        self.run_ahead(cx).1
    }

    /// A copy that has done all its work, and the time by then.
    fn run_ahead(&self, cx: &Context<'_>) -> (Self, Nanos) {
        let mut ahead = self.clone();
        let mut ignored = Vec::new();
        let mut cx = Context { out: &mut ignored, ..*cx };
        while ahead.core.is_working() {
            cx.now = cx.now.max(ahead.core.due);
            ahead.step(&mut cx);
        }
        (ahead, cx.now)
    }

    /// Whether the BUSY pin is at its busy level. Without a supply the pin is low.
    #[inline]
    pub fn shows_busy(&self) -> bool {
        match self.deafness() {
            Some(Fate::Unpowered) => self.core.chip().busy_level() == Level::Low,
            Some(fate) => self.machine.holds_busy(fate),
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

    pub fn registers(&self) -> &Registers {
        &self.core.registers
    }

    pub fn ram(&self) -> &[Plane; 2] {
        &self.core.ram
    }

    pub fn layout(&self, profile: &Profile) -> crate::film::Layout {
        self.machine.layout(&self.core, profile)
    }

    /// The command that wrote a byte of RAM, unless that was too many writes ago.
    pub fn writer(&self, plane: usize, address: usize) -> Option<Cause> {
        self.writers.cause(*self.core.ram.get(plane)?.writers.get(address)?)
    }

    pub fn cursor(&self) -> RamCursor {
        self.machine.cursor(&self.core)
    }
}
