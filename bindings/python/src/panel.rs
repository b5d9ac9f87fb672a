//! What a test can ask of the panel.

use crate::value_error;
use epdsim::internal::base::Nanos;
use epdsim::internal::bus::{Origin, SourceLine};
use epdsim::{Golden, Ink, VirtualPanel};
use pyo3::prelude::*;
use std::path::PathBuf;

#[pyclass(frozen, module = "epdsim._native")]
pub struct Panel(pub VirtualPanel);

/// The user's line and the driver's, as keyword arguments.
#[derive(IntoPyObject)]
struct Lines {
    file: Option<&'static str>,
    line: Option<u32>,
    driver_file: Option<&'static str>,
    driver_line: Option<u32>,
}

impl From<Origin> for Lines {
    fn from(origin: Origin) -> Self {
        let site = if let Origin::Program(site) = origin { Some(site) } else { None };
        let user: Option<SourceLine<'_>> = site.map(|site| site.user);
        let driver = site.and_then(|site| site.driver);
        Self {
            file: user.map(|place| place.file),
            line: user.map(|place| place.line),
            driver_file: driver.map(|place| place.file),
            driver_line: driver.map(|place| place.line),
        }
    }
}

/// It reaches Python as the keyword arguments of `epdsim.Related`.
#[derive(IntoPyObject)]
struct Related {
    message: String,
    time_ms: f64,
    lines: Lines,
}

impl From<&epdsim::Related> for Related {
    fn from(related: &epdsim::Related) -> Self {
        Self {
            message: related.message().into(),
            time_ms: Nanos::from(related.time()).as_millis(),
            lines: related.origin().into(),
        }
    }
}

/// It reaches Python as the keyword arguments of `epdsim.Finding`.
#[derive(IntoPyObject)]
struct Finding {
    rule: &'static str,
    severity: String,
    message: String,
    effect: String,
    help: String,
    time_ms: f64,
    count: u64,
    lines: Lines,
    related: Vec<Related>,
    _report: String,
}

impl From<epdsim::Finding> for Finding {
    fn from(finding: epdsim::Finding) -> Self {
        Self {
            rule: finding.rule().name(),
            severity: finding.severity().to_string(),
            message: finding.message().into(),
            effect: finding.effect().into(),
            help: finding.help().into(),
            time_ms: Nanos::from(finding.time()).as_millis(),
            count: finding.count(),
            lines: finding.origin().into(),
            related: finding.related().iter().map(Related::from).collect(),
            _report: finding.to_string(),
        }
    }
}

/// It reaches Python as the keyword arguments of `epdsim.Refresh`.
#[derive(IntoPyObject)]
struct Refresh {
    kind: String,
    start_ms: f64,
    busy_ms: f64,
}

#[pymethods]
impl Panel {
    #[getter]
    fn name(&self) -> &str {
        self.0.panel().name()
    }

    #[getter]
    fn chip(&self) -> &str {
        self.0.panel().chip()
    }

    #[getter]
    fn size(&self) -> (u32, u32) {
        (self.0.panel().width(), self.0.panel().height())
    }

    #[getter]
    fn colour(&self) -> &'static str {
        match self.0.panel().ink() {
            Ink::Red => "red",
            Ink::Yellow => "yellow",
            _ => "black",
        }
    }

    fn rgb(&self, flat: bool) -> Vec<u8> {
        let frame = self.0.frame();
        if flat { frame.flat().to_rgb() } else { frame.to_rgb() }
    }

    fn findings(&self) -> Vec<Finding> {
        self.0.findings().into_iter().map(Finding::from).collect()
    }

    fn refreshes(&self) -> Vec<Refresh> {
        let refresh = |refresh: epdsim::Refresh| Refresh {
            kind: refresh.kind().to_string(),
            start_ms: Nanos::from(refresh.start()).as_millis(),
            busy_ms: Nanos::from(refresh.busy()).as_millis(),
        };
        self.0.refreshes().into_iter().map(refresh).collect()
    }

    fn golden_mismatch(&self, path: PathBuf, tolerance: u8) -> Option<String> {
        Golden::new(path).tolerance(tolerance).check(&self.0.frame()).err().map(|error| error.to_string())
    }

    fn save_trace(&self, path: PathBuf) -> PyResult<()> {
        self.0.save_trace(path).map_err(value_error)
    }
}
