//! `python -m epdsim`: its command line, and the end of its run.

use crate::board::Board;
use crate::process::{self, DivertedOutput};
use crate::session::{DEFAULT_LIMIT, Lines, Shared, origin_of};
use clap::Parser;
use epdsim::internal::hal::{Pinout, Stop};
use epdsim::{Error, Result};
use epdsim_conformance::hosted::{Ending, Host, Options, Outcome, Status, exit_status, places_of};
use pyo3::exceptions::PySystemExit;
use pyo3::prelude::*;
use std::ffi::OsString;
use std::io::Write;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, PoisonError};

/// Run a Python or MicroPython script, unchanged, on a virtual e-paper panel
#[derive(Parser)]
#[command(
    name = "python -m epdsim",
    no_binary_name = true,
    version,
    override_usage = "python -m epdsim --panel NAME [OPTIONS] SCRIPT.py [ARGS]...\n       \
                      python -m epdsim --panel NAME [OPTIONS] -m MODULE [ARGS]...",
    after_help = "Options go before the script; what follows the script is its own.\n\
                  Exit status: 0 no error was found; 1 one was, or the script failed; 2 it could not run."
)]
struct CommandLine {
    #[command(flatten)]
    options: Options,
    /// Run a module, as `python -m` does
    #[arg(short = 'm')]
    module: bool,
    /// The script or module, and its arguments
    #[arg(value_name = "SCRIPT", required = true, trailing_var_arg = true)]
    program: Vec<OsString>,
}

/// All that the end of a run needs. It is taken once, by Python or by the watch for crashes.
struct Unfinished {
    host: Host,
    session: Shared,
    /// The program may change folder, and the paths in the flags are relative to this one.
    folder: Option<PathBuf>,
    output: Option<DivertedOutput>,
}

type Pending = Arc<Mutex<Option<Unfinished>>>;

#[pyclass(frozen, module = "epdsim._native")]
pub struct Run {
    #[pyo3(get)]
    is_module: bool,
    #[pyo3(get)]
    program: Vec<OsString>,
    session: Shared,
    pending: Pending,
}

impl Run {
    fn start(line: CommandLine) -> Result<Self> {
        let path = Path::new(&line.program[0]);
        let mut host = line.options.prepare(path)?;
        if !line.module {
            path.metadata().map_err(|error| Error::new(format!("cannot read: {error}")).in_file(path))?;
        }
        let session = Shared::new(host.board(Pinout::PYTHON, DEFAULT_LIMIT)?, host.limit().is_some());
        let output = host.owns_stdout().then(DivertedOutput::new).flatten();
        let unfinished =
            Unfinished { host, session: session.clone(), folder: std::env::current_dir().ok(), output };
        let pending = Arc::new(Mutex::new(Some(unfinished)));

        let on_crash = pending.clone();
        process::watch_for_crashes(move |signal| {
            finish(&on_crash, |unfinished| {
                let cause =
                    format!("the interpreter crashed ({signal})\nthis is the last line that the board saw");
                Ok(Ending::Failed { cause, places: places_of(unfinished.session.lock().origin) })
            })
        });
        Ok(Self { is_module: line.module, program: line.program, session, pending })
    }

    fn finish(&self, py: Python<'_>, ending: impl FnOnce(&Unfinished) -> Result<Ending> + Send) -> u8 {
        py.detach(|| finish(&self.pending, ending))
    }
}

/// Leaves the report, picture and recording, and gives the exit status.
fn finish(pending: &Pending, ending: impl FnOnce(&Unfinished) -> Result<Ending>) -> u8 {
    let mut pending = pending.lock().unwrap_or_else(PoisonError::into_inner);
    let Some(unfinished) = pending.take() else { return Status::CouldNotRun as u8 };
    let ending = ending(&unfinished);
    let Unfinished { host, session, folder, output } = unfinished;
    let mut session = session.lock();
    session.board.halt();
    if let Some(folder) = folder {
        // If the program has removed it, writing the picture will say so.
        let _ = std::env::set_current_dir(folder);
    }
    let ending = session.panic.take().map_or(ending, |message| Err(Error::new(message)));
    let report = || {
        let outcome = Outcome { ending, notes: Vec::new(), locate: &places_of };
        let status = catch_unwind(AssertUnwindSafe(|| exit_status(host.finish(&session.board, outcome))));
        let _ = std::io::stdout().flush();
        status.unwrap_or(Status::CouldNotRun as u8)
    };
    match output {
        Some(output) => output.restored_for(report),
        None => report(),
    }
}

#[pymethods]
impl Run {
    #[new]
    fn new(arguments: Vec<OsString>) -> PyResult<Self> {
        let line = CommandLine::try_parse_from(arguments).map_err(|error| {
            let _ = error.print();
            PySystemExit::new_err(error.exit_code())
        })?;
        Self::start(line).map_err(|error| PySystemExit::new_err(exit_status(Err(error))))
    }

    fn board(&self) -> Board {
        Board::of(self.session.clone())
    }

    fn end(&self, py: Python<'_>, lines: Option<Lines>) -> u8 {
        self.finish(py, |unfinished| {
            let session = unfinished.session.lock();
            Ok(match (session.board.stopped(), &session.halt_reason) {
                (None, _) => Ending::Finished,
                (Some(Stop::Halted), Some(reason)) => Ending::Stopped(reason.clone()),
                (Some(stop), _) => unfinished.host.ending_of(stop, places_of(origin_of(lines))),
            })
        })
    }

    fn fail(&self, py: Python<'_>, cause: String, lines: Option<Lines>) -> u8 {
        self.finish(py, |_| Ok(Ending::Failed { cause, places: places_of(origin_of(lines)) }))
    }

    fn refuse(&self, py: Python<'_>, cause: String) -> u8 {
        self.finish(py, |_| Err(Error::new(cause)))
    }
}
