//! The simulation: events in; the glass, findings and history out. It never ticks: time jumps from
//! one event or step of the controller to the next.

mod captured;
mod comparison;
mod ending;
mod fit;
mod history;
mod meter;
mod pins;
mod refresh;
mod state;
mod traffic;
mod view;

pub use captured::Pulse;
pub use comparison::{Aspect, Camera, Comparer, Comparison, Difference, Rerun, Snapshot, differing_pixels};
pub use fit::Fit;
pub use history::{Entry, Refresh};
pub use meter::Power;
pub use refresh::Played;

use crate::base::error::{Error, Result};
use crate::base::time::Nanos;
use crate::bus::{Bus, Event, Header, Level};
use crate::bus::{Cause, Origin};
use crate::controller::{Context, Controller, Observation, Output};
use crate::film::glass::Glass;
use crate::panel::Panel;
use crate::rules::{Judge, Policy, Setting, Sight, WordCounts};
use captured::Captured;
use history::History;
use meter::Meter;
use traffic::RateJudged;

/// The temperature unless a run gives one.
const ROOM_C: f64 = 25.0;

/// One panel and what has happened to it. A clone is a checkpoint, and copies no pixels.
#[derive(Clone)]
pub struct Simulator {
    panel: Panel,
    now: Nanos,
    bus: Bus,
    rate_judged: RateJudged,
    selected: bool,
    ambient_c: f64,
    supply_v: f64,
    supply_judged: bool,
    /// When the reset pin fell, while it is low.
    reset_fell: Option<Cause>,
    busy_stuck: Option<Level>,
    controller: Controller,
    outputs: Vec<Output>,
    /// The glass once the waveform that is playing has ended.
    glass: Glass,
    played: Option<Played>,
    meter: Meter,
    history: History,
    captured: Captured,
    words: WordCounts,
    judge: Judge,
    /// The judge as it would stand if the run ended here, from [`Self::finish`] until the next event.
    verdict: Option<Box<Judge>>,
    /// Which rules are allowed or denied.
    pub policy: Policy,
}

impl Simulator {
    /// A panel that has just been powered, under the conditions in `header`.
    pub fn new(panel: Panel, header: &Header) -> Result<Self> {
        let profile = panel.profile();
        let mut policy = Policy::default();
        for (name, line) in &header.deny {
            policy.deny(name).map_err(|error| error.at_line(*line))?;
        }
        for (name, line) in &header.allow {
            policy.allow(name).map_err(|error| error.at_line(*line))?;
        }
        let mut glass = Glass::blank(profile.width, profile.height, profile.ink);
        match header.glass.iter().map(|run| run.1 as usize).sum() {
            0 => {}
            pixels if pixels == glass.index.len() => glass = glass.with_picture(&header.glass),
            pixels => {
                let (name, width, height) = (&profile.name, profile.width, profile.height);
                return Err(Error::new(format!(
                    "the `glass` lines hold {pixels} pixels, but the {name} has {width} x {height}"
                )));
            }
        }
        Ok(Self {
            now: Nanos::ZERO,
            bus: header.bus,
            rate_judged: RateJudged::default(),
            selected: true,
            ambient_c: header.ambient.unwrap_or(ROOM_C),
            supply_v: header.supply.unwrap_or(profile.supply_v),
            supply_judged: false,
            reset_fell: None,
            busy_stuck: None,
            controller: Controller::new(profile, header.seed, header.captured),
            outputs: Vec::new(),
            glass,
            played: None,
            meter: Meter::default(),
            history: History::default(),
            captured: Captured::new(header.captured),
            words: WordCounts::default(),
            judge: Judge::default(),
            verdict: None,
            policy,
            panel,
        })
    }

    /// Applies one event. The only error is a run that has outlasted [`Nanos::LIMIT`].
    pub fn feed(&mut self, event: Event<'_>, origin: Origin) -> Result<()> {
        let cause = Cause { time: self.now, origin, opcode: None };
        let chip = self.panel.profile().chip;
        self.verdict = None;
        match event {
            Event::Command(opcode) => {
                self.end_gap(cause);
                self.command(opcode, origin);
            }
            Event::Data(bytes) => self.data(bytes, origin),
            Event::Read { count, expected } => self.read(count, expected, origin),
            Event::Delay(time) => self.pass(time),
            Event::Wait(level) => self.wait(level.unwrap_or(!chip.busy_level()), cause),
            Event::Bus(bus) => {
                self.bus = bus;
                self.rate_judged = RateJudged::default();
            }
            Event::Select(level) => self.select(level),
            Event::Reset(level) => self.reset(level, cause),
            Event::Power(on) => self.power(on, cause),
            Event::Busy(level) => self.see_busy(level == chip.busy_level()),
            Event::BusyStuck(level) => self.busy_stuck = level,
            Event::Ambient(celsius) => self.ambient_c = celsius,
            Event::Supply(volts) => {
                self.meter.count(self.now, self.supply_v, self.panel.profile());
                self.supply_v = volts;
                self.supply_judged = false;
            }
            Event::Timing(interval, measured) => self.show(cause, Sight::Timing { interval, measured }),
            Event::Glitch(glitch) => self.show(cause, Sight::Glitch(glitch)),
            Event::Gap => self.gap(cause),
            Event::Undersampled => self.show(cause, Sight::Undersampled),
        }
        if self.now > Nanos::LIMIT {
            return Err(Error::new("the run is past the limit of 100 years of virtual time"));
        }
        Ok(())
    }

