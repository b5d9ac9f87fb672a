//! The program's process: talking to it, passing on what it prints, and making sure that it ends.

use super::wire::{Reader, Request};
use epdsim::{Error, Result};
use std::io::{self, Read, Write};
use std::path::Path;
use std::process::{Child, ChildStderr, ChildStdin, ChildStdout, Command, ExitStatus, Stdio};
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::thread::{self, JoinHandle};
use std::time::Duration;

/// The program notices for itself when it spins. This is for one that is blocked in the operating system.
pub const SILENT_SECONDS: u32 = 120;

/// Where the program's own output goes.
#[derive(Clone, Copy)]
pub enum Printing {
    ToStdout,
    ToStderr,
    Nowhere,
}

pub enum Exit {
    Status(ExitStatus),
    Silent,
    /// Its messages made no sense.
    Garbled,
}

/// Runs a program, and gives each of its requests to `answer`. One that wants a reply and gets none ends it.
pub fn converse(
    executable: &Path,
    printing: Printing,
    mut answer: impl FnMut(Request) -> Option<Vec<u8>>,
) -> Result<Exit> {
    let (process, mut pipes) = Process::start(executable, printing)?;
    let mut requests = Reader::new(pipes.requests);
    loop {
        let request = match requests.next() {
            Ok(request) => request,
            Err(error) if error.kind() == io::ErrorKind::InvalidData => {
                process.kill();
                return process.wait().map(|_| Exit::Garbled);
            }
            Err(_) => return process.wait(),
        };
        process.note_heard();
        let wants_reply = request.wants_reply;
        match answer(request) {
            _ if !wants_reply => {}
            // If it has just crashed, its last words are still to be read.
            Some(reply) => _ = pipes.replies.write_all(&reply),
            // It is stopped only while it waits, so that what it has printed does not depend on chance.
            None => {
                process.kill();
                return process.wait();
            }
        }
    }
}

struct Process {
    child: Arc<Mutex<Child>>,
    was_heard: Arc<AtomicBool>,
    printer: JoinHandle<()>,
    /// Dropping this ends the watchdog.
    leash: mpsc::Sender<()>,
    /// It gives whether it ended the program.
    watchdog: JoinHandle<bool>,
}

struct Pipes {
    requests: ChildStdout,
    replies: ChildStdin,
}

impl Process {
    fn start(executable: &Path, printing: Printing) -> Result<(Self, Pipes)> {
        let cannot = |cause: String| {
            Error::new(format!("cannot start the compiled program: {cause}")).in_file(executable)
        };
        let mut command = Command::new(executable);
        command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
        let mut child = command.spawn().map_err(|error| cannot(error.to_string()))?;
        let (Some(replies), Some(requests), Some(printed)) =
            (child.stdin.take(), child.stdout.take(), child.stderr.take())
        else {
            return Err(cannot("it has no pipes".into()));
        };
        let printer = thread::spawn(move || match printing {
            Printing::ToStdout => pass_on(printed, io::stdout()),
            Printing::ToStderr => pass_on(printed, io::stderr()),
            Printing::Nowhere => pass_on(printed, io::sink()),
        });
        let child = Arc::new(Mutex::new(child));
        let was_heard = Arc::new(AtomicBool::new(false));
        let (leash, released) = mpsc::channel();
        let watchdog = thread::spawn({
            let child = child.clone();
            let was_heard = was_heard.clone();
            move || watch(&child, &was_heard, &released)
        });
        Ok((Self { child, was_heard, printer, leash, watchdog }, Pipes { requests, replies }))
    }

    fn note_heard(&self) {
        self.was_heard.store(true, Relaxed);
    }

    fn kill(&self) {
        // It may have ended already.
        let _ = lock(&self.child).kill();
    }

    /// Waits until it has ended and all that it printed has been passed on.
    fn wait(self) -> Result<Exit> {
        // The watchdog needs the lock meanwhile.
        let status = loop {
            let ended = lock(&self.child).try_wait()?;
            match ended {
                Some(status) => break status,
                None => thread::sleep(Duration::from_millis(1)),
            }
        };
        drop(self.leash);
        let was_silent = self.watchdog.join().unwrap_or(false);
        let _ = self.printer.join();
        Ok(if was_silent { Exit::Silent } else { Exit::Status(status) })
    }
}

fn lock(child: &Mutex<Child>) -> MutexGuard<'_, Child> {
    child.lock().unwrap_or_else(PoisonError::into_inner)
}

fn watch(child: &Mutex<Child>, was_heard: &AtomicBool, released: &mpsc::Receiver<()>) -> bool {
    let mut silent_seconds = 0;
    while released.recv_timeout(Duration::from_secs(1)) == Err(RecvTimeoutError::Timeout) {
        silent_seconds = if was_heard.swap(false, Relaxed) { 0 } else { silent_seconds + 1 };
        if silent_seconds == SILENT_SECONDS {
            return lock(child).kill().is_ok();
        }
    }
    false
}

/// A reader that has gone away does not stop the run. The last line is ended, so that the report starts its own.
fn pass_on(mut printed: ChildStderr, mut out: impl Write) {
    let mut buffer = [0; 8192];
    let mut is_mid_line = false;
    while let Ok(length @ 1..) = printed.read(&mut buffer) {
        let _ = out.write_all(&buffer[..length]).and_then(|()| out.flush());
        is_mid_line = buffer[length - 1] != b'\n';
    }
    if is_mid_line {
        let _ = writeln!(out);
    }
}
