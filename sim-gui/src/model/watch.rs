//! Noticing that files have changed. The looking is done on a thread, so the window can rest.

use super::Wake;
use crossbeam_channel::{Receiver, RecvTimeoutError, Sender, bounded};
use std::path::{Path, PathBuf};
use std::time::{Duration, SystemTime};

const INTERVAL: Duration = Duration::from_millis(200);

/// What a file looked like from outside.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Stamp {
    path: PathBuf,
    /// None while it is missing.
    state: Option<(Option<SystemTime>, u64)>,
}

impl Stamp {
    pub fn of(path: &Path) -> Self {
        Self { path: path.into(), state: path.metadata().ok().map(|file| (file.modified().ok(), file.len())) }
    }
}

pub struct Watcher {
    changes: Receiver<()>,
    _alive: Sender<()>,
}

impl Watcher {
    pub fn new(mut known: Vec<Stamp>, wake: &Wake) -> Self {
        let ((changed, changes), (alive, dropped), wake) = (bounded(1), bounded(0), wake.clone());
        std::thread::spawn(move || {
            let mut last = known.clone();
            while dropped.recv_timeout(INTERVAL) == Err(RecvTimeoutError::Timeout) {
                let now: Vec<_> = known.iter().map(|stamp| Stamp::of(&stamp.path)).collect();
                // A file that is missing or still changing is in the middle of being saved.
                if now != known && now == last && now.iter().all(|stamp| stamp.state.is_some()) {
                    known.clone_from(&now);
                    let _ = changed.try_send(());
                    wake();
                }
                last = now;
            }
        });
        Self { changes, _alive: alive }
    }

    pub fn take_change(&self) -> bool {
        self.changes.try_recv().is_ok()
    }
}