    /// Moves the clock on to `time` as a delay would, unless something would happen by then.
    #[inline]
    pub(crate) fn pass_quietly(&mut self, time: Nanos) -> bool {
        let is_quiet = time < self.controller.due() && time <= Nanos::LIMIT && self.verdict.is_none();
        if is_quiet {
            self.now = time;
        }
        is_quiet
    }

    /// Ends the run: judges the last command, and lets any refresh run out.
    pub fn finish(&mut self) {
        self.close_last_command();
        self.finish_capture();
        while self.controller.due() != Nanos::NEVER {
            self.pass(self.controller.due() - self.now);
        }
        self.judge_ending();
    }

    /// A copy that has been [finished](Self::finish).
    pub fn finished(&self) -> Self {
        let mut copy = self.clone();
        copy.finish();
        copy
    }

    /// Calls into the controller, and deals with all that comes of it at this instant.
    fn drive(&mut self, call: impl FnOnce(&mut Controller, &mut Context<'_>)) {
        let mut cx = Context {
            now: self.now,
            profile: self.panel.profile(),
            ambient_c: self.ambient_c,
            supply_v: self.supply_v,
            out: &mut self.outputs,
        };
        call(&mut self.controller, &mut cx);
        if !self.outputs.is_empty() {
            self.take_outputs();
        }
    }

    fn take_outputs(&mut self) {
        let mut outputs = std::mem::take(&mut self.outputs);
        for output in outputs.drain(..) {
            match output {
                Output::Play(cause, play, registers) => self.begin_play(cause, *play, registers),
                Output::Observed(cause, observation) => {
                    self.show(cause, Sight::Chip(&observation));
                    if let Observation::Ended { sent, .. } = observation {
                        self.history.log(|| Entry::Command(sent));
                    }
                }
            }
        }
        // Its room is used again.
        self.outputs = outputs;
    }

    /// [`Self::drive`], for a call that may start or stop work.
    fn act(&mut self, call: impl FnOnce(&mut Controller, &mut Context<'_>)) {
        self.drive(call);
        self.follow();
        while self.controller.due() <= self.now {
            self.drive(Controller::step);
            self.follow();
        }
    }

    fn pass(&mut self, time: Nanos) {
        let end = (self.now + time).min(Nanos::LIMIT * 2);
        while self.controller.due() <= end {
            self.now = self.controller.due();
            self.act(Controller::step);
        }
        self.now = end.max(self.now);
    }

    /// Follows BUSY and the power state.
    fn follow(&mut self) {
        let power = Power::of(&self.controller);
        if power != self.meter.power() {
            if let Some((since, idling)) = self.idling() {
                self.show(since, idling);
            }
            self.meter.count(self.now, self.supply_v, self.panel.profile());
            self.meter.enter(power, Cause { time: self.now, ..self.controller.started_by() });
            self.history.log(|| Entry::Power(self.now, power));
        }
        let working = self.controller.activity().is_some();
        let busy = self.controller.shows_busy();
        if self.history.differs(working, busy) {
            self.history.follow(self.now, working, busy, self.energy_mj());
        }
    }

    /// Shows the rules something that `cause` brought about.
    fn show(&mut self, cause: Cause, sight: Sight<'_>) {
        let setting = setting(&self.panel, &self.controller, self.captured.ended_early);
        self.judge.see(&sight, cause, setting);
    }
}

/// Takes parts of the simulator, so that its judge can be borrowed beside them.
fn setting<'a>(panel: &'a Panel, controller: &'a Controller, ended_early: bool) -> Setting<'a> {
    Setting {
        profile: panel.profile(),
        registers: controller.registers(),
        ram: controller.ram(),
        started_late: controller.unseen_start(),
        ended_early,
    }
}
