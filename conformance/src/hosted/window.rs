//! `--window`: the traffic goes, as a text trace, down a pipe to `epdsim-gui`. A runner then needs no
//! window library of its own, and the window outlives a program that crashes.

use epdsim::internal::bus::Header;
use epdsim::internal::formats::TraceWriter;
use epdsim::internal::hal::Tapped;
use epdsim::{Error, Result};
use std::io::{self, LineWriter};
use std::path::PathBuf;
use std::process::{Child, ChildStdin, Command, Stdio};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

const COMMAND: &str = "epdsim-gui";

/// None once the window has been closed, which does not stop the run.
type Pipe = Option<TraceWriter<LineWriter<ChildStdin>>>;

pub struct Window {
    process: Child,
    pipe: Arc<Mutex<Pipe>>,
}

impl Window {
    pub fn open(header: &Header) -> Result<Self> {
        let started = Command::new(command()).arg("-").stdin(Stdio::piped()).stdout(Stdio::null()).spawn();
        let mut process = started.map_err(|error| match error.kind() {
            io::ErrorKind::NotFound => Error::new(format!(
                "--window needs the `{COMMAND}` command, which is not on the PATH\n\
                 install the {COMMAND} package with `cargo install`, or draw the glass with -o glass.png"
            )),
            _ => Error::new(format!("cannot start {COMMAND}: {error}")),
        })?;
        let pipe = process.stdin.take().and_then(|pipe| TraceWriter::new(LineWriter::new(pipe), header).ok());
        Ok(Self { process, pipe: Arc::new(Mutex::new(pipe)) })
    }

    /// What the panel tells its events to.
    pub fn tap(&self) -> impl FnMut(Tapped<'_>) + Send + use<> {
        let pipe = self.pipe.clone();
        move |tapped| {
            let mut pipe = lock(&pipe);
            if let (Tapped::Event(event, ..), Some(writer)) = (tapped, pipe.as_mut())
                && writer.event(event).is_err()
            {
                *pipe = None;
            }
        }
    }

    /// Ends the trace, and waits until the user closes the window.
    pub fn wait(mut self) -> Result<()> {
        if let Some(writer) = lock(&self.pipe).take() {
            // The window may be closed already.
            let _ = writer.finish();
        }
        if self.process.wait()?.success() { Ok(()) } else { Err(Error::new("the run could not be shown")) }
    }
}

fn lock(pipe: &Mutex<Pipe>) -> MutexGuard<'_, Pipe> {
    pipe.lock().unwrap_or_else(PoisonError::into_inner)
}

/// The window that was installed beside this program, or else the one on the PATH.
fn command() -> PathBuf {
    let name = format!("{COMMAND}{}", std::env::consts::EXE_SUFFIX);
    let beside = std::env::current_exe().map(|program| program.with_file_name(name));
    beside.ok().filter(|path| path.is_file()).unwrap_or_else(|| COMMAND.into())
}
