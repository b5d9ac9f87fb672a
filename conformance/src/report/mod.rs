//! What `check` found, and one module for each way of telling it.

pub mod json;

use epdsim::internal::{Nanos, Simulator};
use epdsim::{Finding, Panel, Refresh, Severity};

/// One trace that was played to its end.
pub struct Checked {
    pub path: String,
    pub panel: Panel,
    pub duration: Nanos,
    pub energy_mj: f64,
    pub refreshes: Vec<Refresh>,
    pub findings: Vec<Finding>,
}

impl Checked {
    pub fn new(path: String, simulator: &Simulator) -> Self {
        Self {
            path,
            panel: simulator.panel().clone(),
            duration: simulator.now(),
            energy_mj: simulator.energy_mj(),
            refreshes: simulator.refreshes().collect(),
            findings: simulator.findings(),
        }
    }

    pub fn failed(&self) -> bool {
        self.findings.iter().any(|finding| finding.severity() == Severity::Error)
    }
}
