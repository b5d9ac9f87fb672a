//! Taking a driver through one scenario.

use super::patterns::Patterns;
use super::scenario::Step;
use super::{Kit, Outcome, Picture, Scenario, Verdict, Wake};
use crate::film::frame::Change;
use crate::film::frame::Frame;
use crate::film::frame::Region;
use crate::film::ink::Shade;
use crate::hal::panel::VirtualPanel;
use crate::rules::{Rule, Severity};
use crate::simulator::Power;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::time::Duration;

const NIGHT: Duration = Duration::from_secs(3600);

/// Why a step failed.
type Checked<T = ()> = Result<T, String>;

enum State<'a, D> {
    /// Not made yet, or dropped when it went to sleep.
    Absent,
    Awake(D),
    Asleep(Wake<'a, D>),
}

struct Run<'k, 'a, D> {
    kit: &'k Kit<'a, D>,
    patterns: Patterns<'k>,
    panel: VirtualPanel,
    /// What the glass should show.
    expected: Frame,
    partials: u32,
}

impl<D> Kit<'_, D> {
    pub(super) fn play(&self, scenario: Scenario) -> Outcome {
        let lacks = match scenario {
            _ if self.skipped.contains(&scenario) => Some("left out"),
            Scenario::OddWindows | Scenario::ManyPartials if self.partial.is_none() => {
                Some("needs `partial`")
            }
            Scenario::SleepAndWake if self.sleep.is_none() => Some("needs `sleep`"),
            _ => None,
        };
        if let Some(reason) = lacks {
            return Outcome { scenario, verdict: Verdict::Skipped, reason: reason.into(), end: None };
        }
        let (width, height) = (self.panel.width(), self.panel.height());
        // The ink model is too unsure of greys in the cold to fail a driver for them.
        let is_solid = |shade: &Shade| !matches!(shade, Shade::DarkGrey | Shade::LightGrey);
        let solid: Vec<_> = self.shades.iter().copied().filter(is_solid).collect();
        let shades = if scenario == Scenario::Frost && solid.len() > 1 { &solid } else { &self.shades };
        let patterns = Patterns { width, height, shades, alignment: self.alignment };
        let panel = self.panel_for(scenario, patterns);
        let mut run = Run { kit: self, patterns, expected: panel.frame().flat(), panel, partials: 0 };
        let end =
            scenario.steps(patterns).into_iter().try_fold(State::Absent, |state, step| run.step(state, step));
        let (verdict, reason) =
            end.map_or_else(|why| (Verdict::Failed, why), |_| (Verdict::Passed, String::new()));
        Outcome { scenario, verdict, reason, end: Some((run.panel, run.expected)) }
    }

    fn panel_for(&self, scenario: Scenario, patterns: Patterns<'_>) -> VirtualPanel {
        // The pace and the number of refreshes are the kit's doing, not the driver's.
        let builder =
            VirtualPanel::builder(self.panel.clone()).allow(Rule::RefreshTooOften).allow(Rule::Ghosting);
        let builder = (self.configure)(builder.keep_history());
        match scenario {
            Scenario::ColdStart => {
                builder.seed(1).starting_picture(&patterns.specks(0)).expect("patterns have the panel's size")
            }
            Scenario::Frost => builder.ambient(self.panel.profile().min_c),
            _ => builder,
        }
        .build()
    }
}

impl<'a, D> Run<'_, 'a, D> {
    fn step(&mut self, state: State<'a, D>, step: Step) -> Checked<State<'a, D>> {
        let kit = self.kit;
        match (step, &kit.partial, &kit.sleep) {
            (Step::Refresh(card), ..) => {
                let (mut driver, picture) = (self.awake(state)?, self.patterns.card(card));
                let name = format!(
                    "`refresh` {}",
                    if card == 0 { "of the first picture" } else { "of the second picture" }
                );
                self.show(&mut driver, &name, Region::all_of(&picture), picture, &kit.refresh)?;
                Ok(State::Awake(driver))
            }
            (Step::Partial(window), Some(partial), _) => {
                self.partials += 1;
                let mut driver = self.awake(state)?;
                let picture = self.patterns.changed(&self.expected, window, self.partials);
                let part = Picture::new(&picture, window, kit.quarter_turns);
                let name = format!("`partial` number {} ({part:?})", self.partials);
                self.show(&mut driver, &name, window, picture, |driver| partial(driver, &part))?;
                Ok(State::Awake(driver))
            }
            (Step::Sleep, _, Some(sleep)) => {
                let driver = self.awake(state)?;
                let wake = self.call("`sleep`", || sleep(driver))?;
                self.panel.advance(NIGHT);
                let power = self.panel.power();
                if power != Power::Asleep {
                    return Err(format!("after `sleep`, the controller is not in deep sleep ({power})"));
                }
                self.check("`sleep`", &self.expected, Region::all_of(&self.expected))?;
                Ok(wake.map_or(State::Absent, State::Asleep))
            }
            _ => Ok(state),
        }
    }

    fn awake(&self, state: State<'a, D>) -> Checked<D> {
        match state {
            State::Absent => self.call("`init`", || (self.kit.init)(&self.panel)),
            State::Awake(driver) => Ok(driver),
            State::Asleep(wake) => self.call("`wake`", wake),
        }
    }

    fn show(
        &mut self,
        driver: &mut D,
        name: &str,
        window: Region,
        picture: Frame,
        refresh: impl Fn(&mut D),
    ) -> Checked {
        let whole = Picture::new(&picture, Region::all_of(&picture), self.kit.quarter_turns);
        let before = std::mem::replace(&mut self.expected, picture);
        self.call("`draw`", || (self.kit.draw)(driver, &whole))?;
        self.call(name, || refresh(driver))?;
        self.check(name, &before, window)
    }

    /// Runs the user's code. After a panic the driver is only dropped, and the panel stays sound.
    fn call<T>(&self, name: &str, closure: impl FnOnce() -> T) -> Checked<T> {
        catch_unwind(AssertUnwindSafe(closure)).map_err(|payload| {
            let message = payload.downcast_ref::<String>().map(String::as_str);
            let message = message.or(payload.downcast_ref::<&str>().copied()).unwrap_or("no message");
            // A stuck wait's message goes on with findings, which the report gives anyway.
            format!("{name} panicked: {}", message.split("\n\n").next().unwrap_or_default())
        })
    }

    fn check(&self, name: &str, before: &Frame, window: Region) -> Checked {
        let change = Change {
            before: Some(before),
            expected: &self.expected,
            actual: &self.panel.frame(),
            region: window,
        };
        let broken = || {
            let error =
                self.panel.findings().into_iter().find(|finding| finding.severity() == Severity::Error)?;
            Some(format!("the picture is right, but the rule {} is broken", error.rule()))
        };
        wrong_picture(&change).or_else(broken).map_or(Ok(()), |fault| Err(format!("after {name}, {fault}")))
    }
}

/// What is wrong with the glass, if anything.
fn wrong_picture(change: &Change<'_>) -> Option<String> {
    let wrong = change.wrong_pixels()?;
    let verb = if wrong.count == 1 { "is" } else { "are" };
    let cause = change.diagnosis().map(|diagnosis| format!(": {}", diagnosis.words)).unwrap_or_default();
    Some(format!("{wrong} {verb} wrong{cause}"))
}
