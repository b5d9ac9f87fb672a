//! Ctrl-C while a file is being written: the old file stays, and nothing is left beside it.

use epdsim::internal::base::abandon_writing;
use signal_hook::consts::{SIGINT, SIGTERM};
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Arc, LazyLock, Once};
use std::time::Duration;

/// Windows has no way to wait for a signal, so a thread looks for one this often.
const POLL: Duration = Duration::from_millis(20);

/// The requests to stop. Windows has a second key for it, Ctrl-Break.
const SIGNALS: &[i32] = &[
    SIGINT,
    SIGTERM,
    #[cfg(windows)]
    signal_hook::consts::SIGBREAK,
];

/// The signal that has come, or zero.
static SIGNAL: LazyLock<Arc<AtomicUsize>> = LazyLock::new(Arc::default);

/// From here on, a request to stop is obeyed only once the temporary files have been removed.
pub fn watch() {
    static START: Once = Once::new();
    START.call_once(|| {
        let watcher = std::thread::Builder::new().spawn(|| {
            loop {
                std::thread::sleep(POLL);
                stop_if_asked();
            }
        });
        // Where either fails, the signal ends the program as it otherwise would.
        if watcher.is_ok() {
            for &signal in SIGNALS {
                let _ = signal_hook::flag::register_usize(signal, SIGNAL.clone(), signal as usize);
            }
        }
    });
}

/// Ends the program by the signal that has come, if one has.
pub fn stop_if_asked() {
    /// What a shell adds to a signal's number to make an exit status of it.
    const BY_SIGNAL: i32 = 128;
    let signal = SIGNAL.load(Ordering::SeqCst) as i32;
    if signal != 0 {
        abandon_writing(|| {
            let _ = signal_hook::low_level::emulate_default_handler(signal);
            std::process::exit(BY_SIGNAL + signal);
        });
    }
}
