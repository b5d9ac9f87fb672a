//! Findings and refreshes for serde, with the keys of the JSON report.

use crate::base::time::Nanos;
use crate::film::play::RefreshKind;
use crate::rules::{Finding, Related, Rule, Severity};
use crate::simulator::Refresh;
use serde::ser::{Serialize, SerializeStruct, Serializer};
use std::time::Duration;

/// Energy is given to the nanojoule, past which the digits are only rounding.
const NANOJOULES_PER_MILLIJOULE: f64 = 1e6;

fn milliseconds(time: Duration) -> f64 {
    Nanos::from(time).as_millis()
}

/// As its name, such as `"command-while-busy"`.
impl Serialize for Rule {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_str(self.name())
    }
}

/// As `"error"`, `"warning"` or `"note"`.
impl Serialize for Severity {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(self)
    }
}

/// As its name in lower case.
impl Serialize for RefreshKind {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(self)
    }
}

/// With the keys of a finding in the JSON report.
impl Serialize for Finding {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        const KEYS: usize = 11;
        let mut finding = serializer.serialize_struct("Finding", KEYS)?;
        finding.serialize_field("rule", &self.rule())?;
        finding.serialize_field("severity", &self.severity())?;
        finding.serialize_field("time_ms", &milliseconds(self.time()))?;
        finding.serialize_field("line", &self.line())?;
        finding.serialize_field("count", &self.count())?;
        finding.serialize_field("command", &self.command())?;
        finding.serialize_field("message", self.message())?;
        finding.serialize_field("effect", self.effect())?;
        finding.serialize_field("help", self.help())?;
        finding.serialize_field("reference", self.reference())?;
        finding.serialize_field("related", self.related())?;
        finding.end()
    }
}

/// With the keys of a related place in the JSON report.
impl Serialize for Related {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        const KEYS: usize = 4;
        let mut related = serializer.serialize_struct("Related", KEYS)?;
        related.serialize_field("line", &self.line())?;
        related.serialize_field("time_ms", &milliseconds(self.time()))?;
        related.serialize_field("command", &self.command())?;
        related.serialize_field("message", self.message())?;
        related.end()
    }
}

/// With the keys of a refresh in the JSON report.
impl Serialize for Refresh {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        const KEYS: usize = 4;
        let energy_mj = (self.energy_mj() * NANOJOULES_PER_MILLIJOULE).round() / NANOJOULES_PER_MILLIJOULE;
        let mut refresh = serializer.serialize_struct("Refresh", KEYS)?;
        refresh.serialize_field("start_ms", &milliseconds(self.start()))?;
        refresh.serialize_field("busy_ms", &milliseconds(self.busy()))?;
        refresh.serialize_field("kind", &self.kind())?;
        refresh.serialize_field("energy_mj", &energy_mj)?;
        refresh.end()
    }
}
