//! The controller: words in, RAM, registers, BUSY and refreshes out.
//!
//! `framing` makes commands of words and decides whether the chip hears them. What they do is in one state
//! machine a family; the chips within a family are data.

mod framing;
mod losses;
mod machine;
mod observation;
mod ram;
mod scan;
mod seams;
mod shadow;
mod solomon;
mod state;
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
use crate::bus::{Cause, Origin};
use crate::chip::{Family, Takes};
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
}
