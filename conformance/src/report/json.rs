//! The JSON report. Keys may be added; none may change or go.

use super::Checked;
use epdsim::Result;
use epdsim::internal::Nanos;
use serde_json::json;
use std::io::Write;

fn ms(time: impl Into<Nanos>) -> f64 {
    time.into().as_millis()
}

pub fn write(out: &mut dyn Write, all: &[Checked]) -> Result<()> {
    let traces: Vec<_> = all.iter().map(|t| json!({
        "path": t.path, "panel": t.panel.name(), "duration_ms": ms(t.duration), "energy_mj": t.energy_mj,
        "refreshes": t.refreshes.iter().map(|r| json!({"start_ms": ms(r.start()), "busy_ms": ms(r.busy()), "kind": r.kind().to_string()})).collect::<Vec<_>>(),
        "findings": t.findings.iter().map(|f| json!({"rule": f.rule().name(), "severity": f.severity().to_string(), "time_ms": ms(f.time()), "line": f.line(), "count": f.count(), "message": f.message(), "effect": f.effect(), "help": f.help()})).collect::<Vec<_>>(),
    })).collect();
    Ok(writeln!(out, "{:#}", json!({"version": 1, "traces": traces}))?)
}
