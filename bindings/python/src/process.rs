//! What the runner needs of the C library: its standard output, and word of a crash.
#![allow(unsafe_code)]

use libc::c_int;
use std::sync::atomic::{AtomicI32, Ordering};
use std::thread;
use std::time::Duration;

const STDOUT: c_int = 1;
const STDERR: c_int = 2;

/// Standard output leads to standard error, for the program and for any process that it starts.
pub struct DivertedOutput {
    real: c_int,
}

fn lead_stdout_to(descriptor: c_int) {
    // SAFETY: dup2 takes any numbers, and standard output stays open whether or not it succeeds.
    unsafe { libc::dup2(descriptor, STDOUT) };
}

impl DivertedOutput {
    /// None if there is no standard output.
    pub fn new() -> Option<Self> {
        // SAFETY: dup takes any number.
        let real = unsafe { libc::dup(STDOUT) };
        // A process that the program leaves behind must not hold the report's pipe open.
        // SAFETY: so does fcntl, and this request has no pointer.
        #[cfg(unix)]
        unsafe {
            libc::fcntl(real, libc::F_SETFD, libc::FD_CLOEXEC)
        };
        (real >= 0).then(|| {
            lead_stdout_to(STDERR);
            Self { real }
        })
    }

    pub fn restored_for<T>(self, print: impl FnOnce() -> T) -> T {
        lead_stdout_to(self.real);
        let result = print();
        lead_stdout_to(STDERR);
        result
    }
}

const CRASHES: &[(c_int, &str)] = &[
    (libc::SIGSEGV, "segmentation fault"),
    (libc::SIGABRT, "abort"),
    (libc::SIGILL, "illegal instruction"),
    (libc::SIGFPE, "arithmetic fault"),
    #[cfg(unix)]
    (libc::SIGBUS, "bus error"),
];
const LOOK_EVERY: Duration = Duration::from_millis(100);
/// The crash may have left a lock held that the report needs.
const TIME_TO_REPORT: Duration = Duration::from_secs(30);

/// The signal of a crash, or 0.
static CRASH: AtomicI32 = AtomicI32::new(0);
/// The process that has the watching thread. A forked child has the handler alone.
static WATCHED_PROCESS: AtomicI32 = AtomicI32::new(0);

/// Next to nothing may be done in a signal handler, so this one only waits for the watching thread.
extern "C" fn on_crash(signal: c_int) {
    if WATCHED_PROCESS.load(Ordering::SeqCst) == std::process::id().cast_signed() {
        CRASH.store(signal, Ordering::SeqCst);
        thread::sleep(TIME_TO_REPORT);
    }
    // SAFETY: both may be called in a signal handler.
    unsafe {
        libc::signal(signal, libc::SIG_DFL);
        libc::raise(signal);
    }
}

/// If the process crashes, calls `report` on another thread and exits with the status that it gives.
pub fn watch_for_crashes(report: impl FnOnce(&str) -> u8 + Send + 'static) {
    let watch = move || {
        let name = loop {
            thread::sleep(LOOK_EVERY);
            let crash = CRASH.load(Ordering::SeqCst);
            if let Some((_, name)) = CRASHES.iter().find(|(signal, _)| *signal == crash) {
                break name;
            }
        };
        let status = report(name);
        // SAFETY: it takes any number, and runs none of the crashed interpreter's code.
        unsafe { libc::_exit(status.into()) }
    };
    if thread::Builder::new().spawn(watch).is_ok() {
        WATCHED_PROCESS.store(std::process::id().cast_signed(), Ordering::SeqCst);
        for &(signal, _) in CRASHES {
            // SAFETY: the handler has the type that `signal` calls, and does only what a handler may.
            unsafe { libc::signal(signal, on_crash as extern "C" fn(c_int) as libc::sighandler_t) };
        }
    }
}
