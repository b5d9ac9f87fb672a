//! The rules at work on one run.

use super::book::capture_gap::InDoubt;
use super::book::{Rule, Watchers, uninitialised_ram};
use super::dialect::Dialect;
use super::finding::Finding;
use super::findings::Findings;
use super::ledger::Ledger;
use super::page::Excuse;
use super::policy::Policy;
use super::problem::Problem;
use super::scene::Scene;
use super::sight::Sight;
use super::watch::Run;
use crate::bus::Cause;
use crate::chip::Registers;
use crate::controller::{Observation, Plane};
use crate::panel::Profile;

/// The circumstances in which something is seen.
#[derive(Clone, Copy)]
pub(crate) struct Setting<'a> {
    pub profile: &'a Profile,
    pub registers: &'a Registers,
    pub ram: &'a [Plane; 2],
    /// The run is a capture that has not yet shown a reset.
    pub started_late: bool,
    /// The run is a capture that stops inside the command in progress.
    pub ended_early: bool,
}

/// Shows the run to every rule, and keeps their findings.
#[derive(Clone, Default)]
pub(crate) struct Judge {
    watchers: Watchers,
    ledger: Ledger,
    dialect: Dialect,
    findings: Findings,
    in_doubt: InDoubt,
}

impl Judge {
    pub fn see(&mut self, sight: &Sight<'_>, cause: Cause, setting: Setting<'_>) {
        let profile = setting.profile;
        if let Sight::Chip(Observation::Ended { sent, .. }) = sight {
            self.dialect.see(profile.chip, sent);
        }
        self.ledger.before(profile.chip, sight, cause);
        let run = Run {
            chip: profile.chip,
            profile,
            registers: setting.registers,
            ram: setting.ram,
            cause,
            ledger: &self.ledger,
            dialect: &self.dialect,
            findings: &self.findings,
        };
        let mut said = Vec::new();
        self.watchers.show(sight, &run, &mut said);
        self.ledger.after(profile.chip, sight, cause);
        for (rule, problem) in said {
            self.record(rule, problem, cause, setting);
        }
        self.in_doubt = self.in_doubt.after(sight, || profile.chip.role(cause.opcode?));
    }

    fn record(&mut self, rule: Rule, problem: Problem, seen_at: Cause, setting: Setting<'_>) {
        let cause = problem.cause.unwrap_or(seen_at);
        if self.in_doubt.excuses(rule) {
            return;
        }
        let excuses = rule.page().excuses;
        if setting.ended_early && excuses.contains(&Excuse::EarlyEnd) {
            return;
        }
        if setting.started_late && excuses.contains(&Excuse::LateStart) {
            return self.see(&Sight::Excused, cause, setting);
        }
        self.findings.add(setting.profile.chip, rule, cause, problem);
    }

    /// Whether what a refresh shows hangs on RAM that was never written.
    pub fn shows_noise(scene: &Scene<'_>) -> bool {
        uninitialised_ram::find_noise(scene).is_some()
    }

    /// The command whose value a register holds. None if it holds its default.
    pub fn set_by(&self, opcode: u8) -> Option<Cause> {
        self.ledger.set_by(opcode)
    }

    /// The findings so far, as `policy` has them.
    pub fn findings(&self, policy: &Policy) -> Vec<Finding> {
        self.findings.sorted(policy)
    }
}
